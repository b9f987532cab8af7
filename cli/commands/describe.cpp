#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "data/words.h"
#include "jobs/data/describe.h"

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

class DescribeCommand final : public JobCommand<jobs::Describe> {
  About about() const override {
    return {"Show how data is read: its format, labels and predicates",
            {"lohmm describe log.csv", "lohmm describe traces/ --label-from folder --json"}};
  }

  std::string report(const Result& result) const override {
    return totals(result) + label_table(result.labels) + predicate_table(result.predicates);
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Describe>() {
  return std::make_unique<DescribeCommand>();
}

}  // namespace lohmm::cli
