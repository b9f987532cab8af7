#include "jobs/model/score.h"

#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/model/decode.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

jobs::SequenceScore score_one(const std::string& model, const std::string& atoms) {
  jobs::Workspace workspace = workspace_with(model, "sequence([" + atoms + "]).");
  return jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).sequences.at(0);
}

double probability(const std::string& model, const std::string& atoms) {
  return std::exp(score_one(model, atoms).loglik.value_or(-HUGE_VAL));
}

std::string obstacle(const std::string& name, const std::string& atoms) {
  const auto why = score_one(read_file("tests/cases/" + name + ".lohmm"), atoms).impossible.value();
  return std::to_string(why.position) + ": " + why.reason;
}

std::string repeated(const std::string& atom, size_t count) {
  std::string text = atom;
  for (size_t done = 1; done < count; ++done) {
    text += "," + atom;
  }
  return text;
}

const char* const reuse = R"(
  predicate(mkdir(dir)).
  predicate(cd(dir)).
  mkdir(_) <- start.
  0.7 : cd(D) <- mkdir(D) emits mkdir(D).
  0.3 : cd(_) <- mkdir(D) emits mkdir(D).
  mkdir(_) <- cd(D) emits cd(D).
)";

}  // namespace

TEST_CASE("a model saved by version 1 scores its data as it did, and a newer one is refused") {
  const std::string model = testing::read_file("tests/fixtures/model-1.lohmm");
  const auto score_with = [](const std::string& text) {
    jobs::Workspace workspace;
    workspace.put_file("m.lohmm", text);
    workspace.put_file("d.csv", testing::read_file("tests/fixtures/model-1.csv"));
    return jobs::score(workspace, {"m.lohmm", {"d.csv"}}).loglik.value();
  };
  CHECK(score_with(model) == Approx(-18.524102150428188).epsilon(1e-12));
  CHECK(score_with("lohmm_version(1).\n" + model) == score_with(model));
  CHECK_THROWS_WITH(score_with("lohmm_version(3).\nnovelty.\n" + model),
                    Catch::Contains("m.lohmm:1:1: error: this model has format version 3") &&
                        !Catch::Contains("novelty"));
}

TEST_CASE("an impossible sequence has a position and a reason") {
  CHECK(obstacle("editing", "ls, latx(intro)") ==
        "2: no transition emits latx/1; did you mean 'latex/1'?");
  CHECK(obstacle("editing", "ls, emacs(thesis)") ==
        "2: emacs(thesis) cannot be emitted: thesis is not in the domain file");
  CHECK(obstacle("editing", "latex(intro)") ==
        "1: latex(intro) cannot be emitted from emacs(_,tex) or ls(_), only emacs(_) or ls");
  CHECK(obstacle("brackets", "l, l, r") ==
        "4: the run cannot reach end from stack([r]) or stack([s,r])");
  CHECK(obstacle("brackets", "l, r, r") ==
        "3: r cannot be emitted from stack([s]) or stack([]), only l");
  CHECK(obstacle("anbncn", "a, b, c, c") ==
        "4: c cannot be emitted: nothing can follow unstack(s(0),s(0))");
  const std::string never = "s <- start.\n1.0 : s <- s emits a.\n0.0 : s <- s emits b.";
  CHECK(score_one(never, "a, b").impossible.value().reason ==
        "b cannot be emitted: the transition on line 3 has probability 0");
}

TEST_CASE("two unknown values are not written as one variable") {
  jobs::Workspace workspace;
  workspace.put_file("model",
                     "domain(d, [x, y]). predicate(s(d, d)). s(_, _) <- start.\n"
                     "t <- s(A, B) emits o(A, B). t <- t emits p.");
  workspace.put_file("data.seq", "sequence([p]).");
  const jobs::ScoreResult result = jobs::score(workspace, {"model", {"data.seq"}});
  CHECK(result.sequences[0].impossible.value().reason ==
        "p cannot be emitted from s(_,_), only o(_,_)");
}

TEST_CASE("an empty sequence is certain, unless it has to end") {
  CHECK(probability(read_file("tests/cases/editing.lohmm"), "") == Approx(1));
  CHECK(probability("0.2 : end <- start. 0.8 : s <- start. 0.5 : end <- s. 0.5 : s <- s emits a.",
                    "") == Approx(0.2 + 0.8 * 0.5));
}

TEST_CASE("an identifier weighs its constant once it shows, and 1 if it never does") {
  const std::string model = std::string("identifier(dir, 0.001).") + reuse;
  CHECK(probability(model, "mkdir(a)") == Approx(0.001));
  CHECK(probability(model, "mkdir(a), cd(a)") == Approx(0.001 * (0.7 + 0.3 * 0.001)));
  CHECK(probability(model, "mkdir(a), cd(b)") == Approx(0.001 * 0.3 * 0.001));
  CHECK(probability(model, "mkdir(_), cd(_)") == Approx(1));
}

