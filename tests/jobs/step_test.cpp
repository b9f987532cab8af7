#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/model/sample.h"
#include "jobs/page/step_em.h"
#include "jobs/page/step_generate.h"
#include "jobs/page/step_infer.h"
#include "jobs/train/train.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

using Catch::Contains;

constexpr const char* exceptions = R"(
  domain(colour, [red, blue]).
  predicate(t(colour, colour)).
  selection(t/2, 2, [red:0.25, blue:0.75]).
  s(a, b) <- start.
  end <- s(_, _) emits general.
  end <- s(c, _) emits never.
  t(Y, New) <- s(a, Y) emits saw(Y).
  end <- t(_, _).
)";

constexpr const char* tickets = R"(
  identifier(ticket, 0.001).
  domain(file, [a, b | _]).
  predicate(open(ticket, file)).
  selection(open/2, 2, [a:0.5, b:0.4, _:0.1]).
  open(_, _) <- start.
  0.5 : close(T, F) <- open(T, F) emits open(T).
  0.5 : open(_, F) <- open(T, F) emits open(T).
  open(_, _) <- close(T, F) emits close(T, F).
)";

jobs::GenerateResult generate(const std::string& model, uint64_t seed = 1) {
  jobs::Workspace workspace = workspace_with(model, "");
  return jobs::step_generate(workspace, {"m.lohmm", seed});
}

jobs::InferResult infer(const std::string& model, const std::string& sequence) {
  jobs::Workspace workspace = workspace_with(model, "");
  return jobs::step_infer(workspace, {"m.lohmm", sequence});
}

std::string with_values(const std::string& rest, size_t count) {
  std::string model = rest + " domain(d, [0";
  for (size_t value = 1; value < count; ++value) {
    model += ", " + std::to_string(value);
  }
  return model + "]).";
}

}  // namespace

TEST_CASE("stepping: a run tells which body wins, what it binds and what is drawn") {
  const jobs::GenerateResult run = generate(exceptions);
  REQUIRE(run.steps.size() == 3);
  const jobs::GeneratedStep& step = run.steps[1];
  REQUIRE(step.bodies.size() == 3);
  CHECK(step.bodies[0].text == "s(a, Y)");
  CHECK(step.bodies[1].matches);
  CHECK(!step.bodies[2].matches);
  CHECK(step.substitution.at(0).variable + step.substitution.at(0).value == "Yb");
  CHECK(step.transitions.at(0).line == 8);
  const jobs::DrawMade& draw = step.draws.at(0);
  CHECK(draw.variable == "New");
  CHECK(draw.selection == "argument 2 of t/2");
  CHECK(step.head == "t(b, " + draw.value + ")");
  CHECK(step.probability == (draw.value == "red" ? 0.25 : 0.75));
  CHECK(step.output == "saw(b)");
  CHECK(!run.steps[2].output);
  CHECK(run.stop_reason == "end");
}

TEST_CASE("stepping: a run is the one that sample makes") {
  jobs::Workspace workspace = case_workspace("editing");
  jobs::SampleRequest request;
  request.model = "m.lohmm";
  request.count = 1;
  request.seed = 7;
  std::string atoms;
  for (const jobs::GeneratedStep& step : jobs::step_generate(workspace, {"m.lohmm", 7}).steps) {
    atoms += (atoms.empty() ? "" : ", ") + step.output.value_or("");
  }
  CHECK_THAT(jobs::sample(workspace, request).text, Contains("[" + atoms + "]"));
}

TEST_CASE("stepping: a run shows dead ends, identifiers, endless runs and large domains") {
  const jobs::GenerateResult dead = generate("s(a) <- start. s(b) <- s(b) emits x.");
  CHECK(dead.stop_reason == "dead end");
  CHECK(dead.steps.back().state == "s(a)");
  CHECK(!dead.steps.back().bodies.at(0).matches);
  CHECK(generate("s <- start. 1 : s <- s emits x. 0 : end <- s.").stop_reason == "too long");
  const jobs::DrawMade ticket = generate(tickets).steps[0].draws.at(0);
  CHECK(ticket.value == "ticket_1");
  CHECK(ticket.chances.empty());
  const jobs::DrawMade wide =
      generate(with_values("predicate(s(d)). s(_) <- start. end <- s(_).", 50)).steps[0].draws[0];
  CHECK(wide.chances.back().text == "43 others");
  CHECK(wide.chances.back().probability == Approx(0.86));
  CHECK(std::any_of(wide.chances.begin(), wide.chances.end(), [&](const jobs::Chance& chance) {
    return chance.chosen && chance.text == wide.value;
  }));
}

TEST_CASE("stepping: a trellis keeps identifiers and unlisted values open until they are shown") {
  const jobs::InferResult result = infer(tickets, "open(t1) close(t1, new)");
  CHECK(result.loglik.value() == Approx(std::log(0.1 * 0.001 * 0.5)));
  REQUIRE(result.columns.size() == 4);
  CHECK(result.columns[1].at(2).state == "open(?, ?2)");
  CHECK(result.columns[1][2].posterior.value() == Approx(0).margin(1e-12));
  for (const char* sequence : {"open(t1) open(t2) close(t2, a)", "_ close(t, _) _", "open(_)"}) {
    CHECK(infer(tickets, sequence).no_trellis.empty());
  }
  CHECK(infer(tickets, "open(t1) close(t2, a)").columns.back().empty());
}

