#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/importer.h"
#include "data/readers/cells/line_of_atoms.h"
#include "data/readers/cells/parts.h"

namespace lohmm::cells {

/// Turns a line or a cell into atoms, as the import's `split`, `missing` and bins of `steps` say.
class Splitter {
 public:
  explicit Splitter(Import& import);

  /// Faults go to the remarks. `place` is where `text` is in the source. The result is valid until
  /// the next call.
  Atoms read(std::string_view text, Span place);

 private:
  void read_words(std::string_view text, Span place);
  void read_spells(std::string_view text, Span place);
  void read_list(std::string_view text, Span place);
  void read_parts(std::string_view text, Span place);
  bool is_missing(std::string_view part) const;
  Term term_of(std::string_view part, Span place);
  Term term_of(const ListItem& item, Span place, uint32_t& missing_parts);

  Import& import_;
  std::string split_;
  std::vector<std::string> missing_;
  std::optional<size_t> binning_;
  LineOfAtoms words_;
  std::vector<Term> atoms_;
};

}  // namespace lohmm::cells
