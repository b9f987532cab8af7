#include "sagem/judge.h"

#include <cmath>

#include "lohmm/infer/evaluator.h"
#include "stats/em.h"

namespace lohmm::sagem {

Judge::Judge(Terms& terms, SearchData data, const SearchOptions& options,
             const SearchObserver& observer)
    : terms_(terms), data_(data), options_(options), observer_(observer) {
  for (const Atoms sequence : data.training) {
    atoms_ += sequence.size();
  }
  const auto half_log = [](size_t count) {
    return std::log(static_cast<double>(std::max<size_t>(count, 1))) / 2;
  };
  if (options.criterion == Criterion::mdl) {
    penalty_ = {half_log(data.training.size()) + options.surcharge, 0};
  } else {
    // A body's probabilities sum to 1, so one is not free. Akaike's 1 estimates the held-out loss.
    const double per_parameter = options.criterion == Criterion::bic ? half_log(atoms_) : 1;
    penalty_ = {per_parameter, -per_parameter};
  }
}

Hypothesis Judge::train(Model model, size_t iterations) {
  const Layout layout(terms_, model);
  GroundingOptions grounding;
  grounding.limits = options_.limits;
  const Trellis trellis = ground(terms_, model, layout, data_.training, grounding);
  Evaluator evaluator(trellis, options_.threads);
  EmProblem problem;
  problem.expect = [&](auto probabilities, auto counts) {
    return evaluator.expect(probabilities, counts);
  };
  EmOptions em_options;
  em_options.iterations = iterations;
  em_options.pseudocount = options_.pseudocount;
  const EmResult em =
      run_em(layout.groups, layout.probabilities(model), problem, em_options,
             [&](const EmResult& now) { return now.loglik() > -HUGE_VAL && !should_stop(); });
  layout.store(em.probabilities, model);

  Hypothesis trained;
  trained.loglik = em.loglik();
  if (options_.criterion == Criterion::mdl) {
    trained.score = trained.loglik - penalty_.of(model.transitions.size(), 0);
  } else if (options_.criterion == Criterion::bic) {
    trained.score = -bic(trained.loglik, layout.free_parameters(), static_cast<double>(atoms_)) / 2;
  } else {
    const Trellis heldout = ground(terms_, model, layout, data_.heldout, grounding);
    trained.score = Evaluator(heldout, options_.threads).loglik(em.probabilities);
  }
  trained.model = std::move(model);
  return trained;
}

std::optional<Hypothesis> Judge::try_to_train(Model model, size_t iterations) {
  try {
    return train(std::move(model), iterations);
  } catch (const InputError&) {
    return std::nullopt;  // a neighbour too large to ground is no candidate
  }
}

}  // namespace lohmm::sagem
