#include "jobs/hmm/cluster.h"

#include <fmt/core.h>

#include <cmath>

#include "cli/fit_report.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/frame/csv_text.h"

namespace lohmm::cli {
namespace {

std::string cluster_candidates(const jobs::ClusterResult& result) {
  Table table({{"clusters", Align::right},
               {"log-likelihood", Align::right},
               {"parameters", Align::right},
               {"BIC", Align::right},
               {"evidence", Align::right},
               {"runs agreeing", Align::right},
               {""}});
  for (const jobs::ClusterCandidate& row : result.candidates) {
    const bool is_chosen = row.clusters == result.clusters && result.candidates.size() > 1;
    table.add({std::to_string(row.clusters), fmt::format("{:.1f}", row.loglik),
               std::to_string(row.free_parameters), fmt::format("{:.1f}", row.bic),
               fmt::format("{:.1f}", row.evidence), agreement_cell(row.starts),
               is_chosen ? "chosen" : ""});
  }
  return table.text();
}

std::string cluster_portrait(const jobs::ClusterResult& result, size_t cluster) {
  const jobs::ClusterSummary& summary = result.summary[cluster];
  std::string text = fmt::format("cluster {}: {}, with {}\n", cluster + 1, percent(summary.share),
                                 counted(summary.size, "sequence"));
  Table typical({{"typical"}, {"atoms"}}, "  ");
  for (const jobs::TypicalSequence& one : summary.typical) {
    const std::string& id = result.sequences[one.sequence - 1].id;
    typical.add({id.empty() ? fmt::format("#{}", one.sequence) : id, one.atoms});
  }
  Table telling({{"telling transition"},
                 {"count", Align::right},
                 {"here", Align::right},
                 {"elsewhere", Align::right}},
                "  ");
  for (const jobs::TellingTransition& step : summary.telling) {
    telling.add({step.from.value_or("(start)") + " -> " + step.to,
                 fmt::format("{:.0f}", step.count), percent(step.probability),
                 percent(step.elsewhere)});
  }
  return text + (summary.typical.empty() ? "" : typical.text()) +
         (summary.telling.empty() ? "" : telling.text());
}

std::string cross_table(const jobs::ClusterResult& result) {
  std::vector<Column> columns{{"label"}};
  for (size_t cluster = 1; cluster <= result.clusters; ++cluster) {
    columns.push_back({fmt::format("cluster {}", cluster), Align::right});
  }
  Table table(columns);
  for (const jobs::LabelClusters& row : result.labels) {
    std::vector<std::string> cells{row.label};
    for (const double count : row.counts) {
      cells.push_back(fmt::format("{:.10g}", std::round(10 * count) / 10));
    }
    table.add(cells);
  }
  return table.text();
}

class ClusterCommand final : public JobCommand<jobs::Cluster> {
  About about() const override {
    return {"Group the sequences, with a mixture of chains or other models",
            {"lohmm cluster data.seq --clusters 1..6 -o mixture.lohmm",
             "lohmm cluster data.seq --clusters 2 --states 4 -o m.lohmm --table groups.csv",
             "lohmm cluster data.seq --clusters 3 --model mine.lohmm -o mixture.lohmm"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.lohmm");
    options.add(table_path_, {.flag = "--table",
                              .placeholder = "OUT.csv",
                              .help = "Write each sequence's cluster and its probability here"});
  }

  void refuse_conflicts(const Common& /*common*/) const override {
    try {
      validate(request);
    } catch (const InputError& error) {
      throw usage_error_of(error);
    }
  }

  jobs::Workspace& prepare(const Common& common) override {
    jobs::Workspace& workspace = JobCommand::prepare(common);
    if (!table_path_.empty()) {
      table_.emplace(table_path_, common);
      if (table_->is_same_as(*output)) {
        throw UsageError("--table and -o name the same file");
      }
      std::vector<std::string> inputs = request.data;
      inputs.push_back(request.model);
      table_->must_not_replace(inputs);
    }
    return workspace;
  }

  void show(const Progress& progress, const ProgressBar& bar) override {
    bar.show(progress.fraction, counted(progress.size, "cluster"));
  }

  void write_more(const Result& result) const override {
    if (!table_) {
      return;
    }
    std::string text = "id,label,cluster,probability\n";
    size_t index = 0;
    for (const jobs::ClusteredSequence& row : result.sequences) {
      text += fmt::format("{},{},{},{}\n", jobs::csv_id(row.id, index++), jobs::csv_cell(row.label),
                          row.cluster, jobs::csv_number(row.probability));
    }
    table_->write(text);
  }

  void print_report(std::string_view text) const override {
    (table_path_ == "-" ? table_ : output)->print_summary(text);
  }

  std::string report(const Result& result) const override {
    std::string text = cluster_candidates(result) + "\n";
    for (size_t cluster = 0; cluster < result.clusters; ++cluster) {
      text += cluster_portrait(result, cluster) + "\n";
    }
    text += result.labels.empty() ? "" : cross_table(result) + "\n";
    return fmt::format("{}{}Wrote a mixture of {} to {}{}\n", text,
                       search_remarks(result.starts, result.stop_reason),
                       counted(result.clusters, "cluster"), output->name(),
                       table_ ? ", and each sequence's cluster to " + table_->name() + "."
                              : ". --table writes each sequence's cluster.");
  }

  std::string table_path_;
  std::optional<OutputFile> table_;
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Cluster>() {
  return std::make_unique<ClusterCommand>();
}

}  // namespace lohmm::cli
