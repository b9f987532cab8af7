#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/count_range.h"
#include "jobs/frame/job.h"
#include "jobs/hmm/fitting.h"

namespace lohmm::jobs {

struct ClusterRequest {
  std::vector<std::string> data;
  CountRange clusters{"1..6"};
  std::optional<size_t> states;
  std::string model;
  bool left_to_right = false;
  bool end = false;
  uint64_t seed = 1;
  size_t threads = 0;
  ImportOptions import;
  LOHMM_FIELDS(data, clusters, states, model, left_to_right, end, seed, threads, import)
  void list_options(OptionList& options);
};

/// Throws InputError for options that do not go together.
void validate(const ClusterRequest& request);

struct ClusterCandidate {
  size_t clusters = 0;
  double loglik = 0;
  size_t free_parameters = 0;
  double bic = 0;
  double evidence = 0;  ///< An estimate of the log marginal likelihood. The highest is chosen.
  Starts starts;
  LOHMM_FIELDS(clusters, loglik, free_parameters, bic, evidence, starts)
};

struct ClusteredSequence {
  std::string id;
  std::string label;
  size_t cluster = 0;                 ///< The likeliest, counted from 1.
  double probability = 0;             ///< Of that one.
  std::vector<double> probabilities;  ///< Of each.
  LOHMM_FIELDS(id, label, cluster, probability, probabilities)
};

struct TypicalSequence {
  size_t sequence = 0;  ///< Counted from 1.
  std::string atoms;    ///< In brief: "a*3 b" is three of a, and then b.
  LOHMM_FIELDS(sequence, atoms)
};

/// An atom that follows another more often in one cluster than in the rest.
struct TellingTransition {
  std::optional<std::string> from;  ///< None for the start of a sequence.
  std::string to;
  double count = 0;                 ///< In the cluster.
  double probability = 0;           ///< Of `to` after `from`, in the cluster.
  std::optional<double> elsewhere;  ///< And in the others; none if they never have `from`.
  LOHMM_FIELDS(from, to, count, probability, elsewhere)
};

struct ClusterSummary {
  double share = 0;  ///< Its probability before a sequence is seen.
  size_t size = 0;   ///< The sequences for which it is the likeliest.
  std::vector<TypicalSequence> typical;
  std::vector<TellingTransition> telling;
  LOHMM_FIELDS(share, size, typical, telling)
};

/// A row of the cross-table.
struct LabelClusters {
  std::string label;
  std::vector<double> counts;  ///< By cluster: the total weight of its sequences with this label.
  LOHMM_FIELDS(label, counts)
};

struct ClusterResult {
  std::string text;   ///< A .lohmm file of the whole mixture.
  double loglik = 0;  ///< Of that model.
  size_t clusters = 0;
  size_t free_parameters = 0;
  double bic = 0;
  Starts starts;
  std::vector<ClusterSummary> summary;  ///< From the largest share down.
  std::vector<ClusteredSequence> sequences;
  std::vector<LabelClusters> labels;
  std::vector<ClusterCandidate> candidates;
  std::string stop_reason;              ///< "converged", or "stopped" by the caller.
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
  LOHMM_FIELDS(text, loglik, clusters, free_parameters, bic, starts, summary, sequences, labels,
               candidates, stop_reason, diagnostics)
};

ClusterResult cluster(Workspace& workspace, const ClusterRequest& request,
                      const Monitor<FitProgress>& monitor = {}, bool snapshots = false);
struct Cluster : PublicJob<"cluster", cluster> {};

}  // namespace lohmm::jobs
