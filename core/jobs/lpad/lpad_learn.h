#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"
#include "jobs/lpad/allpad_options.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct LpadLearnRequest {
  std::vector<std::string> data;
  std::vector<std::string> test;
  std::string bias;
  std::optional<size_t> window;
  AllpadOptions options;
  ImportOptions import;
  LOHMM_FIELDS(data, test, bias, window, options, import)
  void list_options(OptionList& list);
};

struct LearnedRule {
  std::vector<std::string> heads;
  std::vector<double> probabilities;  ///< What they lack of 1 goes to no atom.
  std::string body;                   ///< Empty for a fact.
  std::string kind;                   ///< "definite", "disjunctive" or "default".
  double support = 0;                 ///< The share of the data in which the body holds.
  LOHMM_FIELDS(heads, probabilities, body, kind, support)
};

struct SolverPoint {
  double seconds = 0;  ///< Since the greedy choice, which is the first point.
  double value = 0;    ///< Of the objective. Lower is better.
  LOHMM_FIELDS(seconds, value)
};

/// Means over the interpretations.
struct LpadTestScore {
  double loglik = 0;
  double naive_bayes = 0;    ///< The log-likelihood with default rules alone.
  double default_rules = 0;  ///< How many were used.
  LOHMM_FIELDS(loglik, naive_bayes, default_rules)
};

struct LpadLearnResult {
  std::string text;  ///< The program.
  std::vector<LearnedRule> rules;
  size_t interpretations = 0;  ///< Distinct ones.
  size_t definite_found = 0;
  size_t disjunctive_found = 0;
  std::vector<SolverPoint> history;
  bool optimal = false;  ///< The solver proved that no choice of the clauses found is better.
  std::optional<LpadTestScore> test;
  std::vector<Diagnostic> diagnostics;
  LOHMM_FIELDS(text, rules, interpretations, definite_found, disjunctive_found, history, optimal,
               test, diagnostics)
};

struct LpadLearnProgress {
  /// 1 definite clauses, 2 disjunctive clauses, 3 probabilities, 4 choice, 5 conflicts.
  size_t phase = 1;
  double fraction = 0;  ///< Of the phase.
  std::vector<SolverPoint> history;
  /// With snapshots: the program so far, whenever it has changed. The first report has one.
  std::optional<LpadLearnResult> best;
  LOHMM_FIELDS(phase, fraction, history, best)
  LOHMM_PAGE_FIELDS(best)
};

/// ALLPAD. Stopped at any time, it still gives a program.
LpadLearnResult lpad_learn(Workspace& workspace, const LpadLearnRequest& request,
                           const Monitor<LpadLearnProgress>& monitor = {}, bool snapshots = false);
struct LpadLearn : PublicJob<"lpad_learn", lpad_learn> {};

}  // namespace lohmm::jobs
