#pragma once

#include <imgui.h>

#include "jobs/page/symbols.h"
#include "session.h"
#include "settings.h"

namespace lohmm::ui {

/// The colours of the data's symbols: one for each of the most frequent, and grey for the rest.
class Palette {
 public:
  /// The choice between predicates and whole atoms.
  void draw_choice(const DataFiles& data);
  /// Returns whether the symbols have been counted, and otherwise says why not.
  bool require(const DataFiles& data);

  bool whole_atoms() const {
    return request_.whole_atoms;
  }
  const jobs::SymbolsResult& counted_symbols() const {
    return *job_.result;
  }
  /// The number of ranks. The last may stand for all the rare symbols.
  size_t size() const;
  size_t rank_of(const std::string& symbol) const;
  std::string name(size_t rank) const;
  /// It is pale while the pointer is on another symbol in the legend.
  ImU32 color(size_t rank) const;
  void draw_legend();

 private:
  bool wants_atoms(const DataFiles& data) const;

  std::string choice_ = "auto";
  Setting kept_choice_{"data.colour", choice_, one_of({"auto", "predicate", "atom"})};
  jobs::SymbolsRequest request_;
  Job<jobs::Symbols> job_;
  size_t revision_ = 0;
  std::optional<size_t> pointed_;
};

/// "Position 3", or "Positions 11 to 20".
std::string name_bin(size_t bin, size_t bin_width, size_t longest);

}  // namespace lohmm::ui
