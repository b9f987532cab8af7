#include "jobs/model/translate.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/deliver.h"
#include "cli/input_files.h"

namespace lohmm::cli {
namespace {

class Translate : public Command {
 public:
  About about() const override {
    return {"translate",
            "Turn a grammar or an HMM into a model, or a model into another form",
            {"lohmm translate grammar.pcfg -o grammar.lohmm",
             "lohmm translate weather.hmm -o weather.lohmm",
             "lohmm translate model.lohmm --to moore -o moore.lohmm",
             "lohmm translate model.lohmm --to flat -o flat.lohmm",
             "lohmm translate model.lohmm --to prism -o model.psm"}};
  }

  void declare(Options& options) override {
    options.text({"FILE", "", "A model, a grammar in Greibach form, or an HMM"}, request_.model);
    options.require_last();
    options.output("OUT.lohmm", output_path_);
    options.choice({"--to", "FORM", "The form to write"}, request_.to,
                   {"lohmm", "moore", "flat", "prism"});
    options.count({"--max-transitions", "N", "Of a Moore or a flat form"}, request_.max_transitions,
                  {.lowest = 1, .highest = INT32_MAX});
  }

  Status run(const Common& common) override {
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    request_.model = inputs.file(request_.model);
    output.must_not_replace({request_.model});

    const jobs::TranslateResult result = jobs::translate(inputs.workspace(), request_);
    return deliver(
        result, output, common,
        fmt::format("{}Wrote a model with {} and {} to {}.\n",
                    result.unchanged
                        ? fmt::format("The model has the form '{}' already.\n", request_.to)
                        : "",
                    counted(result.transitions, "transition"),
                    counted(result.free_parameters, "free parameter"), output.name()));
  }

 private:
  jobs::TranslateRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> translate_command() {
  return std::make_unique<Translate>();
}

}  // namespace lohmm::cli
