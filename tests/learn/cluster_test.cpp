#include "jobs/hmm/cluster.h"

#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/frame/json.h"
#include "jobs/model/check.h"
#include "jobs/model/score.h"
#include "stats/random.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

/// Three groups with the same atoms, equally often. Mostly, `up` goes round them one way, `down`
/// the other, and `still` stays.
std::string three_groups() {
  const std::vector<std::pair<std::string, size_t>> groups{{"up", 1},   {"up", 1},   {"up", 1},
                                                           {"down", 3}, {"down", 3}, {"still", 0}};
  Random random(4);
  std::string text;
  for (size_t sequence = 0; sequence < 60; ++sequence) {
    const auto& [label, stride] = groups[sequence % groups.size()];
    size_t symbol = random.below(4);
    text += "sequence(" + label + ", [";
    for (size_t position = 0; position < 20; ++position) {
      symbol = random.below(4) == 0 ? random.below(4) : (symbol + stride) % 4;
      text.append(position == 0 ? "" : ", ").append(1, static_cast<char>('a' + symbol));
    }
    text += "]).\n";
  }
  return text;
}

/// The written mixture is sound, and has the figures that were reported.
void check_mixture(jobs::Workspace& workspace, const jobs::ClusterResult& result) {
  workspace.put_file("mixture.lohmm", result.text);
  const jobs::ScoreResult scored = jobs::score(workspace, {"mixture.lohmm", {"d.seq"}});
  CHECK(scored.loglik.value() == Approx(result.loglik));
  CHECK(scored.bic.value() == Approx(result.bic));
  CHECK(jobs::check(workspace, {"mixture.lohmm", {"d.seq"}}).diagnostics.empty());
}

}  // namespace

TEST_CASE(
    "cluster: it finds how many groups there are, who is in them, and what tells them apart") {
  jobs::Workspace workspace = workspace_with("", three_groups());
  jobs::ClusterRequest request{.data = {"d.seq"}, .clusters = {"1..4"}, .threads = 1};
  const jobs::ClusterResult result = jobs::cluster(workspace, request);
  REQUIRE(result.clusters == 3);
  check_mixture(workspace, result);
  CHECK(result.summary[0].share == Approx(0.5).margin(0.01));
  CHECK(result.summary[2].size == 10);
  REQUIRE(result.labels.size() == 3);
  CHECK(result.labels[0].label == "down");
  CHECK(result.labels[0].counts == std::vector<double>{0, 20, 0});
  CHECK(result.sequences[5].cluster == 3);
  CHECK(result.sequences[5].probability > 0.99);
  CHECK(result.sequences[result.summary[1].typical.at(0).sequence - 1].label == "down");
  const jobs::TellingTransition& telling = result.summary[2].telling.at(0);
  CHECK(telling.from == telling.to);
  CHECK(telling.probability > 5 * telling.elsewhere.value());
  request.threads = 3;
  CHECK(jobs::to_json(jobs::cluster(workspace, request)) == jobs::to_json(result));
}

TEST_CASE("cluster: the evidence of one chain is that of predicting each atom from those before") {
  jobs::Workspace workspace =
      workspace_with("s <- start. s <- s emits a. s <- s emits b.", "a a b a");
  const jobs::ClusterResult result =
      jobs::cluster(workspace, {.data = {"d.seq"}, .model = "m.lohmm"});
  CHECK(result.candidates.at(0).evidence ==
        Approx(std::log(1.0 / 2 * 2 / 3 * 1 / 4 * 3 / 5)).margin(1e-3));
}

TEST_CASE("cluster: each may be an HMM") {
  std::string data;
  for (size_t line = 0; line < 12; ++line) {
    data += line % 3 == 0 ? "x x y y y\n" : line % 3 == 1 ? "a a a b b\n" : "a b b b\n";
  }
  jobs::Workspace workspace = workspace_with("", data);
  const jobs::ClusterResult result = jobs::cluster(
      workspace, {.data = {"d.seq"}, .clusters = {"2"}, .states = 2, .end = GENERATE(false, true)});
  check_mixture(workspace, result);
  CHECK(result.sequences[0].cluster == 2);
  CHECK(result.summary[0].size == 8);
  CHECK_THAT(result.text,
             Catch::Contains("<- x_c2(_) emits A") && Catch::Contains("<- b_c1(_) emits A"));
}

TEST_CASE("cluster: copies of a given model can differ in what no chain sees") {
  const std::string model =
      "lohmm_version(2). ordered(at/1). identifier(name, 0.01). domain(way, [fast, slow]). "
      "predicate(at(name)). predicate(go(name, way)). at(_) <- start. "
      "0.5 : at(X) <- at(X) emits go(X, _). 0.5 : at(_) <- at(X) emits go(X, _).";
  std::string data;
  for (size_t line = 0; line < 12; ++line) {
    for (size_t position = 0; position < 6; ++position) {
      const size_t place = 10 * line + (line % 3 == 0 ? position : 0);
      data += "go(p" + std::to_string(place) + (line % 3 == 0 ? ",fast) " : ",slow) ");
    }
    data += "\n";
  }
  jobs::Workspace workspace = workspace_with(model, data);
  const jobs::ClusterResult result =
      jobs::cluster(workspace, {.data = {"d.seq"}, .clusters = {"1..3"}, .model = "m.lohmm"});
  REQUIRE(result.clusters == 2);
  check_mixture(workspace, result);
  CHECK(result.summary[1].size == 4);
  CHECK(result.sequences[0].cluster == 2);
  CHECK_THAT(result.text, Catch::Contains("ordered(at_c2/1)") &&
                              Catch::Contains("selection(go/2, 2, [fast:0.3378, slow:0.6622])"));
  CHECK_THAT(result.diagnostics.at(0).message, Catch::Contains("share the selections"));
}

TEST_CASE("cluster: stopped at once, it still gives a mixture") {
  jobs::Workspace workspace = workspace_with("", three_groups());
  const jobs::ClusterResult result = jobs::cluster(
      workspace, {{"d.seq"}, {"2..6"}, GENERATE(std::optional<size_t>(), 2)}, {{}, [] {
                                                                                 return true;
                                                                               }});
  CHECK(result.stop_reason == "stopped");
  CHECK(result.clusters == 2);
  check_mixture(workspace, result);
}

TEST_CASE("cluster: what makes no sense is refused") {
  jobs::Workspace workspace = workspace_with("s <- start. s <- s emits a.", "a a\na b\n");
  CHECK(jobs::cluster(workspace, {{"d.seq"}}).candidates.size() == 2);
  CHECK_THROWS_WITH(jobs::cluster(workspace, {{"d.seq"}, {"3"}}),
                    Catch::Contains("3 clusters are more than the data's 2 sequences"));
  CHECK_THROWS_WITH(jobs::cluster(workspace, {{"d.seq"}, {"2..1"}}),
                    Catch::Contains("runs backwards"));
  CHECK_THROWS_WITH(jobs::cluster(workspace, {{"d.seq"}, {"2"}, 5}),
                    Catch::Contains("5 states are more than the data's 4 atoms"));
  CHECK_THROWS_WITH(jobs::cluster(workspace, {{"d.seq"}, {"2"}, {}, "m.lohmm"}),
                    Catch::Contains("sequence 2 is impossible at position 2"));
}

}  // namespace lohmm::testing
