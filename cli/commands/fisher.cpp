#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/classify/fisher.h"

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

class FisherCommand final : public JobCommand<jobs::Fisher> {
  About about() const override {
    return {"Compute Fisher scores or a Fisher kernel matrix",
            {"lohmm fisher trained.lohmm data.seq -o scores.csv",
             "lohmm fisher trained.lohmm data.seq --kernel linear --export libsvm -o k.txt"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT", false, "Write the scores, or the kernel matrix, here");
    options.add(format_, {.flag = "--export",
                          .placeholder = "FORMAT",
                          .help = "Of that file",
                          .choices = {{"csv"}, {"libsvm"}}});
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    if (request.gamma && request.kernel != "gaussian") {
      throw UsageError("--gamma goes with --kernel gaussian");
    }
    if (format_ != "csv" && !has_output()) {
      throw UsageError("--export goes with -o; -o - is standard output");
    }
  }

  std::string table_format() const override {
    return format_;
  }

  std::string report(const Result& result) const override {
    if (!output) {
      return preview(result);
    }
    return fmt::format("Wrote the {} to {}.\n", result.kernel.empty() ? "scores" : "kernel matrix",
                       output->name());
  }

  std::string format_ = "csv";
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Fisher>() {
  return std::make_unique<FisherCommand>();
}

}  // namespace lohmm::cli
