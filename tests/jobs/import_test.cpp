#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/data/convert.h"
#include "jobs/data/describe.h"
#include "jobs/model/init.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/page/preview.h"
#include "jobs/train/train.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

using Texts = std::vector<std::string>;

/// Makes and trains "m.lohmm" on "d.seq", whatever its format, and returns the log-likelihood.
double train_on(jobs::Workspace& workspace, const ImportOptions& import) {
  workspace.put_file("m.lohmm", jobs::init(workspace, {.data = {"d.seq"}, .import = import}).text);
  const jobs::TrainResult trained = jobs::train(workspace, request_on_files<jobs::TrainRequest>());
  workspace.put_file("m.lohmm", trained.text);
  return trained.loglik;
}

std::optional<double> score_on(jobs::Workspace& workspace, const std::string& data) {
  workspace.put_file("d.seq", data);
  return jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).loglik;
}

}  // namespace

TEST_CASE("any value survives the trip through a model file, as a predicate and as an argument") {
  std::string log = "case,activity,who\n";
  for (const std::string value :
       {"Überprüfung", "ER Registration", "it's", "007", "7", "_x", "end", "start", "[]", "%s"}) {
    log += "1," + value + "," + value + "\n";
  }
  const ImportOptions import =
      GENERATE(ImportOptions(), ImportOptions{.argument_columns = Texts{"who"}});
  jobs::Workspace workspace = workspace_with("", log);
  CHECK(jobs::describe(workspace, {{"d.seq"}, import}).distinct_atoms == 10);
  const double loglik = train_on(workspace, import);
  CHECK(score_on(workspace, log) == loglik);
  CHECK(score_on(workspace, jobs::convert(workspace, {.data = {"d.seq"}, .import = import}).text) ==
        loglik);
}

TEST_CASE("a model reads new files with its own columns and bin edges, and unseen values") {
  jobs::Workspace workspace =
      workspace_with("", "case,activity,who,cost\n1,a,x,1\n1,a,x,2\n2,a,y,30\n2,a,y,40\n");
  train_on(workspace,
           {.bins = {{{"cost", "quantile", 2, {}}}}, .argument_columns = Texts{"who", "cost"}});
  const std::string fresh = "Cost;Who;Case;Activity\n35;z;9;a\n1000;x;9;a\n";
  const std::optional<double> loglik = score_on(workspace, fresh);
  REQUIRE(loglik.has_value());
  CHECK(score_on(workspace, "sequence([a(z, bin2), a(x, bin2)]).") == loglik);
}

TEST_CASE("a catch-all emits predicates that the model has never seen") {
  jobs::Workspace workspace = workspace_with(R"(
    identifier(anything, 0.01).
    predicate(other(anything)).
    other(none) <- start.
    0.9 : other(none) <- other(_) emits ls.
    0.1 : other(X) <- other(_) emits X.)",
                                             "");
  CHECK(score_on(workspace, "sequence([fly(away)]).").value() == Approx(std::log(0.001)));
}

TEST_CASE("a preview has raw rows beside their atoms, also where the import fails") {
  jobs::Workspace workspace = workspace_with("", "case,activity,who\n1,open,ann\n");
  jobs::PreviewRequest request{.data = {"d.seq"}, .import = {.argument_columns = Texts{"who"}}};
  const jobs::PreviewResult good = jobs::preview(workspace, request);
  CHECK(good.rows.at(0).cells == Texts{"1", "open", "ann"});
  CHECK(good.rows.at(0).atoms == Texts{"open(ann)"});
  request.import.argument_columns = Texts{"whom"};
  const jobs::PreviewResult bad = jobs::preview(workspace, request);
  CHECK_FALSE(bad.ok);
  CHECK(bad.columns == Texts{"case", "activity", "who"});
  CHECK(bad.rows.size() == 1);
  request.import = {.argument_columns = Texts{"who"}};
  request.import.bins = std::vector<Binning>{{.column = "who"}};
  const jobs::PreviewResult unbinned = jobs::preview(workspace, request);
  CHECK_FALSE(unbinned.ok);
  CHECK(unbinned.rows.at(0).atoms == Texts{"open(bin)"});
}

TEST_CASE("a warning that many files share is abridged") {
  jobs::Workspace workspace;
  for (const char letter : std::string("abcdef")) {
    workspace.put_file(std::string("logs/") + letter, "gr\xFCn\n");
  }
  const std::vector<Diagnostic> warnings = jobs::describe(workspace, {{"logs"}}).diagnostics;
  CHECK(warnings.size() == 4);
  CHECK_THAT(warnings.back().message, Catch::StartsWith("in 6 files in all: this is not UTF-8"));
}

TEST_CASE("the workspace's limits hold for grounding and sampling") {
  jobs::Workspace workspace = case_workspace("hmm");
  CHECK_THROWS_WITH(jobs::sample(workspace, {"m.lohmm", 1, 1'000'000'000, 1}),
                    Catch::Contains("--max-memory"));
  workspace.set_limits({.states = 2});
  CHECK_THROWS_WITH(jobs::score(workspace, request_on_files<jobs::ScoreRequest>()),
                    Catch::Contains("--max-states"));
}

}  // namespace lohmm::testing
