#include "lpad/diagram.h"

#include <fmt/core.h>

#include "logic/option_names.h"

namespace lohmm::lpad {

Diagram::Diagram(const Limits& limits) : megabytes_(limits.memory_megabytes) {
  for (const uint32_t constant : {0, 1}) {
    nodes_.intern(std::array<uint32_t, 3>{0, constant, constant});
    probabilities_.emplace_back(constant);
  }
}

std::vector<Formula> Diagram::add_choice(std::span<const double> probabilities) {
  // Coin i tells outcome i from all before it, given that no later one is chosen.
  std::vector<Formula> outcomes(probabilities.size(), Formula::never);
  double before = 0;
  for (size_t index = 0; index < probabilities.size(); ++index) {
    const double own = probabilities[index];
    if (own > 0 && before == 0) {
      outcomes[index] = Formula::always;
    } else if (own > 0) {
      const auto coin = static_cast<uint32_t>(coins_.size());
      coins_.push_back({LogNumber(before / (before + own)), LogNumber(own / (before + own))});
      for (Formula& earlier : std::span(outcomes).first(index)) {
        earlier = node(coin, earlier, Formula::never);
      }
      outcomes[index] = node(coin, Formula::never, Formula::always);
    }
    before += own;
  }
  return outcomes;
}

Formula Diagram::node(uint32_t coin, Formula tails, Formula heads) {
  const size_t bytes = nodes_.bytes() + asked_.bytes() + size() * sizeof(LogNumber);
  if (bytes > megabytes_to_bytes(megabytes_)) {
    throw InputError(fmt::format("the decision diagram is past the limit of {} MB, with {} nodes",
                                 megabytes_, size()),
                     "ask about a smaller part of the program, estimate from samples, or raise " +
                         option_name("max-memory"));
  }
  if (tails == heads) {
    return tails;
  }
  const auto [id, is_new] =
      nodes_.intern(std::array{coin, static_cast<uint32_t>(tails), static_cast<uint32_t>(heads)});
  if (is_new) {
    LogNumber sum = coins_[coin].tails * probability(tails);
    sum += coins_[coin].heads * probability(heads);
    probabilities_.push_back(sum);
  }
  return Formula{id};
}

uint32_t Diagram::top_coin(const Triple& triple) const {
  uint32_t top = 0;
  for (const Formula formula : triple) {
    top = std::max(top, nodes_[static_cast<uint32_t>(formula)][0]);
  }
  return top;
}

Diagram::Triple Diagram::restricted(Triple triple, uint32_t coin, bool heads) const {
  for (Formula& formula : triple) {
    const auto row = nodes_[static_cast<uint32_t>(formula)];
    formula = row[0] == coin ? Formula{row[heads ? 2 : 1]} : formula;
  }
  return triple;
}

std::optional<Formula> Diagram::known(const Triple& triple) const {
  const auto [condition, then, otherwise] = triple;
  if (condition == Formula::always || then == otherwise) {
    return then;
  }
  if (condition == Formula::never) {
    return otherwise;
  }
  if ((then == Formula::always || then == condition) &&
      (otherwise == Formula::never || otherwise == condition)) {
    return condition;
  }
  const std::optional<uint32_t> entry = asked_.find(triple);
  return entry ? std::optional(answers_[*entry]) : std::nullopt;
}

Formula Diagram::if_then_else(Formula condition, Formula then, Formula otherwise) {
  const Triple question{condition, then, otherwise};
  if (const std::optional<Formula> answer = known(question)) {
    return *answer;
  }
  waiting_.assign(1, question);
  while (!waiting_.empty()) {
    const Triple triple = waiting_.back();
    const uint32_t coin = top_coin(triple);
    const Triple on_tails = restricted(triple, coin, false);
    const Triple on_heads = restricted(triple, coin, true);
    const std::optional<Formula> tails = known(on_tails);
    const std::optional<Formula> heads = tails ? known(on_heads) : std::nullopt;
    if (heads) {
      answers_.push_back(node(coin, *tails, *heads));
      asked_.intern(triple);
      waiting_.pop_back();
    } else {
      waiting_.push_back(tails ? on_heads : on_tails);
    }
  }
  return answers_.back();
}

}  // namespace lohmm::lpad
