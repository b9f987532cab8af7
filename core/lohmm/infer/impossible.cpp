#include "lohmm/infer/impossible.h"

#include <fmt/core.h>

#include <deque>
#include <map>
#include <set>

#include "logic/unify.h"
#include "lohmm/ground/lifter.h"
#include "lohmm/ground/rules.h"
#include "lohmm/infer/lattice.h"
#include "lohmm/infer/paths.h"

namespace lohmm {
namespace {

constexpr size_t longest_term = 80;

/// "a", "a or b", "a, b or c", "a, b, c or 4 more".
std::string either(const std::vector<std::string>& items) {
  const size_t shown = items.size() > 4 ? 3 : items.size();
  std::string text;
  for (size_t index = 0; index < shown; ++index) {
    const bool is_last = index + 1 == items.size();
    text += index == 0 ? "" : (is_last ? " or " : ", ");
    text += items[index];
  }
  return shown < items.size() ? fmt::format("{} or {} more", text, items.size() - shown) : text;
}

void add_once(std::vector<std::string>& items, std::string item) {
  if (std::find(items.begin(), items.end(), item) == items.end()) {
    items.push_back(std::move(item));
  }
}

/// Looks at the transitions out of the states that a run can be in, and says what stops them.
class Examiner {
 public:
  Examiner(Terms& terms, const Model& model, const Layout& layout)
      : terms_(terms),
        model_(model),
        layout_(layout),
        rules_(terms, model, layout),
        bindings_(terms) {}

  struct State {
    Term atom;
    std::vector<uint32_t> selections;  // of its pending draws
  };

  std::string why_no_end(const std::vector<State>& states) {
    return fmt::format("the run cannot reach end from {}", names_of(states));
  }

  std::string why_not(Term atom, const std::vector<State>& states) {
    if (std::string unknown = why_never(atom); !unknown.empty()) {
      return unknown;
    }
    near_miss_.clear();
    outputs_.clear();
    arrivals_.clear();
    waiting_.assign(states.begin(), states.end());
    for (; !waiting_.empty(); waiting_.pop_front()) {
      examine(waiting_.front(), into_scope(terms_, atom, Scope::observation));
    }
    if (!near_miss_.empty()) {
      return fmt::format("{} cannot be emitted: {}", text(atom), near_miss_);
    }
    if (outputs_.empty()) {
      return fmt::format("{} cannot be emitted: nothing can follow {}", text(atom),
                         names_of(states));
    }
    return fmt::format("{} cannot be emitted from {}, only {}", text(atom), names_of(states),
                       either(outputs_));
  }

 private:
  std::string text(Term term) {
    const Term blank = map_variables(terms_, term, [&](Term) { return terms_.variable(0); });
    return write_with_blanks(terms_, blank, longest_term);
  }

  std::string predicate_text(Term atom) {
    return fmt::format("{}/{}", text(terms_.functor(atom)), terms_.arity(atom));
  }

  std::string names_of(const std::vector<State>& states) {
    std::vector<std::string> names;
    names.reserve(states.size());
    for (const State& state : states) {
      names.push_back(text(state.atom));
    }
    return either(names);
  }

  /// Empty if some transition emits the atom's predicate.
  std::string why_never(Term atom) {
    std::map<uint64_t, Term> emitted;
    for (const Transition& transition : model_.transitions) {
      if (transition.output && terms_.is_variable(*transition.output)) {
        return {};
      }
      if (transition.output) {
        emitted.emplace(terms_.signature(*transition.output), *transition.output);
      }
    }
    if (terms_.is_variable(atom) || emitted.count(terms_.signature(atom)) > 0) {
      return {};
    }
    std::vector<std::string> names;
    names.reserve(emitted.size());
    for (const auto& [signature, output] : emitted) {
      names.push_back(predicate_text(output));
    }
    const std::string hint = suggest(predicate_text(atom), names);
    return fmt::format("no transition emits {}{}{}", predicate_text(atom), hint.empty() ? "" : "; ",
                       hint);
  }

  void examine(const State& state, Term observation) {
    for (const Rules::Branch& branch : rules_.branches_for(state.atom)) {
      const bool takes_all = bindings_.match(branch.body, state.atom);
      bindings_.undo(0);
      examine(state, branch, observation);
      if (takes_all) {
        return;
      }
    }
  }

  void examine(const State& state, const Rules::Branch& first, Term observation) {
    for (const Rules::Branch* branch = &first; branch != nullptr; branch = branch->fallback) {
      if (bindings_.unify(branch->body, state.atom)) {
        for (const Rules::Rule& rule : branch->rules) {
          examine(state, rule, observation);
        }
      }
      bindings_.undo(0);
    }
  }

