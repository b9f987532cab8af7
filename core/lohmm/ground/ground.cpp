#include "lohmm/ground/ground.h"

#include <array>
#include <bit>

#include "lohmm/ground/arcs.h"
#include "lohmm/ground/step_form.h"
#include "lohmm/ground/widener.h"

namespace lohmm {
namespace {

/// Walks along sequences, building each step the first time that it is needed.
class Grounder {
 public:
  Grounder(Terms& terms, const Model& model, const Layout& layout, const Rules& rules,
           Vocabulary& vocabulary, const GroundingOptions& options, Trellis& trellis)
      : terms_(terms),
        options_(options),
        trellis_(trellis),
        lifter_(terms, model, vocabulary),
        arcs_(terms, model, layout, rules, lifter_, options, trellis),
        earlier_term_bytes_(terms.bytes()) {
    trellis.parameter_count = static_cast<uint32_t>(layout.groups.parameter_count());
    trellis.joins_routes = options.purpose == Purpose::state_paths;
    const uint32_t start = trellis.states.intern(std::array{id_of(known::start)}).id;
    start_layer_ = layer_of({start});
  }

  void add(Atoms sequence) {
    layer_ = start_layer_;
    advance({Arcs::opening, {}});
    for (const Term atom : sequence) {
      advance(lifter_.lift(atom));
    }
    advance({Arcs::closing, {}});
    trellis_.chain_starts.push_back(trellis_.chains.size());
  }

 private:
  /// What a step needs while the trellis is being built.
  struct Plan {
    uint32_t to_layer = 0;
    uint32_t first_factor = 0;     // in `planned_factors_`
    Lifter::RegisterSet used = 0;  // the registers that tell its bound steps apart
  };

  void advance(Lifter::Lifted observation) {
    key_.assign({layer_, id_of(observation.shape)});
    uint32_t taken = live_[layer_];
    for (const Term value : observation.values) {
      key_.push_back(register_for(value, taken));
    }
    const auto [step, is_new] = step_keys_.intern(key_);
    if (is_new) {
      const bool has_registers = !observation.values.empty();
      add_step(has_registers ? lifter_.renumber(observation.shape, std::span(key_).subspan(2))
                             : observation.shape,
               taken);
    }
    trellis_.chains.push_back(bind(step));
    layer_ = plans_[step].to_layer;
  }

  /// The register that holds `value`, or else the lowest free one, which then does.
  uint32_t register_for(Term value, uint32_t& taken) {
    for (uint32_t number = 0; (taken >> number) != 0; ++number) {
      if (((taken >> number) & 1U) != 0 && registers_[number] == value) {
        return number;
      }
    }
    const auto number = static_cast<uint32_t>(std::countr_one(taken));
    if (number == Lifter::register_count) {
      lifter_.give_up();
    }
    taken |= 1U << number;
    registers_[number] = value;
    return number;
  }

  uint32_t layer_of(const std::vector<uint32_t>& states) {
    if (states.size() > options_.limits.states) {
      throw too_many_states(options_.limits.states);
    }
    const auto [layer, is_new] = trellis_.layers.intern(states);
    if (is_new) {
      live_.push_back(registers_in(states));
    }
    return layer;
  }

  Lifter::RegisterSet registers_in(std::span<const uint32_t> states) {
    Lifter::RegisterSet live = 0;
    for (const uint32_t state : states) {
      live |= lifter_.registers_in(Term{trellis_.states[state][0]});
    }
    return live;
  }

  /// The states that the edges lead to, ascending, and perhaps more.
  std::vector<uint32_t> layer_after(std::span<const Trellis::Edge> edges, Term observation) {
    std::vector<uint32_t> targets;
    targets.reserve(edges.size());
    for (const Trellis::Edge& edge : edges) {
      targets.push_back(edge.to);
    }
    std::sort(targets.begin(), targets.end());
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    const auto wide = widener_.widen(observation, targets, edges.size(), arcs_.count());
    // A state that no run is in must not keep a register, whose value would be stale.
    if (!wide.empty() && wide.size() <= options_.limits.states &&
        registers_in(wide) == registers_in(targets)) {
      targets.assign(wide.begin(), wide.end());
    }
    return targets;
  }

