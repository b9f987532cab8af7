// The engine against the literal enumerator, on random models. A failure prints its seed.

#include <catch2/catch.hpp>
#include <cmath>

#include "lohmm/infer/evaluator.h"
#include "lohmm/infer/impossible.h"
#include "lohmm/infer/next_atom.h"
#include "lohmm/infer/viterbi.h"
#include "lohmm/model_text.h"
#include "support/enumerator.h"
#include "support/random_model.h"

namespace lohmm::testing {
namespace {

Approx about(double value) {
  return Approx(value).epsilon(1e-9).margin(1e-13);
}

template <class Check>
void on_random_cases(Check check) {
  const uint64_t seeds = seed_count();
  const uint64_t logical = seeds + seeds / 2;
  for (uint64_t seed = 1; seed <= logical + seeds / 5; ++seed) {
    RandomCase made(seed, seed > logical ? RandomCase::Kind::dense : kind_for(seed, logical));
    INFO("seed " << seed << "\n" << write_model(made.terms, made.model));
    const Layout layout(made.terms, made.model);
    Enumerator enumerator(made.terms, made.model);
    check(made, layout, enumerator);
  }
}

GroundingOptions for_purpose(Purpose purpose) {
  GroundingOptions options;
  options.purpose = purpose;
  return options;
}

}  // namespace

TEST_CASE("likelihoods and expected counts are the enumerator's") {
  size_t possible = 0;
  size_t impossible = 0;
  std::map<Trellis::Form, size_t> forms;
  on_random_cases([&](RandomCase& made, const Layout& layout, Enumerator& enumerator) {
    GroundingOptions unlifted;
    unlifted.lift = false;
    for (const GroundingOptions& options : {GroundingOptions(), unlifted}) {
      const Trellis trellis =
          ground(made.terms, made.model, layout, made.data.sequences(), options);
      for (const Trellis::Step& step : trellis.steps) {
        ++forms[step.form];
      }
      std::vector<double> total(layout.groups.parameter_count());
      std::vector<size_t> twice;
      for (size_t sequence = 0; sequence < made.data.size(); ++sequence) {
        CAPTURE(sequence, options.lift);
        twice.insert(twice.end(), 2, sequence);
        const Enumerator::Answers wanted = enumerator.answer(made.data.atoms(sequence));
        std::vector<double> counts(layout.groups.parameter_count());
        const double loglik = Evaluator(trellis, std::vector{sequence})
                                  .expect(layout.probabilities(made.model), counts);
        REQUIRE(std::exp(loglik) == Approx(wanted.likelihood).epsilon(1e-9));
        for (size_t index = 0; index < wanted.counts.size(); ++index) {
          REQUIRE(counts[index] == about(wanted.counts[index]));
          total[index] += 2 * wanted.counts[index];
        }
        ++(wanted.likelihood > 0 ? possible : impossible);
      }
      std::vector<double> together(total.size());
      Evaluator(trellis, twice).expect(layout.probabilities(made.model), together);
      for (size_t index = 0; index < total.size(); ++index) {
        REQUIRE(together[index] == about(total[index]));
      }
    }
  });
  CHECK(possible > impossible);
  CHECK(impossible > 0);
  CHECK(forms.size() == 3);
}

TEST_CASE("both best paths are the enumerator's") {
  on_random_cases([](RandomCase& made, const Layout& layout, Enumerator& enumerator) {
    for (const Purpose purpose : {Purpose::paths, Purpose::state_paths}) {
      Paths paths(made.terms, made.model, layout, made.data.sequences(), for_purpose(purpose));
      Viterbi viterbi(paths, layout.probabilities(made.model));
      for (size_t sequence = 0; sequence < made.data.size(); ++sequence) {
        CAPTURE(sequence, purpose);
        const Enumerator::Answers wanted = enumerator.answer(made.data.atoms(sequence));
        const std::optional<BestPath> path = viterbi.decode(sequence);
        REQUIRE(path.has_value() == (wanted.likelihood > 0));
        if (!path) {
          continue;
        }
        const double best =
            purpose == Purpose::paths ? wanted.best_transitions : wanted.best_states;
        REQUIRE(path->logprob == about(std::log(best)));
        const double of_states = std::log(enumerator.path_probability(path->states, path->atoms));
        REQUIRE(of_states >= about(path->logprob));
        REQUIRE(of_states <= about(std::log(wanted.best_states)));
      }
    }
  });
}

TEST_CASE("state posteriors are the enumerator's") {
  on_random_cases([](RandomCase& made, const Layout& layout, Enumerator& enumerator) {
    Paths paths(made.terms, made.model, layout, made.data.sequences(), for_purpose(Purpose::paths));
    Posterior posterior(paths, layout.probabilities(made.model), SIZE_MAX);
    for (size_t sequence = 0; sequence < made.data.size(); ++sequence) {
      CAPTURE(sequence);
      Enumerator::Answers wanted = enumerator.answer(made.data.atoms(sequence));
      const auto found = posterior.states(sequence);
      REQUIRE(found.size() == wanted.posteriors.size());
      for (size_t step = 0; step < found.size(); ++step) {
        double total = 0;
        for (const WeightedAtom state : found[step]) {
          REQUIRE(state.probability == about(wanted.posteriors[step][state.atom]));
          total += state.probability;
        }
        REQUIRE(total == about(1));
      }
    }
  });
}

TEST_CASE("the next atom's distribution is the enumerator's") {
  on_random_cases([](RandomCase& made, const Layout&, Enumerator& enumerator) {
    const Atoms prefix = made.data.atoms(0);
    const auto next = continuations(made.terms, made.model, {&prefix, 1}, 100'000).front();
    const double so_far = enumerator.answer(prefix, true).likelihood;
    REQUIRE(next.has_value() == (so_far > 0));
    if (!next) {
      return;
    }
    const auto chance_of = [&](Term atom) {
      std::vector<Term> longer(prefix.begin(), prefix.end());
      longer.push_back(atom);
      return enumerator.answer(longer, true).likelihood / so_far;
    };
    double total = 0;
    for (size_t rank = 0; rank < next->atoms.size(); ++rank) {
      if (rank < 5) {
        REQUIRE(next->atoms[rank].probability == about(chance_of(next->atoms[rank].atom)));
      }
      total += next->atoms[rank].probability;
    }
    REQUIRE(total == about(chance_of(made.terms.variable(0))));
    const double whole = has_end(made.model) ? enumerator.answer(prefix).likelihood : 0;
    REQUIRE(next->end == about(whole / so_far));
  });
}

TEST_CASE("an impossible sequence fails where the enumerator's does") {
  on_random_cases([](RandomCase& made, const Layout&, Enumerator& enumerator) {
    for (const Atoms atoms : made.data.sequences()) {
      const Enumerator::Answers wanted = enumerator.answer(atoms);
      if (wanted.likelihood == 0) {
        const Obstacle obstacle = find_obstacles(made.terms, made.model, {&atoms, 1}).front();
        INFO(obstacle.reason);
        REQUIRE(obstacle.position == wanted.first_failure);
      }
    }
  });
}

}  // namespace lohmm::testing
