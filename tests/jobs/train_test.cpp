#include "jobs/train/train.h"

#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/frame/json.h"
#include "jobs/model/check.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/train/train_parts.h"
#include "support/dense_hmm.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

/// The most general editing model, with data sampled from the true one.
jobs::Workspace editing_workspace(size_t count) {
  jobs::Workspace workspace = case_workspace("editing");
  workspace.put_file("d.seq", jobs::sample(workspace, {"m.lohmm", count, 15, 7}).text);
  workspace.put_file("m.lohmm", read_file("tests/cases/editing-start.lohmm"));
  return workspace;
}

jobs::ModelView view_of(const std::string& text) {
  jobs::Workspace workspace = workspace_with(text, "");
  return jobs::check(workspace, {"m.lohmm", {}, false}).model.value();
}

double score_of(jobs::Workspace workspace, const std::string& model) {
  workspace.put_file("m.lohmm", model);
  return jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).loglik.value();
}

}  // namespace

TEST_CASE("the written model has the reported likelihood, whatever the threads") {
  jobs::Workspace workspace = editing_workspace(600);
  auto request = request_on_files<jobs::TrainRequest>();
  request.restarts = 2;
  request.threads = 1;
  const jobs::TrainResult alone = jobs::train(workspace, request);
  request.threads = 3;
  CHECK(jobs::train(workspace, request).text == alone.text);
  CHECK(score_of(workspace, alone.text) == alone.loglik);
  CHECK(alone.runs.size() == 3);
  CHECK(alone.stop_reason == "converged");
  for (const jobs::TrainRun& run : alone.runs) {
    CHECK(run.history.back() <= alone.loglik);
  }
  // Transitions: 4 bodies of 3. Selections: two over 4 files, three over 2 users.
  CHECK(alone.free_parameters == 4 * 2 + 2 * 3 + 3 * 1);
  CHECK(alone.aic == Approx(2 * 17 - 2 * alone.loglik));
  CHECK(alone.bic == Approx(17 * std::log(600 * 15) - 2 * alone.loglik));
  request.seed = 2;
  CHECK(jobs::train(workspace, request).runs[1].history[0] != alone.runs[1].history[0]);
}

TEST_CASE("restarts that are trained apart give the result of one request") {
  jobs::Workspace workspace;
  workspace.put_file("model", DenseHmm(3, 4, 1).text());
  workspace.put_file("data.seq", seq_text(random_symbols(20, 10, 4, 1)));
  jobs::TrainRequest request{
      .model = "model", .data = {"data.seq"}, .iterations = 5, .restarts = 6};
  request.holdout = GENERATE(0.0, 0.3);
  request.seed = GENERATE(1, 2, 3);
  std::vector<jobs::TrainResult> parts;
  for (const jobs::TrainRequest& part : jobs::split_runs(request, 3)) {
    parts.push_back(jobs::train(workspace, part));
  }
  REQUIRE(parts.size() == 3);
  CHECK(jobs::to_json(jobs::join_runs(parts)) == jobs::to_json(jobs::train(workspace, request)));
}

TEST_CASE("frozen parameters keep their values") {
  const std::string model = R"(
    domain(d, [x, y]).
    predicate(o(d)).
    s <- start.
    frozen(0.5) : s <- s emits a.
    0.25 : s <- s emits b.
    0.25 : s <- s emits o(_).)";
  jobs::Workspace workspace = workspace_with(model, "sequence([b, b, b, o(x)]).");
  auto request = request_on_files<jobs::TrainRequest>();
  request.pseudocount = 0;
  request.restarts = 1;
  request.freeze = {"o/1:1"};
  const jobs::TrainResult result = jobs::train(workspace, request);
  const jobs::ModelView view = view_of(result.text);
  CHECK(view.bodies[1].transitions[0].probability == 0.5);
  CHECK(view.bodies[1].transitions[1].probability == Approx(0.375));
  CHECK(view.selections[0].probabilities == std::vector{0.5, 0.5});
  CHECK(result.free_parameters == 1);
  request.freeze = {"transition"};
  CHECK_THROWS_WITH(jobs::train(workspace, request),
                    Catch::Contains("did you mean 'transitions'?"));
}

