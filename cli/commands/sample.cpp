#include "jobs/model/sample.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/deliver.h"
#include "cli/input_files.h"

namespace lohmm::cli {
namespace {

class Sample : public Command {
 public:
  About about() const override {
    return {"sample",
            "Draw random sequences from a model",
            {"lohmm sample model.lohmm -n 100 --length 30 -o drawn.seq",
             "lohmm sample model.lohmm -n 3 --seed 7 -o -"}};
  }

  void declare(Options& options) override {
    options.model(request_.model);
    options.output("OUT.seq", output_path_);
    options.count({"-n,--count", "COUNT", "Sequences to draw"}, request_.count);
    options.count({"--length", "T",
                   "Atoms in each sequence [20]; for a model with\n"
                   "`end`, the most that one may have [100000]"},
                  request_.length);
  }

  Status run(const Common& common) override {
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    request_.model = inputs.file(request_.model);
    request_.seed = common.seed;
    output.must_not_replace({request_.model});

    const jobs::SampleResult result = jobs::sample(inputs.workspace(), request_);
    return deliver(result, output, common,
                   fmt::format("Wrote {} with {} to {}.\n", counted(result.sequences, "sequence"),
                               counted(result.atoms, "atom"), output.name()));
  }

 private:
  jobs::SampleRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> sample_command() {
  return std::make_unique<Sample>();
}

}  // namespace lohmm::cli
