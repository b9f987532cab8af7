#include "lohmm/translate/flat.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/option_names.h"
#include "logic/writer.h"
#include "lohmm/translate/ground_states.h"

namespace lohmm {
namespace {

std::string describe_growth(const Terms& terms, const GroundStates& states, Term runaway) {
  return fmt::format("its states are still growing at {} levels of nesting, as in {}",
                     states.depth_limit(), write_term(terms, runaway, {.max_length = 24}));
}

std::string describe_domain(const Terms& terms, const Domain& domain) {
  return fmt::format("the {} {}", domain.kind == DomainKind::open ? "open domain" : "identifier",
                     write_term(terms, domain.name, {.max_length = 40}));
}

void refuse_if_endless(const Terms& terms, const GroundStates& states) {
  if (const std::optional<Term> runaway = states.runaway()) {
    throw InputError("the model has no flat form: " + describe_growth(terms, states, *runaway),
                     "a stack or a counter without a bound needs infinitely many flat states");
  }
  if (const Domain* domain = states.endless_domain()) {
    throw InputError(
        fmt::format("the model has no flat form: it draws from {}, whose values have no end",
                    describe_domain(terms, *domain)),
        "list all the values in a closed domain, as in domain(name, [a, b])");
  }
}

}  // namespace

InputError too_many_transitions(std::string_view form, size_t limit) {
  return InputError(fmt::format("the {} form would have more than {} transitions", form, limit),
                    "use smaller domains, or raise " + option_name("max-transitions"));
}

Model flatten(Terms& terms, const Model& model, size_t max_transitions) {
  GroundStates states(terms, model);
  Model flat;
  flat.smoothing = model.smoothing;
  while (const std::optional<Term> state = states.take()) {
    // A move is found once for each of the model's transitions that leads to it.
    constexpr size_t most_repeats = 16;
    size_t budget = std::min(max_transitions, SIZE_MAX / 2 / most_repeats) * most_repeats +
                    model.transitions.size();
    const bool fits = states.fewest_moves_from(*state) <= static_cast<double>(max_transitions);
    budget = fits ? budget : 0;
    for (const GroundStates::Successor& move : states.moves_from(*state, budget)) {
      flat.transitions.push_back(
          {{std::min(move.probability, 1.0)}, *state, move.head, move.output, {}, 0});
    }
    refuse_if_endless(terms, states);
    if (budget == 0 || flat.transitions.size() > max_transitions) {
      throw too_many_transitions("flat", max_transitions);
    }
  }
  // Even where no run reaches `end`, only runs that do may count.
  if (has_end(model) && !has_end(flat)) {
    flat.transitions.push_back({{0, true}, known::start, known::end, std::nullopt, {}, 0});
  }
  return flat;
}

FlatCount count_flat(Terms& terms, const Model& model) {
  size_t budget = 500'000;
  GroundStates states(terms, model);
  FlatCount count;
  while (const std::optional<Term> state = states.take()) {
    const size_t listed = budget > 0 ? states.moves_from(*state, budget).size() : 0;
    const double bound = budget > 0 ? 0 : states.fewest_moves_from(*state);
    count.parameters += std::max({static_cast<double>(listed), bound, 1.0}) - 1;
    if (const std::optional<Term> runaway = states.runaway()) {
      return {FlatCount::Kind::unbounded, 0, 0, describe_growth(terms, states, *runaway)};
    }
  }
  constexpr double largest = 1e300;  // JSON has no infinity
  count.parameters = std::min(count.parameters, largest);
  count.states = states.found();
  const Domain* endless = states.endless_domain();
  // With no value listed, a lower bound would say nothing of the model's size in use.
  if (endless != nullptr && endless->values.empty()) {
    return {
        FlatCount::Kind::unbounded, 0, 0,
        fmt::format("it draws from {}, which lists no values", describe_domain(terms, *endless))};
  }
  if (budget == 0) {
    count.kind = FlatCount::Kind::at_least;
    count.reason = "there are too many to count them all";
  } else if (endless != nullptr) {
    count.kind = FlatCount::Kind::at_least;
    count.reason = fmt::format("all unlisted values of {} are counted as one",
                               describe_domain(terms, *endless));
  }
  return count;
}

}  // namespace lohmm
