#include "learn/hidden/hidden_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "learn/draft.h"
#include "logic/traverse.h"

namespace lohmm::learn {
namespace {

size_t place_in(const Corpus::Part& part, uint32_t value) {
  return static_cast<size_t>(std::lower_bound(part.values.begin(), part.values.end(), value) -
                             part.values.begin());
}

/// Calls `visit` with each part of a symbol that is not missing, and its place among the part's
/// values.
template <class Visit>
void for_each_part(const Corpus& corpus, const Corpus::Symbol& symbol, Visit visit) {
  for (uint32_t index = 0; index <= symbol.arguments.size(); ++index) {
    const uint32_t part =
        index == 0 ? Corpus::predicate_part : corpus.first_part[symbol.predicate] + index - 1;
    if (const uint32_t value = corpus.value_in(symbol, part); value != Corpus::missing) {
      visit(part, place_in(corpus.parts[part], value));
    }
  }
}

class HiddenWriter {
 public:
  HiddenWriter(Terms& terms, const Corpus& corpus, const Automaton& automaton)
      : terms_(terms),
        corpus_(corpus),
        automaton_(automaton),
        chances_(automaton),
        draft_(terms, corpus),
        visits_(automaton.visits()),
        names_(automaton.state_count()),
        edges_from_(names_.size()),
        symbols_in_(names_.size()),
        symbols_out_(names_.size()),
        overall_(automaton.floor.size()) {
    for (uint32_t index = 0; index < automaton.edges.size(); ++index) {
      const Automaton::Edge& edge = automaton.edges[index];
      edges_from_[edge.from].push_back(index);
      symbols_in_[edge.to][edge.symbol] += edge.count;
      symbols_out_[edge.from][edge.symbol] += edge.count;
      overall_[edge.symbol] += edge.count / static_cast<double>(corpus.size());
    }
  }

  Written write(const Frequencies& frequencies) {
    std::vector<uint32_t> order(names_.size() - 2);
    std::iota(order.begin(), order.end(), 2);
    std::stable_sort(order.begin(), order.end(),
                     [&](uint32_t left, uint32_t right) { return visits_[left] > visits_[right]; });
    names_[Automaton::first] = known::start;
    names_[Automaton::usual] = draft_.name("usual");
    for (size_t rank = 0; rank < order.size(); ++rank) {
      names_[order[rank]] = draft_.name(fmt::format("state{}", rank + 1));
    }
    write_state(Automaton::first, names_[Automaton::usual]);
    for (const uint32_t state : order) {
      write_state(state, names_[Automaton::usual]);
      tell(state);
    }
    const Term any = draft_.name("any");
    write_state(Automaton::usual, any);
    draft_.note(names_[Automaton::usual],
                "Where each state turns, silently, for what it does not expect.");
    write_floor(any, frequencies);
    draft_.written.header =
        "The states are hidden, and numbered from the busiest on. The comment on each says\nwhat "
        "leads to it and what it emits.\n";
    return draft_.finish();
  }

 private:
  void write_state(uint32_t state, Term fallback) {
    std::vector<uint32_t>& edges = edges_from_[state];
    std::stable_sort(edges.begin(), edges.end(), [&](uint32_t left, uint32_t right) {
      return automaton_.edges[left].count > automaton_.edges[right].count;
    });
    for (const uint32_t index : edges) {
      const Automaton::Edge& edge = automaton_.edges[index];
      const bool emits = edge.symbol != Automaton::end && state != Automaton::first;
      draft_.add(chances_.arrows[index].probability,
                 edge.symbol == Automaton::end ? known::end : names_[edge.to], names_[state],
                 emits ? std::optional(corpus_.symbols[edge.symbol].atom) : std::nullopt);
    }
    draft_.add(chances_.backoffs[state], fallback, names_[state]);
  }

