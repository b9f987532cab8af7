#include "jobs/prism/prism.h"

#include <utility>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/interrupt.h"
#include "cli/program_files.h"

namespace lohmm::cli {
namespace {

class Prism : public Command {
 public:
  About about() const override {
    return {"prism",
            "Run a PRISM program",
            {"lohmm prism weather.psm -g \"setup, prob(days([hat, coat]))\"",
             "lohmm prism grammar.psm -g \"learn, show_sw, save_sw('learned.sw')\"",
             "lohmm prism batch.psm 100 --file words.txt"}};
  }

  void declare(Options& options) override {
    options.text({"PROGRAM", "", "A .psm file"}, request_.program);
    options.require_last();
    options.texts({"ARGUMENT", "", "For prism_main/1"}, request_.arguments);
    options.text({"-g,--goal", "GOAL", "The goal to run [prism_main]"}, request_.goal);
    options.texts({"--file", "FILE", "A file that the program may read or replace"},
                  request_.files);
    options.count({"--max-steps", "N", "End a program that takes more"}, request_.max_steps,
                  {.lowest = 1});
  }

  Status run(const Common& common) override {
    const ProgramFiles files(request_, common);
    InputFiles inputs(common.limits);
    jobs::PrismRequest request = request_;
    request.program = inputs.file(request_.program);
    request.seed = common.seed;
    std::string output;
    bool has_written = false;
    prism::Host host;
    host.read = std::bind_front(&ProgramFiles::read, &files);
    host.print = [&](std::string_view text) {
      output += text;
      has_written = true;
      if (!common.json && text.find('\n') != text.npos) {
        print(std::exchange(output, {}));
      }
    };
    host.should_stop = interrupted;
    catch_interrupts();

    jobs::PrismResult result = jobs::run_prism_on(inputs.workspace(), request, std::move(host));
    if (result.ok && !result.succeeded) {
      result.diagnostics.push_back({Severity::error, "the goal failed"});
    }
    if (common.json) {
      result.output = std::move(output);
      print_json(result, "support");
    } else {
      print(output);
    }
    // Standard output holds only what the goal writes.
    for (size_t index = 0; !has_written && !common.json && index < result.bindings.size();
         ++index) {
      print_aside(result.bindings[index].name + " = " + result.bindings[index].text + "\n");
    }
    print_diagnostics(result.diagnostics);
    // After an error a file may be half written, and must not replace a whole one.
    for (size_t index = 0; result.ok && index < result.written.size(); ++index) {
      files.write(result.written[index]);
    }
    return result.succeeded ? Status::done : Status::bad_input;
  }

 private:
  jobs::PrismRequest request_;
};

}  // namespace

std::unique_ptr<Command> prism_command() {
  return std::make_unique<Prism>();
}

}  // namespace lohmm::cli
