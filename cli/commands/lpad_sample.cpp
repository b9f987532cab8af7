#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "jobs/lpad/lpad.h"

namespace lohmm::cli {
namespace {

class LpadSampleCommand final : public JobCommand<jobs::LpadSample> {
  About about() const override {
    return {"Draw random interpretations from such a program",
            {"lohmm lpad sample peas.lpad -n 5000 -o plants.int"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.int");
  }

  std::string report(const Result& result) const override {
    return fmt::format("Wrote {} to {}.\n", counted(result.interpretations, "interpretation"),
                       output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::LpadSample>() {
  return std::make_unique<LpadSampleCommand>();
}

}  // namespace lohmm::cli
