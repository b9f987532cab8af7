#include "jobs/hmm/hmm.h"

#include <catch2/catch.hpp>

#include "data/import.h"
#include "jobs/frame/json.h"
#include "jobs/model/check.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/model/translate.h"
#include "learn/hmm/hmm_writer.h"
#include "learn/hmm/passes.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

/// "m.lohmm" is this HMM as a model, and "d.seq" a sample of it.
jobs::Workspace drawn_from_hmm(const std::string& matrices, size_t count, size_t length) {
  jobs::Workspace workspace = workspace_with(matrices, "");
  workspace.put_file("m.lohmm", jobs::translate(workspace, {"m.lohmm"}).text);
  workspace.put_file("d.seq", jobs::sample(workspace, {"m.lohmm", count, length, 3}).text);
  return workspace;
}

constexpr const char* three_states =
    "states([p, q, r]). symbols([a, b, c, d]). initial([0.6, 0.3, 0.1]). "
    "transitions([[0.92, 0.05, 0.03], [0.1, 0.85, 0.05], [0.15, 0.1, 0.75]]). "
    "emissions([[0.85, 0.05, 0.05, 0.05], [0.03, 0.55, 0.02, 0.4], [0.05, 0.05, 0.85, 0.05]]).";

jobs::ScoreResult rescored(jobs::Workspace& workspace, const std::string& model,
                           const std::string& data = "d.seq") {
  workspace.put_file("fitted.lohmm", model);
  return jobs::score(workspace, {"fitted.lohmm", {data}});
}

}  // namespace

TEST_CASE("hmm: the passes over prefix trees agree with the general engine") {
  std::string long_one = "sequence([a";
  for (size_t position = 0; position < 400; ++position) {
    long_one += position % 3 == 0 ? ", b" : ", c";
  }
  const std::string text = GENERATE_COPY(
      long_one +
          "]). sequence([a, b]). sequence([a]). sequence([]). sequence([a, _, c]). sequence([a, "
          "b]).",
      std::string(
          "sequence([f(x, 1), f(y, _), f(x, 2)]). sequence(_, _, 2.5, [f(x, 1), f(y, 2)])."),
      std::string("sequence([f(x, 1), g, h(y), _]). sequence([h(x), f(_, 2), 7])."));
  const learn::HmmOptions options{GENERATE(size_t{1}, 3, 6, 7, 9), GENERATE(false, true),
                                  GENERATE(false, true)};
  CAPTURE(text.substr(0, 40), options.states, options.end, options.left_to_right);
  ImportedData imported = import_files({{{"d.seq", text}}}, {});
  Terms& terms = imported.terms;
  const learn::Weighted data(imported.data.sequences(), imported.data.weights());
  learn::Channels channels(terms, data);
  for (learn::Channels::Channel& channel : channels.channels) {
    channel.new_count = 1e-12;
  }
  const learn::HmmShape shape(channels, options);
  std::vector<double> probabilities(shape.groups.parameter_count());
  Random random(options.states);
  shape.groups.randomise(random, probabilities);
  const auto trees = learn::prefix_trees(
      std::vector<learn::Symbols>(channels.sequences.begin(), channels.sequences.end()));
  learn::HmmPasses passes(channels, shape, trees);
  std::vector<double> counts(probabilities.size());
  const double loglik = passes.expect(probabilities, data.weights, counts);

  const Model model = learn::write_hmm(terms, channels, shape, probabilities, counts).model;
  const Layout layout(terms, model);
  const Trellis trellis = ground(terms, model, layout, data.sequences);
  const std::vector<double> wanted = Evaluator(trellis).logliks(layout.probabilities(model));
  CHECK_THAT(passes.logliks(probabilities), Catch::Approx(wanted).epsilon(1e-9).margin(1e-9));
  CHECK(loglik == Approx(weighted_sum(wanted, data.weights)));
  // A count is the derivative of the log-likelihood by the logarithm of its probability.
  for (size_t trial = 0; trial < 6; ++trial) {
    const size_t index = random.below(counts.size());
    std::vector<double> nudged = probabilities;
    nudged[index] *= 1 + 1e-7;
    const double slope = (weighted_sum(passes.logliks(nudged), data.weights) - loglik) / 1e-7;
    CHECK(counts[index] == Approx(slope).margin(1e-4));
  }
}

