#include "lohmm/init/states.h"

#include <algorithm>
#include <numeric>

#include "logic/unify.h"
#include "lohmm/init/hidden.h"
#include "lohmm/init/selections.h"
#include "lohmm/init/shares.h"
#include "lohmm/rounding.h"

namespace lohmm::initial {
namespace {

class Builder {
 public:
  Builder(Terms& terms, const Plan& plan, const InitOptions& options)
      : terms_(terms),
        plan_(plan),
        options_(options),
        random_(options.seed),
        selections_(terms, plan, options) {
    for (const std::vector<double>& weights :
         hidden_weights(plan.census, options.hidden, random_)) {
      counts_.push_back(count_cases(plan.census, plan.kinds, plan.blocks, weights));
    }
  }

  Model build();

 private:
  struct State {
    size_t kind;
    size_t hidden;
    size_t block;
  };

  /// What a body stands for: a state, the beginning, or the state that others back off to.
  struct Source {
    std::optional<State> state;
    bool is_fallback = false;
  };

  bool is_last(size_t block) const {
    return block + 1 == plan_.blocks.size();
  }
  Term block_number(size_t block) {
    return terms_.integer(static_cast<int64_t>(block) + 1);
  }

  Term name_of(State state);
  Term state_term(State state, uint32_t first_variable, Term blocks_ahead);
  Term blocks_from(size_t block);
  Term fallback_in(size_t block);
  void declare(State state);
  void add_start();
  const Counts::Row& followers(const Counts& counts, Source from, size_t block) const;
  std::vector<size_t> hidden_after(Source from);
  void add_step(Term body, Source from, size_t block, size_t kind, std::vector<double>& weights);
  void add_body(Term body, Source from, size_t block);

  static constexpr uint32_t rest_variable = 0;

