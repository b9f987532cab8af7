#include "lohmm/init_states.h"

#include <algorithm>
#include <numeric>

#include "logic/unify.h"
#include "lohmm/init_hidden.h"
#include "lohmm/init_known.h"
#include "lohmm/rounding.h"

namespace lohmm::initial {
namespace {

/// For the pool's unlisted atoms. Those include every atom of the other families, so if this were
/// learned, the pool would explain all the data at no cost.
constexpr double unlisted_atom_probability = 1e-9;

/// Short decimals in proportion to `weights`, each above 0, that sum to 1.
std::vector<Parameter> round_to_distribution(const std::vector<double>& weights) {
  uint64_t whole = 1000;
  while (whole < 300 * static_cast<uint64_t>(weights.size())) {
    whole *= 10;
  }
  const double scale = static_cast<double>(whole - weights.size()) /
                       std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<Parameter> group;
  double running_sum = 0;
  uint64_t given = 0;
  for (size_t index = 0; index < weights.size(); ++index) {
    running_sum += weights[index];
    const uint64_t due = static_cast<uint64_t>(running_sum * scale + 0.25) + index + 1;
    group.push_back({static_cast<double>(due - given) / static_cast<double>(whole), false});
    given = due;
  }
  return group;
}

/// In proportion to `weights`, and followed by `frozen`, which the others make room for.
std::vector<Parameter> with_frozen(const std::vector<double>& weights, std::vector<double> frozen) {
  for (double& probability : frozen) {
    probability = weights.empty() ? probability : with_digits(probability, 2);
  }
  const double taken = std::accumulate(frozen.begin(), frozen.end(), 0.0);
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<Parameter> group;
  for (const double weight : weights) {
    group.push_back({weight / total * (1 - taken), false});
  }
  for (const double probability : frozen) {
    group.push_back({weights.empty() ? probability / taken : probability, true});
  }
  return group;
}

class Builder {
 public:
  Builder(Terms& terms, const Plan& plan, const InitOptions& options)
      : terms_(terms), plan_(plan), options_(options), random_(options.seed) {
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

  /// A factor that makes hidden values differ even where the data suggests no difference.
  double noise(Random& random) const {
    const double root = options_.hidden > 1 ? 0.7 + 0.6 * random.uniform() : 1;
    return root * root;
  }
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
  void add_domains();
  Selection selection_of(State state, size_t argument, Random& random) const;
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
  std::vector<Counts> counts_;                    // by the hidden value of the atom counted
  std::vector<std::vector<OwnValues>> own_;       // with known states
  std::vector<std::vector<size_t>> own_domains_;  // where those are in the model
  size_t lists_domain_ = 0;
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

void Builder::add_domains() {
  const Census& census = plan_.census;
  std::vector<Domain>& domains = model_.domains;
  for (size_t domain = 0; domain < census.domains.size() && !plan_.has_known_states; ++domain) {
    domains.push_back(
        {terms_.atom(plan_.domain_names[domain]), DomainKind::open, census.domains[domain]});
  }
  if (plan_.has_known_states) {
    own_ = own_values(terms_, census, plan_.kinds, options_.spelling);
  }
  for (size_t kind = 0; kind < own_.size(); ++kind) {
    std::vector<size_t>& places = own_domains_.emplace_back();
    for (size_t argument = 0; argument < own_[kind].size(); ++argument) {
      const OwnValues& own = own_[kind][argument];
      places.push_back(domains.size());
      if (own.of_unlisted.empty()) {
        continue;
      }
      const size_t shared = census.families[plan_.kinds[kind].family].domains[argument];
      Domain domain{terms_.atom(plan_.kind_names[kind] + "_arg" + std::to_string(argument + 1)),
                    DomainKind::open,
                    {},
                    0,
                    !own.spellings.empty()};
      for (const uint32_t outcome : own.outcomes) {
        domain.values.push_back(census.domains[shared][outcome]);
      }
      domain.values.insert(domain.values.end(), own.spellings.begin(), own.spellings.end());
      domains.push_back(std::move(domain));
    }
  }
  lists_domain_ = domains.size();
}

Selection Builder::selection_of(State state, size_t argument, Random& random) const {
  std::vector<double> weights =
      counts_[state.hidden].states[state.block][state.kind].values[argument];
  if (plan_.has_known_states) {
    const OwnValues& own = own_[state.kind][argument];
    std::vector<double> listed;
    for (const uint32_t outcome : own.outcomes) {
      listed.push_back((weights[outcome] + known_pseudocount) * noise(random));
    }
    return {own_domains_[state.kind][argument], with_frozen(listed, own.of_unlisted)};
  }
  for (double& weight : weights) {
    weight = (weight + plan_.evidence.selections) * noise(random);
  }
  const Family& family = plan_.census.families[plan_.kinds[state.kind].family];
  const bool is_pool = terms_.is_variable(family.pattern);
  weights.resize(weights.size() - (is_pool ? 1 : 0));
  std::vector<Parameter> group = round_to_distribution(weights);
  if (is_pool) {
    group[0].probability -= unlisted_atom_probability;
    group.push_back({unlisted_atom_probability, true});
  }
  return {family.domains[argument], std::move(group)};
}

void Builder::declare(State state) {
  Predicate predicate{name_of(state), {}};
  // One stream for all blocks, so that a hidden value means the same in each.
  Random random(options_.seed, 1 + state.kind * options_.hidden + state.hidden);
  const std::vector<Counts::Row>& values = plan_.counts.states[0][state.kind].values;
  for (size_t argument = 0; argument < values.size(); ++argument) {
    if (!values[argument].empty()) {
      predicate.arguments.push_back(selection_of(state, argument, random));
    }
  }
  if (predicate.arguments.empty()) {
    return;
  }
  if (!is_last(state.block)) {
    model_.domains.resize(lists_domain_ + 1,
                          {terms_.atom(plan_.domain_names.back()), DomainKind::open, {}});
    predicate.arguments.push_back(uniform_selection(model_, lists_domain_));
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
                      noise(random_));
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
  add_domains();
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
