#include "jobs/model/sample.h"

#include <catch2/catch.hpp>
#include <cmath>
#include <map>

#include "jobs/data/describe.h"
#include "jobs/model/score.h"
#include "support/files.h"

namespace lohmm::testing {

TEST_CASE("sequences are sampled as often as their likelihood says") {
  const auto [name, length] = GENERATE(std::pair("editing", 2U), std::pair("draws", 1U),
                                       std::pair("brackets", 1000U), std::pair("anbncn", 1000U));
  INFO(name);
  constexpr size_t count = 3000;
  jobs::Workspace workspace = case_workspace(name);
  workspace.put_file("d.seq", jobs::sample(workspace, {"m.lohmm", count, length, 1}).text);
  const auto scores = jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).sequences;
  const auto listed = jobs::list(workspace, {{"d.seq"}, 0, count, 1000}).sequences;
  std::map<std::vector<std::string>, std::pair<double, double>> tallies;
  for (size_t index = 0; index < count; ++index) {
    auto& [seen, wanted] = tallies[listed.at(index).atoms];
    seen += 1;
    wanted = count * std::exp(scores[index].loglik.value());
  }
  for (const auto& entry : tallies) {
    const std::pair<double, double> tally = entry.second;
    CHECK(std::abs(tally.first - tally.second) < 4 * std::sqrt(tally.second) + 2);
  }
}

TEST_CASE("a seed gives the same sample on every platform") {
  jobs::Workspace workspace = case_workspace("editing");
  CHECK(jobs::sample(workspace, {"m.lohmm", 1, 4, 3}).text ==
        "% Sampled from a model, with seed 3.\nsequence([emacs(intro), ls, ls, emacs(notes)]).\n");
}

TEST_CASE("runs that fail are drawn again, and a hopeless model is refused") {
  jobs::Workspace workspace =
      workspace_with("s <- start. 0.5 : s <- s emits a. 0.5 : stuck <- s emits b.", "");
  const jobs::SampleResult result = jobs::sample(workspace, {"m.lohmm", 20, 3, 1});
  CHECK(result.atoms == 60);
  CHECK_THAT(result.diagnostics.back().message, Catch::Contains("met a dead end such as stuck"));
  CHECK_THROWS_WITH(jobs::sample(workspace, {"m.lohmm", 1, 100, 1}),
                    Catch::Contains("hardly any run gives a sequence"));
}

}  // namespace lohmm::testing
