#include "jobs/data/convert.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/deliver.h"
#include "cli/input_files.h"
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

class Convert : public Command {
 public:
  About about() const override {
    return {"convert",
            "Write data of any format as a .seq file",
            {"lohmm convert log.csv -o log.seq",
             "lohmm convert log.csv --argument-columns resource,cost --bin cost=3 -o log.seq",
             "lohmm convert families/ --label-from file --rna-form tree -o rna.seq"}};
  }

  void declare(Options& options) override {
    options.data(request_.data, request_.import);
    options.output("OUT.seq", output_path_);
    options.text({"--model", "MODEL", "Read DATA as this model does"}, request_.model);
  }

  Status run(const Common& common) override {
    const OutputFile output(output_path_, common);
    InputFiles inputs(common.limits);
    request_.model = request_.model.empty() ? "" : inputs.file(request_.model);
    request_.data = inputs.data(request_.data);
    output.must_not_replace(request_.data);
    output.must_not_replace({request_.model});
    refuse_model(inputs.workspace(), request_);

    const jobs::ConvertResult result = jobs::convert(inputs.workspace(), request_);
    return deliver(result, output, common,
                   fmt::format("Wrote {} with {} to {}.\n", counted(result.sequences, "sequence"),
                               counted(result.atoms, "atom"), output.name()));
  }

 private:
  jobs::ConvertRequest request_;
  std::string output_path_;
};

}  // namespace

std::unique_ptr<Command> convert_command() {
  return std::make_unique<Convert>();
}

}  // namespace lohmm::cli
