// states([...]). symbols([...]). initial([...]). transitions([[...], ...]). emissions([[...],
// ...]).

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_set>

#include "logic/reader.h"
#include "lohmm/text/names.h"
#include "lohmm/text/probabilities.h"
#include "lohmm/translate/notation.h"

namespace lohmm {
namespace {

using Node = Clause::Node;
using Distribution = std::vector<Parameter>;

constexpr std::array<std::string_view, 5> fact_names{"states", "symbols", "initial", "transitions",
                                                     "emissions"};
constexpr const char* facts_hint =
    "an HMM is five facts: states([...]), symbols([...]), initial([...]), "
    "transitions([[...], ...]) and emissions([[...], ...])";

struct Hmm {
  std::vector<Term> states;
  std::vector<Term> symbols;
  Distribution initial;
  std::vector<Distribution> transitions;
  std::vector<Distribution> emissions;
};

class HmmReader {
 public:
  HmmReader(Terms& terms, Remarks& remarks) : terms_(terms), remarks_(remarks) {}

  void add(const Clause& clause);
  /// Of no use if there are errors.
  Hmm finish();

 private:
  static Node content(const Clause& fact) {
    return fact.arguments(fact.root())[0];
  }
  std::vector<Node> items(const Clause& clause, Node node);
  std::vector<Term> read_names(std::string_view fact);
  Distribution read_row(const Clause& clause, Node node, const std::string& subject, size_t size,
                        std::string_view noun);
  std::vector<Distribution> read_matrix(std::string_view fact, const std::vector<Term>& states,
                                        size_t size, std::string_view noun);

  Terms& terms_;
  Remarks& remarks_;
  std::map<std::string_view, Clause> facts_;
};

void HmmReader::add(const Clause& clause) {
  const auto name = std::find_if(fact_names.begin(), fact_names.end(), [&](std::string_view one) {
    return clause.is(clause.root(), terms_.atom(one), 1);
  });
  if (name == fact_names.end()) {
    remarks_.error(clause.span(), "this is no part of an HMM", facts_hint);
  } else if (!facts_.emplace(*name, clause).second) {
    remarks_.error(clause.span(), fmt::format("{} is given twice", *name));
  }
}

std::vector<Node> HmmReader::items(const Clause& clause, Node node) {
  Clause::List list = clause.list(node);
  if (list.tail || list.items.empty()) {
    remarks_.error(clause.span(node), "expected a list in square brackets, with at least one item");
    return {};
  }
  return std::move(list.items);
}

std::vector<Term> HmmReader::read_names(std::string_view fact) {
  const Clause& clause = facts_.at(fact);
  std::vector<Term> names;
  std::unordered_set<Term> seen;
  for (const Node item : items(clause, content(clause))) {
    const Term name = names.emplace_back(clause.term(terms_, item));
    if (!terms_.is_ground(name)) {
      remarks_.error(clause.span(item), fmt::format("the {} cannot have a variable", fact),
                     "a name that begins with a capital letter needs single quotes");
    } else if (fact == "states" && (terms_.kind(name) != TermKind::atom || name == known::nil)) {
      remarks_.error(clause.span(item), "a state needs a plain name, such as s1");
    } else if (!seen.insert(name).second) {
      remarks_.error(clause.span(item), text::brief(terms_, name) + " is listed twice");
    }
  }
  return names;
}

Distribution HmmReader::read_row(const Clause& clause, Node node, const std::string& subject,
                                 size_t size, std::string_view noun) {
  const size_t errors = remarks_.error_count();
  Distribution row;
  for (const Node item : items(clause, node)) {
    row.push_back(text::read_probability(terms_, clause, {item, std::nullopt}, remarks_)
                      .value_or(Parameter{}));
  }
  if (remarks_.error_count() > errors) {
    return row;
  }
  if (row.size() == size) {
    text::settle_sum(row, subject, clause.span(node), remarks_);
  } else {
    remarks_.error(clause.span(node),
                   fmt::format("expected one probability for each {}, which is {}, but found {}",
                               noun, size, row.size()));
  }
  return row;
}

std::vector<Distribution> HmmReader::read_matrix(std::string_view fact,
                                                 const std::vector<Term>& states, size_t size,
                                                 std::string_view noun) {
  const Clause& clause = facts_.at(fact);
  const std::vector<Node> nodes = items(clause, content(clause));
  std::vector<Distribution> rows;
  if (!nodes.empty() && nodes.size() != states.size()) {
    remarks_.error(clause.span(content(clause)),
                   fmt::format("expected one row for each state, which is {}, but found {}",
                               states.size(), nodes.size()));
    return rows;
  }
  for (size_t index = 0; index < nodes.size(); ++index) {
    const std::string subject =
        fmt::format("the {} from {}", fact, text::brief(terms_, states[index]));
    rows.push_back(read_row(clause, nodes[index], subject, size, noun));
  }
  return rows;
}

Hmm HmmReader::finish() {
  Hmm hmm;
  for (const std::string_view name : fact_names) {
    if (remarks_.error_count() == 0 && !facts_.contains(name)) {
      remarks_.error(facts_.empty() ? Span{} : facts_.begin()->second.span(),
                     fmt::format("the HMM lacks the fact {}([...])", name), facts_hint);
    }
  }
  if (remarks_.error_count() == 0) {
    hmm.states = read_names("states");
    hmm.symbols = read_names("symbols");
  }
  if (remarks_.error_count() == 0) {
    const Clause& initial = facts_.at("initial");
    const size_t states = hmm.states.size();
    hmm.initial = read_row(initial, content(initial), "the initial states", states, "state");
    hmm.transitions = read_matrix("transitions", hmm.states, states, "state");
    hmm.emissions = read_matrix("emissions", hmm.states, hmm.symbols.size(), "symbol");
  }
  return hmm;
}

Model model_of(Terms& terms, const Hmm& hmm) {
  Model model;
  model.domains.push_back({terms.atom("symbol"), DomainKind::closed, hmm.symbols, 0});
  const auto add_row = [&](const Distribution& row, Term body, std::optional<Term> output) {
    for (size_t next = 0; next < row.size(); ++next) {
      // Left out, a zero stays one in training too.
      if (row[next].probability > 0) {
        const Term head = terms.compound(hmm.states[next], {terms.variable(1)});
        Transition& made =
            model.transitions.emplace_back(make_transition(terms, 0, head, body, output));
        made.parameter = row[next];
        made.variable_names.assign(output ? 1 : 0, "Symbol");
      }
    }
  };
  add_row(hmm.initial, known::start, std::nullopt);
  const Term symbol = terms.variable(0);
  for (size_t state = 0; state < hmm.states.size(); ++state) {
    model.predicates.push_back({hmm.states[state], {Selection{0, hmm.emissions[state]}}});
    add_row(hmm.transitions[state], terms.compound(hmm.states[state], {symbol}), symbol);
  }
  return model;
}

}  // namespace

NotationReading read_hmm(Terms& terms, Source source, size_t max_depth) {
  Remarks remarks(source);
  HmmReader facts(terms, remarks);
  Reader reader(terms, remarks, {.max_depth = max_depth});
  Clause clause;
  while (reader.next(clause)) {
    facts.add(clause);
  }
  const Hmm hmm = facts.finish();
  return {remarks.error_count() == 0 ? std::optional(model_of(terms, hmm)) : std::nullopt,
          remarks.diagnostics()};
}

}  // namespace lohmm
