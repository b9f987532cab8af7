#include <fmt/format.h>
#include <catch2/catch.hpp>

#include <cmath>
#include <set>
#include <utility>

#include "jobs/lpad/lpad.h"
#include "jobs/lpad/lpad_learn.h"
#include "lpad/learn/clause_search.h"
#include "stats/random.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

using Catch::Matchers::Contains;

struct Lesson {
  Lesson(const std::string& data, const std::string& bias, const std::string& objective) {
    workspace.put_file("d.int", data);
    workspace.put_file("b.bias", bias);
    request.data = {"d.int"};
    request.bias = bias.empty() ? "" : "b.bias";
    request.options.objective = objective;
  }

  jobs::LpadLearnResult learn(const jobs::Monitor<jobs::LpadLearnProgress>& monitor = {}) {
    jobs::LpadLearnResult result = jobs::lpad_learn(workspace, request, monitor, true);
    workspace.put_file("learned.lpad", result.text);
    return result;
  }

  jobs::LpadScoreResult scored() {
    return jobs::lpad_score(workspace, {"learned.lpad", {"d.int"}});
  }

  jobs::Workspace workspace;
  jobs::LpadLearnRequest request;
};

const std::string weather = R"(
    interpretation(0.32, [rain, wet]).  interpretation(0.08, [rain, dry]).
    interpretation(0.06, [sun, wet]).   interpretation(0.54, [sun, dry]).)";
const std::string weather_bias = "bias([rain, sun], []). bias([wet, dry], [rain, sun]).";

std::string pea_sample(size_t count, uint64_t seed) {
  jobs::Workspace workspace;
  workspace.put_file("p.lpad", read_file("examples/papers/pea-generations.lpad"));
  return jobs::lpad_sample(workspace, {"p.lpad", count, seed}).text;
}

TEST_CASE("ALLPAD learns frequencies, weights and certainties under each objective") {
  const std::string objective = GENERATE("likelihood", "paper", "exact");
  const std::string letters =
      "interpretation([a]). interpretation([a]). interpretation(2, [b]). interpretation([c]).";
  CHECK(Lesson(letters, "", objective).learn().text == "a:0.4 ; b:0.4 ; c:0.2.\n");
  CHECK(Lesson("interpretation(3, [a, b]).", "", objective).learn().text == "a.\n\nb.\n");

  Lesson lesson(weather, weather_bias, objective);
  const jobs::LpadLearnResult result = lesson.learn();
  CHECK(result.text ==
        "rain:0.4 ; sun:0.6.\n\nwet:0.8 ; dry:0.2 :- rain.\nwet:0.1 ; dry:0.9 :- sun.\n");
  CHECK(result.rules.at(1).support == Approx(0.4));
  for (const jobs::ScoredInterpretation& one : lesson.scored().interpretations) {
    CHECK(one.probability == Approx(one.weight));
  }
}

TEST_CASE("the bias made from the data can express any distribution") {
  Lesson lesson(
      "interpretation(0.1, []). interpretation(0.2, [a]). interpretation(0.3, [a, b]).\n"
      "interpretation(0.15, [b, c]). interpretation(0.25, [a, b, d]).",
      "", "likelihood");
  lesson.learn();
  for (const jobs::ScoredInterpretation& one : lesson.scored().interpretations) {
    CHECK(one.probability == Approx(one.weight));
  }
}

TEST_CASE("ALLPAD finds heads among atoms that overlap, from above and from below") {
  Lesson lesson(weather, "bias([rain, sun, wet, dry], []).", "likelihood");
  lesson.request.options.heads = GENERATE("auto", "top-down", "bottom-up");
  CHECK(lesson.learn().text == "rain:0.4 ; sun:0.6.\nwet:0.38 ; dry:0.62.\n");
  lesson.request.options.heads = "exclusive";
  CHECK_THROWS_WITH(lesson.learn(), Contains("rain and wet are true together"));
}

