// The Moore form and the flat form give each sequence the probability that the model gives it.

#include "jobs/model/translate.h"

#include <catch2/catch.hpp>

#include "jobs/model/init.h"
#include "jobs/model/score.h"
#include "lohmm/model_text.h"
#include "lohmm/translate/moore.h"
#include "support/enumerator.h"
#include "support/files.h"
#include "support/random_model.h"

namespace lohmm::testing {
namespace {

/// Returns the translated text.
std::string check_kept(jobs::Workspace workspace, const std::string& form) {
  const auto request = request_on_files<jobs::ScoreRequest>();
  const auto before = jobs::score(workspace, request).sequences;
  std::string text = jobs::translate(workspace, {"m.lohmm", form}).text;
  workspace.put_file("m.lohmm", text);
  const auto after = jobs::score(workspace, request).sequences;
  CHECK(std::any_of(before.begin(), before.end(), [](const auto& one) { return one.loglik; }));
  for (size_t index = 0; index < before.size(); ++index) {
    CHECK(after[index].loglik.value_or(1) ==
          Approx(before[index].loglik.value_or(1)).epsilon(1e-11).margin(1e-12));
  }
  CHECK(jobs::translate(workspace, {"m.lohmm", form}).unchanged);
  return text;
}

/// The translation goes through its text, so that it has to pass every check.
void check_kept(RandomCase& made, const Model& translated) {
  const std::string text = write_model(made.terms, translated);
  CAPTURE(write_model(made.terms, made.model), text);
  const Model read = read_model(made.terms, {"translated", text});
  Enumerator before(made.terms, made.model);
  Enumerator after(made.terms, read);
  for (const Atoms atoms : made.data.sequences()) {
    REQUIRE(after.answer(atoms).likelihood ==
            Approx(before.answer(atoms).likelihood).epsilon(1e-10));
  }
}

jobs::FlatSize size_of(const std::string& model) {
  jobs::Workspace workspace = workspace_with(model, "");
  return jobs::flat_size(workspace, {"m.lohmm"});
}

void flatten_text(const std::string& model, size_t limit = 1000) {
  jobs::Workspace workspace = workspace_with(model, "");
  jobs::translate(workspace, {"m.lohmm", "flat", limit});
}

std::string pairs_over(size_t values) {
  std::string list = "0";
  for (size_t value = 1; value < values; ++value) {
    list += "," + std::to_string(value);
  }
  return "domain(d, [" + list + "]). predicate(s(d, d)).\n" +
         "s(_, _) <- start. s(_, _) <- s(A, B) emits o(A, B).";
}

}  // namespace

TEST_CASE("translate: the reference cases keep their probabilities") {
  for (const std::string name : {"anbncn", "brackets", "draws", "editing", "hmm"}) {
    CAPTURE(name);
    check_kept(case_workspace(name), "moore");
  }
  for (const std::string name : {"draws", "editing", "hmm"}) {
    CAPTURE(name);
    check_kept(case_workspace(name), "flat");
  }
}

TEST_CASE("translate: random models keep their probabilities in Moore form") {
  const uint64_t seeds = 3 * seed_count();
  for (uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    RandomCase made(seed, kind_for(seed, seeds));
    const Model moore = to_moore(made.terms, made.model);
    REQUIRE(is_moore(made.terms, moore));
    check_kept(made, moore);
  }
}

TEST_CASE("translate: random finite models keep their probabilities when flat") {
  size_t finite = 0;
  const uint64_t seeds = 3 * seed_count() / 2;
  for (uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    RandomCase made(seed, kind_for(seed, seeds));
    const FlatCount count = count_flat(made.terms, made.model);
    if (count.kind != FlatCount::Kind::exact || count.parameters > 3000) {
      CHECK_THROWS_AS(flatten(made.terms, made.model, 3000), InputError);
      continue;
    }
    ++finite;
    const Model flat = flatten(made.terms, made.model);
    CHECK(static_cast<double>(free_parameters(made.terms, flat)) == count.parameters);
    check_kept(made, flat);
  }
  CHECK(finite > seeds / 3);
}

TEST_CASE("translate: the Moore form copes with open domains and identifiers") {
  const std::string data =
      "sequence([o(a), p(a, b), o(new)]). sequence([o(new), p(new, a), o(a)]).\n"
      "sequence([o(a), p(b, b)]). sequence([]). sequence([o(_), p(b, _)]).";
  const std::string domain = GENERATE("domain(d, [a, b | _]).", "identifier(d, 0.01).");
  const std::string model = domain +
                            " predicate(s(d)). predicate(t(d)). predicate(p(d, d)).\n"
                            "s(_) <- start. 0.7 : t(X) <- s(X) emits o(X).\n"
                            "t(_) <- s(X) emits o(X). s(_) <- t(X) emits p(X, _).\n"
                            "t(Y) <- t(_) emits o(Y).";
  check_kept(workspace_with(model, data), "moore");

  jobs::Workspace tested = workspace_with(model + " s(a) <- s(a) emits q.", data);
  CHECK_THROWS_WITH(jobs::translate(tested, {"m.lohmm", "moore"}),
                    Catch::Contains("first state s(_)"));
}

TEST_CASE("translate: a model from init keeps its probabilities and its import settings") {
  jobs::Workspace workspace = case_workspace("editing");
  jobs::InitRequest request;
  request.data = {"d.seq"};
  request.import.label_from = "none";
  workspace.put_file("m.lohmm", jobs::init(workspace, request).text);
  CHECK_THAT(check_kept(workspace, "moore"), Catch::Contains("label_from(none)"));
}

TEST_CASE("translate: what has no flat form is refused with the cause") {
  const std::string draws = " predicate(s(d)). s(_) <- start. s(X) <- s(X) emits X.";
  CHECK_THROWS_WITH(flatten_text(read_file("tests/cases/anbncn.lohmm")),
                    Catch::Contains("still growing"));
  CHECK_THROWS_WITH(flatten_text("domain(d, [a | _])." + draws), Catch::Contains("open domain d"));
  CHECK_THROWS_WITH(flatten_text("identifier(d, 0.1)." + draws), Catch::Contains("identifier d"));
  // 9 from start, and 9 from each of 9 states.
  CHECK_NOTHROW(flatten_text(pairs_over(3), 90));
  CHECK_THROWS_WITH(flatten_text(pairs_over(3), 89), Catch::Contains("more than 89 transitions"));
}

TEST_CASE("translate: the size of the flat HMM is exact, a lower bound, or unbounded") {
  const jobs::FlatSize small = size_of(pairs_over(3));
  CHECK(small.kind == "exact");
  CHECK(small.states == 9);
  CHECK(small.free_parameters == 10 * 8);

  const jobs::FlatSize large = size_of(pairs_over(1000));
  CHECK(large.kind == "at_least");
  CHECK(large.free_parameters > 1e11);
  CHECK(large.free_parameters <= (1e6 + 1) * (1e6 - 1));

  CHECK(size_of(read_file("tests/cases/anbncn.lohmm")).kind == "unbounded");
  CHECK(size_of(read_file("examples/papers/shell-u.lohmm")).kind == "unbounded");
  const jobs::FlatSize open =
      size_of("domain(dir, [a, b | _]). predicate(s(dir)). s(_) <- start. s(_) <- s(X) emits X.");
  CHECK(open.states == 3);
  CHECK(open.kind == "at_least");
  CHECK_THAT(open.reason, Catch::Contains("open domain dir"));
}

}  // namespace lohmm::testing
