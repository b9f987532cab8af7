#include "jobs/page/lesson.h"

#include <catch2/catch.hpp>

#include "support/files.h"

namespace lohmm::jobs {
namespace {

using Catch::Contains;

constexpr const char* bent =
    "coin <- start. 0.75 : coin <- coin emits heads. coin <- coin emits tails.";

std::string coin() {
  return testing::read_file("tests/fixtures/coin-1.lesson");
}

std::string edited(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

lessons::Lesson parsed(const std::string& text) {
  Workspace workspace;
  workspace.put_file("l.lesson", text);
  return lesson(workspace, {"l.lesson"});
}

struct Work {
  std::string editor;  ///< Empty for the lesson's own model.
  std::string trained;
  std::string answer;
  std::vector<ShownFigure> figures;
};

GradeResult graded(const std::string& text, const Work& work) {
  const lessons::Lesson parts = parsed(text);
  const auto content = [](const lessons::Attachment& file) {
    return file.example.empty() ? file.text : testing::read_file("examples/" + file.example);
  };
  Workspace workspace;
  workspace.put_file("lesson", text);
  workspace.put_file("data", content(parts.data[0]));
  workspace.put_file("original", content(parts.model));
  workspace.put_file("editor", work.editor.empty() ? content(parts.model) : work.editor);
  workspace.put_file("trained", work.trained);
  return grade(workspace, {"lesson", "data", "original", "editor",
                           work.trained.empty() ? "" : "trained", "", work.answer, work.figures});
}

CheckOutcome outcome(const std::string& condition, const Work& work = {}) {
  const std::string check = "== checks\ncheck(goal, (" + condition + ")).";
  return graded(edited(coin(), "== checks", check), work).checks[0];
}

std::string bundled(const std::string& name) {
  return testing::read_file("examples/lessons/" + name + ".lesson");
}

TEST_CASE("lesson: a file of version 1 is read, also with CR LF") {
  std::string windows;
  for (const char letter : coin()) {
    windows += letter == '\n' ? "\r\n" : std::string(1, letter);
  }
  const lessons::Lesson lesson = parsed(GENERATE_COPY(coin(), windows));
  CHECK(lesson.title == "A bent coin");
  CHECK(lesson.hint == "Count the heads.");
  CHECK(lesson.model.name == "coin.lohmm");
  CHECK(lesson.model.text.starts_with("coin <- start.\n"));
  CHECK(lesson.checks.size() == 2);
}

TEST_CASE("lesson: a mistake is reported with its line and cause") {
  const auto [from, to, place, cause] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"lesson 1", "lesson 2", ":1:", "version 1"},
          {"lohmm lesson", "a lesson", ":1:", "not a lesson"},
          {"title:", "titel:", ":2:", "did you mean 'title'?"},
          {"summary:", "title:", ":3:", "given twice"},
          {"view: model", "view: modle", ":4:", "no view 'modle'"},
          {"view: model", "model", ":4:", "expected 'name: value'"},
          {"view: model", "settings: {train}", ":4:", "not a JSON object"},
          {"sampled:", "% ", ":1:", "either 'sampled"},
          {"ask:", "% ", ":1:", "a line 'ask"},
          {"== hint", "== hints", ":14:", "did you mean 'hint'?"},
          {"(loglik >", "(loglike >", ":21:", "did you mean 'loglik'?"},
          {"loglik > -4.6 ;", "loglik ;", ":21:", "expected a condition"},
          {"loglik > -4.6 ;", "possible(a) ;", ":21:", "expected a list"},
          {"loglik > -4.6 ;", "possible([X]) ;", ":21:", "no named variables"},
          {", 0.01)", ")", ":22:", "but takes 3"},
          {"check(\"Your", "shell(\"Your", ":22:", "expected check("},
          {"coin.lohmm", "coin.txt", ":24:", "no model of this kind"},
          {"tosses.seq", "examples/../tosses.seq", ":29:", "only the files in examples/"},
          {"tosses.seq", "examples/tosses.seq", ":29:", "but text follows"},
          {"tosses.seq", "", ":29:", "needs a file name"},
          {"[heads, tails, heads, heads]", "[heads, )", ":31:", "error"},
      }));
  CHECK_THROWS_WITH(parsed(edited(coin(), from, to)),
                    Contains("l.lesson" + place) && Contains(cause));
}