TEST_CASE("ALLPAD's searches find what trying every clause finds") {
  constexpr uint32_t width = 5;
  for (uint64_t seed = 1; seed <= 40; ++seed) {
    INFO("seed " << seed);
    Random random(seed);
    Terms terms;
    lpad::Template form;
    for (uint32_t index = 0; index < width; ++index) {
      form.heads.push_back(terms.atom(fmt::format("h{}", index)));
      form.literals.push_back(terms.atom(fmt::format("b{}", index)));
    }
    std::vector<std::pair<uint32_t, uint32_t>> rows;  // the true heads and literals, as bits
    std::vector<lpad::Interpretation> given(7);
    for (lpad::Interpretation& one : given) {
      const auto [heads, literals] = rows.emplace_back(random.below(32), random.below(32));
      for (uint32_t index = 0; index < width; ++index) {
        one.atoms.insert(one.atoms.end(), heads >> index & 1U, form.heads[index]);
        one.atoms.insert(one.atoms.end(), literals >> index & 1U, form.literals[index]);
      }
    }
    // Whether the body holds somewhere, with one head true wherever it does, and each head used.
    const auto fits = [&](uint32_t head, uint32_t body) {
      uint32_t used = 0;
      for (const auto& [heads, literals] : rows) {
        if ((body & ~literals) == 0 && std::popcount(heads & head) != 1) {
          return false;
        }
        used |= (body & ~literals) == 0 ? heads & head : 0;
      }
      return used == head;
    };
    const auto cover_of = [&](uint32_t body) {
      uint32_t cover = 0;
      for (const auto& row : rows) {
        cover = 2 * cover + ((body & ~row.second) == 0 ? 1 : 0);
      }
      return cover;
    };
    std::multiset<std::pair<uint32_t, uint32_t>> definite;
    std::set<std::pair<uint32_t, uint32_t>> disjunctive;
    for (uint32_t head = 1; head < 32; ++head) {
      for (uint32_t body = 0; body < 32; ++body) {
        bool is_general = true;
        for (uint32_t bit = 1; bit < 32; bit *= 2) {
          is_general = is_general && ((body & bit) == 0 || !fits(head, body & ~bit));
        }
        if (fits(head, body) && std::popcount(head) > 1) {
          disjunctive.insert({head, cover_of(body)});
        } else if (fits(head, body) && is_general) {
          definite.insert({head, body});
        }
      }
    }
    const auto bits = [](const std::vector<uint32_t>& indices) {
      uint32_t set = 0;
      std::for_each(indices.begin(), indices.end(), [&](uint32_t index) { set |= 1U << index; });
      return set;
    };
    const lpad::Cases cases(terms, given, {});
    const lpad::Space space(cases, form);
    for (const lpad::HeadSearch search :
         {lpad::HeadSearch::top_down, lpad::HeadSearch::bottom_up}) {
      const lpad::SearchLimits limits{100, 100, search, [] {
                                        return false;
                                      }};
      std::multiset<std::pair<uint32_t, uint32_t>> found;
      for (const lpad::Candidate& clause : lpad::definite_clauses(cases, space, limits).clauses) {
        found.insert({bits(clause.outcomes), bits(clause.body)});
      }
      CHECK(found == definite);
      found.clear();
      for (const lpad::Candidate& clause :
           lpad::disjunctive_clauses(cases, space, limits).clauses) {
        found.insert({bits(clause.outcomes), cover_of(bits(clause.body))});
      }
      CHECK(found == decltype(found)(disjunctive.begin(), disjunctive.end()));
    }
  }
}

TEST_CASE("a definite clause gives way to a disjunctive one that it overlaps") {
  // Each case has probability 1/2, which only the disjunction can account for.
  Lesson lesson("interpretation([sun, dry]). interpretation([rain, wet]).",
                "bias([wet, dry], [rain, sun]).", "paper");
  const jobs::LpadLearnResult result = lesson.learn();
  CHECK(result.definite_found == 2);
  CHECK(result.text == "wet:0.5 ; dry:0.5.\n");
}

TEST_CASE("ALLPAD learns the peas back, and any stop leaves a program") {
  Lesson lesson(pea_sample(1500, 1), read_file("examples/papers/pea-generations.bias"),
                "likelihood");
  lesson.workspace.put_file("t.int", pea_sample(1000, 2));
  lesson.workspace.put_file("p.lpad", read_file("examples/papers/pea-generations.lpad"));
  lesson.request.test = {"t.int"};
  lesson.request.options.nodes = 300;
  lesson.request.options.seconds = 0;
  const double best = *jobs::lpad_score(lesson.workspace, {"p.lpad", {"t.int"}}).loglik / 1000;
  std::vector<size_t> phases;
  const auto report = [&](const jobs::LpadLearnProgress& progress) {
    CHECK((!phases.empty() || !progress.best.value().rules.empty()));
    phases.push_back(progress.phase);
  };
  const jobs::LpadLearnResult result = lesson.learn({report, nullptr});
  CHECK(std::set(phases.begin(), phases.end()) == std::set<size_t>{1, 2, 3, 4, 5});
  CHECK(result.test->loglik == Approx(best).epsilon(0.02));
  CHECK(result.test->naive_bayes == Approx(14 * std::log(0.5)).epsilon(0.01));
  CHECK_THAT(result.text, Contains("cg(m, 1, p) :- cg(mm, 1, p), cg(mm, 2, p)."));

  const jobs::LpadLearnResult stopped = lesson.learn({nullptr, [] {
                                                        return true;
                                                      }});
  CHECK(stopped.rules.size() == 14);
  CHECK(stopped.test->loglik == stopped.test->naive_bayes);
}

