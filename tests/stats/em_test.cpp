#include "stats/em.h"

#include <catch2/catch.hpp>
#include <cmath>

#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"
#include "stats/parallel.h"
#include "support/random_model.h"

namespace lohmm::testing {

TEST_CASE("no update lowers the penalised likelihood of a random model") {
  const double pseudocount = GENERATE(0.0, 1.0);
  for (uint64_t seed = 1; seed <= 90; ++seed) {
    CAPTURE(seed, pseudocount);
    RandomCase made(seed, kind_for(seed, 90));
    const Layout layout(made.terms, made.model);
    const Trellis trellis = ground(made.terms, made.model, layout, made.data.sequences());
    const std::vector<double> start = layout.probabilities(made.model);
    const std::vector<double> logliks = Evaluator(trellis).logliks(start);
    std::vector<size_t> possible;
    for (size_t index = 0; index < logliks.size(); ++index) {
      if (logliks[index] > -HUGE_VAL) {
        possible.push_back(index);
      }
    }
    Evaluator evaluator(trellis, possible);
    double previous = -HUGE_VAL;
    EmProblem problem;
    problem.expect = [&](std::span<const double> probabilities, std::span<double> counts) {
      const double loglik = evaluator.expect(probabilities, counts);
      const double penalised = loglik + layout.groups.log_prior(probabilities, pseudocount);
      REQUIRE(penalised >= previous - 1e-9);
      previous = penalised;
      return loglik;
    };
    CHECK(run_em(layout.groups, start, problem, {30, 0, pseudocount}).best().kept == 30);
  }
}

TEST_CASE("parallel tasks all run, and a failure reaches the caller") {
  std::vector<size_t> done(100);
  parallel_for(done.size(), 4, [&](size_t task) { done[task] += 1; });
  CHECK(done == std::vector<size_t>(100, 1));
  const auto fail = [](size_t task) {
    throw std::runtime_error(std::to_string(task));
  };
  CHECK_THROWS_WITH(parallel_for(8, 4, fail), "0");
}

}  // namespace lohmm::testing