TEST_CASE("a state that is never visited keeps its probabilities") {
  const std::string model = R"(
    s <- start.
    0.5 : s <- s emits a.
    0.5 : t <- s emits b.
    0.3 : s <- t emits a.
    0.7 : t <- t emits b.)";
  jobs::Workspace workspace = workspace_with(model, "sequence([a, a]).");
  auto request = request_on_files<jobs::TrainRequest>();
  request.pseudocount = 0;
  const jobs::TrainResult result = jobs::train(workspace, request);
  CHECK(result.loglik == 0);
  CHECK(view_of(result.text).bodies[2].transitions[0].probability == 0.3);
}

TEST_CASE("an open domain keeps a share for unseen values, even with no pseudocounts") {
  jobs::Workspace workspace = workspace_with(
      "domain(d, [x | _]). predicate(o(d)). s <- start. s <- s emits o(_).", "sequence([o(x)]).");
  auto request = request_on_files<jobs::TrainRequest>();
  request.pseudocount = 0;
  CHECK(view_of(jobs::train(workspace, request).text).selections[0].probabilities[1] ==
        Approx(0.01 / 1.01));
}

TEST_CASE("held-out data stops training and picks the model") {
  jobs::Workspace workspace = workspace_with(read_file("tests/cases/hmm.lohmm"),
                                             "sequence([o(0), o(1), o(2), o(3), o(0), o(1)]).");
  workspace.put_file("v.seq", "sequence([o(3), o(2), o(1), o(0), o(0)]).");
  auto request = request_on_files<jobs::TrainRequest>();
  request.pseudocount = 0;
  request.tolerance = 0;
  request.validation = {"v.seq"};
  request.patience = 4;
  const jobs::TrainResult result = jobs::train(workspace, request);
  const auto& heldout = result.runs[0].heldout_history;
  CHECK(result.stop_reason == "heldout");
  CHECK(result.history.size() == result.iterations + 5);
  CHECK(result.heldout_loglik == *std::max_element(heldout.begin(), heldout.end()));
  CHECK(result.heldout_atoms == 5);
  CHECK(score_of(workspace, result.text) == result.loglik);
}

TEST_CASE("a held-out share is kept out of training") {
  jobs::Workspace workspace = editing_workspace(50);
  auto request = request_on_files<jobs::TrainRequest>();
  request.holdout = 0.2;
  const jobs::TrainResult result = jobs::train(workspace, request);
  CHECK(result.training_atoms == 600);
  CHECK(result.heldout_atoms == 150);
  CHECK(result.loglik + result.heldout_loglik.value() == Approx(score_of(workspace, result.text)));
}

TEST_CASE("training names an impossible sequence and stops, unless told to skip it") {
  jobs::Workspace workspace = case_workspace("editing");
  auto request = request_on_files<jobs::TrainRequest>();
  CHECK_THROWS_WITH(jobs::train(workspace, request),
                    Catch::StartsWith("d.seq:5: error: sequence 5 is impossible at position 1"));
  request.skip_impossible = true;
  CHECK(jobs::train(workspace, request).skipped == std::vector<size_t>{5});
}

TEST_CASE("a stopped run keeps its best model, and so does a snapshot") {
  jobs::Workspace workspace = editing_workspace(20);
  auto request = request_on_files<jobs::TrainRequest>();
  request.tolerance = 0;
  size_t asked = 0;
  std::vector<jobs::TrainProgress> reports;
  const jobs::Monitor<jobs::TrainProgress> monitor{
      [&](const jobs::TrainProgress& progress) { reports.push_back(progress); },
      [&] {
        return ++asked == 3;
      }};
  const jobs::TrainResult result = jobs::train(workspace, request, monitor, true);
  CHECK(result.stop_reason == "stopped");
  CHECK(result.iterations == 2);
  CHECK(score_of(workspace, result.text) == result.history.back());
  CHECK(score_of(workspace, reports.front().best_text.value()) == result.history.front());
  CHECK(reports.back().runs.at(0).history == result.history);
}

}  // namespace lohmm::testing
