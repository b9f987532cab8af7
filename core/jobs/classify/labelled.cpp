#include "jobs/classify/labelled.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "jobs/frame/weights.h"
#include "jobs/lpad/allpad_settings.h"
#include "jobs/model/impossible.h"
#include "jobs/train/training_set.h"
#include "logic/option_checks.h"
#include "logic/option_names.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"

namespace lohmm::jobs {

Labelled labelled_sequences(Inputs& inputs) {
  const Dataset& data = inputs.data();
  std::map<std::string_view, std::vector<size_t>> members;
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    members[data.label(sequence)].push_back(sequence);
  }
  const std::vector<size_t> unlabelled = members[""];
  members.erase("");
  if (members.size() < 2) {
    throw InputError(members.empty()
                         ? "no sequence has a label, so there are no classes to tell apart"
                         : fmt::format("'{}' is the only class, and classifying needs two",
                                       members.begin()->first),
                     fmt::format("take labels from a column ({}), or from files or folders ({})",
                                 option_name("label-column"), option_name("label-from")));
  }
  if (!unlabelled.empty()) {
    const std::string message = fmt::format("{} has no label; all {} such are left out",
                                            data.describe(unlabelled.front()), unlabelled.size());
    inputs.diagnostics.push_back(remark_on(data, unlabelled.front(), message, Severity::warning));
  }
  Labelled labelled;
  std::map<std::string_view, uint32_t> numbers;
  size_t lonely = 0;
  for (const auto& [label, own] : members) {
    numbers[label] = static_cast<uint32_t>(labelled.classes.size());
    labelled.classes.emplace_back(label);
    if (own.size() == 1 && ++lonely <= 5) {
      const std::string message = fmt::format(
          "the class '{}' has one sequence, so it cannot be both learned and tested", label);
      inputs.diagnostics.push_back(remark_on(data, own.front(), message, Severity::warning));
    }
  }
  if (lonely == members.size() && lonely > 5) {
    throw InputError(fmt::format("each of the {} classes has one sequence", lonely),
                     "check that the labels are classes, not ids");
  }
  labelled.examples.classes = labelled.classes.size();
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    if (!data.label(sequence).empty()) {
      labelled.sequences.push_back(sequence);
      labelled.examples.sequences.push_back(data.atoms(sequence));
      labelled.examples.labels.push_back(numbers[data.label(sequence)]);
    }
  }
  return labelled;
}

Inputs load_any(Workspace& workspace, const std::string& model,
                const std::vector<std::string>& data, const ImportOptions& import) {
  Inputs inputs =
      model.empty() ? load_data(workspace, data, import) : load(workspace, model, data, import);
  warn_of_weights(inputs.data(), "classification", inputs.diagnostics);
  return inputs;
}

classify::Settings settings_of(const std::string& method, const ClassifierOptions& options,
                               const Inputs& inputs) {
  check_options(options);
  if (options.gamma && options.kernel == "linear") {
    throw InputError("the linear kernel has no gamma");
  }
  classify::Settings settings;
  settings.method =
      static_cast<classify::Method>(choice_of("the method", method, method_choices()));
  settings.model = options.model.empty() ? std::nullopt : std::optional(inputs.model);
  settings.pseudocount = options.pseudocount;
  settings.max_moves = options.max_moves;
  settings.kernel = static_cast<classify::Kernel>(chosen(options, &ClassifierOptions::kernel));
  settings.scaling = static_cast<classify::Scaling>(chosen(options, &ClassifierOptions::scaling));
  settings.class_scores = options.scores_from == "classes";
  settings.raw = options.raw;
  settings.cost = options.cost;
  settings.gamma = options.gamma;
  settings.window = options.window;
  settings.allpad = allpad_settings(options.allpad, {.memory_megabytes = inputs.limits.megabytes});
  settings.seed = options.seed;
  settings.limits = inputs.limits;
  return settings;
}

void check_coverage(Inputs& inputs) {
  if (inputs.model.transitions.empty()) {
    return;
  }
  const Layout layout(inputs.terms, inputs.model);
  const Trellis trellis = ground(inputs.terms, inputs.model, layout, inputs.data().sequences(),
                                 {.limits = inputs.limits});
  const std::vector<double> logliks =
      Evaluator(trellis).logliks(layout.probabilities(inputs.model));
  const std::vector<size_t> impossible = impossible_among(logliks);
  const bool is_hopeless = impossible.size() == logliks.size();
  std::vector<Diagnostic> remarks =
      remark_on_impossible(inputs, impossible, is_hopeless ? Severity::error : Severity::warning);
  if (is_hopeless && !remarks.empty()) {
    throw InputError(std::move(remarks));
  }
  if (!remarks.empty()) {
    remarks.back().hint = "the model does not learn from impossible sequences, but they are tested";
  }
  inputs.diagnostics.insert(inputs.diagnostics.end(), remarks.begin(), remarks.end());
}

}  // namespace lohmm::jobs