  /// "`a` (70%) or `b` (20%)"
  std::string commonest(const std::map<uint32_t, double>& counts) {
    std::vector<std::pair<double, uint32_t>> ranked;
    double total = 0;
    for (const auto& [symbol, count] : counts) {
      ranked.emplace_back(-count, symbol);
      total += count;
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::string> words;
    for (const auto& [negated, symbol] : ranked) {
      if (words.empty() || (words.size() < 3 && -negated > total / 10)) {
        const std::string name = symbol == automaton_.opening() ? "the start"
                                 : symbol == Automaton::end
                                     ? "the end"
                                     : quoted(terms_, corpus_.symbols[symbol].atom);
        words.push_back(fmt::format("{} ({})", name, percent(-negated / total)));
      }
    }
    return words.empty() ? "anything" : fmt::format("{}", fmt::join(words, " or "));
  }

  /// A state's gain is that of its next symbols over their overall frequencies.
  void tell(uint32_t state) {
    const std::string sentence =
        fmt::format("{} follows {}, and leads to {}", quoted(terms_, names_[state]),
                    commonest(symbols_in_[state]), commonest(symbols_out_[state]));
    double gain = 0;
    for (const auto& [symbol, count] : symbols_out_[state]) {
      gain += count > 0 ? count * std::log(count / visits_[state] / overall_[symbol]) : 0;
    }
    const auto visits = static_cast<size_t>(std::round(visits_[state]));
    draft_.note(names_[state], fmt::format("{}; {}", sentence, amount(visits, "case")));
    draft_.written.findings.push_back({sentence, gain, visits});
  }

  void write_floor(Term any, const Frequencies& frequencies) {
    const Term usual = names_[Automaton::usual];
    const Term atom = draft_.variable("Atom");
    const Term drawn = draft_.state(draft_.name("drawn"), {atom});
    const Base& base = frequencies.bases[Corpus::predicate_part];
    draft_.add(draft_.draw_from(drawn, 0, Corpus::predicate_part, base), drawn, any);
    draft_.note(any, "Any atom at all, by its frequency.");
    const std::vector<uint32_t>& predicates = corpus_.parts[Corpus::predicate_part].values;
    for (size_t index = 0; index < predicates.size(); ++index) {
      const uint32_t predicate = predicates[index];
      if (predicate == Corpus::end_value) {
        draft_.add(base.of_own[index], known::end, any);
      } else if (corpus_.has_arguments(predicate)) {
        const Term output = map_variables(terms_, corpus_.values[predicate], [&](Term variable) {
          return draft_.blank(terms_.variable_index(variable));
        });
        for (uint32_t argument = 0; argument < corpus_.arity(predicate); ++argument) {
          const uint32_t part = corpus_.first_part[predicate] + argument;
          draft_.draw_from(output, argument, part, frequencies.bases[part]);
        }
        draft_.add(base.of_own[index], usual, any, output);
      }
    }
    draft_.add(1, usual, drawn, atom);
  }

  Terms& terms_;
  const Corpus& corpus_;
  const Automaton& automaton_;
  Chances chances_;
  Draft draft_;
  std::vector<double> visits_;
  // By state.
  std::vector<Term> names_;
  std::vector<std::vector<uint32_t>> edges_from_;
  std::vector<std::map<uint32_t, double>> symbols_in_;
  std::vector<std::map<uint32_t, double>> symbols_out_;
  std::vector<double> overall_;  // by symbol
};

}  // namespace

/// Frequent atoms have edges, so each distinct atom counts once here.
Frequencies::Frequencies(const Corpus& corpus, Fit fit) {
  std::vector<bool> occurs(corpus.symbols.size());
  for (size_t event = 0; event < corpus.size(); ++event) {
    if (fit == Fit::to_all || corpus.fold_of[event] != Corpus::held_out) {
      occurs[corpus.symbol_of[event]] = true;
    }
  }
  std::vector<std::vector<double>> counts;
  for (const Corpus::Part& part : corpus.parts) {
    std::vector<double>& own = counts.emplace_back();
    for (const uint32_t value : part.values) {
      constexpr double trace = 1e-6;  // lists the values of incomplete atoms too
      own.push_back(value == Corpus::end_value || corpus.has_arguments(value) ? 1
                    : fit == Fit::to_all                                      ? trace
                                                                              : 0);
    }
  }
  for (size_t symbol = 1; symbol < occurs.size(); ++symbol) {
    if (occurs[symbol]) {
      for_each_part(corpus, corpus.symbols[symbol],
                    [&](uint32_t part, size_t place) { counts[part][place] += 1; });
    }
  }
  for (uint32_t part = 0; part < counts.size(); ++part) {
    bases.push_back(Base::from(Floor(corpus, part), counts[part], {.discount = 0.75}));
  }
}

std::vector<float> Frequencies::floor(const Corpus& corpus) const {
  std::vector<float> chances;
  for (const Corpus::Symbol& symbol : corpus.symbols) {
    double chance = 1;
    if (!chances.empty() || corpus.has_end) {
      for_each_part(corpus, symbol,
                    [&](uint32_t part, size_t place) { chance *= bases[part].of_own[place]; });
    }
    // The passes work in floats.
    constexpr double least = 1e-20;
    chances.push_back(static_cast<float>(std::max(chance, least)));
  }
  return chances;
}

Written write_hidden_model(Terms& terms, const Corpus& corpus, const Automaton& automaton,
                           const Frequencies& frequencies) {
  return HiddenWriter(terms, corpus, automaton).write(frequencies);
}

size_t overhead_of(const Corpus& corpus, size_t states) {
  const std::vector<uint32_t>& predicates = corpus.parts[Corpus::predicate_part].values;
  const auto written_out = std::count_if(predicates.begin(), predicates.end(), [&](uint32_t value) {
    return value == Corpus::end_value || corpus.has_arguments(value);
  });
  return states + static_cast<size_t>(written_out) + 2;
}

}  // namespace lohmm::learn