TEST_CASE("hmm: BIC finds the generator's states, in one order whatever the seed") {
  jobs::Workspace workspace = drawn_from_hmm(three_states, 20, 40);
  const double generator =
      jobs::score(workspace, request_on_files<jobs::ScoreRequest>()).loglik.value();
  const jobs::HmmResult result =
      jobs::hmm(workspace, {.data = {"d.seq"}, .states = {"2..4"}, .seed = GENERATE(1U, 2U)});
  REQUIRE(result.states == 3);
  CHECK(result.free_parameters == 17);
  CHECK(result.loglik > generator);
  CHECK(result.candidates.size() == 3);
  CHECK(result.candidates[1].bic == result.bic);
  CHECK(result.bic < result.chain.bic);
  CHECK(result.starts.agreed > 1);
  CHECK(result.summary[0].name == "a");
  CHECK(result.summary[1].name == "b_d");
  CHECK(result.summary[2].name == "c");
  const jobs::ScoreResult scored = rescored(workspace, result.text);
  CHECK(scored.loglik.value() == Approx(result.loglik));
  CHECK(scored.bic.value() == Approx(result.bic));
  CHECK(jobs::check(workspace, {"fitted.lohmm", {"d.seq"}}).diagnostics.empty());
}

TEST_CASE("hmm: threads change nothing, and a held-out share can choose") {
  jobs::Workspace workspace = drawn_from_hmm(three_states, 12, 30);
  jobs::HmmRequest request{.data = {"d.seq"}, .states = {"1..2"}, .holdout = 0.25, .threads = 1};
  const jobs::HmmResult result = jobs::hmm(workspace, request);
  request.threads = 3;
  CHECK(jobs::to_json(jobs::hmm(workspace, request)) == jobs::to_json(result));
  CHECK(result.states == 2);
  CHECK(result.candidates[1].heldout_logloss.value() <
        result.candidates[0].heldout_logloss.value());
  CHECK(rescored(workspace, result.text).loglik.value() == Approx(result.loglik));
}

TEST_CASE("hmm: from left to right, the states keep their order and never lead back") {
  jobs::Workspace workspace = workspace_with("", "x y y y y z z\nx x y y y y z\nx y y y z z z\n");
  const jobs::HmmResult result =
      jobs::hmm(workspace, {.data = {"d.seq"}, .states = {"3"}, .left_to_right = true});
  workspace.put_file("m.lohmm", result.text);
  const jobs::HmmMatrices matrices = jobs::translate(workspace, {"m.lohmm", "hmm"}).hmm.value();
  CHECK(matrices.states == std::vector<std::string>{"x", "y", "z"});
  CHECK(matrices.transitions[1][0] == 0);
  CHECK(matrices.transitions[2] == std::vector<double>{0, 0, 1});
}

TEST_CASE("hmm: arguments are channels, and anything unseen is rare") {
  std::string data;
  for (size_t line = 0; line < 6; ++line) {
    data += "sequence([o(home, single), o(home, single), o(left, married), o(left, married)]). ";
  }
  const bool is_mixed = GENERATE(false, true);
  jobs::Workspace workspace =
      workspace_with("", data + (is_mixed ? "sequence([born, o(home, single)])." : ""));
  const jobs::HmmResult result = jobs::hmm(workspace, {.data = {"d.seq"}, .states = {"2"}});
  CHECK(result.free_parameters == (is_mixed ? 9 : 7));
  CHECK(result.summary.at(0).emits.size() == (is_mixed ? 3 : 2));
  CHECK_THAT(result.text, Catch::Contains("left_married(A, B) "));
  workspace.put_file(
      "new.seq",
      "sequence([o(home, single)]). sequence([o(abroad, single)]). sequence([moved(1)]).");
  const jobs::ScoreResult scored = rescored(workspace, result.text, "new.seq");
  CHECK(scored.sequences[1].loglik.value() < scored.sequences[0].loglik.value() - 5);
  CHECK(scored.sequences[2].loglik.value() < scored.sequences[1].loglik.value());
}

TEST_CASE("hmm: stopped at once, it still gives a model") {
  jobs::Workspace workspace = drawn_from_hmm(three_states, 5, 10);
  const jobs::HmmResult result = jobs::hmm(workspace, {{"d.seq"}, {"2..6"}}, {{}, [] {
                                                                                return true;
                                                                              }});
  CHECK(result.stop_reason == "stopped");
  CHECK(result.candidates.size() == 1);
  CHECK(rescored(workspace, result.text).loglik.value() == Approx(result.loglik));
}

TEST_CASE("hmm: a number of states that makes no sense is refused") {
  jobs::Workspace workspace = workspace_with("", "a b c");
  const auto [states, message] = GENERATE(table<std::string, std::string>({
      {"4", "4 states are more than the data's 3 atoms"},
      {"3..2", "the range 3..2 of --states runs backwards"},
      {"0", "--states needs a whole number from 1 to 200, or a range such as 2..8, not '0'"},
      {"2..", "--states needs a whole number"},
      {"1.5", "--states needs a whole number"},
  }));
  CHECK_THROWS_WITH(jobs::hmm(workspace, {{"d.seq"}, {states}}), Catch::Contains(message));
  CHECK(jobs::hmm(workspace, {{"d.seq"}}).candidates.size() == 3);
  CHECK(jobs::from_json<jobs::HmmRequest>(R"({"states": 3})").states.text == "3");
}

}  // namespace lohmm::testing
