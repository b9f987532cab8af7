#include "learn/assess/filter.h"

#include <array>
#include <map>
#include <numeric>
#include <utility>

namespace lohmm::learn {
namespace {

Trellis empty_trellis(const Layout& layout) {
  Trellis trellis;
  trellis.parameter_count = static_cast<uint32_t>(layout.groups.parameter_count());
  trellis.states.intern(std::array{id_of(known::start)});
  return trellis;
}

}  // namespace

Filter::Filter(Terms& terms, const Model& model, GroundingLimits limits)
    : terms_(terms),
      model_(model),
      layout_(terms, model),
      rules_(terms, model, layout_),
      lifter_(terms, model, vocabulary_),
      options_{.limits = limits},
      trellis_(empty_trellis(layout_)),
      arcs_(terms, model, layout_, rules_, lifter_, options_, trellis_),
      finder_(terms, rules_, arcs_.types(), limits.states),
      weights_(trellis_, layout_.probabilities(model)) {}

void Filter::restart() {
  live_.assign(1, {0, 1});
  const double mass = step(Arcs::opening);
  for (Live& one : live_) {
    one.weight *= mass;
  }
}

double Filter::advance(Term atom) {
  return step(atom == the_end ? Arcs::closing : atom);
}

double Filter::weight_of(uint32_t slot) {
  if (slot >= weights_.slots.size()) {
    weights_.extend(trellis_);
  }
  return weights_.slots[slot];
}

double Filter::probability_of(Live one) {
  for (const uint32_t type : trellis_.states[one.state].subspan(1)) {
    one.weight *= weight_of(arcs_.types().slot_of_sum(type));
  }
  return one.weight;
}

Term Filter::draw_state(Random& random, const std::function<Term(const Domain&)>& new_value) {
  std::vector<double> running;
  for (const Live one : live_) {
    running.push_back(probability_of(one) + (running.empty() ? 0 : running.back()));
  }
  const auto row = trellis_.states[live_[random.pick(running)].state];
  std::vector<Term> values;
  for (const uint32_t type : row.subspan(1)) {
    const Layout::PlacedSelection& placed = layout_.selections[trellis_.sums[type].selection];
    const Domain& domain = model_.domains[placed.domain];
    running.assign(domain.values.size() + 1, 0);
    for_each_addend(trellis_.sums[type], [&](uint32_t parameter) {
      running[parameter - placed.range.first] = weights_.slots[parameter];
    });
    std::partial_sum(running.begin(), running.end(), running.begin());
    const size_t index = random.pick(running);
    values.push_back(index < domain.values.size() ? domain.values[index] : new_value(domain));
  }
  return map_variables(terms_, Term{row[0]},
                       [&](Term variable) { return values[variable_number(terms_, variable)]; });
}

double Filter::step(Term observation) {
  std::vector<Live> reached;
  for (const Live one : live_) {
    const std::span<const Arc> arcs = arcs_.from(one.state, observation);
    if (weights_.products.size() < trellis_.products.size() ||
        next_.size() < trellis_.states.size()) {
      weights_.extend(trellis_);
      next_.resize(trellis_.states.size());
    }
    for (const Arc& arc : arcs) {
      const double weight = one.weight * weights_.products[arc.product];
      if (next_[arc.target] == 0 && weight > 0) {
        reached.push_back({arc.target, 0});
      }
      next_[arc.target] += weight;
    }
    if (reached.size() > options_.limits.states) {
      throw too_many_states(options_.limits.states);
    }
  }
  double mass = 0;
  for (Live& one : reached) {
    one.weight = std::exchange(next_[one.state], 0);
    mass += probability_of(one);
  }
  for (Live& one : reached) {
    one.weight /= mass;
  }
  live_ = mass > 0 ? std::move(reached) : std::vector<Live>();
  return mass;
}

/// Silent transitions are followed only until they settle the answer. Returns a place in
/// `nodes_`.
size_t Filter::node_of(const MoveFinder::Query& query, size_t depth) {
  check_route_length(depth);
  std::vector<uint32_t> key{
      id_of(query.state), query.observation ? id_of(*query.observation) : UINT32_MAX,
      query.branch != nullptr ? static_cast<uint32_t>(query.branch->body_index) : UINT32_MAX};
  key.insert(key.end(), query.pending.begin(), query.pending.end());
  const auto [place, is_new] = asked_.intern(key);
  if (!is_new) {
    return place;
  }
  nodes_.emplace_back();
  PendingTypes& types = arcs_.types();
  Node node;
  for (const Move& move : finder_.find(query)) {
    const Arrival arrival(terms_, move);
    Answer answer{query.observation ? move.output : the_end, no_draw,
                  weight_of(layout_.parameter_of[move.transition])};
    for (size_t index = 0; index < move.draws.size(); ++index) {
      const Drawn draw = move.draws[index];
      if (!terms_.is_variable(draw.value)) {
        answer.weight *= weight_of(types.slot_of_value(types.selection_of(draw.type), draw.value));
      } else if (draw.value == answer.value) {
        answer = {known::nil, draw.type, answer.weight};
      } else if (std::find(arrival.draws.begin(), arrival.draws.end(), index) ==
                 arrival.draws.end()) {
        answer.weight *= weight_of(types.slot_of_sum(draw.type));
      }
    }
    if (!move.is_silent) {
      node.answers.push_back(answer);
      continue;
    }
    const size_t onward = node_of(
        {arrival.state, arrival.pending, query.observation, move.fallback, query.asked}, depth + 1);
    node.onward.emplace_back(onward, answer.weight);
  }
  remembered_ += node.answers.size() + node.onward.size() + 8;
  nodes_[place] = std::move(node);
  return place;
}

/// Each node comes after all that it leads to.
void Filter::list_from(size_t node, std::vector<size_t>& order) {
  if (!std::exchange(nodes_[node].is_listed, true)) {
    for (const auto& [onward, weight] : nodes_[node].onward) {
      list_from(onward, order);
    }
    order.push_back(node);
  }
}

void Filter::add_option(Outlook& outlook, Term value, double probability) {
  const size_t index = value == the_end ? 0 : size_t{id_of(value)} + 1;
  places_.resize(std::max(places_.size(), index + 1));
  if (places_[index] == 0) {
    outlook.options.push_back({value, 0});
    places_[index] = static_cast<uint32_t>(outlook.options.size());
  }
  outlook.options[places_[index] - 1].probability += probability;
}

/// Every option will get `of_new` at the end, so a listed value gets only the difference now.
void Filter::spread(Outlook& outlook, uint32_t type, double weight, bool by_skeleton) {
  const Layout::PlacedSelection& placed = layout_.selections[trellis_.sums[type].selection];
  const Domain& domain = model_.domains[placed.domain];
  const double unlisted = domain.kind == DomainKind::open ? weights_.slots[placed.range.end() - 1]
                                                          : domain.identifier_probability;
  outlook.of_new += weight * unlisted;
  std::vector<double> chances(domain.values.size() + 1);
  for_each_addend(trellis_.sums[type], [&](uint32_t parameter) {
    chances[parameter - placed.range.first] = weights_.slots[parameter];
  });
  for (size_t index = 0; index < domain.values.size(); ++index) {
    const Term value = domain.values[index];
    const bool is_one_of_many = by_skeleton && terms_.is_compound(value);
    add_option(outlook, is_one_of_many ? skeleton_of(terms_, value) : value,
               weight * (chances[index] - (is_one_of_many ? 0 : unlisted)));
  }
}

Outlook Filter::look(std::span<const Term> chosen) {
  constexpr size_t most_remembered = 200'000;
  if (remembered_ > most_remembered) {
    asked_ = {};
    nodes_.clear();
    remembered_ = 0;
  }
  const Term asked = scoped_variable(terms_, Scope::observation, 0);
  Term pattern = asked;
  if (!chosen.empty()) {
    std::vector<Term> arguments(chosen.begin() + 1, chosen.end());
    for (size_t open = 0; arguments.size() < terms_.arity(chosen[0]); ++open) {
      arguments.push_back(scoped_variable(terms_, Scope::observation, open));
    }
    pattern = terms_.compound(terms_.functor(chosen[0]), arguments);
  }
  Outlook outlook;
  std::vector<size_t> order;
  const auto enter = [&](size_t node, double weight) {
    nodes_[node].weight += weight;
    list_from(node, order);
  };
  for (const Live one : live_) {
    const std::vector<uint32_t> row(trellis_.states[one.state].begin(),
                                    trellis_.states[one.state].end());
    const Term state{row[0]};
    const auto pending = std::span(row).subspan(1);
    enter(node_of({state, pending, pattern, nullptr, asked}, 0), one.weight);
    if (chosen.empty() && state == known::end) {
      add_option(outlook, the_end, one.weight);
    } else if (chosen.empty()) {
      enter(node_of({state, pending, std::nullopt, nullptr, std::nullopt}, 0), one.weight);
    }
  }
  std::map<uint32_t, double> draws;
  for (auto place = order.rbegin(); place != order.rend(); ++place) {
    Node& node = nodes_[*place];
    node.is_listed = false;
    const double weight = std::exchange(node.weight, 0);
    for (const auto& [onward, share] : node.onward) {
      nodes_[onward].weight += weight * share;
    }
    for (const Answer answer : node.answers) {
      if (answer.type != no_draw) {
        draws[answer.type] += weight * answer.weight;
      } else {
        const bool is_whole = !chosen.empty() || answer.value == the_end;
        add_option(outlook, is_whole ? answer.value : skeleton_of(terms_, answer.value),
                   weight * answer.weight);
      }
    }
  }
  for (const auto& [type, weight] : draws) {
    spread(outlook, type, weight, chosen.empty());
  }
  for (Outlook::Option& option : outlook.options) {
    places_[option.value == the_end ? 0 : size_t{id_of(option.value)} + 1] = 0;
    option.probability += option.value == the_end ? 0 : outlook.of_new;
  }
  return outlook;
}

}  // namespace lohmm::learn
