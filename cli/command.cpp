#include "cli/command.h"

#include "jobs/all.h"
#include "logic/options.h"

namespace lohmm::cli {

UsageError usage_error_of(const InputError& error) {
  const Diagnostic& fault = error.diagnostics().front();
  return UsageError(fault.message + (fault.hint.empty() ? "" : "; " + fault.hint));
}

void Common::list_options(OptionList& options) {
  options.add(json, {.help = "Print one JSON object, not a table"});
  options.add(seed, {.help = "Seed for whatever is random"});
  options.add(threads, {.help = "Threads to use at most; 0 is one a core", .most = 1024});
  options.include(limits);
}

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  jobs::AllJobs::for_each([&]<class Job>(Job) {
    if constexpr (Job::is_public) {
      commands.push_back(make_command<Job>());
    }
  });
  return commands;
}

}  // namespace lohmm::cli
