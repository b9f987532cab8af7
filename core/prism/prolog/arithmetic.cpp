#include "prism/prolog/arithmetic.h"

#include "logic/evaluation.h"
#include "prism/builtins.h"

namespace lohmm::prism {
namespace {

/// Expressions on the heap, for `evaluate_in`.
struct HeapExpressions {
  const Call& call;

  std::optional<Number> leaf_value(Cell cell) const {
    if (cell.tag() == Cell::integer) {
      return whole_number(cell.value());
    }
    const TermKind kind = call.heap.kind(cell);
    if (kind == TermKind::integer) {
      return whole_number(call.terms.integer_value(cell.term()));
    }
    if (kind == TermKind::real) {
      return real_number(call.terms.number_value(cell.term()));
    }
    if (kind == TermKind::variable) {
      throw not_a_number(cell);
    }
    if (kind == TermKind::atom && name(cell) == "random") {
      return real_number(call.runtime.random.uniform());
    }
    return std::nullopt;
  }
  std::string_view name(Cell cell) const {
    return call.terms.name(call.heap.functor(cell));
  }
  size_t arity(Cell cell) const {
    return call.heap.arity(cell);
  }
  Cell argument(Cell cell, size_t index) const {
    return call.heap.argument(cell, index);
  }
  void count_step() const {
    call.runtime.budget.spend();
  }
  Thrown not_a_number(Cell cell) const {
    return call.needs("a number", cell);
  }
  Thrown undefined(Cell cell) const {
    return call.error("evaluation_error", call.runtime.brief(cell) + " is undefined, or too large");
  }
  Thrown too_deep(const std::string& message) const {
    return call.error("resource_error", message);
  }
};

bool is(Call& call) {
  const Number value = evaluate(call, call[1]);
  return call.unify(
      0, value.is_integer ? call.heap.integer(value.integer) : call.heap.real(value.real));
}

template <class Relation>
bool compare(Call& call) {
  const Number left = evaluate(call, call[0]);
  return Relation()(order_of(left, evaluate(call, call[1])), 0);
}

bool between(Call& call) {
  const int64_t low = call.integer(0);
  const int64_t high = call.heap.kind(call[1]) == TermKind::atom && call.name(1).starts_with("inf")
                           ? INT64_MAX
                           : call.integer(1);
  if (!call.is_free(2)) {
    return low <= call.integer(2) && call.integer(2) <= high;
  }
  const int64_t value = low + static_cast<int64_t>(call.state);
  if (value < high) {
    call.retry(call.state + 1);
  }
  return value <= high && call.unify(2, call.heap.integer(value));
}

}  // namespace

Number evaluate(const Call& call, Cell expression) {
  return evaluate_in(HeapExpressions{call}, expression);
}

std::vector<Builtin> arithmetic_builtins() {
  std::vector<Builtin> builtins{{"is", 2, is}};
  for_each_comparison([&](const char* name, auto relation) {
    builtins.push_back({name, 2, compare<decltype(relation)>});
  });
  builtins.push_back({"between", 3, between});
  return builtins;
}

}  // namespace lohmm::prism