TEST_CASE("one unseen atom does not zero a case") {
  Lesson lesson(weather, "bias([rain, sun, snow], []). bias([wet, dry], [rain, sun]).",
                "likelihood");
  lesson.workspace.put_file("t.int", "interpretation([snow, wet]).");
  lesson.request.test = {"t.int"};
  const jobs::LpadTestScore score = lesson.learn().test.value();
  CHECK(std::isfinite(score.loglik));
  CHECK(score.loglik < -10);
  CHECK(score.default_rules == 2);
}

TEST_CASE("a program learned from sequences generates them") {
  Lesson lesson("", "", "likelihood");
  std::string lines;
  for (size_t copy = 0; copy < 20; ++copy) {
    lines += "x x\ny y z\n";
  }
  lesson.workspace.put_file("d.txt", lines);
  lesson.request.data = {"d.txt"};
  lesson.request.window = 1;
  lesson.learn();
  const auto chance = [&](const std::string& goal) {
    return jobs::lpad_query(lesson.workspace, {"learned.lpad", {goal}}).probability;
  };
  CHECK(chance("at(1, x), at(2, x), \\+ reaches(3)") == Approx(0.5));
  CHECK(chance("at(1, y), at(2, y), at(3, z), \\+ reaches(4)") == Approx(0.5));
}

TEST_CASE("faults in interpretations and biases are named") {
  const auto refuses = [](const std::string& data, const std::string& bias,
                          const std::string& message) {
    CHECK_THROWS_WITH(Lesson(data, bias, "likelihood").learn(), Contains(message));
  };
  refuses("interpretation([a, b(X)]).", "", "d.int:1:20: error: b(_) has a variable");
  refuses("interpretation(-1, [a]).", "", "a weight is a number from 0 up");
  refuses("interpretation(a).", "", "expected a list");
  refuses("interpretation([3]).", "", "3 cannot be an atom");
  refuses("interpretation(0, [a]).", "", "there is no interpretation to learn from");
  refuses(weather, "bais([a], []).", "b.bias:1:1: error: expected bias(");
  CHECK_THAT(Lesson(weather, "bias([rain, sun], [wet]). bias([wet, dry], [rain]).", "likelihood")
                 .learn()
                 .diagnostics.at(0)
                 .message,
             Contains("depend on itself"));
}

// In WebAssembly the solver is the host's, and the browser's tests cover it.
#ifndef __EMSCRIPTEN__
TEST_CASE("the solver betters a greedy choice, and proves when none is exact") {
  size_t improved = 0;
  for (const std::string objective : {"likelihood", "paper"}) {
    for (uint64_t seed = 1; seed <= 12; ++seed) {
      Random random(seed);
      std::string data;
      for (uint32_t set = 0; set < 16; ++set) {
        data += fmt::format("interpretation({}, [a{}, b{}, c{}, d{}]).\n", 1 + random.below(60),
                            set % 2, set / 2 % 2, set / 4 % 2, set / 8);
      }
      Lesson lesson(data, "bias([d0, d1], [a0, a1, b0, b1, c0, c1]).", objective);
      lesson.request.options.seconds = 1000;
      const jobs::LpadLearnResult result = lesson.learn();
      CHECK(result.optimal);
      CHECK(result.history.back().value <= result.history.front().value);
      improved += result.history.size() > 1 ? 1 : 0;
    }
    CHECK(std::exchange(improved, 0) > 0);
  }
  CHECK_THROWS_WITH(
      Lesson(weather, "bias([rain, sun], []). bias([wet, dry], []).", "exact").learn(),
      Contains("no program in the bias gives each interpretation exactly"));
}
#endif

}  // namespace

}  // namespace lohmm::testing
