#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "jobs/data/convert.h"
#include "jobs/model/translate.h"

namespace lohmm::cli {
namespace {

/// Unless a format is given, a model would be read as lines of words, or fail as sequences.
void refuse_model(jobs::Workspace& workspace, const jobs::ConvertRequest& request) {
  if (request.data.size() != 1 || request.import.format) {
    return;
  }
  const std::string& name = request.data.front();
  if (name.ends_with(".lohmm") || jobs::holds_model(workspace, name)) {
    throw UsageError(fmt::format(
        "{} is a model, and convert is for data; use lohmm translate FILE --to lohmm|moore|flat",
        name));
  }
}

class ConvertCommand final : public JobCommand<jobs::Convert> {
  About about() const override {
    return {"Write data of any format as a .seq file",
            {"lohmm convert log.csv -o log.seq",
             "lohmm convert log.csv --argument-columns resource,cost --bin cost=3 -o log.seq",
             "lohmm convert families/ --label-from file --rna-form tree -o rna.seq"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.seq");
  }

  jobs::Workspace& prepare(const Common& common) override {
    jobs::Workspace& workspace = JobCommand::prepare(common);
    refuse_model(workspace, request);
    return workspace;
  }

  std::string report(const Result& result) const override {
    return fmt::format("Wrote {} with {} to {}.\n", counted(result.sequences, "sequence"),
                       counted(result.atoms, "atom"), output->name());
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Convert>() {
  return std::make_unique<ConvertCommand>();
}

}  // namespace lohmm::cli
