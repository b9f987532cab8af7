#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <set>

#include "jobs/frame/loaded.h"
#include "jobs/model/check.h"
#include "jobs/model/decode.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/search/search.h"
#include "jobs/train/train.h"
#include "learn/assess/assess.h"
#include "learn/search.h"
#include "stats/random.h"
#include "support/files.h"
#include "support/stopping_monitor.h"

namespace lohmm::testing {
namespace {

std::string samples_of(const std::string& generator, size_t count, uint64_t seed = 1) {
  jobs::Workspace workspace =
      workspace_with(read_file("tests/cases/generators/" + generator + ".lohmm"), "");
  return jobs::sample(workspace, {"m.lohmm", count, 15, seed}).text;
}

jobs::SearchResult search_on(const std::string& data, jobs::SearchRequest request = {},
                             const jobs::Monitor<jobs::SearchProgress>& monitor = {}) {
  jobs::Workspace workspace = workspace_with("", data);
  request.data = {"d.seq"};
  return jobs::search(workspace, request, monitor, true);
}

jobs::ScoreResult scored(const std::string& model, const std::string& data) {
  jobs::Workspace workspace = workspace_with(model, data);
  return jobs::score(workspace, request_on_files<jobs::ScoreRequest>());
}

/// Logins that each keep to a few files of their own, and edit a file before they compile it.
std::string logins(size_t count) {
  Random random(1);
  std::string text;
  for (size_t login = 0; login < count; ++login) {
    text += "sequence([cmd(ls, none)";
    for (size_t step = 0; step < 5; ++step) {
      const size_t file = 2 * login + random.below(2);
      text += fmt::format(", cmd(edit, f{0}), cmd({1}, f{0})", file,
                          random.below(2) == 0 ? "make" : "run");
      text += random.below(2) == 0 ? ", cmd(ls, none)" : "";
    }
    text += "]).\n";
  }
  return text;
}

/// Cases in which `pay` comes only once `bill` has happened, however long ago.
std::string invoices(size_t count) {
  Random random(1);
  std::string text;
  for (size_t index = 0; index < count; ++index) {
    const bool bills = random.below(2) == 0;
    text += bills ? "sequence([bill" : "sequence([gift";
    for (size_t step = 0; step < 8; ++step) {
      text += random.below(2) == 0 ? ", pack" : ", check";
    }
    text += bills ? ", ship, pay]).\n" : ", ship, thank]).\n";
  }
  return text;
}

/// Each sequence of up to `longest` of these atoms, or only those of that length.
std::string all_sequences_of(const std::vector<std::string>& atoms, size_t longest,
                             bool shorter_too) {
  std::vector<std::string> level{""};
  std::string text = shorter_too ? "sequence([]).\n" : "";
  for (size_t length = 1; length <= longest; ++length) {
    std::vector<std::string> longer;
    for (const std::string& prefix : level) {
      for (const std::string& atom : atoms) {
        longer.push_back(fmt::format("{}{}{}", prefix, length > 1 ? ", " : "", atom));
        text += shorter_too || length == longest ? "sequence([" + longer.back() + "]).\n" : "";
      }
    }
    level = longer;
  }
  return text;
}

double total_probability(const std::string& model, const std::string& data) {
  double total = 0;
  for (const auto& sequence : scored(model, data).sequences) {
    total += std::exp(sequence.loglik.value());
  }
  return total;
}

}  // namespace

TEST_CASE("predictive: the search comes near generators of different kinds") {
  const auto [name, sign] = GENERATE(table<std::string, std::string>(
      {{"files", "is copied from"}, {"echo", "2 steps back"}, {"moods", "leads to"}}));
  CAPTURE(name);
  const std::string data = samples_of(name, 300);
  const jobs::SearchResult result = search_on(data);
  const std::string test = samples_of(name, 300, 2);
  const double truth =
      scored(read_file("tests/cases/generators/" + name + ".lohmm"), test).loglik.value();
  CHECK(scored(result.text, test).loglik.value() > truth * 1.02);
  CHECK_THAT(result.findings.at(0).sentence, Catch::Contains(sign));
  CHECK(result.loglik == Approx(scored(result.text, data).loglik.value()).epsilon(1e-12));
  jobs::Workspace workspace = workspace_with(result.text, "");
  CHECK(jobs::check(workspace, {"m.lohmm"}).diagnostics.empty());
}

TEST_CASE("predictive: what no n-gram can see is remembered, and the result says so") {
  const jobs::SearchResult result = search_on(GENERATE(invoices(60), logins(40)), {.holdout = 0.2});
  REQUIRE(result.baselines.size() == 3);
  for (const jobs::Accuracy& baseline : result.baselines) {
    CHECK(result.heldout.value().logloss.value() < baseline.logloss.value() - 0.03);
  }
  CHECK(result.heldout_loglik.value() > result.start_heldout_loglik.value());
  CHECK_THAT(result.text, Catch::Contains("whose slots hold"));
  CHECK(std::is_sorted(result.findings.begin(), result.findings.end(),
                       [](const auto& left, const auto& right) { return left.gain > right.gain; }));
  for (size_t index = 1; index < result.path.size(); ++index) {
    CHECK(result.path[index].transitions > result.path[index - 1].transitions);
    CHECK(result.path[index].heldout_logloss < result.path[index - 1].heldout_logloss);
  }
}

TEST_CASE("predictive: every candidate's file has the size and the likelihood that were judged") {
  jobs::Workspace workspace = workspace_with(
      "", GENERATE(invoices(40), logins(45), samples_of("files", 60), samples_of("echo", 60)));
  jobs::Inputs inputs = jobs::load_data(workspace, {"d.seq"}, {});
  const std::vector<Atoms> sequences = inputs.data().sequences();
  const learn::Corpus corpus(inputs.terms, sequences, true);
  const std::vector<Atoms> heldout = corpus.pieces(sequences, SIZE_MAX).heldout;
  learn::Budget budget(0, {}, 1e9);
  std::optional<learn::Search> search;
  std::set<std::shared_ptr<const learn::Candidate>> seen;
  learn::SearchOptions options;
  options.on_change = [&] {
    seen.insert(search->path().begin(), search->path().end());
  };
  search.emplace(inputs.terms, corpus, budget, options).run();
  CHECK(seen.size() >= 3);
  for (const auto& candidate : seen) {
    CAPTURE(candidate->description);
    const Model model = candidate->write(learn::Fit::as_judged).model;
    CHECK(model.transitions.size() == candidate->transitions);
    const double loss =
        learn::assess_model(inputs.terms, model, heldout, {.ranks = false}).whole.loss;
    CHECK(-loss == Approx(candidate->heldout_loglik).epsilon(2e-3));
  }
}

TEST_CASE("predictive: a found model sums to 1 over all short sequences") {
  const std::string flat = search_on(samples_of("echo", 60)).text;
  std::vector<std::string> words;
  for (const char* word : {"a", "b", "c", "d", "e", "f", "new"}) {
    words.push_back(fmt::format("say({})", word));
  }
  CHECK(total_probability(flat, all_sequences_of(words, 3, false)) == Approx(1).epsilon(1e-6));

  const std::string hidden = search_on(samples_of("moods", 200)).text;
  CHECK(total_probability(hidden, all_sequences_of({"a", "b", "c", "new"}, 4, false)) ==
        Approx(1).epsilon(1e-9));

  std::string short_cases;
  for (int copy = 0; copy < 30; ++copy) {
    short_cases += "sequence([open(a), close]). sequence([open(b)]). sequence([]).\n";
  }
  const std::string ending = search_on(short_cases, {.end = true}).text;
  const double total = total_probability(
      ending, all_sequences_of({"open(a)", "open(b)", "open(c)", "close"}, 4, true));
  CHECK(total < 1 + 1e-6);
  CHECK(total > 0.99);
}

TEST_CASE("predictive: every value is listed, and a new one weighs no more than any of them") {
  const std::string data = logins(30);
  jobs::Workspace workspace = workspace_with(search_on(data).text, data);
  const jobs::Inputs inputs = jobs::load(workspace, "m.lohmm", {"d.seq"}, {});
  std::set<Term> listed;
  for (const Domain& domain : inputs.model.domains) {
    listed.insert(domain.values.begin(), domain.values.end());
  }
  for (const Atoms atoms : inputs.data().sequences()) {
    for (const Term atom : atoms) {
      REQUIRE(listed.contains(inputs.terms.argument(atom, 0)));
      REQUIRE(listed.contains(inputs.terms.argument(atom, 1)));
    }
  }
  for (const Predicate& predicate : inputs.model.predicates) {
    for (const Selection& selection : predicate.arguments) {
      for (const Parameter parameter : selection.parameters) {
        REQUIRE(parameter.probability >= selection.parameters.back().probability);
      }
    }
  }
  CHECK(scored(std::string(workspace.file("m.lohmm").text),
               "sequence([cmd(new, newer), halt, cmd(x)]).")
            .loglik.has_value());
}

TEST_CASE("predictive: training a found model does not hand everything to the new atom") {
  const std::string data =
      GENERATE(logins(20), logins(20) + "sequence([halt]).", samples_of("dice", 200));
  const jobs::SearchResult result = search_on(data);
  jobs::Workspace workspace = workspace_with(result.text, data);
  const jobs::TrainResult trained = jobs::train(workspace, request_on_files<jobs::TrainRequest>());
  CHECK(trained.loglik < 0.8 * result.loglik);
  CHECK(trained.diagnostics.empty());
}

TEST_CASE("predictive: held-out sequences are never trained on") {
  std::string data;
  for (int index = 0; index < 20; ++index) {
    data += fmt::format("sequence([a, b, only{}]).\n", index);
  }
  const jobs::SearchResult result = search_on(data, {.holdout = 0.25});
  size_t named = 0;
  for (int index = 0; index < 20; ++index) {
    named += result.text.find(fmt::format("only{}:", index)) != std::string::npos ? 1 : 0;
  }
  CHECK(named == 15);
  CHECK(result.heldout_atoms == 15);
}

TEST_CASE("predictive: each symbol of a ring of 100 gets a rule of its own") {
  jobs::Workspace workspace = workspace_with("", "sequence([p70, p71, p72]).");
  workspace.put_file("ring.txt", read_file("tests/cases/ring100.txt"));
  workspace.put_file("m.lohmm", jobs::search(workspace, {.data = {"ring.txt"}}).text);
  auto request = request_on_files<jobs::DecodeRequest>();
  request.next = 1;
  const jobs::WeightedTerm next =
      jobs::decode(workspace, request).sequences[0].next.value().atoms.at(0);
  CHECK(next.term == "p73");
  CHECK(next.probability > 0.95);
}

TEST_CASE("predictive: a limit on transitions holds, and one that is too low is refused") {
  const std::string data = logins(20);
  const jobs::SearchResult result = search_on(data, {.max_transitions = 25});
  CHECK(result.transitions <= 25);
  CHECK(result.transitions > result.path.front().transitions);
  CHECK(result.path.back().transitions <= 25);
  CHECK_THROWS_WITH(search_on(data, {.max_transitions = 3}),
                    Catch::Contains("has 7 transitions, and the limit is 3"));
  CHECK_THROWS_WITH(search_on(data, {.beam = 2, .max_transitions = 30}),
                    Catch::Contains("cannot be combined with SAGEM"));
}

TEST_CASE("predictive: a seed gives one model at any number of threads") {
  const std::string data = GENERATE(samples_of("moods", 250), logins(20));
  CHECK(search_on(data, {.threads = 1}).text == search_on(data, {.threads = 3}).text);
}

TEST_CASE("predictive: a search that is stopped at any time keeps its best model") {
  const std::string data = logins(20);
  const size_t patience = GENERATE(0, 5, 25, 60);
  std::vector<jobs::SearchStep> steps;
  const auto monitor = stopping_monitor(patience, steps);
  const jobs::SearchResult result = search_on(data, {.threads = 1}, monitor);
  CHECK(result.stop_reason == "stopped");
  CHECK(steps.size() == result.steps.size());
  CHECK(steps.back().text == result.text);
  CHECK(result.loglik == Approx(scored(result.text, data).loglik.value()));
}

TEST_CASE("predictive: odd, tiny and incomplete data gets a model that can emit it") {
  std::string odd =
      "sequence([]). sequence([start, end, otherwise, 7, [a], rare(x), _, p(_, 1), p(f(_), 3)]).\n";
  for (int word = 0; word < 30; ++word) {
    odd +=
        fmt::format("sequence([w{}, start, memory, nothing, then(a, b), p(a, 2), end]).\n", word);
  }
  std::string one_long = "sequence([a";
  for (int step = 0; step < 200; ++step) {
    one_long += step % 3 == 0 ? ", b" : step % 7 == 0 ? ", _" : ", a";
  }
  const std::vector<std::string> all{odd, one_long + "]).", "sequence([a]).",
                                     "sequence([_, p(_)])."};
  const std::string& data = all.at(GENERATE(0U, 1U, 2U, 3U));
  const bool end = GENERATE(false, true);
  CAPTURE(data.substr(0, 60), end);
  const jobs::SearchResult result = search_on(data, {.end = end});
  CHECK(scored(result.text, data).loglik.value() == Approx(result.loglik));
  CHECK_THROWS_WITH(search_on("sequence([])."), Catch::Contains("no atoms to learn from"));
}

TEST_CASE("predictive: any of SAGEM's options chooses SAGEM, even at its usual value") {
  const std::string data = invoices(10);
  CHECK(search_on(data).method == "predictive");
  CHECK(search_on(data, {.score = "mdl"}).method == "sagem");
  CHECK(search_on(data, {.method = "sagem"}).text == search_on(data, {.beam = 1}).text);
  jobs::Workspace workspace = workspace_with(search_on(data).text, data);
  CHECK_THROWS_WITH(jobs::search(workspace, request_on_files<jobs::SearchRequest>()),
                    Catch::Contains("SAGEM cannot refine"));
}

}  // namespace lohmm::testing
