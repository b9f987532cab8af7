#include "lpad/builtins.h"

#include <fmt/core.h>

#include <map>
#include <set>

#include "logic/evaluation.h"
#include "logic/writer.h"
#include "lpad/program.h"

namespace lohmm::lpad {
namespace {

constexpr uint64_t longest_range = 1'000'000;

using Solver = std::vector<Term> (*)(Terms&, Term);
using Solvers = std::map<std::pair<std::string_view, size_t>, Solver>;

/// Expressions as interned terms, for `evaluate_in`.
struct TermExpressions {
  const Terms& terms;

  std::optional<Number> leaf_value(Term term) const {
    if (terms.is_variable(term)) {
      throw Unevaluable("a number is needed here, but its variable has no value yet",
                        "bind it in an earlier goal");
    }
    if (!terms.is_number(term)) {
      return std::nullopt;
    }
    return terms.kind(term) == TermKind::integer ? whole_number(terms.integer_value(term))
                                                 : real_number(terms.number_value(term));
  }
  std::string_view name(Term term) const {
    return terms.name(term);
  }
  size_t arity(Term term) const {
    return terms.arity(term);
  }
  Term argument(Term term, size_t index) const {
    return terms.argument(term, index);
  }
  void count_step() const {}
  Unevaluable not_a_number(Term term) const {
    return Unevaluable(brief(terms, term) + " is not a number");
  }
  Unevaluable undefined(Term term) const {
    return Unevaluable(brief(terms, term) + " is undefined, or too large");
  }
  static Unevaluable too_deep(const std::string& message) {
    return Unevaluable(message);
  }
};

std::vector<Term> itself_if(bool holds, Term goal) {
  return holds ? std::vector{goal} : std::vector<Term>();
}

Term with_argument(Terms& terms, Term goal, size_t index, Term value) {
  std::vector<Term> arguments(terms.arguments(goal).begin(), terms.arguments(goal).end());
  arguments[index] = value;
  return terms.compound(terms.functor(goal), arguments);
}

template <bool Holds>
std::vector<Term> constant(Terms& /*terms*/, Term goal) {
  return itself_if(Holds, goal);
}

std::vector<Term> unify(Terms& terms, Term goal) {
  return {with_argument(terms, goal, 0, terms.argument(goal, 1))};
}

/// The answer must not depend on how far a call has bound the variables.
template <bool Same>
std::vector<Term> identical(Terms& terms, Term goal) {
  if (!terms.is_ground(goal)) {
    throw Unevaluable(brief(terms, goal) + " compares a variable that has no value yet",
                      "bind it in an earlier goal");
  }
  return itself_if((terms.argument(goal, 0) == terms.argument(goal, 1)) == Same, goal);
}

std::vector<Term> is(Terms& terms, Term goal) {
  const Number value = evaluate(terms, terms.argument(goal, 1));
  return {with_argument(terms, goal, 0,
                        value.is_integer ? terms.integer(value.integer) : terms.real(value.real))};
}

template <class Relation>
std::vector<Term> compare(Terms& terms, Term goal) {
  const Number left = evaluate(terms, terms.argument(goal, 0));
  const Number right = evaluate(terms, terms.argument(goal, 1));
  return itself_if(Relation()(order_of(left, right), 0), goal);
}

std::vector<Term> between(Terms& terms, Term goal) {
  const Number low = evaluate(terms, terms.argument(goal, 0));
  const Number high = evaluate(terms, terms.argument(goal, 1));
  if (!low.is_integer || !high.is_integer) {
    throw Unevaluable(brief(terms, goal) + " needs whole numbers");
  }
  if (const Term given = terms.argument(goal, 2); !terms.is_variable(given)) {
    return itself_if(terms.kind(given) == TermKind::integer &&
                         low.integer <= terms.integer_value(given) &&
                         terms.integer_value(given) <= high.integer,
                     goal);
  }
  if (high.real - low.real >= longest_range) {
    throw Unevaluable(fmt::format("{} has over {} solutions", brief(terms, goal), longest_range));
  }
  std::vector<Term> found;
  for (int64_t step = 0; low.integer <= high.integer && step <= high.integer - low.integer;
       ++step) {
    found.push_back(with_argument(terms, goal, 2, terms.integer(low.integer + step)));
  }
  return found;
}

std::vector<Term> items_of(const Terms& terms, Term goal, size_t index) {
  if (auto items = terms.list_items(terms.argument(goal, index))) {
    return std::move(*items);
  }
  throw Unevaluable(brief(terms, goal) + " needs a whole list");
}

std::vector<Term> member(Terms& terms, Term goal) {
  std::vector<Term> found = items_of(terms, goal, 1);
  for (Term& item : found) {
    item = with_argument(terms, goal, 0, item);
  }
  return found;
}

std::vector<Term> length(Terms& terms, Term goal) {
  const auto count = static_cast<int64_t>(items_of(terms, goal, 0).size());
  return {with_argument(terms, goal, 1, terms.integer(count))};
}

Solvers all_solvers() {
  Solvers solvers{{{"true", 0}, constant<true>},   {{"fail", 0}, constant<false>},
                  {{"false", 0}, constant<false>}, {{"=", 2}, unify},
                  {{"==", 2}, identical<true>},    {{"\\==", 2}, identical<false>},
                  {{"\\=", 2}, identical<false>},  {{"is", 2}, is},
                  {{"between", 3}, between},       {{"member", 2}, member},
                  {{"length", 2}, length}};
  for_each_comparison([&](const char* name, auto relation) {
    solvers[{name, 2}] = compare<decltype(relation)>;
  });
  return solvers;
}

Solver solver_of(const Terms& terms, Term goal) {
  static const Solvers solvers = all_solvers();
  const auto found = solvers.find({terms.name(goal), terms.arity(goal)});
  return found == solvers.end() ? nullptr : found->second;
}

}  // namespace

Number evaluate(const Terms& terms, Term expression) {
  return evaluate_in(TermExpressions{terms}, expression);
}

bool is_call(const Terms& terms, Term goal, std::string_view name, size_t arity) {
  return terms.is_callable(goal) && terms.arity(goal) == arity && terms.name(goal) == name;
}

bool is_negation(const Terms& terms, Term goal) {
  return is_call(terms, goal, "\\+", 1) || is_call(terms, goal, "not", 1);
}

bool is_builtin(const Terms& terms, Term goal) {
  return solver_of(terms, goal) != nullptr;
}

bool can_be_head(const Terms& terms, Term atom) {
  static const std::set<std::pair<std::string_view, size_t>> reserved{
      {",", 2},  {";", 2}, {":", 2},   {"::", 2},  {":-", 1},    {":-", 2},       {"<-", 2},
      {"->", 2}, {".", 2}, {"\\+", 1}, {"not", 1}, {"query", 1}, {"evidence", 1}, {"evidence", 2}};
  if (!terms.is_callable(atom) || terms.name(atom).starts_with('$') ||
      reserved.count({terms.name(atom), terms.arity(atom)}) > 0) {
    return false;
  }
  const Solver solver = solver_of(terms, atom);
  return solver == nullptr || solver == between || solver == member || solver == length;
}

std::vector<Term> solutions_of(Terms& terms, Term goal) {
  return solver_of(terms, goal)(terms, goal);
}

std::string brief(const Terms& terms, Term term) {
  return write_term(terms, term, {.max_length = 80, .operators = &operators()});
}

}  // namespace lohmm::lpad
