// The values of tests/cases/expected.json, which come from plain enumeration.

#include <catch2/catch.hpp>

#include "jobs/frame/json.h"
#include "jobs/model/decode.h"
#include "jobs/train/train.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

using Figures = std::vector<std::optional<double>>;

template <class T>
T expected(const std::string& name, const std::string& key) {
  T value{};
  const jobs::JsonReader all(read_file("tests/cases/expected.json"));
  jobs::read_json(all.member(name).value().member(key).value(), value);
  return value;
}

void check_figure(std::optional<double> found, std::optional<double> wanted) {
  REQUIRE(found.has_value() == wanted.has_value());
  CHECK(found.value_or(0) == Approx(wanted.value_or(0)).epsilon(1e-11));
}

std::string joined(const std::vector<std::string>& states) {
  std::string text;
  for (const std::string& state : states) {
    text += (text.empty() ? "" : " ") + state;
  }
  return text;
}

}  // namespace

TEST_CASE("the reference cases have their expected values") {
  const std::string name = GENERATE("anbncn", "brackets", "draws", "editing", "hmm");
  CAPTURE(name);
  jobs::Workspace workspace = case_workspace(name);

  SECTION("likelihoods") {
    const auto result = jobs::score(workspace, request_on_files<jobs::ScoreRequest>());
    const auto wanted = expected<Figures>(name, "loglik");
    REQUIRE(result.sequences.size() == wanted.size());
    for (size_t index = 0; index < wanted.size(); ++index) {
      check_figure(result.sequences[index].loglik, wanted[index]);
      CHECK(result.sequences[index].impossible.has_value() == !wanted[index]);
    }
    CHECK(result.loglik.has_value() == (name == "hmm"));
  }

  SECTION("best paths") {
    auto request = request_on_files<jobs::DecodeRequest>();
    const auto of_states = jobs::decode(workspace, request).sequences;
    request.transitions = true;
    const auto of_transitions = jobs::decode(workspace, request).sequences;
    const auto states = expected<std::vector<std::string>>(name, "viterbi_states");
    REQUIRE(of_states.size() == states.size());
    for (size_t index = 0; index < states.size(); ++index) {
      CAPTURE(index);
      CHECK(joined(of_states[index].states) == states[index]);
      check_figure(of_states[index].logprob, expected<Figures>(name, "viterbi_logprob")[index]);
      check_figure(of_transitions[index].logprob,
                   expected<Figures>(name, "viterbi_transitions_logprob")[index]);
    }
  }

  SECTION("three updates") {
    const int pseudocount = GENERATE(0, 1);
    auto request = request_on_files<jobs::TrainRequest>();
    request.iterations = 3;
    request.tolerance = 0;
    request.pseudocount = pseudocount;
    request.skip_impossible = true;
    const jobs::TrainResult result = jobs::train(workspace, request);
    CHECK(result.history.size() == 4);
    check_figure(result.loglik, expected<double>(name, "loglik_after_3_updates_pseudocount_" +
                                                           std::to_string(pseudocount)));
  }
}

}  // namespace lohmm::testing
