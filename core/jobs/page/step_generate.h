#pragma once

#include <cstdint>
#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct GenerateRequest {
  std::string model;
  uint64_t seed = 1;
  LOHMM_FIELDS(model, seed)
};

/// One way that a random choice could have gone.
struct Chance {
  std::string text;
  double probability = 0;
  bool chosen = false;
  size_t line = 0;  ///< Of a transition.
  LOHMM_FIELDS(text, probability, chosen, line)
};

struct BodyTried {
  std::string text;
  bool matches = false;
  size_t line = 0;
  LOHMM_FIELDS(text, matches, line)
};

struct BoundVariable {
  std::string variable;
  std::string value;
  LOHMM_FIELDS(variable, value)
};

struct DrawMade {
  std::string variable;
  std::string selection;  ///< "argument 1 of emacs/2"
  std::string value;
  std::vector<Chance> chances;  ///< Empty for an identifier, which is always new.
  LOHMM_FIELDS(variable, selection, value, chances)
};

/// In a long list of chances, one last entry stands for the unlikely ones.
struct GeneratedStep {
  std::string state;
  /// Those with the state's predicate: the one that wins, others that match, and then the rest.
  std::vector<BodyTried> bodies;
  size_t unlisted_bodies = 0;  ///< Further ones that do not match.
  /// Why that one wins: "specific", "first" in an ordered predicate, or "otherwise".
  std::string reason;
  std::vector<BoundVariable> substitution;  ///< Without `_`.
  std::vector<Chance> transitions;          ///< Empty at a dead end.
  std::vector<DrawMade> draws;
  std::string head;
  bool backs_off = false;  ///< The transition is `otherwise`, so the head is the state itself.
  std::optional<std::string> output;
  double probability = 0;  ///< Of the transition times its draws, without identifiers.
  LOHMM_FIELDS(state, bodies, unlisted_bodies, reason, substitution, transitions, draws, head,
               backs_off, output, probability)
};

struct GenerateResult {
  std::vector<GeneratedStep> steps;
  /// "end", "dead end", "length" in a model with no `end`, or "too long" in one that has it.
  std::string stop_reason;
  LOHMM_FIELDS(steps, stop_reason)
};

/// The first run that `sample` makes with this seed, with the reasons for each move.
GenerateResult step_generate(Workspace& workspace, const GenerateRequest& request);
struct StepGenerate : PageJob<"step_generate", step_generate> {};

}  // namespace lohmm::jobs
