// Grammars and HMMs as models, against the textbook calculations for each.

#include <catch2/catch.hpp>
#include <cmath>
#include <span>

#include "jobs/model/check.h"
#include "jobs/model/score.h"
#include "jobs/model/translate.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

using Word = std::vector<size_t>;

std::vector<Word> all_words(size_t symbols, size_t longest) {
  std::vector<Word> words{{}};
  for (size_t done = 0; words[done].size() < longest; ++done) {
    for (size_t symbol = 0; symbol < symbols; ++symbol) {
      Word longer = words[done];
      longer.push_back(symbol);
      words.push_back(longer);
    }
  }
  return words;
}

std::vector<double> probabilities(const std::string& text, const std::string& form,
                                  const std::vector<std::string>& symbols,
                                  const std::vector<Word>& words) {
  std::string data;
  for (const Word& word : words) {
    data += "sequence([";
    for (size_t index = 0; index < word.size(); ++index) {
      data += (index > 0 ? "," : "") + symbols[word[index]];
    }
    data += "]).\n";
  }
  jobs::Workspace workspace = workspace_with(text, data);
  workspace.put_file("m.lohmm", jobs::translate(workspace, {"m.lohmm", form}).text);
  std::vector<double> found;
  const auto scored = jobs::score(workspace, request_on_files<jobs::ScoreRequest>());
  for (const jobs::SequenceScore& sequence : scored.sequences) {
    found.push_back(sequence.loglik ? std::exp(*sequence.loglik) : 0);
  }
  return found;
}

struct Production {
  double probability;
  char left;
  size_t terminal;
  std::string right;
};

/// The inside probability, by every way of splitting the word among the nonterminals.
// NOLINTNEXTLINE(misc-no-recursion): the words are short.
double inside(const std::vector<Production>& rules, std::string_view nonterminals,
              std::span<const size_t> word) {
  if (nonterminals.empty() || word.empty()) {
    return nonterminals.empty() && word.empty() ? 1 : 0;
  }
  double sum = 0;
  for (const Production& rule : rules) {
    const bool applies = rule.left == nonterminals[0] && rule.terminal == word[0];
    for (size_t cut = 1; applies && cut <= word.size(); ++cut) {
      sum += rule.probability * inside(rules, rule.right, word.subspan(1, cut - 1)) *
             inside(rules, nonterminals.substr(1), word.subspan(cut));
    }
  }
  return sum;
}

std::string error_of(const std::string& text) {
  jobs::Workspace workspace = workspace_with(text, "");
  try {
    jobs::translate(workspace, {"m.lohmm"});
  } catch (const InputError& error) {
    const Diagnostic& first = error.diagnostics().front();
    return std::to_string(first.line) + ": " + first.message;
  }
  return "no error";
}

}  // namespace

TEST_CASE("translate: a grammar keeps its inside probabilities") {
  const std::string form = GENERATE("lohmm", "moore");
  // It is ambiguous, so a word's probability is a sum over parses.
  const std::string text =
      "0.3 : s --> [a], s, t.  1/5 : s --> [a], t, s.  s --> [b].\n"
      "0.6 : t --> [b].  t --> [a], s.  t --> [b], t, t.";
  const std::vector<Production> rules{{0.3, 's', 0, "st"}, {0.2, 's', 0, "ts"},
                                      {0.5, 's', 1, ""},   {0.6, 't', 1, ""},
                                      {0.2, 't', 0, "s"},  {0.2, 't', 1, "tt"}};
  const std::vector<Word> words = all_words(2, 7);
  const std::vector<double> found = probabilities(text, form, {"a", "b"}, words);
  double total = 0;
  for (size_t index = 0; index < words.size(); ++index) {
    CHECK(found[index] == Approx(inside(rules, "s", words[index])).epsilon(1e-12));
    total += found[index];
  }
  CHECK(total > 0.7);
}

TEST_CASE("translate: an HMM keeps its forward probabilities and its parameters") {
  const std::string form = GENERATE("lohmm", "moore", "flat");
  const std::string text = read_file("examples/translate/weather.hmm");
  const std::vector<std::vector<double>> moves{{0.8, 0.2}, {0.4, 0.6}};
  const std::vector<std::vector<double>> emits{{0.5, 0.4, 0.1}, {0.05, 0.25, 0.7}};
  const std::vector<Word> words = all_words(3, 4);
  const auto found = probabilities(text, form, {"sunglasses", "nothing", "umbrella"}, words);
  for (size_t index = 0; index < words.size(); ++index) {
    std::vector<double> forward{0.6, 0.4};
    for (const size_t symbol : words[index]) {
      const double sunny = forward[0] * emits[0][symbol];
      const double rainy = forward[1] * emits[1][symbol];
      forward = {sunny * moves[0][0] + rainy * moves[1][0],
                 sunny * moves[0][1] + rainy * moves[1][1]};
    }
    CHECK(found[index] == Approx(forward[0] + forward[1]).epsilon(1e-12));
  }
  jobs::Workspace workspace = workspace_with(text, "");
  CHECK(jobs::translate(workspace, {"m.lohmm"}).free_parameters == 1 + 2 + 4);
}

TEST_CASE("translate: a faulty grammar or HMM is refused with line and cause") {
  const std::string head = "states([a, b]).\nsymbols([x]).\ninitial([1, 0]).\n";
  const std::string tail = "\nemissions([[1], [1]]).";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"s --> [a].\ns --> s, s.", "2: not in Greibach form: this rule does not begin"},
      {"s --> [].", "1: not in Greibach form: this rule does not begin"},
      {"s --> [a, b].", "1: not in Greibach form: this rule begins with more"},
      {"s --> [a],\n s,\n [b].", "3: not in Greibach form: only nonterminals"},
      {"s --> [a] ; [b].", "1: each alternative"},
      {"s --> [A].", "1: a terminal cannot have a variable"},
      {"S --> [a].", "1: expected the name of a nonterminal"},
      {"s --> [a].\ns --> [a], t.", "2: the nonterminal t has no rule"},
      {"0.5 : s --> [a].", "1: the probabilities of the rules for s sum to 0.5"},
      {"s --> [a].\nfact.", "2: a grammar has only rules"},
      {head + tail, "lacks the fact transitions"},
      {head + "transitions([[1, 0]])." + tail, "4: expected one row for each state"},
      {head + "transitions([[1, 0],\n[1]])." + tail, "5: expected one probability for each state"},
      {head + "transitions([[1, 0],\n[1, 1]])." + tail, "5: the probabilities of the transitions"},
      {head + "transitions([[1, 0], 1])." + tail, "4: expected a list"},
      {head + "initial([0, 1]).", "4: initial is given twice"},
      {head + "transition([]).", "4: this is no part of an HMM"},
      {"states([a, a]). symbols([x]). initial([]). transitions([])." + tail,
       "1: a is listed twice"},
      {"states([1]). symbols([x]). initial([]). transitions([])." + tail, "1: a state needs"}};
  for (const auto& [text, message] : cases) {
    CHECK_THAT(error_of(text), Catch::Contains(message));
  }
}

TEST_CASE("translate: check tells a grammar from a model") {
  jobs::Workspace workspace = workspace_with(read_file("examples/translate/brackets.pcfg"), "");
  jobs::CheckRequest request;
  request.model = "m.lohmm";
  const jobs::CheckResult result = jobs::check(workspace, request);
  CHECK_FALSE(result.ok);
  REQUIRE(result.diagnostics.size() == 1);
  CHECK_THAT(result.diagnostics[0].message, Catch::Contains("this is a grammar"));
}

}  // namespace lohmm::testing