TEST_CASE("stepping: a trellis that would disagree with the engine is not shown") {
  const jobs::InferResult result = infer(
      "identifier(id, 0.1). predicate(s(id)). s(_) <- start. "
      "end <- s(_) emits other. end <- s(root) emits special.",
      "special");
  CHECK(result.loglik.value() == Approx(std::log(0.1)));
  CHECK(result.columns.empty());
  CHECK_THAT(result.no_trellis, Contains("A body tests"));
}

TEST_CASE("stepping: past the limit on states, probability and next atoms remain") {
  const jobs::InferResult result =
      infer(with_values("predicate(s(d)). s(_) <- start. s(_) <- s(X) emits X.", 201), "1 2");
  CHECK_THAT(result.no_trellis, Contains("200 ground states"));
  CHECK(result.loglik.value() == Approx(-2 * std::log(201)));
  CHECK(result.next.value().atoms.at(0).probability == Approx(1.0 / 201));
}

TEST_CASE("stepping: a long sequence does not underflow") {
  std::string sequence;
  for (size_t index = 0; index < 2000; ++index) {
    sequence += "a ";
  }
  const jobs::InferResult result =
      infer("s <- start. 0.1 : s <- s emits a. 0.9 : s <- s emits b.", sequence);
  CHECK(result.columns.at(2001).at(0).forward == Approx(2000 * std::log(0.1)));
  CHECK(result.columns[1000][0].posterior.value() == Approx(0).margin(1e-8));
}

TEST_CASE("stepping: typed sequences may be empty, unfinished, impossible or malformed") {
  const std::string model = read_file("examples/counting.lohmm");
  CHECK(infer(model, " ").next.value().atoms.at(0).term == "a");
  const jobs::InferResult unfinished = infer(model, "a b");
  CHECK(unfinished.impossible.value().position == 3);
  CHECK(unfinished.next.value().atoms.at(0).term == "c");
  const jobs::InferResult impossible = infer(model, "a c b");
  CHECK(impossible.impossible.value().position == 2);
  CHECK(impossible.columns.size() == 4);
  CHECK(!impossible.next);
  CHECK_THROWS_WITH(infer(model, "a f(b"), Contains("sequence:1:3") && Contains("no atom"));
}

TEST_CASE("stepping: the example is short and possible, from the data or else sampled") {
  const std::string model = read_file("examples/counting.lohmm");
  jobs::Workspace workspace = workspace_with(model, "sequence([a,a,b,c]). sequence([a,b,c]).");
  auto request = request_on_files<jobs::ExampleRequest>();
  CHECK(jobs::step_example(workspace, request).origin == "sequence 2");
  request.data.clear();
  const jobs::ExampleResult sampled = jobs::step_example(workspace, request);
  CHECK(sampled.origin == "sampled with seed 1");
  CHECK(infer(model, sampled.sequence).loglik);
}

TEST_CASE("stepping: N updates are training with N iterations, and their working adds up") {
  const std::string name = GENERATE("anbncn", "brackets", "draws", "editing", "hmm", "open");
  const double pseudocount = GENERATE(0.0, 1.0);
  CAPTURE(name, pseudocount);
  jobs::Workspace workspace =
      name != "open" ? case_workspace(name)
                     : workspace_with(
                           "domain(d, [a, b | _]). predicate(s(d)). s(_) <- start. frozen(0.2) : "
                           "end <- s(_). s(X) <- s(X) emits X. s(_) <- s(X) emits X.",
                           "sequence([a, a, b, a]).");
  auto request = request_on_files<jobs::EmStepRequest>();
  request.pseudocount = pseudocount;
  auto training = request_on_files<jobs::TrainRequest>();
  training.pseudocount = pseudocount;
  training.tolerance = 0;
  training.skip_impossible = true;
  for (training.iterations = 1; training.iterations <= 4; ++training.iterations) {
    const jobs::EmStepResult step = jobs::step_em(workspace, request);
    const jobs::TrainResult trained = jobs::train(workspace, training);
    CHECK(step.text == trained.text);
    CHECK(step.loglik_after == Approx(trained.loglik));
    CHECK(step.loglik_before == Approx(trained.history.at(training.iterations - 1)));
    CHECK(step.skipped == trained.skipped.size());
    for (const jobs::UpdatedGroup& group : step.groups) {
      for (const jobs::UpdatedParameter& row : group.parameters) {
        const bool stays = row.frozen || group.total == 0;
        CHECK(row.after ==
              Approx(stays ? row.before : (row.count + row.added) / group.total * group.share));
      }
    }
    request.probabilities = step.probabilities;
  }
  request.probabilities.push_back(1);
  CHECK_THROWS_WITH(jobs::step_em(workspace, request), Contains("another model"));
}

}  // namespace lohmm::testing