TEST_CASE("lesson: a very long formula is refused") {
  std::string sum = "1";
  for (int term = 0; term < 500; ++term) {
    sum += " + 1";
  }
  CHECK_THROWS_WITH(outcome(sum + " > 0"), Contains("nested too deeply"));
}

TEST_CASE("lesson: conditions compare what the model computes") {
  const auto [condition, holds] = GENERATE(table<std::string, bool>({
      {"p([heads, tails]) =:= 3 / 16", true},
      {"p([heads, _]) =:= 1 - 0.25", true},
      {"p([heads]) > 0.75", false},
      {"p([heads]) >= 0.75, p([heads]) =< 0.75", true},
      {"p([tails]) < original(p([tails]))", true},
      {"possible([heads]), impossible([edge])", true},
      {"possible([edge]) ; impossible([heads])", false},
      {"near(loglik, -4.4987, 0.0001), near(bic, 11.0768, 0.0001)", true},
      {"parameters =:= 1, transitions =:= 3", true},
      {"trained(possible([])) ; possible([])", true},
      {"0 / 0 =< 1", false},
  }));
  CAPTURE(condition);
  CHECK(outcome(condition, {.editor = bent}).passed == holds);
}

TEST_CASE("lesson: a failed check says what it found") {
  CHECK(outcome("p([heads]) > 0.6").finding ==
        "Under your model, `[heads]` has probability 0.5. The mark is 0.6.");
  CHECK_THAT(outcome("possible([edge])").finding, Contains("`[edge]` is impossible"));
  CHECK_THAT(outcome("trained(loglik) < 0").finding, Contains("press Train"));
  CHECK_THAT(outcome("impossible([edge])", {.editor = "\n)."}).finding,
             Contains("error in line 2 of your model"));
  CHECK_THAT(outcome("loglik > -9", {.editor = "c <- start. c <- c emits heads."}).finding,
             Contains("sequence 1 of the data is impossible"));
  CHECK_THAT(outcome("figure(a) > 1").finding, Contains("No view has shown"));
  CHECK_THAT(outcome("figure(a) > 1", {.figures = {{"a", 0.5, "A: 50%"}}}).finding,
             Contains("A: 50%"));
  CHECK(outcome("figure(a) > 1", {.figures = {{"a", 2, ""}}}).passed);
}

TEST_CASE("lesson: an answer may be typed in several ways, and is not given away") {
  for (const char* answer : {"0.5625", " .56", "0,56", "9/16", "56 %"}) {
    CHECK(graded(coin(), {.trained = bent, .answer = answer}).passed);
  }
  CHECK(graded(coin(), {.answer = "0.5"}).checks[1].finding == "Your answer, 0.5, is too low.");
  for (const char* answer : {"half", "1/0", "nan", "%"}) {
    CHECK_THAT(graded(coin(), {.answer = answer}).checks[1].finding, Contains("must be a number"));
  }
}

TEST_CASE("lesson: bundled exercises take other right answers, and refuse near misses") {
  const auto passes = [](const char* name, const std::string& from, const std::string& to) {
    const std::string text = bundled(name);
    return graded(text, {.editor = edited(parsed(text).model.text, from, to)}).passed;
  };
  CHECK(passes("2-variables", "latex(_) <- emacs(F) emits emacs(F)",
               "latex(Name) <- emacs(Name) emits emacs(Name)"));
  CHECK_FALSE(passes("2-variables", "latex(_) <-", "latex(G) <-"));
  CHECK_FALSE(passes("2-variables", "latex(_) <-", "latex(intro) <-"));
  CHECK(passes("3-exceptions", "% Exceptions.", "emacs(_) <- emacs(todo) emits emacs(todo)."));
  CHECK_FALSE(
      passes("3-exceptions", "% Exceptions.", "emacs(todo) <- emacs(todo) emits emacs(todo)."));
  CHECK_FALSE(passes("3-exceptions", "0.7 : latex(F)", "0.7 : emacs(F)"));

  const std::string with_lists =
      "a([x]) <- start. 0.8 : a([x|N]) <- a(N) emits a. b(N, []) <- a(N) emits a.\n"
      "b(N, [x|M]) <- b([x|N], M) emits b. b([], M) <- b([], [x|M]) emits c. end <- b([], []).";
  CHECK(graded(bundled("4-counting"), {.editor = with_lists}).passed);
  CHECK_FALSE(graded(bundled("4-counting"), {}).passed);
}

}  // namespace
}  // namespace lohmm::jobs
