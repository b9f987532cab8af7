#include "jobs/frame/dispatch.h"

#include <catch2/catch.hpp>

#include "jobs/data/describe.h"
#include "jobs/frame/json.h"
#include "jobs/model/check.h"
#include "jobs/train/train.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

std::string failure_of(std::string_view job, std::string_view request) {
  jobs::Workspace workspace = case_workspace("hmm");
  const jobs::Reply reply = jobs::dispatch(workspace, job, request);
  REQUIRE_FALSE(reply.ok);
  return jobs::from_json<jobs::Failure>(reply.json).diagnostics.at(0).message;
}

}  // namespace

TEST_CASE("a job in JSON gives the typed job's result, to the last bit") {
  jobs::Workspace workspace = case_workspace("hmm");
  std::string last_progress;
  const jobs::Reply reply =
      jobs::dispatch(workspace, "train", R"({"model": "m.lohmm", "data": ["d.seq"]})",
                     {[&](const std::string& progress) { last_progress = progress; }, {}});
  REQUIRE(reply.ok);
  const jobs::TrainResult typed = jobs::train(workspace, request_on_files<jobs::TrainRequest>());
  CHECK(jobs::from_json<jobs::TrainResult>(reply.json).history == typed.history);
  CHECK(jobs::from_json<jobs::TrainProgress>(last_progress).fraction == 1);
}

TEST_CASE("a bad request is a failure that names the cause") {
  CHECK(failure_of("trian", "{}") == "there is no job named 'trian'");
  CHECK(failure_of("train", R"({"modle": "m.lohmm"})") == "unknown key 'modle'");
  CHECK(failure_of("train", R"({"model": 3})") == "'model' must be a string, not 3");
  CHECK(failure_of("train", R"({"model": "x"})") == "there is no file named 'x'");
  CHECK(failure_of("train", R"({"holdout": 1})") ==
        "the held-out share must be from 0 to below 1, not 1");
  CHECK_THAT(failure_of("train", R"({"restarts": -1})"),
             Catch::StartsWith("'restarts' must be a whole number"));
  CHECK_THAT(failure_of("train", "{"), Catch::StartsWith("invalid JSON: parse error at line 1"));
}

TEST_CASE("a description counts what the data holds, and follows a replaced file") {
  jobs::Workspace workspace =
      workspace_with("", "sequence(x, [p(1, a), p(2, a), q]). sequence([]).");
  const jobs::DescribeResult result = jobs::describe(workspace, {{"d.seq"}});
  CHECK(result.sequences == 2);
  CHECK(result.distinct_atoms == 3);
  CHECK(jobs::to_json(result.lengths) == R"([{"length":0,"count":1},{"length":3,"count":1}])");
  CHECK(jobs::to_json(result.labels) == R"([{"name":"x","count":1}])");
  CHECK(result.predicates.at(0).name == "p/2");
  CHECK(result.predicates.at(0).distinct_values == std::vector<size_t>{2, 1});
  workspace.put_file("d.seq", "sequence([q]).");
  CHECK(jobs::describe(workspace, {{"d.seq"}}).atoms == 1);
}

TEST_CASE("check reports impossible data, and mends a missing lower bound on request") {
  jobs::Workspace workspace = case_workspace("editing");
  auto request = request_on_files<jobs::CheckRequest>();
  const jobs::CheckResult with_data = jobs::check(workspace, request);
  CHECK_FALSE(with_data.ok);
  CHECK(with_data.diagnostics.back().line == 5);

  workspace =
      workspace_with("s(a, b) <- start. s(a, X) <- s(a, X) emits o. s(X, b) <- s(X, b) emits o.",
                     "sequence([o]).");
  CHECK(jobs::check(workspace, request).fixable);
  request.fix = true;
  const jobs::CheckResult fixed = jobs::check(workspace, request);
  CHECK(fixed.ok);
  CHECK(fixed.model.value().bodies.back().body == "s(a, b)");
}

}  // namespace lohmm::testing
