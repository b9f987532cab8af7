#include "jobs/data/describe.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/table.h"
#include "data/words.h"

namespace lohmm::cli {
namespace {

constexpr size_t most_rows = 20;

std::string totals(const jobs::DescribeResult& result) {
  Table table = summary_table();
  table.add({"format", join_words(result.formats)});
  table.add({"sequences", std::to_string(result.sequences)});
  table.add({"atoms", fmt::format("{} ({} distinct)", result.atoms, result.distinct_atoms)});
  if (!result.lengths.empty()) {
    const double mean = static_cast<double>(result.atoms) / static_cast<double>(result.sequences);
    table.add({"length", fmt::format("{} to {}, mean {:.1f}", result.lengths.front().length,
                                     result.lengths.back().length, mean)});
  }
  return table.text();
}

std::string rest_of(size_t rows) {
  return rows > most_rows ? fmt::format("and {} more; --json lists all\n", rows - most_rows) : "";
}

std::string label_table(const std::vector<jobs::NamedCount>& labels) {
  Table table({{"label"}, {"sequences", Align::right}});
  for (size_t index = 0; index < std::min(labels.size(), most_rows); ++index) {
    table.add({labels[index].name, std::to_string(labels[index].count)});
  }
  return labels.empty() ? "" : "\n" + table.text() + rest_of(labels.size());
}

std::string predicate_table(const std::vector<jobs::PredicateSummary>& predicates) {
  Table table({{"predicate"}, {"atoms", Align::right}, {"values by argument"}, {"example"}});
  for (size_t index = 0; index < std::min(predicates.size(), most_rows); ++index) {
    const jobs::PredicateSummary& predicate = predicates[index];
    std::vector<std::string> values;
    for (const size_t count : predicate.distinct_values) {
      values.push_back(std::to_string(count));
    }
    table.add({predicate.name, std::to_string(predicate.count), join_words(values, 10),
               values.empty() ? "" : predicate.example});
  }
  return predicates.empty() ? "" : "\n" + table.text() + rest_of(predicates.size());
}

class Describe : public Command {
 public:
  About about() const override {
    return {"describe",
            "Show how data is read: its format, labels and predicates",
            {"lohmm describe log.csv", "lohmm describe traces/ --label-from folder --json"}};
  }

  void declare(Options& options) override {
    options.data(request_.data, request_.import);
    options.text({"--model", "MODEL", "Read DATA as this model does"}, request_.model);
  }

  Status run(const Common& common) override {
    InputFiles inputs(common.limits);
    request_.model = request_.model.empty() ? "" : inputs.file(request_.model);
    request_.data = inputs.data(request_.data);

    const jobs::DescribeResult result = jobs::describe(inputs.workspace(), request_);
    print_diagnostics(result.diagnostics);
    if (common.json) {
      print_json(result);
    } else {
      print(totals(result) + label_table(result.labels) + predicate_table(result.predicates));
    }
    return Status::done;
  }

 private:
  jobs::DescribeRequest request_;
};

}  // namespace

std::unique_ptr<Command> describe_command() {
  return std::make_unique<Describe>();
}

}  // namespace lohmm::cli
