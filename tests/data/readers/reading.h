#pragma once

#include <string>
#include <vector>

#include "data/import.h"
#include "data/judge/question.h"

namespace lohmm::testing {

using Texts = std::vector<std::string>;

/// What importing one file gave, as text.
struct Reading {
  std::string format;
  Texts sequences;  ///< Atoms with spaces between them.
  Texts ids;
  Texts labels;
  std::vector<double> weights;
  Texts step_names;
  /// "LINE:COLUMN: message" for each error or, where there is none, each warning and note.
  Texts remarks;
  Texts hints;  ///< One for each remark.
  bool refused = false;
  std::vector<ReadingChoice> choices;  ///< Where the refusal is a question.
  ImportOptions options;

  /// Whether some remark or hint has these words.
  bool says(std::string_view words) const;
};

Reading read_text(std::string_view name, std::string_view bytes, const ImportOptions& options = {},
                  const Limits& limits = {});

/// A file of tests/cases/import/.
Reading read_sample(const std::string& name, const ImportOptions& options = {});

}  // namespace lohmm::testing
