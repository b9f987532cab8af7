#include <catch2/catch.hpp>

#include "lohmm/model_text.h"

using namespace lohmm;

namespace {

/// "line:column severity: message; hint" for each remark.
std::string remarks(const std::string& text) {
  Terms terms;
  std::string all;
  for (Diagnostic remark : check_model(terms, {"", text}).diagnostics) {
    const std::string hint = remark.hint.empty() ? "" : "; " + remark.hint;
    remark.excerpt.clear();
    remark.hint.clear();
    all += (all.empty() ? "" : "\n") + render(remark) + hint;
  }
  return all;
}

/// The remarks on `line`, as the first line of an otherwise sound model.
std::string with(const std::string& line) {
  return remarks(line +
                 "\ndomain(file, [intro, notes]).\npredicate(ed(file)).\n"
                 "ed(_) <- start.\ned(_) <- ed(F) emits F.");
}

Model read(const std::string& text) {
  Terms terms;
  return read_model(terms, {"", text});
}

std::vector<double> transition_probabilities(const std::string& text) {
  std::vector<double> found;
  for (const Transition& transition : read(text).transitions) {
    found.push_back(transition.parameter.probability);
  }
  return found;
}

}  // namespace

TEST_CASE("a sound model draws no remark", "[model]") {
  CHECK(with("").empty());
  CHECK(with("selection(ed/1, 1, [intro:1/3, notes:frozen(2/3)]).").empty());
  CHECK(remarks("stack([s]) <- start. stack([r, s|S]) <- stack([s|S]) emits start.\n"
                "stack(S) <- stack([r|S]) emits end. end <- stack([]).")
            .empty());
}

TEST_CASE("transitions without a probability share what is left", "[model]") {
  CHECK(transition_probabilities("a <- start. a <- a emits x. 0.5 : a <- a emits y. end <- a.") ==
        std::vector{1.0, 0.25, 0.5, 0.25});
  CHECK(transition_probabilities("1/4 : end <- start. (3/4) : a <- start.") ==
        std::vector{0.25, 0.75});
  CHECK(remarks("1 : end <- start.\nend <- start.") ==
        "2:1: warning: the other transitions of this body leave no probability for this one\n"
        "2:1: note: this transition repeats the one in line 1; the two stay separate parameters");
}

TEST_CASE("sums near 1 are rescaled, and others are errors", "[model]") {
  const std::string rest = " : a <- a emits y. a <- start.";
  CHECK(remarks("0.49 : a <- a emits x. 0.49" + rest) ==
        "1:13: note: the probabilities of the body a sum to 0.98 and are rescaled to 1");
  CHECK(transition_probabilities("0.49 : a <- a emits x. 0.49" + rest)[0] == 0.5);
  CHECK(transition_probabilities("frozen(0.25) : a <- a emits x. 0.76" + rest) ==
        std::vector{0.25, 0.75, 1.0});
  CHECK(transition_probabilities("0.7 : a <- a emits x. 0.2 : end <- a. 0.1" + rest)[0] == 0.7);
  CHECK(remarks("0.6 : a <- a emits x. 0.3" + rest) ==
        "1:12: error: the probabilities of the body a sum to 0.9, not 1");
  CHECK(with("selection(ed/1, 1, [intro:0.4]).") ==
        "1:20: error: the probabilities of argument 1 of ed/1 sum to 0.4, not 1");
  CHECK(with("1.5 : end <- start.") == "1:1: error: a probability must be between 0 and 1");
  CHECK(with("0/0 : end <- start.") == "1:1: error: a probability must be between 0 and 1");
  CHECK(with("half : end <- start.") ==
        "1:1: error: expected a probability; write it like 0.25, 1/4 or frozen(0.25)");
}

TEST_CASE("selections cover open domains and values left out", "[model]") {
  const std::string rest = "predicate(s(d)). domain(d, [a, b | _]). s(_) <- start. end <- s(_).";
  const auto group = read("selection(s/1, 1, [_:frozen(0.1), b:0.9]). " + rest)
                         .predicates[0]
                         .arguments[0]
                         .parameters;
  REQUIRE(group.size() == 3);
  CHECK(group[0].probability == 0);
  CHECK(group[1].probability == 0.9);
  CHECK(group[2].frozen);

  const std::string silent = "selection(s/1, 1, [a:1]). " + rest;
  CHECK(read(silent).predicates[0].arguments[0].parameters[0].probability == 0.999);
  CHECK(remarks(silent) ==
        "1:19: note: the domain d is open, so its other values get 0.001 of this selection; to "
        "choose their share, add an entry such as _:0.01");
}

TEST_CASE("faulty declarations are errors", "[model]") {
  CHECK(with("domian(d, [a]).") ==
        "1:1: error: this is neither a declaration nor a transition; did you mean 'domain'?");
  CHECK(with("domain(d).") ==
        "1:1: error: this is neither a declaration nor a transition; it is written like "
        "domain(file, [intro, notes])");
  CHECK(with("domain(file, [a]).") == "2:8: error: the domain file is already declared in line 1");
  CHECK(with("domain(d, [a, b, a]).") == "1:18: error: a is listed twice");
  CHECK(with("domain(d, []).") == "1:11: error: a domain needs at least one value");
  CHECK(with("domain(d, [f(Intro)]).") ==
        "1:14: error: a value cannot hold a variable; write 'Intro' in quotes for a name");
  CHECK(with("identifier(d, 0).") == "1:15: error: an identifier's probability must be above 0");
  CHECK(with("predicate(ed(file)).") == "3:11: error: ed/1 is already declared in line 1");
  CHECK(with("predicate(p(file, fiel)).") ==
        "1:19: error: there is no domain fiel; did you mean 'file'?");
  CHECK(with("predicate(p/2).") ==
        "1:11: error: expected a predicate with a domain for each argument; it is written like "
        "predicate(emacs(file, user))");
}

