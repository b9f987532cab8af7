#include "jobs/model/assess.h"

#include <algorithm>

#include "jobs/frame/weights.h"
#include "jobs/model/accuracy.h"
#include "jobs/train/training_set.h"
#include "logic/options.h"

namespace lohmm::jobs {

void AssessRequest::list_options(OptionList& options) {
  options.model(model);
  options.data(data);
  options.file(training, {.placeholder = "DATA", .help = "Train n-gram baselines on this"});
  options.threads(threads);
  options.include(import);
}

AssessResult assess(Workspace& workspace, const AssessRequest& request) {
  std::vector<std::string> files = request.data;
  for (const std::string& name : request.training) {
    if (std::find(files.begin(), files.end(), name) == files.end()) {
      files.push_back(name);
    }
  }
  Inputs inputs = load(workspace, request.model, files, request.import);
  const Dataset& data = inputs.data();
  std::vector<Atoms> test;
  std::vector<Atoms> training;
  for (const size_t sequence : as_copies(data, sequences_that_count(data), inputs.diagnostics)) {
    if (request.training.empty() || comes_from(data, sequence, request.data)) {
      test.push_back(data.atoms(sequence));
    }
    if (comes_from(data, sequence, request.training)) {
      training.push_back(data.atoms(sequence));
    }
  }
  Accuracy own = accuracy_of(inputs, inputs.model, test, request.threads);
  if (own.predictions == 0) {
    throw InputError("there is nothing to predict: the data has no atoms");
  }
  AssessResult result{own.predictions,      own.logloss, own.top1,          own.top5,
                      std::move(own.parts), {},          inputs.diagnostics};
  if (!own.logloss) {
    result.diagnostics.push_back(
        {Severity::warning, "the model cannot emit every sequence, so its log-loss is infinite",
         "`lohmm score` says which ones, and why"});
  }
  if (!request.training.empty()) {
    if (std::all_of(training.begin(), training.end(), [](Atoms atoms) { return atoms.empty(); })) {
      throw InputError(
          "there is nothing to train the baselines on: the training data has no atoms");
    }
    result.baselines =
        baselines_for(inputs.terms, training, test, has_end(inputs.model), request.threads);
  }
  return result;
}

}  // namespace lohmm::jobs
