#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "jobs/model/init.h"

namespace lohmm::cli {
namespace {

class InitCommand final : public JobCommand<jobs::Init> {
  About about() const override {
    return {"Make a model from data alone, ready to train",
            {"lohmm init data.seq -o start.lohmm",
             "lohmm init data.seq --hidden 3 --blocks 4 --end -o start.lohmm",
             "lohmm init tagged.seq --state-argument w:1 --spelling -o tagger.lohmm"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.lohmm");
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    const Request usual;
    if (!request.model.empty() &&
        (request.end || request.hidden || request.blocks != usual.blocks)) {
      throw UsageError("--hidden, --blocks and --end shape the model that --model replaces");
    }
    if (!request.model.empty() && !request.state_argument.empty()) {
      throw UsageError("--state-argument shapes the model that --model replaces");
    }
    if (request.spelling && request.state_argument.empty()) {
      throw UsageError("--spelling goes with --state-argument");
    }
  }

  std::string report(const Result& result) const override {
    return fmt::format("Wrote a model with {} and {} to {}.\n",
                       counted(result.transitions, "transition"),
                       counted(result.free_parameters, "free parameter"), output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Init>() {
  return std::make_unique<InitCommand>();
}

}  // namespace lohmm::cli
