#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "learn/budget.h"
#include "learn/corpus.h"
#include "lohmm/model_text.h"

namespace lohmm::learn {

/// Something that a model has learned, in words. Terms stand between backquotes.
struct Finding {
  std::string sentence;
  double gain = 0;   ///< In log-likelihood, on the data that it was found in.
  size_t count = 0;  ///< The events that it applies to.
};

/// A model with all that its file and its reader need.
struct Written {
  Model model;
  std::string header;  ///< What its states hold.
  BodyNotes notes;
  std::vector<Finding> findings;  ///< The largest gains first.
  std::optional<double>
      loglik;  ///< Of all the data before rounding, if the learner knows it exactly.
};

enum class Fit : uint8_t {
  as_judged,  ///< Without the held-out fold.
  to_all,     ///< Again, to all the data.
};

/// A model that was fitted without the held-out fold, and judged on it.
struct Candidate {
  std::string kind;         ///< "start", "rules", "mixture" or "states".
  std::string description;  ///< Such as "12 rules on the last 2 atoms".
  size_t transitions = 0;
  double heldout_loglik = 0;
  double loglik = 0;         ///< Of all the data.
  double work_an_event = 0;  ///< What the engine needs to score an event with it, roughly.
  double refit_work = 0;
  std::function<Written(Fit)> write;
};

/// The held-out log-likelihood, less a price for a large file, which is slow to open and to use:
/// beyond the first 5,000 transitions, each 10,000 must lower the log-loss by 0.02.
inline double merit_of(const Candidate& candidate, const Corpus& corpus) {
  constexpr double free_transitions = 5000;
  constexpr double price = 2e-6;
  const double excess =
      std::max(static_cast<double>(candidate.transitions) - free_transitions, 0.0);
  return candidate.heldout_loglik - price * excess * static_cast<double>(corpus.heldout_events);
}

/// What the two families of models share.
struct Setting {
  Terms& terms;
  const Corpus& corpus;
  Budget& budget;
  size_t max_transitions;
  uint64_t seed;
  size_t threads;
  std::function<void(Candidate)> offer;
};

}  // namespace lohmm::learn
