#pragma once

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct EmStepRequest {
  std::string model;
  std::vector<std::string> data;
  std::vector<double> probabilities;  ///< From the last result; empty for the model's own.
  double pseudocount = 1;
  ImportOptions import;
  LOHMM_FIELDS(model, data, probabilities, pseudocount, import)
};

/// Unless it is frozen or its group's total is 0: after = (count + added) / total * share.
struct UpdatedParameter {
  std::string text;  ///< A transition or a value.
  double count = 0;
  double added = 0;
  double before = 0;
  double after = 0;
  bool frozen = false;
  size_t line = 0;  ///< Of a transition.
  LOHMM_FIELDS(text, count, added, before, after, frozen, line)
};

struct UpdatedGroup {
  std::string title;  ///< A body, or "argument 1 of emacs/2".
  bool is_selection = false;
  double total = 0;  ///< Of counts and pseudocounts, without the frozen.
  double share = 1;  ///< What the frozen leave.
  std::vector<UpdatedParameter> parameters;
  LOHMM_FIELDS(title, is_selection, total, share, parameters)
};

struct EmStepResult {
  std::vector<UpdatedGroup> groups;  ///< The bodies, then the selections that are drawn from.
  double loglik_before = 0;
  double loglik_after = 0;
  std::vector<double> probabilities;  ///< For the next request.
  std::string text;                   ///< The model's file with the new probabilities.
  size_t skipped = 0;                 ///< Impossible sequences.
  LOHMM_FIELDS(groups, loglik_before, loglik_after, probabilities, text, skipped)
};

/// One Baum-Welch update, with its working.
EmStepResult step_em(Workspace& workspace, const EmStepRequest& request);
struct StepEm : PageJob<"step_em", step_em> {};

}  // namespace lohmm::jobs
