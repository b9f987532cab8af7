#include <catch2/catch.hpp>

#include "jobs/hmm/hmm.h"
#include "jobs/model/init.h"
#include "jobs/model/score.h"
#include "jobs/model/translate.h"
#include "support/files.h"

namespace lohmm::testing {

TEST_CASE("matrices: those of an HMM come back as they were") {
  jobs::Workspace workspace = workspace_with(
      "states([fair, bent]). symbols([heads, 'T']). initial([0.25, 0.75]). "
      "transitions([[0.9, 0.1], [0, 1]]). emissions([[0.5, 0.5], [1, 0]]).",
      "");
  const jobs::TranslateResult result = jobs::translate(workspace, {"m.lohmm", "hmm"});
  CHECK_THAT(
      result.text,
      Catch::EndsWith("states([fair, bent]).\nsymbols([heads, 'T']).\ninitial([0.25, 0.75]).\n"
                      "transitions([\n  [0.9, 0.1],\n  [0, 1.0]]).\nemissions([\n  [0.5, 0.5],\n  "
                      "[1.0, 0]]).\n"));
  CHECK(result.diagnostics.empty());
}

TEST_CASE("matrices: they give sequences the probabilities that the model does") {
  const std::string data = GENERATE("a b b a c\nb b a\n", "f(x,1) f(y,2) f(x,2)\nf(y,1) f(y,1)\n",
                                    "f(x) g g f(y)\ng f(x) f(x)\n");
  jobs::Workspace workspace = workspace_with("", data);
  const bool is_chain = GENERATE(false, true);
  workspace.put_file("m.lohmm", is_chain ? jobs::init(workspace, {{"d.seq"}, 1}).text
                                         : jobs::hmm(workspace, {{"d.seq"}, {"2"}}).text);
  const double wanted =
      jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).loglik.value();
  const jobs::TranslateResult matrices = jobs::translate(workspace, {"m.lohmm", "hmm"});
  CHECK_THAT(matrices.diagnostics.at(0).message,
             Catch::Contains("allows for atoms that it has not seen"));
  workspace.put_file("m.lohmm", matrices.text);
  workspace.put_file("m.lohmm", jobs::translate(workspace, {"m.lohmm"}).text);
  const double found =
      jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).loglik.value();
  // The share of unlisted values goes to the listed ones, and only plain symbols have next to none.
  CHECK(found > wanted - 1e-9);
  CHECK((data.starts_with('f') || found < wanted + 0.5));
}

TEST_CASE("matrices: a flat model has them if its transitions are products") {
  const auto flat_with = [](const std::string& last) {
    return workspace_with(
        "0.5 : p <- start. 0.5 : q <- start. 0.18 : p <- p emits a. 0.72 : p <- p emits b. "
        "0.02 : q <- p emits a. 0.08 : q <- p emits b. " +
            last,
        "");
  };
  jobs::Workspace workspace = flat_with("q <- q emits a.");
  const jobs::HmmMatrices matrices = jobs::translate(workspace, {"m.lohmm", "hmm"}).hmm.value();
  CHECK_THAT(matrices.transitions[0], Catch::Approx(std::vector{0.9, 0.1}));
  CHECK_THAT(matrices.emissions[0], Catch::Approx(std::vector{0.2, 0.8}));

  workspace = flat_with("q <- q emits a. p <- q emits b.");
  CHECK_THROWS_WITH(jobs::translate(workspace, {"m.lohmm", "hmm"}),
                    Catch::Contains("depends on both"));
}

TEST_CASE("matrices: a model that has none is told why") {
  const auto [model, reason] = GENERATE(table<std::string, std::string>({
      {"s(a) <- start. s(X) <- s(X) emits X.", "it keeps or tests a value in s(X) <- s(X) emits X"},
      {"s(a) <- start. s(b) <- s(X) emits X.", "it keeps or tests a value in s(b) <- s(X) emits X"},
      {"s <- start. end <- s emits a.", "it has `end`"},
      {"s <- start. t <- s emits a.", "t is a dead end"},
      {"domain(d, _). predicate(f(d)). s <- start. s <- s emits f(_).",
       "the domain d lists no symbols"},
  }));
  jobs::Workspace workspace = workspace_with(model, "");
  CHECK_THROWS_WITH(jobs::translate(workspace, {"m.lohmm", "hmm"}),
                    Catch::Contains("the model has no matrices: " + reason));
}

}  // namespace lohmm::testing
