#include <fmt/format.h>
#include <catch2/catch.hpp>

#include <cmath>
#include <map>

#include "jobs/lpad/lpad.h"
#include "stats/random.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

using Catch::Matchers::Contains;

jobs::Workspace with_program(const std::string& program, const std::string& data = "") {
  jobs::Workspace workspace;
  workspace.set_limits({.memory_megabytes = 20});
  workspace.put_file("p.lpad", program);
  workspace.put_file("d.int", data);
  return workspace;
}

jobs::LpadQueryResult ask(const std::string& program, const std::string& query,
                          const std::vector<std::string>& evidence = {}) {
  jobs::Workspace workspace = with_program(program);
  return jobs::lpad_query(workspace, {"p.lpad", {query}, evidence});
}

double chance(const std::string& program, const std::string& query,
              const std::vector<std::string>& evidence = {}) {
  return ask(program, query, evidence).probability;
}

Approx near(double value) {
  return Approx(value).epsilon(0).margin(1e-12);
}

/// A random ground program over a0, a1, ..., with sets of atoms as bits.
struct RandomProgram {
  static constexpr uint32_t atoms = 5;

  struct Body {
    uint32_t positive = 0;
    uint32_t negative = 0;
  };
  struct Clause {
    std::vector<uint32_t> heads;
    std::vector<double> probabilities;  // and last that of none
    std::vector<Body> disjuncts;
  };

  explicit RandomProgram(Random& random) {
    const auto some_atoms = [&](size_t one_in) {
      uint32_t set = 0;
      for (uint32_t atom = 0; atom < atoms; ++atom) {
        set |= random.below(one_in) == 0 ? 1U << atom : 0;
      }
      return set;
    };
    for (uint32_t index = 0; index < atoms + 1; ++index) {
      Clause& clause = clauses.emplace_back();
      size_t tenths = 10;
      for (size_t count = 1 + random.below(2); count > 0; --count) {
        const size_t own = random.below(tenths + 1);
        clause.heads.push_back(clause.heads.empty() ? index % atoms : random.below(atoms));
        clause.probabilities.push_back(static_cast<double>(own) / 10);
        tenths -= own;
      }
      clause.probabilities.push_back(static_cast<double>(tenths) / 10);
      for (size_t count = 1 + random.below(2); count > 0; --count) {
        clause.disjuncts.push_back({some_atoms(5), some_atoms(12)});
      }
    }
  }

  static std::vector<std::string> names(uint32_t set, const std::string& prefix = "") {
    std::vector<std::string> found;
    for (uint32_t atom = 0; atom < atoms; ++atom) {
      if ((set >> atom & 1U) != 0) {
        found.push_back(fmt::format("{}a{}", prefix, atom));
      }
    }
    return found;
  }

  std::string text() const {
    std::string all;
    for (const Clause& clause : clauses) {
      std::vector<std::string> heads;
      std::vector<std::string> bodies;
      for (const uint32_t head : clause.heads) {
        heads.push_back(fmt::format("a{}:{}", head, clause.probabilities[heads.size()]));
      }
      for (const Body body : clause.disjuncts) {
        std::vector<std::string> goals = names(body.positive);
        const std::vector<std::string> negated = names(body.negative);
        goals.push_back(negated.empty() ? "true"
                                        : fmt::format("\\+ ({})", fmt::join(negated, ";")));
        bodies.push_back(fmt::format("{}", fmt::join(goals, ", ")));
      }
      all += fmt::format("{} :- {}.\n", fmt::join(heads, " ; "), fmt::join(bodies, " ; "));
    }
    return all;
  }

  /// The least model of an instance, with the negations read against `assumed`.
  uint32_t consequences(const std::vector<size_t>& selection, uint32_t assumed) const {
    uint32_t model = 0;
    for (uint32_t round = 0; round < atoms; ++round) {
      for (size_t index = 0; index < clauses.size(); ++index) {
        for (const Body body : clauses[index].disjuncts) {
          if (selection[index] < clauses[index].heads.size() && (body.positive & ~model) == 0 &&
              (body.negative & assumed) == 0) {
            model |= 1U << clauses[index].heads[selection[index]];
          }
        }
      }
    }
    return model;
  }

  /// The paper's definition, by trying every selection. Empty if the program is unsound.
  std::map<uint32_t, double> distribution() const {
    std::map<uint32_t, double> models;
    std::vector<size_t> selection(clauses.size());
    for (size_t carry = 0; carry < clauses.size();) {
      double probability = 1;
      for (size_t index = 0; index < clauses.size(); ++index) {
        probability *= clauses[index].probabilities[selection[index]];
      }
      uint32_t surely = 0;
      for (uint32_t round = 0; round < atoms; ++round) {
        surely = consequences(selection, consequences(selection, surely));
      }
      if (probability > 0 && consequences(selection, surely) != surely) {
        return {};
      }
      models[surely] += probability;
      for (carry = 0; carry < clauses.size() && ++selection[carry] > clauses[carry].heads.size();) {
        selection[carry++] = 0;
      }
    }
    return models;
  }

