#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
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

class ClassifyPredictCommand final : public JobCommand<jobs::ClassifyPredict> {
  About about() const override {
    return {"Label sequences with a saved classifier",
            {"lohmm classify predict classifier.json new.seq",
             "lohmm classify predict classifier.json new.seq --explain 3"}};
  }

  std::string report(const Result& result) const override {
    return result.explanation ? explanation(*result.explanation) : predictions(result);
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::ClassifyPredict>() {
  return std::make_unique<ClassifyPredictCommand>();
}

}  // namespace lohmm::cli
