#include "lohmm/text/checks.h"

#include <fmt/core.h>

#include <map>
#include <tuple>
#include <unordered_set>

#include "logic/term_index.h"
#include "logic/unify.h"
#include "lohmm/body_closure.h"
#include "lohmm/text/names.h"

namespace lohmm::text {
namespace {

std::string name_of(const Terms& terms, const Model& model, const Body& body) {
  return brief(terms, body.term, model.transitions[body.transitions[0]].variable_names);
}

/// Follows heads to the bodies that may match them, from `start` on. A copied variable counts as
/// any value, so more is reached here than in any run.
class PathChecker {
 public:
  PathChecker(Terms& terms, const ParsedModel& parsed, Remarks& remarks)
      : terms_(terms),
        parsed_(parsed),
        model_(parsed.model),
        remarks_(remarks),
        bodies_(bodies_of(model_)),
        predicates_(index_predicates(model_)),
        reached_(bodies_.size()) {
    for (const Body& body : bodies_) {
      index_.add(terms, body.term);
    }
    for (const Domain& domain : model_.domains) {
      values_.emplace_back(domain.values.begin(), domain.values.end());
    }
  }

  void run();

 private:
  /// A variable of a head that is drawn from a closed domain.
  struct ClosedDraw {
    Term variable;
    const Selection* selection;
  };

  std::vector<ClosedDraw> closed_draws(const Transition& transition) const;
  bool may_match(Term body, const Transition& transition, const std::vector<ClosedDraw>& draws);
  bool is_dead_end(Term state);
  std::optional<Term> find_dead_end(Term head, const std::vector<ClosedDraw>& draws);
  void follow(size_t number);
  std::string hint_for_dead_end(Term state) const;