  /// Notes the head of a silent rule as one more state that the run can be in.
  void arrive(const State& state, const Rules::Rule& rule) {
    constexpr size_t most_arrivals = 1000;
    const Term head = bindings_.apply(rule.head);
    State next{into_scope(terms_, canonical(terms_, head), Scope::state), {}};
    std::vector<Layout::PlacedDraw> draws = rule.draws;
    for (size_t draw = 0; draw < state.selections.size(); ++draw) {
      draws.push_back({scoped_variable(terms_, Scope::state, draw), state.selections[draw]});
    }
    for (const Term variable : variables_of(terms_, head)) {
      const auto origin = std::find_if(draws.begin(), draws.end(), [&](Layout::PlacedDraw draw) {
        return bindings_.resolve(draw.variable) == variable;
      });
      if (origin == draws.end()) {
        break;  // a part of a drawn value
      }
      next.selections.push_back(origin->selection);
    }
    if (arrivals_.size() < most_arrivals && arrivals_.insert(next.atom).second) {
      waiting_.push_back(std::move(next));
    }
  }

  void examine(const State& state, const Rules::Rule& rule, Term observation) {
    if (rule.is_silent && !rule.backs_off &&
        model_.transitions[rule.transition].parameter.probability > 0) {
      arrive(state, rule);
    }
    if (!rule.output) {
      return;
    }
    add_once(outputs_, text(bindings_.apply(*rule.output)));
    const size_t mark = bindings_.mark();
    if (near_miss_.empty() && bindings_.unify(observation, *rule.output)) {
      for (size_t draw = 0; draw < state.selections.size(); ++draw) {
        examine_draw(state.selections[draw], scoped_variable(terms_, Scope::state, draw));
      }
      for (const Layout::PlacedDraw& draw : rule.draws) {
        examine_draw(draw.selection, draw.variable);
      }
      const Transition& transition = model_.transitions[rule.transition];
      if (near_miss_.empty() && transition.parameter.probability == 0) {
        near_miss_ = fmt::format("the transition on line {} has probability 0", transition.line);
      }
    }
    bindings_.undo(mark);
  }

  void examine_draw(uint32_t selection, Term variable) {
    const Term value = bindings_.apply(variable);
    const Layout::PlacedSelection& placed = layout_.selections[selection];
    const Domain& domain = model_.domains[placed.domain];
    if (!near_miss_.empty() || !terms_.is_ground(value) || domain.kind == DomainKind::identifier) {
      return;
    }
    const Predicate& predicate = model_.predicates[placed.predicate];
    const std::vector<Parameter>& parameters = predicate.arguments[placed.argument].parameters;
    const size_t index =
        std::find(domain.values.begin(), domain.values.end(), value) - domain.values.begin();
    if (index == parameters.size()) {
      near_miss_ = fmt::format("{} is not in the domain {}", text(value), text(domain.name));
    } else if (parameters[index].probability == 0) {
      near_miss_ =
          fmt::format("argument {} of {}/{} selects {} with probability 0", placed.argument + 1,
                      text(predicate.name), predicate.arguments.size(), text(value));
    }
  }

  Terms& terms_;
  const Model& model_;
  const Layout& layout_;
  Rules rules_;
  Bindings bindings_;
  std::string near_miss_;  // why a transition that fits the atom still fails
  std::vector<std::string> outputs_;
  std::deque<State> waiting_;
  std::set<Term> arrivals_;  // by silent transitions
};

Term with_registers_filled(Terms& terms, Term term, std::span<const uint32_t> registers) {
  return Rewriter()(terms, term, [&](Term& part) {
    if (!is_register(terms, part)) {
      return !registers.empty();
    }
    part = Term{registers[register_number(terms, part)]};
    return false;
  });
}

}  // namespace

std::vector<Obstacle> find_obstacles(Terms& terms, const Model& model,
                                     std::span<const Atoms> sequences, GroundingLimits limits) {
  const Layout layout(terms, model);
  GroundingOptions options;
  options.purpose = Purpose::paths;
  options.limits = limits;
  const Trellis trellis = ground(terms, model, layout, sequences, options);
  const Weights weights(trellis, layout.probabilities(model));
  Lattice lattice(trellis, weights);
  Examiner examiner(terms, model, layout);
  std::vector<Obstacle> obstacles;
  for (size_t sequence = 0; sequence < sequences.size(); ++sequence) {
    const auto chain = trellis.chain(sequence);
    lattice.forward(chain);
    const size_t position = std::min(lattice.steps_taken(), chain.size() - 1);
    const auto layer =
        trellis.layers[trellis.steps[trellis.bound_steps[chain[position]].step].from_layer];
    const auto registers = trellis.bindings[chain[position]].subspan(1);
    std::vector<Examiner::State> states;
    for (size_t node = 0; node < layer.size(); ++node) {
      if (is_zero(lattice.forward_values(position)[node])) {
        continue;
      }
      const auto row = trellis.states[layer[node]];
      states.push_back({with_registers_filled(terms, Term{row[0]}, registers), {}});
      for (const uint32_t sum : row.subspan(1)) {
        states.back().selections.push_back(trellis.sums[sum].selection);
      }
    }
    const bool at_atom = position >= 1 && position <= sequences[sequence].size();
    obstacles.push_back({position, at_atom
                                       ? examiner.why_not(sequences[sequence][position - 1], states)
                                       : examiner.why_no_end(states)});
  }
  return obstacles;
}

}  // namespace lohmm
