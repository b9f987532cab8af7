#include <fmt/core.h>

#include "cli/classifier_flags.h"
#include "cli/deliver.h"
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

class ClassifyTrain : public Command {
 public:
  About about() const override {
    return {"classify train",
            "Train a classifier on labelled data and save it",
            {"lohmm classify train data.seq --method auto -o classifier.json",
             "lohmm classify train users/ --label-from folder --method sagem -o users.json"}};
  }

  void declare(Options& options) override {
    options.data(request_.data, request_.import);
    options.output("OUT", output_path_);
    options.choice({"--method", "METHOD", "How to classify"}, request_.method,
                   jobs::method_names());
    declare_classifier_flags(options, request_.options);
  }

  Status run(const Common& common) override {
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    complete(request_.options, inputs, common);
    request_.data = inputs.data(request_.data);
    output.must_not_replace(request_.data);
    output.must_not_replace({request_.options.model});

    const jobs::ClassifyTrainResult result = jobs::classify_train(inputs.workspace(), request_);
    return deliver(result, output, common,
                   summary(result) + fmt::format("Wrote the classifier to {}.\n", output.name()));
  }

 private:
  jobs::ClassifyTrainRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> classify_train_command() {
  return std::make_unique<ClassifyTrain>();
}

}  // namespace lohmm::cli