TEST_CASE("faulty selections are errors", "[model]") {
  CHECK(with("selection(ed/2, 1, []).") ==
        "1:11: error: ed/2 is not declared; the model declares ed/1");
  CHECK(with("selection(ed/1, 0, []).") ==
        "1:17: error: ed/1 has no such argument; arguments are counted from 1");
  CHECK(with("selection(ed/1, 1, [note:1]).") ==
        "1:21: error: note is not in the domain file; did you mean 'notes'?");
  CHECK(with("selection(ed/1, 1, [intro:0.5, intro:0.5]).") ==
        "1:32: error: intro is listed twice");
  CHECK(with("selection(ed/1, 1, [a-b:1]).") ==
        "1:21: error: expected value:probability; a value with an operator needs parentheses, as "
        "in (a-b):0.5");
  CHECK(with("selection(ed/1, 1, [_:1]).") ==
        "1:21: error: a value cannot hold a variable; a domain that admits other values is written "
        "[a, b | _]");
  CHECK(with("selection(ed/1, 1, [intro:1]). selection(ed/1, 1, [notes:1]).") ==
        "1:42: error: argument 1 of ed/1 already has a selection");
  CHECK(with("selection(t/1, 1, [a:1]). identifier(i, 0.1). predicate(t(i)).") ==
        "1:11: error: argument 1 of t/1 is an identifier, which has no selection");
}

TEST_CASE("faulty transitions are errors", "[model]") {
  CHECK(with("start <- a emits x.") == "1:1: error: no transition may lead to start");
  CHECK(with("a <- end emits x.") == "1:6: error: no transition may leave end");
  CHECK(with("a <- start emits x.") ==
        "1:18: error: a transition from start emits nothing; lead to a first state, and emit from "
        "there");
  CHECK(with("a <- b.") ==
        "1:6: error: this transition emits nothing; add 'emits Output', or begin the file with "
        "lohmm_version(2) to allow silent transitions");
  CHECK(with("a <- strat.") == "1:6: error: this transition emits nothing; did you mean 'start'?");
  CHECK(with("a <- b emits x, y.") == "1:14: error: a transition emits one atom only");
  CHECK(with("1 <- start.") ==
        "1:1: error: a state cannot be a number; give it a predicate, as in s(1)");
  CHECK(with("0.5 :: a <- start.") ==
        "1:1: error: expected one state here; a transition is written p : Head <- Body emits "
        "Output, and a state with an operator needs parentheses");
  CHECK(with("eds(_) <- start.") ==
        "1:5: error: _ has to be drawn, but eds/1 is not declared; did you mean 'ed'?");
  CHECK(with("a <- b(File) emits out(x, g(Fiel)).") ==
        "1:29: error: Fiel has to be drawn, but out/2 is not declared; did you mean 'File'?");
  CHECK(with("a <- b emits CRP.") ==
        "1:14: error: CRP has no value: it is not in the body or the head; a name that begins with "
        "a capital letter needs single quotes");
  CHECK(remarks("") ==
        "1:1: error: the model has no transition from start; add one like 1.0 : State <- start.");
}

TEST_CASE("a missing greatest lower bound names both bodies and itself", "[model]") {
  const std::string text = "s(a, b) <- start.\nend <- s(a, Y).\nend <- s(X, b).";
  CHECK(remarks(text) ==
        "3:8: error: the bodies s(a, Y) in line 2 and s(X, b) overlap, but s(a, b) is not a body; "
        "neither is more specific, so give s(a, b) transitions of its own");
  Terms terms;
  CHECK(check_model(terms, {"", text}).lacks_bodies);
  CHECK(!check_model(terms, {"", "a."}).lacks_bodies);
  CHECK(remarks(text + " end <- s(a, b).").empty());
}

TEST_CASE("dead ends and bodies out of reach are warned of", "[model]") {
  CHECK(with("edd(a) <- start.") ==
        "1:1: warning: edd(a) is a dead end: no body matches it; did you mean 'ed'?");
  CHECK(with("lost <- lost emits x.") == "1:9: warning: no run reaches the body lost");
  CHECK(with("end <- ed(todo).") == "1:8: warning: no run reaches the body ed(todo)");
  const std::string drawn = "domain(d, [a, b]). predicate(s(d)).\ns(_) <- start. end <- s(a). ";
  CHECK(remarks(drawn) == "2:1: warning: s(b) is a dead end: no body matches it");
  CHECK(remarks(drawn + "end <- s(b).").empty());
  CHECK(remarks(drawn + "selection(s/1, 1, [a:1]).").empty());
}

TEST_CASE("large models are checked", "[model]") {
  std::string text = "predicate(s(d, d)). s(0, _) <- start. end <- s(20000, _).\ndomain(d, [0";
  for (int value = 1; value < 100000; ++value) {
    text += ", " + std::to_string(value);
  }
  text += "]).\n";
  for (int state = 0; state < 20000; ++state) {
    text +=
        "s(" + std::to_string(state + 1) + ", _) <- s(" + std::to_string(state) + ", X) emits X.\n";
  }
  Terms terms;
  const ModelReading reading = check_model(terms, {"", text});
  CHECK(reading.diagnostics.empty());
  REQUIRE(reading.model);
  CHECK(reading.model->transitions.size() == 20002);
}
