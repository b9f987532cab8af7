#include "jobs/search/search.h"

#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/model/check.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "support/files.h"
#include "support/stopping_monitor.h"

namespace lohmm::testing {
namespace {

/// Samples of a model in tests/cases: "d.seq" to search on, and "test.seq".
struct Experiment {
  Experiment(const std::string& generator, size_t count)
      : workspace(workspace_with(read_file("tests/cases/" + generator + ".lohmm"), "")) {
    workspace.put_file("d.seq", jobs::sample(workspace, {"m.lohmm", count, 15, 1}).text);
    workspace.put_file("test.seq", jobs::sample(workspace, {"m.lohmm", 500, 15, 2}).text);
    request.data = {"d.seq"};
    request.method = "sagem";
  }

  double loglik(const std::string& text, const std::string& data = "test.seq") {
    workspace.put_file("other.lohmm", text);
    jobs::ScoreRequest scoring;
    scoring.model = "other.lohmm";
    scoring.data = {data};
    return jobs::score(workspace, scoring).loglik.value();
  }

  /// The share of the way from the trained start to the generator, on the test sequences.
  double gap_closed(const jobs::SearchResult& result) {
    jobs::SearchRequest start_only = request;
    start_only.max_moves = 0;
    const double start = loglik(jobs::search(workspace, start_only).text);
    return (loglik(result.text) - start) /
           (loglik(std::string(workspace.file("m.lohmm").text)) - start);
  }

  jobs::SearchResult search() {
    return jobs::search(workspace, request);
  }

  jobs::Workspace workspace;
  jobs::SearchRequest request;
};

Experiment editing(size_t count) {
  Experiment experiment("editing", count);
  experiment.workspace.put_file("start.lohmm", read_file("tests/cases/editing-start.lohmm"));
  experiment.request.model = "start.lohmm";
  return experiment;
}

}  // namespace

TEST_CASE("the search finds that latex reuses the edited file, and the hidden users") {
  Experiment experiment = editing(300);
  const jobs::SearchResult result = experiment.search();
  CHECK(experiment.gap_closed(result) > 0.95);
  CHECK(result.steps.at(1).clause == "latex(F, _) <- emacs(F, _) emits emacs(F)");
  CHECK(result.steps.at(1).sentence == "after `emacs(F)`, `latex` tends to use the same F");
  CHECK(result.steps.at(1).runners_up.at(0).sentence ==
        "after `latex(F)`, `emacs` tends to use the same F");
  CHECK(result.loglik == Approx(experiment.loglik(result.text, "d.seq")).epsilon(1e-12));
  CHECK(result.score.value() ==
        Approx(result.loglik - static_cast<double>(result.transitions) * std::log(300) / 2));
  experiment.workspace.put_file("found.lohmm", result.text);
  jobs::CheckRequest check;
  check.model = "found.lohmm";
  CHECK(jobs::check(experiment.workspace, check).diagnostics.empty());
}

TEST_CASE("the search recovers generators of other shapes from the data alone") {
  const std::string name = GENERATE("files", "exceptions", "echo", "dice");
  CAPTURE(name);
  Experiment experiment("generators/" + name, 400);
  experiment.request.remember = name == "echo";
  experiment.request.hidden = name == "dice" ? 2 : 1;
  CHECK(experiment.gap_closed(experiment.search()) > (name == "dice" ? 0.9 : 0.97));
}

TEST_CASE("the search adds next to nothing where there is no structure") {
  Experiment experiment("generators/structureless", 300);
  const jobs::SearchResult result = experiment.search();
  CHECK(result.transitions <= result.steps.front().transitions + 3);
}

TEST_CASE("every way of searching finds the reuse of files") {
  Experiment experiment = editing(40);
  jobs::SearchRequest& request = experiment.request;
  request.max_moves = 3;
  const int way = GENERATE(range(0, 7));
  CAPTURE(way);
  request.moves = way < 2 ? "minimal" : "extended";
  request.naive = way == 1;
  request.m_step = way == 2 ? "gradient" : "em";
  request.beam = way == 3 ? 3 : 1;
  request.restarts = way == 4 ? 2 : 0;
  request.score = way == 5 ? "bic" : (way == 6 ? "heldout" : "mdl");
  const jobs::SearchResult result = experiment.search();
  CHECK(std::any_of(result.steps.begin(), result.steps.end(), [](const jobs::SearchStep& step) {
    return step.clause == "latex(F, _) <- emacs(F, _) emits emacs(F)";
  }));
  CHECK(result.stop_reason == "moves");
  CHECK(result.heldout_loglik.has_value() == (way == 6));
  request.threads = 3;
  CHECK(experiment.search().text == result.text);
}

TEST_CASE("a stopped search keeps the best model, and progress adds up to the steps") {
  Experiment experiment = editing(40);
  std::vector<jobs::SearchStep> steps;
  const auto monitor = stopping_monitor(150, steps);
  const jobs::SearchResult result =
      jobs::search(experiment.workspace, experiment.request, monitor, true);
  CHECK(result.stop_reason == "stopped");
  CHECK(steps.size() == result.steps.size());
  CHECK(steps.back().text == result.text);
}

TEST_CASE("a start is made for data with odd, rare, missing and no atoms") {
  std::string data = "sequence([]). sequence([start, end, 7, begin, rare(x), _, p(_, 1)]).\n";
  for (int word = 0; word < 30; ++word) {
    data += "sequence([w" + std::to_string(word) + ", start, p(a, 2)]).\n";
  }
  jobs::Workspace workspace = workspace_with("", data);
  jobs::SearchRequest request;
  request.data = {"d.seq"};
  request.max_moves = 0;
  request.remember = GENERATE(false, true);
  request.end = GENERATE(false, true);
  request.hidden = GENERATE(1, 2);
  const jobs::SearchResult result = jobs::search(workspace, request);
  workspace.put_file("m.lohmm", result.text);
  CHECK(jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).loglik.value() ==
        Approx(result.loglik));
}

TEST_CASE("a search refuses unknown options and impossible sequences") {
  jobs::Workspace workspace = case_workspace("editing");
  auto request = request_on_files<jobs::SearchRequest>();
  CHECK_THROWS_WITH(jobs::search(workspace, request), Catch::Contains("sequence 5 is impossible"));
  request.score = "aic";
  CHECK_THROWS_WITH(jobs::search(workspace, request),
                    Catch::Contains("the score must be mdl, bic or heldout, not 'aic'"));
}

}  // namespace lohmm::testing