  std::vector<Clause> clauses;
};

TEST_CASE("LPAD queries and interpretations agree with enumerating the selections") {
  size_t unsound = 0;
  constexpr uint64_t programs = 150;
  for (uint64_t seed = 1; seed <= programs; ++seed) {
    Random random(seed);
    const RandomProgram program(random);
    INFO("seed " << seed << "\n" << program.text());
    std::map<uint32_t, double> models = program.distribution();
    std::string all;
    for (uint32_t set = 0; set < 1U << RandomProgram::atoms; ++set) {
      all += fmt::format("interpretation([{}]).\n", fmt::join(RandomProgram::names(set), ", "));
    }
    jobs::Workspace workspace = with_program(program.text(), all);
    if (models.empty()) {
      ++unsound;
      CHECK_THROWS_WITH(jobs::lpad_score(workspace, {"p.lpad", {"d.int"}}), Contains("unsound"));
      continue;
    }
    const jobs::LpadScoreResult scored = jobs::lpad_score(workspace, {"p.lpad", {"d.int"}});
    double given = 0;
    double both = 0;
    for (uint32_t set = 0; set < scored.interpretations.size(); ++set) {
      CHECK(scored.interpretations[set].probability == near(models[set]));
      given += (set & 4U) == 0 ? models[set] : 0;
      both += (set & 4U) == 0 && (set & 3U) != 0 ? models[set] : 0;
    }
    if (given > 0) {
      CHECK(chance(program.text(), "a0 ; a1", {"\\+ a2"}) == near(both / given));
    } else {
      CHECK_THROWS_WITH(chance(program.text(), "a0", {"\\+ a2"}), Contains("impossible"));
    }
  }
  CHECK(unsound > 10);
  CHECK(unsound < programs - 50);
}

TEST_CASE("LPADs give ProbLog's figures, in either spelling") {
  const std::string peas = read_file("tests/cases/peas.lpad");
  CHECK(chance(peas, "colour(c,purple)") == near(0.62));
  CHECK(chance(peas, "allele(m,2,p)", {"colour(c,purple)"}) == near(0.08 / 0.62));
  CHECK(chance(R"(a:0.5. b:0.5. q :- \+ a. q :- \+ b.)", "q") == near(0.75));
  CHECK(chance("0.1::a. 0.2::b. q :- a ; b.", "q") == near(0.28));
  CHECK(chance("1/3::a; 1/3::b :- c. c:1/2 ; '':1/2.", "a ; b") == near(1.0 / 3));
  CHECK(chance("P::a(N) :- between(1, 2, N), P is N / 4.", "a(_)") == near(0.625));

  const auto answers = ask(peas, "colour(c, Colour)").answers;
  REQUIRE(answers.size() == 2);
  CHECK(answers[1].goal == "colour(c,white)");
  CHECK(answers[1].probability == near(0.38));
  CHECK(ask(peas, "colour(m, green)").answers.at(0).probability == 0);

  jobs::Workspace own = with_program(
      ":- use_module(library(pita)). a:0.5. b:0.5. c :- a ; b.\n"
      "evidence(c). evidence(b, false). query(a).");
  const jobs::LpadQueryResult result = jobs::lpad_query(own, {"p.lpad"});
  CHECK(result.probability == near(1));
  CHECK(result.evidence_probability == near(0.25));
  CHECK(result.diagnostics.empty());
}

TEST_CASE("each ground clause of an LPAD chooses once") {
  CHECK(chance("a:0.5.", "a, a") == near(0.5));
  CHECK(chance("a:0.5. a:0.5.", "a") == near(0.75));
  CHECK(chance("a:0.5 :- b(_). b(1). b(2).", "a") == near(0.75));
  CHECK(chance("a:0.5 :- b ; c. b. c.", "a") == near(0.5));
  CHECK(chance("a(X):0.5 ; b(X):0.5 :- c(X). c(1). c(2).", "a(_), b(1)") == near(0.25));
  CHECK(chance(R"(b(1):0.5. b(2):0.5. none :- \+ b(_).)", "none") == near(0.25));
}

