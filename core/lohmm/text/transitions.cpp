// p : Head <- Body emits Output.

#include <fmt/core.h>

#include <unordered_set>

#include "logic/unify.h"
#include "logic/writer.h"
#include "lohmm/text/names.h"
#include "lohmm/text/parse.h"
#include "lohmm/text/probabilities.h"

namespace lohmm::text {
namespace {

using Node = Clause::Node;

/// The parts of one transition's clause.
struct Parts {
  Node head{};
  Node body{};
  std::optional<Node> output;
  std::optional<WrittenProbability> probability;
};

class TransitionReader {
 public:
  TransitionReader(Terms& terms, ParsedModel& parsed, Remarks& remarks)
      : terms_(terms),
        parsed_(parsed),
        remarks_(remarks),
        predicates_(index_predicates(parsed.model)) {}

  void read(const Clause& clause);
  void settle_sums();

 private:
  Parts split(const Clause& clause);
  void check_state(const Clause& clause, Node node);
  void check_start_and_end(const Clause& clause, const Parts& parts);
  void check_draws(const Clause& clause, const Parts& parts);
  void report_undeclared(const Clause& clause, Node variable, Term atom);
  void settle_sum_of(const Body& body);

  Terms& terms_;
  ParsedModel& parsed_;
  Remarks& remarks_;
  std::unordered_map<uint64_t, size_t> predicates_;
  std::unordered_set<uint64_t> reported_;  // undeclared predicates
  std::unordered_set<Term> unsummable_;    // bodies with a probability that could not be read
};

Parts TransitionReader::split(const Clause& clause) {
  const std::vector<Node> sides = clause.arguments(clause.root());
  const Annotated head = split_head(terms_, clause, sides[0]);
  Parts parts{head.subject, sides[1], std::nullopt, head.probability};
  if (clause.is(sides[1], terms_.atom("emits"), 2)) {
    const std::vector<Node> halves = clause.arguments(sides[1]);
    parts.body = halves[0];
    parts.output = halves[1];
  }
  return parts;
}

void TransitionReader::check_state(const Clause& clause, Node node) {
  const Span place = clause.span(node);
  if (clause.is_variable(node)) {
    remarks_.error(place, "a state cannot be a variable",
                   "a name that begins with a capital letter needs single quotes");
  } else if (!terms_.is_callable(clause.term(terms_, node))) {
    remarks_.error(place, "a state cannot be a number", "give it a predicate, as in s(1)");
  } else if (clause.is_bare_infix(node)) {
    // Most likely `0.5 :: h`, `0.5 : a-b` or a conjunction.
    remarks_.error(place, "expected one state here",
                   "a transition is written p : Head <- Body emits Output, and a state with an "
                   "operator needs parentheses");
  }
}

void TransitionReader::check_start_and_end(const Clause& clause, const Parts& parts) {
  const bool from_start = clause.constant(parts.body) == known::start;
  if (clause.constant(parts.head) == known::start) {
    remarks_.error(clause.span(parts.head), "no transition may lead to start");
  } else if (clause.constant(parts.body) == known::end) {
    remarks_.error(clause.span(parts.body), "no transition may leave end");
  } else if (from_start && parts.output) {
    remarks_.error(clause.span(*parts.output), "a transition from start emits nothing",
                   "lead to a first state, and emit from there");
  } else if (parsed_.version < 2 && !from_start && !parts.output &&
             clause.constant(parts.head) != known::end) {
    remarks_.error(
        clause.span(parts.body), "this transition emits nothing",
        suggest_term(terms_, clause.term(terms_, parts.body), std::span(&known::start, 1),
                     "add 'emits Output', or begin the file with lohmm_version(2) to allow silent "
                     "transitions"));
  }
}

void TransitionReader::report_undeclared(const Clause& clause, Node variable, Term atom) {
  const std::string& name = clause.variable_name(variable);
  if (terms_.is_variable(atom)) {
    return remarks_.error(clause.span(variable),
                          fmt::format("{} has no value: it is not in the body or the head", name),
                          "a name that begins with a capital letter needs single quotes");
  }
  if (!reported_.insert(terms_.signature(atom)).second) {
    return;
  }
  std::string hint = suggest(name, clause.variable_names());
  if (hint.empty()) {
    hint = suggest_predicate(terms_, parsed_.model, terms_.functor(atom), terms_.arity(atom));
  }
  if (hint.empty()) {
    const std::vector<Term> domains(terms_.arity(atom), terms_.atom("some_domain"));
    hint = fmt::format("declare it like predicate({})",
                       brief(terms_, terms_.compound(terms_.functor(atom), domains)));
  }
  remarks_.error(
      clause.span(variable),
      fmt::format("{} has to be drawn, but {} is not declared", name, signature_of(terms_, atom)),
      hint);
}

void TransitionReader::check_draws(const Clause& clause, const Parts& parts) {
  std::unordered_set<Term> bound;
  for (const Node part : {parts.body, parts.head, parts.output.value_or(parts.head)}) {
    const Term atom = clause.term(terms_, part);
    const bool may_be_free = part == parts.body || predicates_.contains(terms_.signature(atom));
    for (const Node variable : clause.variables(part)) {
      if (bound.insert(clause.term(terms_, variable)).second && !may_be_free) {
        report_undeclared(clause, variable, atom);
      }
    }
  }
}

void TransitionReader::read(const Clause& clause) {
  const Parts parts = split(clause);
  const size_t errors = remarks_.error_count();
  check_state(clause, parts.head);
  check_state(clause, parts.body);
  if (parts.output && clause.is(*parts.output, terms_.atom(","), 2) &&
      clause.is_bare_infix(*parts.output)) {
    remarks_.error(clause.span(*parts.output), "a transition emits one atom only");
  }
  const bool is_well_formed = remarks_.error_count() == errors;
  if (is_well_formed) {
    check_start_and_end(clause, parts);
    check_draws(clause, parts);
  }

  const Term head = clause.term(terms_, parts.head);
  const Term body = clause.term(terms_, parts.body);
  const auto output =
      parts.output ? std::optional(clause.term(terms_, *parts.output)) : std::nullopt;
  Transition transition = make_transition(terms_, 0, head, body, output);
  transition.line = clause.line();
  const Term whole = terms_.compound(known::cons, {body, head, output.value_or(known::nil)});
  for (const Term variable : variables_of(terms_, whole)) {
    transition.variable_names.push_back(clause.variable_names()[terms_.variable_index(variable)]);
  }

  TransitionPlace place{clause.span(), {}, clause.span(parts.head), clause.span(parts.body)};
  std::optional<Parameter> parameter = Parameter{};
  if (parts.probability) {
    place.probability = parts.probability->span(clause);
    parameter = read_probability(terms_, clause, *parts.probability, remarks_);
  }
  transition.parameter = parameter.value_or(Parameter{});
  if (!parameter || remarks_.error_count() > errors) {
    unsummable_.insert(transition.body);
  }
  parsed_.model.transitions.push_back(std::move(transition));
  parsed_.transitions.push_back(place);
}

void TransitionReader::settle_sum_of(const Body& body) {
  std::vector<Transition>& transitions = parsed_.model.transitions;
  double left = 1;
  std::vector<size_t> unstated;
  for (const size_t index : body.transitions) {
    left -= transitions[index].parameter.probability;
    if (!parsed_.transitions[index].probability) {
      unstated.push_back(index);
    }
  }
  if (left > rounding_error(body.transitions.size())) {
    for (const size_t index : unstated) {
      transitions[index].parameter.probability = left / static_cast<double>(unstated.size());
    }
  } else if (!unstated.empty()) {
    remarks_.warning(parsed_.transitions[unstated[0]].head,
                     "the other transitions of this body leave no probability for this one");
  }

  std::vector<Parameter> group;
  group.reserve(body.transitions.size());
  for (const size_t index : body.transitions) {
    group.push_back(transitions[index].parameter);
  }
  const size_t first = body.transitions[0];
  settle_sum(group, "the body " + brief(terms_, body.term, transitions[first].variable_names),
             parsed_.transitions[first].body, remarks_);
  for (size_t member = 0; member < group.size(); ++member) {
    transitions[body.transitions[member]].parameter = group[member];
  }
}

void TransitionReader::settle_sums() {
  for (const Body& body : bodies_of(parsed_.model)) {
    if (!unsummable_.contains(body.term)) {
      settle_sum_of(body);
    }
  }
}

}  // namespace

void read_transitions(Terms& terms, const std::vector<Clause>& clauses, ParsedModel& parsed,
                      Remarks& remarks) {
  TransitionReader reader(terms, parsed, remarks);
  for (const Clause& clause : clauses) {
    if (remarks.overflows()) {
      return;
    }
    reader.read(clause);
  }
  reader.settle_sums();

  const std::vector<Transition>& transitions = parsed.model.transitions;
  const auto starts = [](const Transition& transition) {
    return transition.body == known::start;
  };
  if (remarks.error_count() == 0 && std::none_of(transitions.begin(), transitions.end(), starts)) {
    remarks.error(transitions.empty() ? Span{} : parsed.transitions[0].clause,
                  "the model has no transition from start", "add one like 1.0 : State <- start.");
  }
}

}  // namespace lohmm::text
