#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct CheckRequest {
  std::string model;
  std::vector<std::string> data;
  bool fix = false;
  ImportOptions import;
  LOHMM_FIELDS(model, data, fix, import)
  void list_options(OptionList& options);
};

struct TransitionView {
  std::string clause;  ///< "head <- body emits output"
  double probability = 0;
  bool frozen = false;
  size_t line = 0;
  LOHMM_FIELDS(clause, probability, frozen, line)
};

struct BodyView {
  std::string body;
  std::vector<TransitionView> transitions;
  LOHMM_FIELDS(body, transitions)
};

struct SelectionView {
  std::string predicate;  ///< "emacs/2"
  size_t argument = 0;    ///< From 1.
  std::string domain;
  std::vector<std::string> values;  ///< "_" stands for an open domain's other values.
  std::vector<double> probabilities;
  LOHMM_FIELDS(predicate, argument, domain, values, probabilities)
};

struct ModelView {
  std::vector<BodyView> bodies;
  std::vector<SelectionView> selections;  ///< Those that some transition draws from.
  size_t transitions = 0;
  size_t free_parameters = 0;
  bool has_end = false;
  LOHMM_FIELDS(bodies, selections, transitions, free_parameters, has_end)
};

struct ProgramView {
  std::string kind = "prism";
  size_t clauses = 0;
  size_t declarations = 0;  ///< Of switches.
  LOHMM_FIELDS(kind, clauses, declarations)
};

struct CheckResult {
  bool ok = false;  ///< No diagnostic is an error.
  std::vector<Diagnostic> diagnostics;
  bool fixable = false;                   ///< `fix` would mend some of the errors.
  std::optional<std::string> fixed_text;  ///< With `fix`: the text that was checked.
  std::optional<ModelView> model;         ///< None if the model has errors.
  std::optional<ProgramView> program;     ///< In its place, for a file named *.psm.
  LOHMM_FIELDS(ok, diagnostics, fixable, fixed_text, model, program)
};

/// Faults of the model and the data are diagnostics here, not exceptions.
CheckResult check(Workspace& workspace, const CheckRequest& request);
struct Check : PublicJob<"check", check> {};

}  // namespace lohmm::jobs