  Terms& terms_;
  const Plan& plan_;
  const InitOptions& options_;
  Random random_;
  std::vector<Counts> counts_;  // by the hidden value of the atom counted
  Selections selections_;
  Model model_;
};

Term Builder::name_of(State state) {
  std::string name = plan_.kind_names[state.kind];
  if (options_.hidden > 1) {
    name += "_h" + std::to_string(state.hidden + 1);
  }
  if (plan_.blocks.size() > 1) {
    name += "_b" + std::to_string(state.block + 1);
  }
  return terms_.atom(name);
}

/// The state has its kind's values, as variables, and before the last block `blocks_ahead`.
Term Builder::state_term(State state, uint32_t first_variable, Term blocks_ahead) {
  std::vector<Term> arguments;
  for (const Counts::Row& values : counts_[0].states[0][state.kind].values) {
    if (!values.empty()) {
      arguments.push_back(terms_.variable(first_variable++));
    }
  }
  if (!is_last(state.block)) {
    arguments.push_back(blocks_ahead);
  }
  return terms_.compound(name_of(state), arguments);
}

/// The pattern for a list of blocks that begins with `block`.
Term Builder::blocks_from(size_t block) {
  const Term rest = is_last(block) ? known::nil : terms_.variable(rest_variable);
  return terms_.compound(known::cons, {block_number(block), rest});
}

/// The state that others back off to, on the way to an atom in `block`.
Term Builder::fallback_in(size_t block) {
  const std::string name =
      plan_.blocks.size() > 1 ? "any_b" + std::to_string(block + 1) : std::string("any");
  return is_last(block) ? terms_.atom(name)
                        : terms_.compound(name, {terms_.variable(rest_variable)});
}

void Builder::declare(State state) {
  Predicate predicate{name_of(state), {}};
  // One stream for all blocks, so that a hidden value means the same in each.
  Random random(options_.seed, 1 + state.kind * options_.hidden + state.hidden);
  const std::vector<Counts::Row>& counts =
      counts_[state.hidden].states[state.block][state.kind].values;
  for (size_t argument = 0; argument < counts.size(); ++argument) {
    if (!counts[argument].empty()) {
      predicate.arguments.push_back(selections_.of(state.kind, argument, counts[argument], random));
    }
  }
  if (predicate.arguments.empty()) {
    return;
  }
  if (!is_last(state.block)) {
    const size_t lists = selections_.domains.size();
    model_.domains.resize(lists + 1,
                          {terms_.atom(plan_.domain_names.back()), DomainKind::open, {}});
    predicate.arguments.push_back(uniform_selection(model_, lists));
  }
  model_.predicates.push_back(std::move(predicate));
}

/// What follows `from` in `block`.
const Counts::Row& Builder::followers(const Counts& counts, Source from, size_t block) const {
  if (!from.state) {
    return from.is_fallback && plan_.steps ? plan_.steps->arrivals : counts.first;
  }
  const Counts::OfState& own = counts.states[from.state->block][from.state->kind];
  return from.state->block == block ? own.within : own.across;
}

/// The hidden values that one step can lead to: all, or the source's own and a few others.
std::vector<size_t> Builder::hidden_after(Source from) {
  std::vector<size_t> values(options_.hidden);
  std::iota(values.begin(), values.end(), 0);
  if (from.state && plan_.steps && plan_.steps->fan < values.size()) {
    std::erase(values, from.state->hidden);
    random_.shuffle(values);
    values.resize(plan_.steps->fan);
    values.back() = from.state->hidden;
    std::sort(values.begin(), values.end());
  }
  return values;
}

/// The transitions from `body` that emit an atom of `kind` in `block`, with a weight for each.
void Builder::add_step(Term body, Source from, size_t block, size_t kind,
                       std::vector<double>& weights) {
  const size_t body_variables = variables_of(terms_, body).size();
  const auto first_drawn = static_cast<uint32_t>(body_variables + 1);
  uint32_t drawn = first_drawn;
  const Term output = map_variables(terms_, output_of(terms_, plan_.census, plan_.kinds[kind]),
                                    [&](Term) { return terms_.variable(drawn++); });
  const std::vector<size_t> values = hidden_after(from);
  const auto fan = static_cast<double>(values.size());
  // As much as training will add, so that it does not begin by lowering the likelihood.
  const double pseudocount = options_.is_plain ? 1 : plan_.evidence.transitions * fan;
  for (const size_t value : values) {
    const Term head = state_term({kind, value, block}, first_drawn, terms_.variable(rest_variable));
    Transition& transition =
        model_.transitions.emplace_back(make_transition(terms_, 0, head, body, output));
    if (!is_last(block)) {
      transition.variable_names.resize(body_variables);
      transition.variable_names.back() = "Rest";
    }
    // A hidden value that tends to last is the kind that EM finds hardest to reach by itself.
    const double persistence = from.state && from.state->hidden == value ? 2 * fan : 1;
    weights.push_back((followers(counts_[value], from, block)[kind] + pseudocount) * persistence *
                      noise(options_.hidden, random_));
  }
}

/// The transitions from `body` towards an atom in `block`.
void Builder::add_body(Term body, Source from, size_t block) {
  const Counts::Row& next = followers(plan_.counts, from, block);
  const Steps* const steps = plan_.steps && !from.is_fallback ? &*plan_.steps : nullptr;
  const size_t first = model_.transitions.size();
  std::vector<double> weights;
  for (size_t kind = 0; kind < plan_.kinds.size(); ++kind) {
    if (steps == nullptr || steps->keeps(next[kind])) {
      add_step(body, from, block, kind, weights);
    }
  }
  double backoff = steps == nullptr ? 0 : weights.empty() ? 1 : steps->backoff(next);
  if (options_.end && !from.is_fallback) {
    const double pseudocount = plan_.evidence.transitions;
    const double going_on = std::accumulate(next.begin(), next.end() - 1, 0.0) +
                            pseudocount * static_cast<double>(plan_.kinds.size());
    const double odds = (next.back() + pseudocount) / going_on;
    const double listed =
        weights.empty() ? 1 : std::accumulate(weights.begin(), weights.end(), 0.0);
    weights.push_back(backoff < 1 ? listed / (1 - backoff) * odds : 1);
    backoff = std::min(backoff / (1 + odds), 0.99);
    model_.transitions.push_back(make_transition(terms_, 0, known::end, body, std::nullopt));
  }
  if (steps != nullptr) {
    model_.transitions.push_back(
        make_transition(terms_, 0, fallback_in(block), body, std::nullopt));
  }
  size_t index = first;
  for (const Parameter parameter :
       steps != nullptr ? with_frozen(weights, {backoff}) : round_to_distribution(weights)) {
    model_.transitions[index++].parameter = parameter;
  }
}

void Builder::add_start() {
  const std::vector<size_t>& starts = plan_.blocks.starts;
  Term head = terms_.atom("begin");
  Term body = head;
  if (starts.size() > 1) {
    std::vector<Term> schedule;
    for (size_t block = 0; block < starts.size(); ++block) {
      schedule.resize(is_last(block) ? schedule.size() + 1 : starts[block + 1],
                      block_number(block));
    }
    head = terms_.compound("begin", {terms_.list(schedule)});
    body = terms_.compound("begin", {blocks_from(0)});
  }
  model_.transitions.push_back(make_transition(terms_, 1, head, known::start, std::nullopt));
  add_body(body, {}, 0);
}

Model Builder::build() {
  model_.domains = selections_.domains;
  add_start();
  const std::vector<size_t>& starts = plan_.blocks.starts;
  for (size_t block = 0; block < starts.size(); ++block) {
    for (size_t kind = 0; kind < plan_.kinds.size(); ++kind) {
      for (size_t hidden = 0; hidden < options_.hidden; ++hidden) {
        const State state{kind, hidden, block};
        declare(state);
        if (is_last(block) || starts[block + 1] - starts[block] > 1) {
          add_body(state_term(state, 1, blocks_from(block)), {state}, block);
        }
        if (!is_last(block)) {
          add_body(state_term(state, 1, blocks_from(block + 1)), {state}, block + 1);
        }
      }
    }
    if (plan_.steps) {
      add_body(fallback_in(block), {std::nullopt, true}, block);
    }
  }
  if (plan_.steps || plan_.has_known_states) {
    shorten_probabilities(terms_, model_);
  }
  return std::move(model_);
}

}  // namespace

Term output_of(Terms& terms, const Census& census, const Kind& kind) {
  const Family& family = census.families[kind.family];
  return map_variables(terms, family.pattern, [&](Term variable) {
    const size_t argument = terms.variable_index(variable);
    const bool is_key = kind.key && kind.key->argument == argument;
    return is_key ? census.domains[family.domains[argument]][kind.key->outcome] : variable;
  });
}

Model build_model(Terms& terms, const Plan& plan, const InitOptions& options) {
  return Builder(terms, plan, options).build();
}

}  // namespace lohmm::initial
