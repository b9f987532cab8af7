#pragma once

#include "classify/classifier.h"
#include "jobs/classify/classifier_options.h"
#include "jobs/frame/loaded.h"

// Internal: what the jobs that classify have in common.

namespace lohmm::jobs {

/// The sequences that have a label.
struct Labelled {
  classify::Examples examples;
  std::vector<std::string> classes;  ///< In order of their names.
  std::vector<size_t> sequences;     ///< Each example's index in the data.
};

/// Throws InputError unless there are two classes, and adds warnings to `inputs`.
Labelled labelled_sequences(Inputs& inputs);

/// With or without a model.
Inputs load_any(Workspace& workspace, const std::string& model,
                const std::vector<std::string>& data, const ImportOptions& import);

/// Throws InputError for an unknown name or a number out of range.
classify::Settings settings_of(const std::string& method, const ClassifierOptions& options,
                               const Inputs& inputs);

/// Throws InputError if the model can emit none of the sequences, and warns if not all.
void check_coverage(Inputs& inputs);

}  // namespace lohmm::jobs
