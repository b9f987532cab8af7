#include <fmt/core.h>

#include "cli/classifier_flags.h"
#include "cli/console.h"
#include "cli/table.h"
#include "jobs/classify/classify.h"

namespace lohmm::cli {
namespace {

std::string predictions(const jobs::PredictResult& result) {
  Table table({{"#", Align::right}, {"id"}, {"label"}, {"confidence", Align::right}, {"actual"}});
  for (size_t index = 0; index < result.sequences.size(); ++index) {
    const jobs::PredictedSequence& one = result.sequences[index];
    table.add({std::to_string(index + 1), one.id, one.label, percent(one.confidence), one.actual});
  }
  return table.text() + (result.accuracy ? "\naccuracy  " + percent(result.accuracy) + "\n" : "");
}

std::string reasons(const std::vector<jobs::Reason>& all, const std::string& heading) {
  Table table({{"log-odds", Align::right}, {heading}}, "  ");
  for (const jobs::Reason& reason : all) {
    table.add({fmt::format("{:+.3f}", reason.weight), reason.what});
  }
  return all.empty() ? "" : "\n" + table.text();
}

std::string explanation(const jobs::Explanation& why) {
  return fmt::format("{} ({}), rather than {}\n", why.prediction.label,
                     percent(why.prediction.confidence), why.rival) +
         reasons(why.positions, "atom") + reasons(why.transitions, "transition or draw");
}

class Predict : public Command {
 public:
  About about() const override {
    return {"classify predict",
            "Label sequences with a saved classifier",
            {"lohmm classify predict classifier.json new.seq",
             "lohmm classify predict classifier.json new.seq --explain 3"}};
  }

  void declare(Options& options) override {
    options.text({"CLASSIFIER", "", "A file from classify train"}, request_.classifier);
    options.require_last();
    options.data(request_.data, request_.import);
    options.count({"--explain", "N", "Show what spoke for the class of sequence N"},
                  request_.explain, {.lowest = 1});
  }

  Status run(const Common& common) override {
    InputFiles inputs(common.limits);
    request_.classifier = inputs.file(request_.classifier);
    request_.data = inputs.data(request_.data);

    const jobs::PredictResult result = jobs::classify_predict(inputs.workspace(), request_);
    print_diagnostics(result.diagnostics);
    if (common.json) {
      print_json(result);
    } else {
      print(result.explanation ? explanation(*result.explanation) : predictions(result));
    }
    return Status::done;
  }

 private:
  jobs::PredictRequest request_;
};

}  // namespace

std::unique_ptr<Command> classify_predict_command() {
  return std::make_unique<Predict>();
}

}  // namespace lohmm::cli
