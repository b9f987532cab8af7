#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "logic/arithmetic.h"

// Prolog's arithmetic over any form of terms. These are templates so that each caller's access to
// its terms is inlined.

namespace lohmm {

/// The value of an expression, as is/2 finds it. `host` reads the terms and makes the errors:
///
///   leaf_value(e)                        the Number that e stands for by itself, if any
///   name(e), arity(e), argument(e, i)    of any other e
///   count_step()                         called once for each function that is applied
///   not_a_number(e), undefined(e),
///   too_deep(message)                    the exceptions to throw
template <class Host, class Expression>
Number evaluate_in(const Host& host, Expression expression, size_t depth = 0) {
  constexpr size_t deepest = 2000;
  if (const std::optional<Number> value = host.leaf_value(expression)) {
    return *value;
  }
  const size_t arity = host.arity(expression);
  const NumberFunction function = number_function(host.name(expression), arity);
  if (function == nullptr) {
    throw host.not_a_number(expression);
  }
  if (depth == deepest) {
    throw host.too_deep("an expression is nested more than " + std::to_string(deepest) + " deep");
  }
  host.count_step();
  const Number left =
      arity > 0 ? evaluate_in(host, host.argument(expression, 0), depth + 1) : Number();
  const Number right =
      arity > 1 ? evaluate_in(host, host.argument(expression, 1), depth + 1) : Number();
  const std::optional<Number> result = apply(function, arity, left, right);
  if (!result) {
    throw host.undefined(expression);
  }
  return *result;
}

/// Calls `visit(name, relation)` for each arithmetic comparison. It holds of two numbers if
/// `relation(order_of(left, right), 0)`.
template <class Visit>
void for_each_comparison(Visit visit) {
  visit("=:=", std::equal_to<>());
  visit("=\\=", std::not_equal_to<>());
  visit("<", std::less<>());
  visit(">", std::greater<>());
  visit("=<", std::less_equal<>());
  visit(">=", std::greater_equal<>());
}

}  // namespace lohmm
