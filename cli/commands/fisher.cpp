#include "jobs/classify/fisher.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/output_file.h"
#include "cli/table.h"

namespace lohmm::cli {
namespace {

/// Parameters have long names, so they are the rows. Sequences past the first few are left out.
std::string preview(const jobs::FisherResult& result) {
  const size_t all = result.kernel.empty() ? result.scores.size() : result.kernel.size();
  const size_t shown = std::min<size_t>(all, 6);
  std::vector<Column> columns{{result.kernel.empty() ? "parameter \\ sequence" : "kernel"}};
  for (size_t sequence = 0; sequence < shown; ++sequence) {
    columns.push_back({std::to_string(sequence + 1), Align::right});
  }
  Table table(columns);
  for (size_t row = 0; row < (result.kernel.empty() ? result.parameters.size() : shown); ++row) {
    std::vector<std::string> cells{result.kernel.empty() ? result.parameters[row]
                                                         : std::to_string(row + 1)};
    for (size_t column = 0; column < shown; ++column) {
      const auto& score = result.scores[column];
      cells.push_back(!result.kernel.empty() ? figure(result.kernel[row][column])
                      : score                ? figure((*score)[row])
                                             : "-");
    }
    table.add(cells);
  }
  return table.text() +
         (shown < all
              ? fmt::format("\n{} of {} sequences shown; -o or --json gives all.\n", shown, all)
              : "");
}

class Fisher : public Command {
 public:
  About about() const override {
    return {"fisher",
            "Compute Fisher scores or a Fisher kernel matrix",
            {"lohmm fisher trained.lohmm data.seq -o scores.csv",
             "lohmm fisher trained.lohmm data.seq --kernel linear --export libsvm -o k.txt"}};
  }

  void declare(Options& options) override {
    options.model(request_.model);
    options.data(request_.data, request_.import);
    options.text({"-o,--output", "OUT", "Write the scores, or the kernel matrix, here"},
                 output_path_);
    options.choice({"--export", "FORMAT", "Of that file"}, format_, {"csv", "libsvm"});
    options.choice({"--scaling", "NAME", "By the Fisher information"}, request_.scaling,
                   {"none", "diagonal"});
    options.choice({"--kernel", "NAME", "Compute the kernel matrix"}, request_.kernel,
                   {"none", "linear", "gaussian"});
    options.positive({"--gamma", "X", "1 / the mean squared distance if left out"}, request_.gamma);
  }

  Status run(const Common& common) override {
    if (request_.gamma && request_.kernel != "gaussian") {
      throw UsageError("--gamma goes with --kernel gaussian");
    }
    if (format_ != "csv" && output_path_.empty()) {
      throw UsageError("--export goes with -o; -o - is standard output");
    }
    std::optional<OutputFile> output;
    InputFiles inputs(common.limits);
    request_.model = inputs.file(request_.model);
    request_.data = inputs.data(request_.data);
    if (!output_path_.empty()) {
      output.emplace(output_path_, common).must_not_replace(request_.data);
      output->must_not_replace({request_.model});
      request_.format = format_;
    }

    const jobs::FisherResult result = jobs::fisher(inputs.workspace(), request_);
    print_diagnostics(result.diagnostics);
    if (output) {
      output->write(result.text);
    }
    if (common.json) {
      print_json(result, "text");
    } else if (output) {
      output->print_summary(fmt::format("Wrote the {} to {}.\n",
                                        result.kernel.empty() ? "scores" : "kernel matrix",
                                        output->name()));
    } else {
      print(preview(result));
    }
    return Status::done;
  }

 private:
  jobs::FisherRequest request_;
  std::string output_path_;
  std::string format_ = "csv";
};

}  // namespace

std::unique_ptr<Command> fisher_command() {
  return std::make_unique<Fisher>();
}

}  // namespace lohmm::cli
