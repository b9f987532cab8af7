#include "jobs/model/assess.h"

#include <catch2/catch.hpp>
#include <cmath>

#include "learn/assess/assess.h"
#include "lohmm/infer/next_atom.h"
#include "lohmm/model_text.h"
#include "support/enumerator.h"
#include "support/files.h"
#include "support/random_model.h"

namespace lohmm::testing {
namespace {

/// The chance that the truth is among the `places` likeliest, where ties are broken at random.
double chance_in_top(const Continuation& next, double truth, double places) {
  std::vector<double> all{next.end};
  for (const WeightedAtom atom : next.atoms) {
    all.push_back(atom.probability);
  }
  const auto count = [&](auto holds) {
    return static_cast<double>(std::count_if(all.begin(), all.end(), holds));
  };
  const double better = count([&](double other) { return other > truth * (1 + 1e-9); });
  const double tied = count([&](double other) { return std::abs(other - truth) <= truth * 1e-9; });
  return std::clamp((places - better) / tied, 0.0, 1.0);
}

jobs::AssessResult assess_with_training(const std::string& model, const std::string& test,
                                        const std::string& training) {
  jobs::Workspace workspace = workspace_with(model, test);
  workspace.put_file("t.seq", training);
  auto request = request_on_files<jobs::AssessRequest>();
  request.training = {"t.seq"};
  return jobs::assess(workspace, request);
}

}  // namespace

TEST_CASE("assess: the loss is the enumerator's, on random models") {
  size_t possible = 0;
  for (uint64_t seed = 1; seed <= 90; ++seed) {
    RandomCase made(seed, kind_for(seed, 90));
    INFO("seed " << seed << "\n" << write_model(made.terms, made.model));
    Enumerator enumerator(made.terms, made.model);
    for (const Atoms atoms : made.data.sequences()) {
      const double wanted = enumerator.answer(atoms).likelihood;
      const learn::Scorecard card = learn::assess_model(made.terms, made.model, {&atoms, 1}, {});
      REQUIRE(std::exp(-card.whole.loss) == Approx(wanted).epsilon(1e-9));
      possible += wanted > 0 ? 1 : 0;
    }
  }
  CHECK(possible > 250);
}

TEST_CASE("assess: the ranks are those of the whole distribution of the next atom") {
  size_t compared = 0;
  for (uint64_t seed = 1; seed <= 150; ++seed) {
    RandomCase made(seed, kind_for(seed, 150));
    INFO("seed " << seed << "\n" << write_model(made.terms, made.model));
    const Atoms atoms = made.data.atoms(0);
    double top1 = 0;
    double top5 = 0;
    bool is_comparable = std::all_of(atoms.begin(), atoms.end(),
                                     [&](Term atom) { return made.terms.is_ground(atom); });
    for (size_t at = 0; at < atoms.size() + (has_end(made.model) ? 1 : 0) && is_comparable; ++at) {
      const Atoms prefix = atoms.first(at);
      const Continuation next =
          continuations(made.terms, made.model, {&prefix, 1}, 100'000).front().value();
      double truth = at == atoms.size() ? next.end : 0;
      double total = next.end;
      for (const WeightedAtom atom : next.atoms) {
        truth += at < atoms.size() && atom.atom == atoms[at] ? atom.probability : 0;
        total += atom.probability;
      }
      // A part's probability takes no account of dead ends further along the same step.
      is_comparable = truth > 0 && total > 1 - 1e-9;
      top1 += chance_in_top(next, truth, 1);
      top5 += chance_in_top(next, truth, 5);
    }
    if (is_comparable) {
      const learn::Scorecard card = learn::assess_model(made.terms, made.model, {&atoms, 1}, {});
      REQUIRE(card.whole.top1 == Approx(top1).margin(1e-9));
      REQUIRE(card.whole.top5 == Approx(top5).margin(1e-9));
      double by_parts = 0;
      for (const auto& [part, marks] : card.parts) {
        by_parts += marks.loss;
      }
      REQUIRE(by_parts == Approx(card.whole.loss).margin(1e-9));
      compared += atoms.size();
    }
  }
  CHECK(compared > 80);
}

TEST_CASE("assess: each part is judged given those before it, and a new value is never guessed") {
  const jobs::AssessResult result =
      assess_with_training(read_file("tests/fixtures/model-2.lohmm"), "sequence([cmd(edit, new)]).",
                           "sequence([cmd(edit, a)]).");
  CHECK(result.predictions == 2);
  CHECK(result.logloss.value() == Approx(-std::log(0.7 * 0.1 * 0.08) / 2));
  REQUIRE(result.parts.size() == 3);
  CHECK(result.parts[1].name == "cmd/2:1");
  CHECK(result.parts[1].logloss.value() == Approx(-std::log(0.7 / 0.9)));
  CHECK(result.parts[1].top1 == 1);
  CHECK(result.parts[2].logloss.value() == Approx(-std::log(0.1)));
  CHECK(result.parts[2].top5 == 0);
}

TEST_CASE("assess: the bigram is Kneser-Ney's, worked out by hand") {
  const jobs::AssessResult result =
      assess_with_training("s <- start. s <- s emits a. s <- s emits b.", "sequence([a, c]).",
                           "sequence([a, b, a, b]).");
  // a follows 2 distinct contexts and b 1. The start has seen a once, and a has seen b twice.
  const double of_new = 0.75 * 2 / 3 / 3;
  const double first = 0.25 + 0.75 * (1.25 / 3 + of_new);
  const double second = 0.75 / 2 * of_new;
  REQUIRE(result.baselines.size() == 3);
  CHECK(result.baselines[0].name == "bigram");
  CHECK(result.baselines[0].logloss.value() == Approx(-std::log(first * second) / 2));
  CHECK(result.baselines[0].top1 == 0.5);
  CHECK_FALSE(result.logloss.has_value());
  CHECK(result.top1 == 0.25);  // a ties with b
  CHECK_THAT(result.diagnostics.at(0).message, Catch::Contains("cannot emit"));
}

TEST_CASE("assess: data with no atoms is refused") {
  const std::string model = "s <- start. s <- s emits a.";
  CHECK_THROWS_WITH(assess_with_training(model, "sequence([]).", "sequence([a])."),
                    Catch::Contains("nothing to predict"));
  CHECK_THROWS_WITH(assess_with_training(model, "sequence([a]).", "sequence([])."),
                    Catch::Contains("training data has no atoms"));
}

}  // namespace lohmm::testing
