#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/data/convert.h"
#include "jobs/hmm/cluster.h"
#include "jobs/hmm/hmm.h"
#include "jobs/model/assess.h"
#include "jobs/model/init.h"
#include "jobs/model/score.h"
#include "jobs/search/search.h"
#include "jobs/train/train.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

constexpr const char* with_weights =
    "sequence(_, _, 3, [a, a, b, b]). sequence([b, c, a]). sequence(_, _, 0, [z]). sequence(_, _, "
    "2, [c, c]).";
constexpr const char* with_copies =
    "sequence([a, a, b, b]). sequence([a, a, b, b]). sequence([a, a, b, b]). sequence([b, c, a]). "
    "sequence([c, c]). sequence([c, c]).";

/// A model without its header, which counts the sequences as they are written.
std::string clauses_of(const std::string& model) {
  return model.substr(model.find("lohmm_version"));
}

std::string as_seq(const std::string& name, const std::string& text,
                   const ImportOptions& import = {}) {
  jobs::Workspace workspace;
  workspace.put_file(name, text);
  return jobs::convert(workspace, {.data = {name}, .import = import}).text;
}

}  // namespace

TEST_CASE("weights: 3 is three copies, and 0 is none") {
  const auto results_on = [](const std::string& data) {
    jobs::Workspace workspace = workspace_with("", data);
    const std::string start = jobs::init(workspace, {{"d.seq"}, 2, 2, true}).text;
    workspace.put_file("m.lohmm", start);
    const jobs::TrainResult trained =
        jobs::train(workspace, request_on_files<jobs::TrainRequest>());
    const jobs::ScoreResult scored = jobs::score(workspace, request_on_files<jobs::ScoreRequest>());
    const std::vector<std::string> models{
        clauses_of(start), clauses_of(trained.text),
        clauses_of(jobs::hmm(workspace, {{"d.seq"}, {"1..2"}}).text),
        clauses_of(jobs::cluster(workspace, {{"d.seq"}, {"2"}}).text),
        clauses_of(jobs::search(workspace, {.data = {"d.seq"}}).text)};
    const std::vector<double> figures{
        trained.loglik,
        trained.bic,
        scored.loglik.value(),
        scored.bic.value(),
        scored.logloss.value(),
        jobs::assess(workspace, request_on_files<jobs::AssessRequest>()).logloss.value()};
    return std::pair(models, figures);
  };
  const auto [models, figures] = results_on(with_weights);
  const auto [wanted_models, wanted_figures] = results_on(with_copies);
  CHECK(models == wanted_models);
  CHECK_THAT(figures, Catch::Approx(wanted_figures).epsilon(1e-12));
}

TEST_CASE("weights: fractions train as they are, and a method that cannot take them says so") {
  jobs::Workspace workspace = workspace_with("s <- start. s <- s emits a. s <- s emits b.",
                                             "sequence(_, _, 0.3, [a]). sequence(_, _, 0.1, [b]).");
  auto request = request_on_files<jobs::TrainRequest>();
  request.pseudocount = 0;
  CHECK(jobs::train(workspace, request).loglik ==
        Approx(0.3 * std::log(0.75) + 0.1 * std::log(0.25)));
  CHECK_THAT(jobs::search(workspace, {.data = {"d.seq"}}).diagnostics.at(0).message,
             Catch::Contains("each sequence counts once"));
}

TEST_CASE("weights: a file of version 2 is read whole, and written with its version") {
  const std::string written = as_seq("d.seq", read_file("tests/fixtures/sequences-2.seq"));
  CHECK(written ==
        "lohmm_version(2).\nsequence(first, yes, 3, [a, b]).\nsequence(_, _, 0.25, [b]).\n"
        "sequence(_, no, 0, [c]).\nsequence(_, _, 1, [a]).\n");
  CHECK(as_seq("any", written) == written);
  CHECK(as_seq("d.seq", "sequence(_, _, 1, [a]).") == "sequence([a]).\n");
}

TEST_CASE("weights: a column gives them, and the model remembers which") {
  const ImportOptions import{.weight_column = "n"};
  const std::string wanted =
      "lohmm_version(2).\nsequence(1, _, 2.5, [a, b, b]).\nsequence(2, _, 1, [b]).\n";
  const std::string rows = "id;n;t1;t2;t3\n1;2,5;a;b;b\n2;1;b;;\n";
  CHECK(as_seq("d.csv", rows, import) == wanted);
  CHECK(as_seq("d.csv", "case,activity,n\n1,a,2.5\n2,b,1\n1,b,\n1,b,2.50\n", import) == wanted);

  jobs::Workspace workspace = workspace_with("s <- start. s <- s emits a. s <- s emits b.", "");
  workspace.put_file("d.csv", rows);
  const jobs::TrainResult trained =
      jobs::train(workspace, {.model = "m.lohmm", .data = {"d.csv"}, .import = import});
  CHECK_THAT(trained.text,
             Catch::StartsWith("lohmm_version(2).\n") && Catch::Contains("weight_column(n)"));
  workspace.put_file("m.lohmm", trained.text);
  CHECK(jobs::score(workspace, {"m.lohmm", {"d.csv"}}).loglik.value() == Approx(trained.loglik));
}

TEST_CASE("weights: bad ones are refused at their place") {
  const auto [name, text, message] = GENERATE(table<std::string, std::string, std::string>({
      {"d.seq", "sequence(_, _, -2, [a]).",
       "d.seq:1:16: error: a weight cannot be negative, and this is -2"},
      {"d.seq", "sequence(_, _, many, [a]).",
       "d.seq:1:16: error: expected a number as the sequence's weight"},
      {"d.seq", "sequence(_, _, 1e99, [a]).", "a weight can be at most 1e+12"},
      {"d.seq", "lohmm_version(3).\nsequence([a]).", "this file has format version 3"},
      {"d.csv", "case,activity,n\n1,a,-1\n", "d.csv:2:5: error: a weight cannot be negative"},
      {"d.csv", "case,activity,n\n1,a,NA\n", "d.csv:2:5: error: expected a number"},
      {"d.csv", "case,activity,n\n1,a,2\n1,b,3\n",
       "d.csv:3:5: error: this case has the weight 2 already"},
  }));
  CHECK_THROWS_WITH(as_seq(name, text, {.weight_column = "n"}), Catch::Contains(message));
}

TEST_CASE("weights: some sequence must count") {
  jobs::Workspace workspace =
      workspace_with("s <- start. s <- s emits a.", "sequence(_, _, 0, [a]).");
  CHECK_THROWS_WITH(jobs::train(workspace, request_on_files<jobs::TrainRequest>()),
                    "error: every sequence has the weight 0");
  CHECK_THROWS_WITH(jobs::hmm(workspace, {{"d.seq"}}), "error: every sequence has the weight 0");
}

}  // namespace lohmm::testing
