#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "jobs/model/sample.h"

namespace lohmm::cli {
namespace {

class SampleCommand final : public JobCommand<jobs::Sample> {
  About about() const override {
    return {"Draw random sequences from a model",
            {"lohmm sample model.lohmm -n 100 --length 30 -o drawn.seq",
             "lohmm sample model.lohmm -n 3 --seed 7 -o -",
             "lohmm sample model.lohmm -n 3 --prefix 'cd(src) ls' -o -"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.seq");
  }

  std::string report(const Result& result) const override {
    return fmt::format("Wrote {} with {} to {}.\n", counted(result.sequences, "sequence"),
                       counted(result.atoms, "atom"), output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Sample>() {
  return std::make_unique<SampleCommand>();
}

}  // namespace lohmm::cli