TEST_CASE("LPAD recursion ends on cycles, and is not deep on long chains") {
  const std::string edges = "e(a,b):0.5. e(b,a):0.5. e(b,c):0.5. e(a,c):0.5. e(c,a):0.5.\n";
  CHECK(chance(edges + "p(X,Y) :- e(X,Y). p(X,Y) :- p(X,Z), p(Z,Y).", "p(a,c)") == near(0.625));
  CHECK(chance(edges + R"(in(X, [X|_]). in(X, [_|T]) :- in(X, T).
                          p(X, X, _). p(X, Y, Seen) :- e(X, Z), \+ in(Z, Seen), p(Z, Y, [Z|Seen]).)",
               "p(a, c, [a])") == near(0.625));
  CHECK(chance("a :- b. b :- a. a:0.3.", "b") == near(0.3));

  const std::string chain = "s(0). s(N):0.5 :- N > 0, M is N - 1, s(M).";
  CHECK(ask(chain, "s(3000)").answers.at(0).logprob.value() == Approx(3000 * std::log(0.5)));
  CHECK(chance(chain, "s(3000)", {"s(2999)"}) == Approx(0.5));
}

TEST_CASE("the diagram of a hidden Markov model grows with its length") {
  const std::string program = R"(
      h(0).
      h(N):0.9 :- N > 0, M is N - 1, h(M).
      h(N):0.2 :- N > 0, M is N - 1, \+ h(M).
      o(N):0.7 :- h(N).
      o(N):0.1 :- \+ h(N).
      all(0).
      all(N) :- N > 0, o(N), M is N - 1, all(M).)";
  double in_state = 1;
  double outside = 0;
  std::vector<std::string> seen;
  for (size_t step = 1; step <= 60; ++step) {
    const double next = 0.9 * in_state + 0.2 * outside;
    outside = (in_state + outside - next) * 0.1;
    in_state = next * 0.7;
    seen.insert(seen.begin(), fmt::format("o({})", step));
  }
  CHECK(chance(program, "all(60)") == Approx(in_state + outside));
  const jobs::LpadQueryResult filtered = ask(program, "h(60)", seen);
  CHECK(filtered.probability == Approx(in_state / (in_state + outside)));
  CHECK(filtered.nodes < 20'000);
}

TEST_CASE("sampled interpretations follow the program") {
  jobs::Workspace workspace = with_program(read_file("tests/cases/peas.lpad"));
  const std::string text = jobs::lpad_sample(workspace, {"p.lpad", 2000, 7}).text;
  size_t purple = 0;
  for (size_t at = 0; (at = text.find("colour(c, purple)", at + 1)) != text.npos;) {
    ++purple;
  }
  CHECK(static_cast<double>(purple) / 2000 == Approx(0.62).margin(0.035));
  workspace.put_file("d.int", text);
  CHECK(jobs::lpad_score(workspace, {"p.lpad", {"d.int"}}).loglik.has_value());
  CHECK(jobs::lpad_sample(workspace, {"p.lpad", 2000, 7}).text == text);
}

TEST_CASE("an LPAD's faults are named, with their place") {
  const auto refuses = [](const std::string& program, const std::string& query,
                          const std::string& message) {
    CHECK_THROWS_WITH(ask(program, query), Contains(message));
  };
  refuses("a:0.5.\nb :- a, \\+ b.", "b", "p.lpad:2:1: error: the program is unsound: b depends");
  refuses("a:0.6 ; b:0.5.", "a", "p.lpad:1:1: error: the probabilities of this head sum to 1.1");
  refuses("a:0.5 ; b.", "a", "1:9: error: each atom of a disjunction needs a probability");
  refuses("a:high.", "a", "high is not a number");
  refuses("a :- b, !. b.", "a", "1:9: error: an LPAD cannot use '!'");
  refuses("a :- b:0.5.", "a", "only a head can have a probability");
  refuses("a(X):0.5 ; b(Y):0.5 :- c(X). c(1).", "a(1)", "b(_) still has a variable");
  refuses("a(X) :- \\+ b(X), c(X). b(1). c(1).", "a(_)", "is negated before its variables");
  refuses("colour.", "color", "did you mean 'colour/0'?");
  refuses("n(0). n(s(X)) :- n(X).", "n(_)", "the ground program is past the limit of 20 MB");
  CHECK_THROWS_WITH(ask("a:0.5 ; b:0.5.", "a", {"a", "b"}),
                    Contains("the evidence is impossible: b never holds with the evidence before"));
  // Reachability in a complete graph has no small diagram.
  refuses("e(X, Y):0.5 :- between(1, 12, X), between(1, 12, Y). r(1). r(Y) :- r(X), e(X, Y).",
          "r(2)", "the decision diagram is past the limit of 20 MB");
  CHECK_THAT(ask("a :- rain. rainy.", "a").diagnostics.at(0).message,
             Contains("rain/0 has no clause"));
}

}  // namespace

}  // namespace lohmm::testing