TEST_CASE("an identifier that passed a general body cannot turn out to be the exception") {
  const std::string model = R"(
    identifier(name, 0.01).
    predicate(s(name)).
    s(_) <- start.
    t(X) <- s(X) emits usual.
    t(root) <- s(root) emits special.
    t(X) <- t(X) emits is(X).)";
  CHECK(probability(model, "usual, is(ann)") == Approx(0.01));
  CHECK(probability(model, "usual, is(root)") == 0);
  CHECK(probability(model, "special, is(root)") == Approx(0.01));
}

TEST_CASE("a value outside an open domain takes the spare share and unifies with itself") {
  const std::string model = std::string(R"(
    domain(dir, [src | _]).
    selection(mkdir/1, 1, [src:0.9, _:0.1]).
    selection(cd/1, 1, [src:0.8, _:0.2]).)") +
                            reuse;
  CHECK(probability(model, "mkdir(src), cd(src)") == Approx(0.9 * (0.7 + 0.3 * 0.8)));
  CHECK(probability(model, "mkdir(new), cd(new)") == Approx(0.1 * (0.7 + 0.3 * 0.2)));
  CHECK(probability(model, "mkdir(new), cd(other)") == Approx(0.1 * 0.3 * 0.2));
  CHECK(probability(model, "_, cd(new)") == Approx(0.7 * 0.1 + 0.3 * 0.2));
}

TEST_CASE("a state may hold more values than there are registers") {
  const std::string model = R"(
    identifier(name, 0.5).
    predicate(stack(name)).
    stack([]) <- start.
    stack([X|S]) <- stack(S) emits push(X).
    0.5 : stack([Y, X|S]) <- stack([X|S]) emits push(Y).
    0.5 : stack(S) <- stack([X|S]) emits pop(X).)";
  std::string atoms;
  for (int value = 0; value < 40; ++value) {
    atoms += "push(" + std::to_string(value) + "), ";
  }
  CHECK(score_one(model, atoms + "pop(39)").loglik.value() == Approx(80 * std::log(0.5)));
  CHECK(probability(model, atoms + "pop(38)") == 0);
}

TEST_CASE("a million atoms do not underflow") {
  const std::string coin = "s <- start. 0.3 : s <- s emits h. 0.7 : s <- s emits t.";
  CHECK(score_one(coin, repeated("h", 1'000'000)).loglik.value() ==
        Approx(1e6 * std::log(0.3)).epsilon(1e-11));
}

TEST_CASE("a state that falls out of a double's range can still win") {
  const std::string model = R"(
    heads <- start.
    tails <- start.
    0.99 : heads <- heads emits h.
    0.01 : heads <- heads emits t.
    0.01 : tails <- tails emits h.
    0.98 : tails <- tails emits t.
    0.01 : tails <- tails emits edge.)";
  const double early = std::log(0.5) + 500 * std::log(0.01);
  CHECK(score_one(model, repeated("h", 500) + ",edge").loglik.value() ==
        Approx(early + std::log(0.01)).epsilon(1e-11));
  CHECK(score_one(model, repeated("h", 500) + "," + repeated("t", 1000)).loglik.value() ==
        Approx(early + 1000 * std::log(0.98)).epsilon(1e-11));
}

TEST_CASE("states grow without bound") {
  const size_t n = 30'000;
  const std::string atoms = repeated("a", n) + "," + repeated("b", n) + "," + repeated("c", n);
  CHECK(score_one(read_file("tests/cases/anbncn.lohmm"), atoms).loglik.value() ==
        Approx((n - 1) * std::log(0.8) + std::log(0.2)).epsilon(1e-11));
}

TEST_CASE("a model whose states double at each atom meets a limit") {
  const std::string model = R"(
    s([]) <- start.
    s([l|S]) <- s(S) emits a.
    s([r|S]) <- s(S) emits a.
    s(S) <- s(S) emits show(S).)";
  CHECK_THROWS_WITH(score_one(model, repeated("a", 40)),
                    Catch::Contains("more than 200000 ground states at one position"));
}

TEST_CASE("decoding gives transitions, posteriors, next atoms and missing values") {
  jobs::Workspace workspace =
      workspace_with(read_file("tests/cases/editing.lohmm"), "sequence([emacs(_), latex(todo)]).");
  auto request = request_on_files<jobs::DecodeRequest>();
  request.transitions = true;
  request.posteriors = true;
  request.next = 1;
  const jobs::DecodedSequence decoded = jobs::decode(workspace, request).sequences.at(0);
  CHECK(decoded.atoms == std::vector<std::string>{"emacs(todo)", "latex(todo)"});
  CHECK(decoded.transitions.at(1) == "latex(F, tex) <- emacs(F, tex) emits emacs(F)");
  CHECK(decoded.posteriors.at(1).at(0).term == "latex(todo,tex)");
  CHECK(decoded.posteriors.at(1).at(0).probability == Approx(1));
  CHECK(decoded.next.value().atoms.at(0).term == "emacs(todo)");
  CHECK(decoded.next.value().atoms.at(0).probability == Approx(0.5 + 0.1 * 0.1));
  request.sequence = 2;
  CHECK_THROWS_WITH(jobs::decode(workspace, request), Catch::Contains("there is no sequence 2"));
}

}  // namespace lohmm::testing
