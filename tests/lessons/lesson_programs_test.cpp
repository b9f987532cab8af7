#include <catch2/catch.hpp>

#include "jobs/page/lesson.h"

namespace lohmm::jobs {
namespace {

using Catch::Contains;

const std::string tosses =
    "values(coin, [h, t]).\n"
    ":- set_sw(coin, [0.75, 0.25]).\n"
    "toss(A, B) :- msw(coin, A), msw(coin, B).\n";

CheckOutcome outcome_on_program(const std::string& condition, const std::string& editor = tosses,
                                const std::string& switches = {},
                                const std::string& name = "editor.psm") {
  Workspace workspace;
  workspace.put_file("lesson",
                     "lohmm lesson 1\ntitle: T\nsummary: S\nsampled: None.\n== text\nT\n"
                     "== exercise\nE\n== checks\ncheck(goal, (" +
                         condition + ")).\n== model coin.psm\n" + tosses);
  workspace.put_file("original.psm", tosses);
  workspace.put_file(name, editor);
  workspace.put_file("switches", switches);
  return grade(workspace, {.lesson = "lesson",
                           .original = "original.psm",
                           .editor = name,
                           .switches = switches.empty() ? "" : "switches"})
      .checks.at(0);
}

TEST_CASE("lesson: a program's goals and switches are measured") {
  const std::string condition = GENERATE(
      "prob(toss(h, t)) =:= 3 / 16", "prob(toss(h, _)) =:= 0.75", "prob(toss(X, X)) =:= 10 / 16",
      "prob(toss(edge, h)) =:= 0", "viterbi(toss(_, _)) =:= 9 / 16", "switch(coin, t) =:= 0.25");
  const CheckOutcome result = outcome_on_program(condition);
  INFO(condition << ": " << result.finding);
  CHECK(result.passed);
}

TEST_CASE("lesson: trained(X) uses a program's current switches") {
  const std::string learned = "switch(coin,unfixed,[h,t],[0.5,0.5]).\n";
  CHECK(outcome_on_program("trained(prob(toss(h, t))) =:= 0.25", tosses, learned).passed);
  CHECK(outcome_on_program("prob(toss(h, t)) =:= 3 / 16", tosses, learned).passed);
  CHECK_THAT(outcome_on_program("trained(prob(toss(h, t))) > 0").finding, Contains("press Train"));
}

TEST_CASE("lesson: a program's faults are findings") {
  CHECK_THAT(outcome_on_program("prob(toss(h, t)) > 0.5").finding, Contains("0.188"));
  CHECK_THAT(outcome_on_program("prob(toss(h, t)) > 0", tosses + "a :- .").finding,
             Contains("line 4"));
  CHECK(outcome_on_program("original(prob(toss(h, t))) > 0", "a :- .").passed);
  CHECK_THAT(outcome_on_program("loglik > 0").finding, Contains("about a LOHMM"));
}

TEST_CASE("lesson: an LPAD's goals are measured") {
  const auto judged = [](const std::string& condition, const std::string& program) {
    return outcome_on_program(condition, program, {}, "editor.lpad");
  };
  const std::string two = "a(1):0.5. a(2):0.2.\n";
  CHECK(judged("prob(a(2)) =:= 0.2, prob(a(_)) =:= 0.6, prob(a(3)) =:= 0", two).passed);
  CHECK(judged("prob((a(1), \\+ a(2))) =:= 0.4", two).passed);
  CHECK_THAT(judged("prob(a(1)) > 0", two + "a :- .").finding, Contains("line 2"));
  CHECK_THAT(judged("viterbi(a(1)) > 0", two).finding, Contains("about a PRISM program"));
}

}  // namespace
}  // namespace lohmm::jobs
