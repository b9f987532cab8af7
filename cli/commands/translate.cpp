#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "jobs/model/translate.h"

namespace lohmm::cli {
namespace {

class TranslateCommand final : public JobCommand<jobs::Translate> {
  About about() const override {
    return {"Turn a grammar or an HMM into a model, or a model into another form",
            {"lohmm translate grammar.pcfg -o grammar.lohmm",
             "lohmm translate weather.hmm -o weather.lohmm",
             "lohmm translate model.lohmm --to moore -o moore.lohmm",
             "lohmm translate model.lohmm --to flat -o flat.lohmm",
             "lohmm translate model.lohmm --to prism -o model.psm",
             "lohmm translate model.lohmm --to hmm -o matrices.hmm"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.lohmm");
  }

  std::string report(const Result& result) const override {
    if (result.hmm) {
      return fmt::format("Wrote the matrices of {} and {} to {}.\n",
                         counted(result.hmm->states.size(), "state"),
                         counted(result.hmm->symbols.size(), "symbol"), output->name());
    }
    const std::string remark =
        result.unchanged ? fmt::format("The model has the form '{}' already.\n", request.to) : "";
    return fmt::format("{}Wrote a model with {} and {} to {}.\n", remark,
                       counted(result.transitions, "transition"),
                       counted(result.free_parameters, "free parameter"), output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Translate>() {
  return std::make_unique<TranslateCommand>();
}

}  // namespace lohmm::cli
