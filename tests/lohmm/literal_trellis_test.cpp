// The trellis of ground states against the engine, which never lists them.

#include <catch2/catch.hpp>
#include <cmath>
#include <map>

#include "jobs/frame/loaded.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/infer/impossible.h"
#include "lohmm/infer/posterior.h"
#include "lohmm/infer/viterbi.h"
#include "lohmm/literal/paper_trellis.h"
#include "lohmm/model_text.h"
#include "support/enumerator.h"
#include "support/files.h"
#include "support/random_model.h"

namespace lohmm::testing {
namespace {

Approx close_to(double value) {
  return Approx(value).epsilon(1e-9).margin(1e-11);
}

void check_posteriors(const literal::PaperTrellis& trellis,
                      const std::vector<std::vector<WeightedAtom>>& wanted) {
  for (size_t step = 0; step < wanted.size(); ++step) {
    std::map<Term, double> found;
    double total = 0;
    for (const literal::Node& node : trellis.columns.at(step + 1)) {
      found[node.state.atom] = static_cast<double>(node.posterior);
      total += static_cast<double>(node.posterior);
    }
    REQUIRE(total == close_to(1));
    for (const WeightedAtom state : wanted[step]) {
      REQUIRE(found[state.atom] == close_to(state.probability));
    }
  }
}

void check_best_path(Terms& terms, const Model& model, const literal::PaperTrellis& trellis,
                     const BestPath& wanted, Atoms atoms) {
  std::vector<Term> states;
  double logprob = 0;
  for (const literal::Column& column : std::span(trellis.columns).subspan(1)) {
    for (const literal::Node& node : column) {
      if (node.on_best_path) {
        states.push_back(node.state.atom);
        logprob = log(node.viterbi);
      }
    }
  }
  REQUIRE(states.size() + 1 == trellis.columns.size());
  REQUIRE(logprob == close_to(wanted.logprob));
  if (std::all_of(atoms.begin(), atoms.end(), [&](Term atom) { return terms.is_ground(atom); })) {
    states.resize(atoms.size() + 1);
    REQUIRE(std::log(Enumerator(terms, model).path_probability(states, atoms)) ==
            close_to(logprob));
  }
}

/// Returns how many of the sequences are possible.
size_t check_against_engine(Terms& terms, const Model& model, const Dataset& data) {
  const Layout layout(terms, model);
  const std::vector<double> probabilities = layout.probabilities(model);
  GroundingOptions options;
  options.purpose = Purpose::paths;
  Paths paths(terms, model, layout, data.sequences(), options);
  options.purpose = Purpose::state_paths;
  Paths state_paths(terms, model, layout, data.sequences(), options);
  const std::vector<double> logliks = Evaluator(paths.trellis()).logliks(probabilities);
  size_t possible = 0;
  for (size_t index = 0; index < data.size(); ++index) {
    CAPTURE(index);
    const Atoms atoms = data.atoms(index);
    const auto trellis = literal::spell_out(terms, model, atoms, {100'000, 10'000'000}).value();
    REQUIRE(is_zero(trellis.likelihood) == std::isinf(logliks[index]));
    if (is_zero(trellis.likelihood)) {
      REQUIRE(trellis.columns.back().empty());
      REQUIRE(trellis.columns.size() - 2 == find_obstacles(terms, model, {&atoms, 1})[0].position);
      continue;
    }
    ++possible;
    REQUIRE(log(trellis.likelihood) == close_to(logliks[index]));
    REQUIRE(log(trellis.columns[0][0].backward) == close_to(logliks[index]));
    check_posteriors(trellis, Posterior(paths, probabilities, SIZE_MAX).states(index));
    check_best_path(terms, model, trellis,
                    Viterbi(state_paths, probabilities).decode(index).value(), atoms);
  }
  return possible;
}

}  // namespace

TEST_CASE("stepping: the ground trellis agrees with the engine on the cases") {
  for (const char* name : {"anbncn", "brackets", "draws", "editing", "hmm"}) {
    CAPTURE(name);
    jobs::Workspace workspace = case_workspace(name);
    jobs::Inputs inputs = jobs::load(workspace, "m.lohmm", {"d.seq"}, {});
    CHECK(check_against_engine(inputs.terms, inputs.model, inputs.data()) > 0);
  }
}

TEST_CASE("stepping: the ground trellis agrees with the engine on random models") {
  size_t possible = 0;
  size_t all = 0;
  for (uint64_t seed = 1; seed <= 225; ++seed) {
    RandomCase made(seed, kind_for(seed, 225));
    INFO("seed " << seed << "\n" << write_model(made.terms, made.model));
    possible += check_against_engine(made.terms, made.model, made.data);
    all += made.data.size();
  }
  CHECK(possible > all / 2);
  CHECK(possible < all);
}

}  // namespace lohmm::testing
