#include <utility>

#include "cli/console.h"
#include "cli/interrupt.h"
#include "cli/job_command.h"
#include "cli/program_files.h"
#include "jobs/prism/prism.h"

namespace lohmm::cli {
namespace {

class PrismCommand final : public JobCommand<jobs::Prism> {
  About about() const override {
    return {"Run a PRISM program",
            {"lohmm prism weather.psm -g \"setup, prob(days([hat, coat]))\"",
             "lohmm prism grammar.psm -g \"learn, show_sw, save_sw('learned.sw')\"",
             "lohmm prism batch.psm 100 --file words.txt"}};
  }

  Status run(const Common& common) override {
    const Request as_typed = request;
    const ProgramFiles files(as_typed, common);
    jobs::Workspace& workspace = prepare(common);
    std::string unprinted;
    bool has_written = false;
    prism::Host host;
    host.read = std::bind_front(&ProgramFiles::read, &files);
    host.print = [&](std::string_view text) {
      unprinted += text;
      has_written = true;
      if (!common.json && text.find('\n') != text.npos) {
        print(std::exchange(unprinted, {}));
      }
    };
    host.should_stop = interrupted;
    catch_interrupts();

    jobs::PrismResult result = jobs::run_prism_on(workspace, request, std::move(host));
    if (result.ok && !result.succeeded) {
      result.diagnostics.push_back({Severity::error, "the goal failed"});
    }
    if (common.json) {
      result.output = std::move(unprinted);
      print_json(result, "support");
    } else {
      print(unprinted);
    }
    if (!has_written && !common.json) {
      print_aside(report(result));
    }
    print_diagnostics(result.diagnostics);
    // After an error a file may be half written, and must not replace a whole one.
    for (size_t index = 0; result.ok && index < result.written.size(); ++index) {
      files.write(result.written[index]);
    }
    return result.succeeded ? Status::done : Status::bad_input;
  }

  /// It goes to standard error, since standard output holds only what the goal writes.
  std::string report(const Result& result) const override {
    std::string text;
    for (const jobs::NamedText& binding : result.bindings) {
      text += binding.name + " = " + binding.text + "\n";
    }
    return text;
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Prism>() {
  return std::make_unique<PrismCommand>();
}

}  // namespace lohmm::cli
