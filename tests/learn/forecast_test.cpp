#include "jobs/model/forecast.h"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

/// A value is drawn one step before it shows, and may be kept.
constexpr const char* hidden_files =
    "domain(d, [x, y]). predicate(at(d)). selection(at/1, 1, [x:0.7, y:0.3]). at(_) <- start. "
    "0.5 : at(F) <- at(F) emits f(F). 0.3 : at(_) <- at(F) emits f(F). "
    "0.15 : at(F) <- at(F) emits g. 0.05 : end <- at(_).";

/// The probability that a sequence of that model begins so.
double chance_of_beginning(const std::string& atoms) {
  std::string data;
  std::string rest;
  for (size_t length = 0; length < 300; ++length) {
    data += "sequence([" + atoms + rest + "]). ";
    rest += ", _";
  }
  jobs::Workspace workspace = workspace_with(hidden_files, data);
  double total = 0;
  for (const auto& one : jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).sequences) {
    total += std::exp(one.loglik.value());
  }
  return total;
}

}  // namespace

TEST_CASE("forecast: each figure is a ratio of the probabilities of beginnings") {
  jobs::Workspace workspace = workspace_with(hidden_files, "");
  const jobs::SequenceForecast forecast =
      jobs::forecast(workspace, {.model = "m.lohmm", .prefix = "f(y) g", .steps = 3, .top = 30})
          .sequences.at(0);
  const double prefix = chance_of_beginning("f(y), g");
  const jobs::ForecastStep& third = forecast.ahead.at(2);
  REQUIRE(third.atoms.size() == 3);
  double total = third.ended;
  for (const jobs::WeightedTerm& atom : third.atoms) {
    total += atom.probability;
  }
  CHECK(total == Approx(1));
  CHECK(third.ended == Approx(1 - std::pow(0.95, 3)));
  CHECK(third.exact);
  CHECK(third.atoms[0].probability ==
        Approx(chance_of_beginning("f(y), g, _, _, " + third.atoms[0].term) / prefix));
  const jobs::ForecastRun& best = forecast.continuations.at(0);
  CHECK(best.atoms == std::vector<std::string>{"f(y)", "f(y)", "f(y)"});
  CHECK(best.probability == Approx(chance_of_beginning("f(y), g, f(y), f(y), f(y)") / prefix));
  const auto at_once = std::find_if(forecast.continuations.begin(), forecast.continuations.end(),
                                    [](const jobs::ForecastRun& run) { return run.atoms.empty(); });
  REQUIRE(at_once != forecast.continuations.end());
  CHECK(at_once->ends);
  CHECK(at_once->probability == Approx(0.05));
}

TEST_CASE("forecast: samples from a prefix follow it") {
  jobs::Workspace workspace = workspace_with(hidden_files, "");
  constexpr size_t count = 2000;
  const std::string text =
      jobs::sample(workspace, {.model = "m.lohmm", .count = count, .prefix = "f(y) g"}).text;
  const auto share_with = [&](const std::string& beginning) {
    double found = 0;
    for (size_t at = text.find(beginning); at != std::string::npos;
         at = text.find(beginning, at + 1)) {
      ++found;
    }
    return found / count;
  };
  CHECK(share_with("[f(y), g") == 1);
  const jobs::ForecastResult forecast =
      jobs::forecast(workspace, {.model = "m.lohmm", .prefix = "f(y) g", .steps = 1});
  for (const jobs::WeightedTerm& atom : forecast.sequences.at(0).ahead.at(0).atoms) {
    CHECK(share_with("[f(y), g, " + atom.term) == Approx(atom.probability).margin(0.035));
  }
  CHECK_THROWS_WITH(jobs::sample(workspace, {.model = "m.lohmm", .prefix = "g h"}),
                    Catch::Contains("the prefix is impossible at position 2"));
}

TEST_CASE("forecast: with too many states to follow, it estimates and says so") {
  jobs::Workspace workspace = workspace_with(
      "s([]) <- start. 0.5 : s([a | L]) <- s(L) emits a. 0.3 : s([b | L]) <- s(L) emits b. "
      "0.2 : t(L) <- s(L) emits c. t(L) <- t(L) emits d(L).",
      "");
  const auto ahead =
      jobs::forecast(workspace, {.model = "m.lohmm", .steps = 14, .top = 1}).sequences.at(0).ahead;
  CHECK(ahead.at(5).exact);
  CHECK_FALSE(ahead.at(13).exact);
  CHECK(ahead.at(13).atoms.at(0).term == "d([])");
  CHECK(ahead.at(13).atoms.at(0).probability == Approx(0.2).margin(0.03));
}

TEST_CASE("forecast: each sequence of a file is a prefix, and an impossible one is an answer") {
  jobs::Workspace workspace = workspace_with(
      "domain(d, _). predicate(f(d)). s <- start. 0.9 : s <- s emits f(_). 0.1 : s <- s emits g.",
      "sequence(one, _, [g]). sequence([g, h]).");
  const auto sequences =
      jobs::forecast(workspace, {.model = "m.lohmm", .data = {"d.seq"}}).sequences;
  CHECK(sequences.at(0).id == "one");
  CHECK(sequences.at(0).ahead.at(4).atoms.at(0).term == "f(_)");
  CHECK(sequences.at(0).ahead.at(4).atoms.at(0).probability == Approx(0.9));
  CHECK(sequences.at(1).impossible.value().position == 2);
}

}  // namespace lohmm::testing
