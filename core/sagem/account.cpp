#include "sagem/account.h"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <numeric>

#include "logic/unify.h"
#include "logic/writer.h"
#include "lohmm/model_text.h"
#include "lohmm/rounding.h"
#include "sagem/count_table.h"

namespace lohmm::sagem {
namespace {

/// A domain's initial. Domains that are only numbered, such as cmd_arg2, go by X, Y, Z, ...
char letter_of(const Terms& terms, const Types& types, uint32_t domain) {
  constexpr std::string_view plain = "XYZUVW";
  const std::string name =
      domain == Types::none ? "_" : write_term(terms, types.domain(domain).name);
  const bool is_word = name[0] >= 'a' && name[0] <= 'z' && name.find("_arg") == std::string::npos;
  return is_word ? static_cast<char>(name[0] - 'a' + 'A') : plain[domain % plain.size()];
}

/// F for a file, F2 for another, and `_` for a variable that occurs once.
Transition named(Terms& terms, const Types& types, Transition transition) {
  const std::vector<Types::Variable> variables = types.variables(transition).value();
  std::vector<size_t> uses(variables.size());
  for_each_subterm(terms, clause_of(terms, transition), [&](Term part) {
    if (terms.is_variable(part)) {
      ++uses[terms.variable_index(part)];
    }
    return !terms.is_ground(part);
  });
  std::map<char, size_t> taken;
  transition.variable_names.clear();
  for (size_t index = 0; index < variables.size(); ++index) {
    const char initial = letter_of(terms, types, variables[index].domain);
    const size_t number = uses[index] > 1 ? ++taken[initial] : 0;
    transition.variable_names.push_back(
        number == 0 ? "_" : initial + (number > 1 ? std::to_string(number) : ""));
  }
  return transition;
}

std::string quoted(const Terms& terms, Term term, const Transition& transition) {
  WriteOptions options;
  options.variable_names = transition.variable_names;
  options.spaced = true;
  options.max_length = 80;
  return "`" + write_term(terms, term, options) + "`";
}

bool has_variable(const Terms& terms, Term term, Term variable) {
  const std::vector<Term> variables = variables_of(terms, term);
  return std::find(variables.begin(), variables.end(), variable) != variables.end();
}

/// Whether the output tells all that the body tests, and nothing that is drawn.
bool output_shows_body(const Terms& terms, const Transition& transition) {
  if (!transition.output || terms.functor(*transition.output) != terms.functor(transition.body)) {
    return false;
  }
  for (size_t argument = 0; argument < terms.arity(transition.body); ++argument) {
    const Term part = terms.argument(transition.body, argument);
    const bool is_shown = argument < terms.arity(*transition.output);
    if (is_shown ? part != terms.argument(*transition.output, argument)
                 : !terms.is_variable(part) || has_variable(terms, transition.head, part)) {
      return false;
    }
  }
  return terms.arity(*transition.output) <= terms.arity(transition.body);
}

std::string context_of(const Terms& terms, const Transition& transition) {
  if (transition.body == known::start) {
    return "at the start";
  }
  const bool by_output = output_shows_body(terms, transition);
  return "after " + quoted(terms, by_output ? *transition.output : transition.body, transition);
}

/// Says what `subject` fixes that `origin` draws.
std::string tendency_of(Terms& terms, const Transition& origin, const Transition& subject) {
  std::string kept;
  bool fixes_more = false;
  for (const Draw& draw : draws_of(terms, origin)) {
    const Term now = draw.atom == origin.head ? subject.head : subject.output.value();
    const Term value = terms.argument(now, draw.argument);
    if (terms.is_variable(value) && has_variable(terms, subject.body, value)) {
      kept += (kept.empty() ? "" : " and ") + subject.variable_names[terms.variable_index(value)];
    } else {
      fixes_more |= terms.is_ground(value);
    }
  }
  const std::vector<Draw> draws = draws_of(terms, origin);
  const bool draws_output =
      origin.output && std::any_of(draws.begin(), draws.end(), [&](const Draw& draw) {
        return has_variable(terms, *origin.output, draw.variable);
      });
  const Term next =
      draws_output && !terms.is_variable(*subject.output) ? *subject.output : subject.head;
  if (!kept.empty() && !fixes_more) {
    return fmt::format("{} tends to use the same {}", quoted(terms, terms.functor(next), subject),
                       kept);
  }
  // A constant may be in a hidden argument, which only the head has.
  const bool output_says_it = next != subject.head && !subsumes(terms, next, *origin.output);
  return fmt::format("{} tends to come next{}",
                     quoted(terms, output_says_it ? next : subject.head, subject),
                     kept.empty() ? "" : ", with the same " + kept);
}

std::string sentence_of(Terms& terms, MoveKind kind, const Transition& origin,
                        const Transition& subject) {
  const std::string context = context_of(terms, subject);
  switch (kind) {
    case MoveKind::exception:
      return fmt::format("{}, what comes next has its own probabilities", context);
    case MoveKind::remove:
      return fmt::format("{}, {} needs no transition of its own", context,
                         quoted(terms, subject.head, subject));
    case MoveKind::generalise:
      return fmt::format("{}, {} does better than {}", context,
                         quoted(terms, subject.head, subject), quoted(terms, origin.head, origin));
    case MoveKind::merge:
      return fmt::format("{} is no exception to {}", quoted(terms, subject.body, subject),
                         quoted(terms, origin.body, origin));
    default:
      return fmt::format("{}, {}", context, tendency_of(terms, origin, subject));
  }
}

}  // namespace

Account account_of(Terms& terms, const Types& types, const Revision& revision) {
  const Transition subject = named(terms, types, revision.subject);
  const bool is_of_body = revision.kind == MoveKind::exception || revision.kind == MoveKind::merge;
  return {revision.kind, is_of_body ? write_body(terms, subject) : write_transition(terms, subject),
          sentence_of(terms, revision.kind, named(terms, types, revision.origin), subject)};
}

Account account_of(Terms& terms, const Types& types, const Split& split,
                   const std::vector<Transition>& transitions) {
  Account account{MoveKind::split, {}, {}};
  std::string states = "all states";
  for (const Split::Place& place : split.places) {
    const auto found =
        std::find_if(transitions.begin(), transitions.end(), [&](const Transition& one) {
          return terms.signature(one.body) == place.predicate &&
                 terms.argument(one.body, place.argument) == split.value;
        });
    if (found != transitions.end()) {
      account.clause +=
          (account.clause.empty() ? "" : ", ") + write_body(terms, named(terms, types, *found));
      states =
          split.places.size() == 1 ? quoted(terms, terms.functor(found->body), *found) : states;
    }
  }
  account.sentence = fmt::format("in {}, the hidden value `{}` behaves differently from the rest",
                                 states, write_term(terms, split.value));
  return account;
}

Model tidied(Terms& terms, const Types& types, Model model) {
  const std::vector<Body> bodies = bodies_of(model);
  std::vector<size_t> order = most_specific_first(terms, bodies);
  std::reverse(order.begin(), order.end());
  const auto place_of = [&](size_t body) {
    const Term term = bodies[body].term;
    const size_t declared = find_predicate(terms, model, term).value_or(SIZE_MAX) + 1;
    return std::tuple(term != known::start, declared, terms.signature(term));
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t left, size_t right) { return place_of(left) < place_of(right); });
  std::vector<Transition> transitions;
  for (const size_t body : order) {
    const auto first = static_cast<ptrdiff_t>(transitions.size());
    for (const size_t index : bodies[body].transitions) {
      transitions.push_back(named(terms, types, model.transitions[index]));
    }
    std::stable_sort(transitions.begin() + first, transitions.end(),
                     [](const Transition& left, const Transition& right) {
                       return left.parameter.probability > right.parameter.probability;
                     });
  }
  model.transitions = std::move(transitions);
  shorten_probabilities(terms, model);
  return model;
}

}  // namespace lohmm::sagem