  void add_step(Term observation, uint32_t taken) {
    const bool wants_paths = options_.purpose != Purpose::likelihood;
    const auto first_edge = static_cast<uint32_t>(trellis_.edges.size());
    const auto from_count = static_cast<uint32_t>(trellis_.layers[layer_].size());
    for (uint32_t from = 0; from < from_count; ++from) {
      for (const Arc& arc : arcs_.from(trellis_.layers[layer_][from], observation)) {
        trellis_.edges.push_back({from, arc.target, arc.product, arc.factor});
        if (wants_paths) {
          trellis_.details.push_back(arc.detail);
        }
      }
      check_memory();
    }
    const auto edges = std::span(trellis_.edges).subspan(first_edge);
    const StepForm shape(edges, from_count, layer_after(edges, observation));
    Plan plan{layer_of(shape.targets), static_cast<uint32_t>(planned_factors_.size()),
              static_cast<Lifter::RegisterSet>(wants_paths ? taken : 0)};
    uint32_t depth = 0;
    for (const uint32_t factor : shape.factors) {
      planned_factors_.push_back(factor);
      plan.used |= arcs_.registers_of(factor);
      depth = std::max(depth, arcs_.draws_in(factor));
    }
    trellis_.steps.push_back({first_edge, static_cast<uint32_t>(edges.size()), layer_, from_count,
                              static_cast<uint32_t>(shape.targets.size()),
                              static_cast<uint32_t>(shape.factors.size()), depth, shape.form});
    plans_.push_back(plan);
  }

  uint32_t bind(uint32_t step) {
    const Plan& plan = plans_[step];
    const uint32_t used = plan.used;
    key_.assign(1, step);
    for (uint32_t number = 0; (used >> number) != 0; ++number) {
      key_.push_back(id_of(((used >> number) & 1U) != 0 ? registers_[number] : known::nil));
    }
    const auto [bound, is_new] = trellis_.bindings.intern(key_);
    if (is_new) {
      trellis_.bound_steps.push_back({step, static_cast<uint32_t>(trellis_.factors.size())});
      const Trellis::Step& shape = trellis_.steps[step];
      for (uint32_t draw = 0; draw < shape.factor_depth; ++draw) {
        for (const uint32_t factor :
             std::span(planned_factors_).subspan(plan.first_factor, shape.factor_count)) {
          trellis_.factors.push_back(arcs_.bind(factor, draw, registers_));
        }
      }
      check_memory();
    }
    return bound;
  }

  void check_memory() const {
    const uint64_t bytes = terms_.bytes() - earlier_term_bytes_ + arcs_.bytes() +
                           step_keys_.bytes() + trellis_.edges.size() * sizeof(Trellis::Edge) +
                           trellis_.details.size() * sizeof(Trellis::Detail) +
                           trellis_.steps.size() * (sizeof(Trellis::Step) + sizeof(Plan)) +
                           (trellis_.factors.size() + planned_factors_.size()) * sizeof(uint32_t) +
                           trellis_.products.bytes() + trellis_.states.bytes() +
                           trellis_.layers.bytes() + trellis_.bindings.bytes();
    // A vector that grows holds its old and its new storage at once.
    if ((2 * bytes) >> 20U >= options_.limits.megabytes) {
      throw too_much_memory(options_.limits.megabytes);
    }
  }

  Terms& terms_;
  const GroundingOptions& options_;
  Trellis& trellis_;
  Lifter lifter_;
  Arcs arcs_;
  Widener widener_;
  size_t earlier_term_bytes_;
  Interner<uint32_t> step_keys_;  // layer, shape, the register of each of its values
  std::vector<Plan> plans_;
  std::vector<uint32_t> planned_factors_;
  std::vector<Lifter::RegisterSet> live_;  // by layer
  uint32_t start_layer_ = 0;
  uint32_t layer_ = 0;
  Lifter::Registers registers_{};
  std::vector<uint32_t> key_;
};

Vocabulary vocabulary_of(const Terms& terms, const Model& model) {
  Vocabulary vocabulary;
  for (const Transition& transition : model.transitions) {
    for (const Term atom : {transition.body, transition.head}) {
      vocabulary.add(terms, atom);
    }
    if (transition.output) {
      vocabulary.add(terms, *transition.output);
    }
  }
  return vocabulary;
}

}  // namespace

Trellis ground(Terms& terms, const Model& model, const Layout& layout,
               std::span<const Atoms> sequences, const GroundingOptions& options) {
  constexpr size_t lifted_attempts = 8;
  const Rules rules(terms, model, layout);
  Vocabulary vocabulary = vocabulary_of(terms, model);
  for (size_t attempt = 0;; ++attempt) {
    vocabulary.is_everything |= !options.lift || attempt == lifted_attempts;
    try {
      Trellis trellis;
      Grounder grounder(terms, model, layout, rules, vocabulary, options, trellis);
      for (const Atoms sequence : sequences) {
        grounder.add(sequence);
      }
      return trellis;
    } catch (const VocabularyGrew&) {
      continue;
    }
  }
}

}  // namespace lohmm