  Terms& terms_;
  const ParsedModel& parsed_;
  const Model& model_;
  Remarks& remarks_;
  std::vector<Body> bodies_;
  std::unordered_map<uint64_t, size_t> predicates_;
  std::vector<bool> reached_;
  std::vector<size_t> waiting_;
  TermIndex index_;
  std::vector<std::unordered_set<Term>> values_;  // by domain
  std::unordered_set<Term> followed_;             // heads, each with its drawn variables
  size_t trials_left_ = 200000;                   // of single values, to keep the check quick
};

std::vector<PathChecker::ClosedDraw> PathChecker::closed_draws(const Transition& transition) const {
  std::vector<ClosedDraw> draws;
  for (const Draw& draw : draws_of(terms_, transition)) {
    const Predicate& predicate = model_.predicates[predicates_.at(terms_.signature(draw.atom))];
    const Selection& selection = predicate.arguments[draw.argument];
    if (draw.atom == transition.head &&
        model_.domains[selection.domain].kind == DomainKind::closed) {
      draws.push_back({draw.variable, &selection});
    }
  }
  return draws;
}

bool PathChecker::may_match(Term body, const Transition& transition,
                            const std::vector<ClosedDraw>& draws) {
  const auto offset = static_cast<uint32_t>(transition.variable_names.size());
  const Term apart = map_variables(terms_, body, [&](Term variable) {
    return terms_.variable(terms_.variable_index(variable) + offset);
  });
  Bindings bindings(terms_);
  return bindings.unify(transition.head, apart) &&
         std::all_of(draws.begin(), draws.end(), [&](const ClosedDraw& draw) {
           const Term value = bindings.apply(draw.variable);
           return !terms_.is_ground(value) || values_[draw.selection->domain].contains(value);
         });
}

bool PathChecker::is_dead_end(Term state) {
  const std::vector<size_t> candidates = index_.candidates(terms_, state);
  return std::none_of(candidates.begin(), candidates.end(), [&](size_t body) {
    return greatest_lower_bound(terms_, state, bodies_[body].term).has_value();
  });
}

std::optional<Term> PathChecker::find_dead_end(Term head, const std::vector<ClosedDraw>& draws) {
  if (is_dead_end(head)) {
    return head;
  }
  for (const size_t body : index_.candidates(terms_, head)) {
    if (subsumes(terms_, bodies_[body].term, head)) {
      return std::nullopt;
    }
  }
  for (const ClosedDraw& draw : draws) {
    const std::vector<Term>& values = model_.domains[draw.selection->domain].values;
    for (size_t outcome = 0; outcome < values.size() && trials_left_ > 0; ++outcome) {
      --trials_left_;
      const Term state = map_variables(terms_, head, [&](Term variable) {
        return variable == draw.variable ? values[outcome] : variable;
      });
      if (draw.selection->parameters[outcome].probability > 0 && is_dead_end(state)) {
        return state;
      }
    }
  }
  return std::nullopt;
}

std::string PathChecker::hint_for_dead_end(Term state) const {
  std::vector<Term> names;
  if (terms_.arity(state) == 0) {
    names.push_back(known::end);
  }
  for (const Body& body : bodies_) {
    if (terms_.signature(body.term) == terms_.signature(state)) {
      return {};
    }
    if (terms_.functor(body.term) == terms_.functor(state)) {
      return "the bodies have " + signature_of(terms_, body.term);
    }
    names.push_back(terms_.functor(body.term));
  }
  return suggest_term(terms_, terms_.functor(state), names);
}

void PathChecker::follow(size_t number) {
  const Transition& transition = model_.transitions[number];
  if (transition.head == known::end || transition.backs_off()) {
    return;
  }
  const std::vector<ClosedDraw> draws = closed_draws(transition);
  std::vector<Term> key{transition.head};
  for (const ClosedDraw& draw : draws) {
    key.push_back(draw.variable);
  }
  if (!followed_.insert(canonical(terms_, terms_.compound(known::cons, key))).second) {
    return;
  }
  for (const size_t body : index_.candidates(terms_, transition.head)) {
    if (!reached_[body] && may_match(bodies_[body].term, transition, draws)) {
      reached_[body] = true;
      waiting_.push_back(body);
    }
  }
  if (remarks_.overflows(Severity::warning)) {
    return;
  }
  if (const std::optional<Term> state = find_dead_end(transition.head, draws)) {
    remarks_.warning(parsed_.transitions[number].head,
                     fmt::format("{} is a dead end: no body matches it",
                                 brief(terms_, *state, transition.variable_names)),
                     hint_for_dead_end(*state));
  }
}

void PathChecker::run() {
  for (const size_t body : index_.candidates(terms_, known::start)) {
    reached_[body] = true;
    waiting_.push_back(body);
  }
  for (size_t next = 0; next < waiting_.size(); ++next) {  // NOLINT(modernize-loop-convert): grows
    for (const size_t number : bodies_[waiting_[next]].transitions) {
      follow(number);
    }
  }
  for (size_t body = 0; body < bodies_.size(); ++body) {
    if (!reached_[body]) {
      remarks_.warning(parsed_.transitions[bodies_[body].transitions[0]].body,
                       "no run reaches the body " + name_of(terms_, model_, bodies_[body]));
    }
  }
}

}  // namespace

void check_overlaps(Terms& terms, const ParsedModel& parsed, Remarks& remarks) {
  const std::vector<Body> bodies = unordered_bodies(terms, parsed.model);
  for (const MissingBody& missing : find_missing_bodies(terms, bodies, Remarks::limit + 1)) {
    const Body& earlier = bodies[missing.earlier];
    const Body& later = bodies[missing.later];
    const std::string bound = brief(terms, missing.term);
    remarks.error(
        parsed.transitions[later.transitions[0]].body,
        fmt::format("the bodies {} in line {} and {} overlap, but {} is not a body",
                    name_of(terms, parsed.model, earlier),
                    parsed.model.transitions[earlier.transitions[0]].line,
                    name_of(terms, parsed.model, later), bound),
        fmt::format("neither is more specific, so give {} transitions of its own", bound));
  }
}

void check_paths(Terms& terms, const ParsedModel& parsed, Remarks& remarks) {
  PathChecker(terms, parsed, remarks).run();
}

void check_repeats(const ParsedModel& parsed, Remarks& remarks) {
  std::map<std::tuple<Term, Term, std::optional<Term>>, size_t> lines;
  for (size_t index = 0; index < parsed.transitions.size(); ++index) {
    const Transition& transition = parsed.model.transitions[index];
    const auto [first, is_new] =
        lines.try_emplace({transition.body, transition.head, transition.output}, transition.line);
    if (!is_new) {
      remarks.note(parsed.transitions[index].clause,
                   fmt::format("this transition repeats the one in line {}", first->second),
                   "the two stay separate parameters");
    }
  }
}

}  // namespace lohmm::text
