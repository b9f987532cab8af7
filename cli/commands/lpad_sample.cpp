#include <fmt/core.h>

#include "cli/command.h"
#include "cli/deliver.h"
#include "cli/input_files.h"
#include "jobs/lpad/lpad.h"

namespace lohmm::cli {
namespace {

class LpadSample : public Command {
 public:
  About about() const override {
    return {"lpad sample",
            "Draw random interpretations from such a program",
            {"lohmm lpad sample peas.lpad -n 5000 -o plants.int"}};
  }

  void declare(Options& options) override {
    options.text({"PROGRAM", "", "A .lpad file"}, request_.program);
    options.require_last();
    options.output("OUT.int", output_path_);
    options.count({"-n,--count", "COUNT", "Interpretations to draw"}, request_.count);
  }

  Status run(const Common& common) override {
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    request_.program = inputs.file(request_.program);
    request_.seed = common.seed;
    output.must_not_replace({request_.program});
    const jobs::LpadSampleResult result = jobs::lpad_sample(inputs.workspace(), request_);
    return deliver(result, output, common,
                   fmt::format("Wrote {} to {}.\n",
                               counted(result.interpretations, "interpretation"), output.name()));
  }

 private:
  jobs::LpadSampleRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> lpad_sample_command() {
  return std::make_unique<LpadSample>();
}

}  // namespace lohmm::cli
