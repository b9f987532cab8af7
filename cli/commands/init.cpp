#include "jobs/model/init.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/deliver.h"
#include "cli/input_files.h"

namespace lohmm::cli {
namespace {

class Init : public Command {
 public:
  About about() const override {
    return {"init",
            "Make a model from data alone, ready to train",
            {"lohmm init data.seq -o start.lohmm",
             "lohmm init data.seq --hidden 3 --blocks 4 --end -o start.lohmm"}};
  }

  void declare(Options& options) override {
    options.data(request_.data, request_.import);
    options.output("OUT.lohmm", output_path_);
    options.count({"--hidden", "K", "Values of the hidden argument; 1 is none"}, request_.hidden,
                  {.lowest = 1});
    options.count({"--blocks", "B", "Left-to-right blocks of positions; 1 is none"},
                  request_.blocks, {.lowest = 1});
    options.flag("--end", "Model the sequences' lengths too", request_.end);
    options.text({"--model", "MODEL", "Instead list the data's values in its open domains"},
                 request_.model);
  }

  Status run(const Common& common) override {
    const jobs::InitRequest defaults;
    if (!request_.model.empty() && (request_.end || request_.hidden != defaults.hidden ||
                                    request_.blocks != defaults.blocks)) {
      throw UsageError("--hidden, --blocks and --end shape the model that --model replaces");
    }
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    request_.model = request_.model.empty() ? "" : inputs.file(request_.model);
    request_.data = inputs.data(request_.data);
    request_.seed = common.seed;
    output.must_not_replace(request_.data);

    const jobs::InitResult result = jobs::init(inputs.workspace(), request_);
    return deliver(result, output, common,
                   fmt::format("Wrote a model with {} and {} to {}.\n",
                               counted(result.transitions, "transition"),
                               counted(result.free_parameters, "free parameter"), output.name()));
  }

 private:
  jobs::InitRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> init_command() {
  return std::make_unique<Init>();
}

}  // namespace lohmm::cli
