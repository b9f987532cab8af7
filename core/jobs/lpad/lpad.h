#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/workspace.h"
#include "jobs/model/check.h"
#include "logic/fields.h"

// Questions to a logic program with annotated disjunctions.

namespace lohmm::jobs {

struct LpadQueryRequest {
  std::string program;
  std::vector<std::string> queries;
  std::vector<std::string> evidence;
  LOHMM_FIELDS(program, queries, evidence)
  void list_options(OptionList& options);
};

struct LpadAnswer {
  std::string goal;  ///< An instance of a query.
  double probability = 0;
  std::optional<double> logprob;  ///< None for 0. It does not underflow.
  LOHMM_FIELDS(goal, probability, logprob)
};

struct LpadQueryResult {
  double probability = 0;           ///< That some instance of the first query holds.
  std::vector<LpadAnswer> answers;  ///< Given the evidence.
  double evidence_probability = 1;
  size_t choices = 0;  ///< Ground clauses that choose.
  size_t nodes = 0;    ///< Of the decision diagram.
  std::vector<Diagnostic> diagnostics;
  LOHMM_FIELDS(probability, answers, evidence_probability, choices, nodes, diagnostics)
};

LpadQueryResult lpad_query(Workspace& workspace, const LpadQueryRequest& request);
struct LpadQuery : PublicJob<"lpad_query", lpad_query> {};

struct LpadSampleRequest {
  std::string program;
  size_t count = 10;
  uint64_t seed = 1;
  LOHMM_FIELDS(program, count, seed)
  void list_options(OptionList& options);
};

struct LpadSampleResult {
  std::string text;  ///< An `interpretation` fact a line.
  size_t interpretations = 0;
  std::vector<Diagnostic> diagnostics;
  LOHMM_FIELDS(text, interpretations, diagnostics)
};

LpadSampleResult lpad_sample(Workspace& workspace, const LpadSampleRequest& request);
struct LpadSample : PublicJob<"lpad_sample", lpad_sample> {};

struct LpadScoreRequest {
  std::string program;
  std::vector<std::string> data;
  ImportOptions import;
  LOHMM_FIELDS(program, data, import)
  void list_options(OptionList& options);
};

struct ScoredInterpretation {
  double weight = 1;
  double probability = 0;
  std::optional<double> loglik;  ///< None if it is impossible.
  LOHMM_FIELDS(weight, probability, loglik)
};

struct LpadScoreResult {
  std::optional<double> loglik;  ///< The weighted sum; none if any is impossible.
  std::vector<ScoredInterpretation> interpretations;
  std::vector<Diagnostic> diagnostics;
  LOHMM_FIELDS(loglik, interpretations, diagnostics)
};

/// The exact probability that just these atoms are true.
LpadScoreResult lpad_score(Workspace& workspace, const LpadScoreRequest& request);
struct LpadScore : PublicJob<"lpad_score", lpad_score> {};

/// Internal. `declarations` counts the clauses that choose.
CheckResult check_lpad(Workspace& workspace, const std::string& program);

}  // namespace lohmm::jobs
