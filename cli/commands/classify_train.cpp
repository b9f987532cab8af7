#include <fmt/core.h>

#include "cli/classifier_flags.h"
#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/classify/classify.h"

namespace lohmm::cli {
namespace {

std::string summary(const jobs::ClassifyTrainResult& result) {
  Table table = summary_table();
  table.add({"trained on", fmt::format("{} in {}", counted(result.sequences, "sequence"),
                                       counted(result.classes.size(), "class", "classes"))});
  if (const std::optional<jobs::SvmChoice>& svm = result.svm) {
    table.add(
        {"kernel", svm->kernel + (svm->gamma ? fmt::format(", gamma {:.3g}", *svm->gamma) : "")});
    table.add({"scaling", svm->scaling});
    table.add({"C", fmt::format("{:.3g}", svm->cost)});
    table.add({"support vectors", std::to_string(svm->support_vectors)});
  }
  return table.text();
}

class ClassifyTrainCommand final : public JobCommand<jobs::ClassifyTrain> {
  About about() const override {
    return {"Train a classifier on labelled data and save it",
            {"lohmm classify train data.seq --method auto -o classifier.json",
             "lohmm classify train users/ --label-from folder --method sagem -o users.json"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT");
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    refuse_classifier_conflicts(request.options);
  }

  std::string report(const Result& result) const override {
    return summary(result) + fmt::format("Wrote the classifier to {}.\n", output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::ClassifyTrain>() {
  return std::make_unique<ClassifyTrainCommand>();
}

}  // namespace lohmm::cli
