#include <fmt/format.h>

#include <cmath>

#include "bench/bench.h"
#include "jobs/prism/prism.h"
#include "support/dense_hmm.h"

namespace lohmm::bench {
namespace {

constexpr const char* hmm = R"(
values(first, [1-{0}]).
values(next(_), [1-{0}]).
values(shows(_), [0-19]).
observed(Symbols) :- msw(first, State), hmm(State, Symbols).
hmm(State, [Symbol|Rest]) :-
    msw(shows(State), Symbol),
    ( Rest == [] -> true ; msw(next(State), Next), hmm(Next, Rest) ).
)";

constexpr const char* grammar = R"(
values(rule(_), Rules) :-
    findall([B, C], ( between(1, {0}, B), between(1, {0}, C) ), Pairs),
    findall([Word], between(0, 19, Word), Words),
    append(Pairs, Words, Rules).
observed(Words) :- derives(1, Words-[]).
derives(A, From-To) :-
    msw(rule(A), Right),
    ( Right = [Word] -> From = [Word|To] ; Right = [B, C], derives(B, From-Middle), derives(C, Middle-To) ).
)";

struct Times {
  double search;
  double update;
};

Times learn(const char* program, size_t size, size_t count, size_t length) {
  constexpr int updates = 20;
  std::string text = fmt::format(fmt::runtime(program), size);
  for (const std::vector<int>& symbols : testing::random_symbols(count, length, 20, 1)) {
    text += fmt::format("case([{}]).\n", fmt::join(symbols, ","));
  }
  jobs::Workspace workspace;
  workspace.put_file("bench.psm", text);
  const std::string goal = fmt::format(
      "findall(observed(_X), case(_X), _Goals), set_prism_flag(epsilon, 0), "
      "set_prism_flag(max_iterate, {}), learn(_Goals), "
      "learn_statistics(learn_search_time, Search), learn_statistics(em_time, Em), "
      "learn_statistics(num_iterations, Updates)",
      updates);
  const jobs::PrismResult result = jobs::run_prism(workspace, {"bench.psm", goal});
  if (!result.succeeded) {
    throw InputError(result.diagnostics);
  }
  const auto value = [&](size_t index) {
    return std::stod(result.bindings.at(index).text);
  };
  // The first and the last parameters are evaluated too.
  return {value(0), value(1) / (value(2) + 2)};
}

void report_times(Times times) {
  report("search", times.search, "s");
  report("an update", 1e3 * times.update, "ms");
  report_peak_memory();
}

/// The power of 2 by which a doubling multiplies the time.
void report_exponents(const std::string& what, Times small, Times large) {
  report(what + ": exponent of the search", std::log2(large.search / small.search), "");
  report(what + ": exponent of an update", std::log2(large.update / small.update), "");
}

const Benchmark big_hmm("prism-hmm", [] { report_times(learn(hmm, 8, 1000, 100)); });
const Benchmark big_grammar("prism-grammar", [] { report_times(learn(grammar, 5, 100, 15)); });

const Benchmark growth("prism-growth", [] {
  // The first run also pays for fresh pages of memory.
  learn(hmm, 64, 10, 100);
  const Times base = learn(hmm, 32, 10, 100);
  report_exponents("HMM, 32 to 64 states", base, learn(hmm, 64, 10, 100));
  report_exponents("HMM, length 100 to 200", base, learn(hmm, 32, 10, 200));
  const Times small = learn(grammar, 5, 3, 20);
  report_exponents("grammar, 5 to 10 nonterminals", small, learn(grammar, 10, 3, 20));
  report_exponents("grammar, length 20 to 40", small, learn(grammar, 5, 3, 40));
});

}  // namespace
}  // namespace lohmm::bench
