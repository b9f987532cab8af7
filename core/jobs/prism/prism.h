#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"
#include "jobs/model/check.h"
#include "logic/fields.h"
#include "prism/host.h"

namespace lohmm::jobs {

struct PrismRequest {
  std::string program;
  std::string goal;
  std::vector<std::string> arguments;
  std::vector<std::string> files;
  std::string switches;
  bool explain = false;  ///< Give the goal's support graph instead of running it.
  uint64_t max_steps = prism::Host().max_steps;
  uint64_t seed = 1;
  LOHMM_FIELDS(program, goal, arguments, files, switches, explain, max_steps, seed)
  LOHMM_PAGE_FIELDS(explain)
  void list_options(OptionList& options);
};

struct NamedText {
  std::string name;
  std::string text;
  LOHMM_FIELDS(name, text)
};

struct SwitchView {
  std::string name;
  bool fixed = false;
  std::vector<std::string> values;
  std::vector<double> probabilities;
  LOHMM_FIELDS(name, fixed, values, probabilities)
};

struct SupportNode {
  std::string term;
  bool is_switch = false;
  std::optional<double> log_inside;   ///< None for a probability of 0.
  std::optional<double> log_outside;  ///< None where the inside or the outside probability is 0.
  double expected = 0;                ///< How often it occurs in a proof of the goal.
  std::vector<std::vector<size_t>> paths;  ///< Of a subgoal: indices of nodes.
  bool is_cut_short = false;               ///< Some of its paths are left out.
  LOHMM_FIELDS(term, is_switch, log_inside, log_outside, expected, paths, is_cut_short)
};

struct ProofNode {
  std::string term;
  bool is_switch = false;
  size_t parent = 0;              ///< The root's is itself.
  std::optional<double> logprob;  ///< Of the part of the explanation under it.
  LOHMM_FIELDS(term, is_switch, parent, logprob)
};

/// Both lists begin with the goal, and stop at a few hundred entries.
struct SupportView {
  std::vector<SupportNode> nodes;  ///< Breadth first.
  size_t subgoals = 0;             ///< In the whole graph.
  std::vector<ProofNode> best;     ///< The likeliest explanation, depth first.
  bool best_is_cut_short = false;
  LOHMM_FIELDS(nodes, subgoals, best, best_is_cut_short)
};

struct PrismProgress {
  std::string output;  ///< Since the last report.
  std::vector<std::vector<double>> runs;
  LOHMM_FIELDS(output, runs)
};

struct PrismResult {
  bool ok = false;         ///< No diagnostic is an error. What came before an error is kept.
  bool succeeded = false;  ///< The goal has a solution.
  std::string output;      ///< What the program wrote.
  std::vector<NamedText> bindings;        ///< Of the goal's variables.
  std::vector<SwitchView> switches;       ///< Those that have been used or set.
  std::string saved;                      ///< The switches, as save_sw writes them.
  std::vector<std::vector<double>> runs;  ///< Of the last `learn`: entry i is after i updates.
  std::vector<NamedText> written;         ///< Files.
  std::optional<SupportView> support;
  std::vector<Diagnostic> diagnostics;
  LOHMM_FIELDS(ok, succeeded, output, bindings, switches, saved, runs, written, support,
               diagnostics)
  LOHMM_PAGE_FIELDS(support)
};

/// Loads a PRISM program, runs its directives, and then the goal.
PrismResult run_prism(Workspace& workspace, const PrismRequest& request,
                      const Monitor<PrismProgress>& monitor = {}, bool snapshots = false);
struct Prism : PublicJob<"prism", run_prism> {};

/// Internal. The same with the caller's own files and screen. `output` is left empty.
PrismResult run_prism_on(Workspace& workspace, const PrismRequest& request, prism::Host host);

/// Internal. Runs none of the program. It may include any file of the workspace.
CheckResult check_prism(Workspace& workspace, const std::string& program, prism::Host host = {});

}  // namespace lohmm::jobs
