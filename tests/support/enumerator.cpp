#include "support/enumerator.h"

#include <functional>

#include "logic/unify.h"

namespace lohmm::testing {

std::optional<Term> Enumerator::body_for(Term state, std::optional<Term> giving_way) {
  const bool ordered = is_ordered(terms_, model_, state);
  std::optional<Term> best;
  bool may_take = !giving_way || !ordered;
  for (const Body& body : layout_.bodies) {
    if (body.term == giving_way) {
      may_take = true;
    } else if (may_take && subsumes(terms_, body.term, giving_way.value_or(state)) &&
               (!best || (!ordered && subsumes(terms_, *best, body.term)))) {
      best = body.term;
    }
  }
  return best;
}

void Enumerator::add_routes(const Move& so_far, std::optional<Term> body,
                            std::vector<Move>& moves) {
  for (size_t index = 0; index < model_.transitions.size(); ++index) {
    const Transition& transition = model_.transitions[index];
    if (transition.body != body) {
      continue;
    }
    Bindings bindings(terms_);
    bindings.match(transition.body, so_far.head);
    std::vector<size_t> used = so_far.parameters;
    used.push_back(layout_.parameter_of[index]);
    const std::function<void(size_t, double)> draw = [&](size_t done, double probability) {
      if (done == layout_.draws[index].size()) {
        const Move move{so_far.source,
                        transition.backs_off() ? so_far.head : bindings.apply(transition.head),
                        bindings.apply(transition.output.value_or(known::nil)), probability, used};
        if (transition.is_silent()) {
          add_routes(move, body_for(move.head, transition.backs_off() ? body : std::nullopt),
                     moves);
        } else {
          moves.push_back(move);
        }
        return;
      }
      const Layout::PlacedDraw& next = layout_.draws[index][done];
      const Layout::PlacedSelection& selection = layout_.selections[next.selection];
      const size_t mark = bindings.mark();
      for (size_t value = 0; value < selection.range.size; ++value) {
        bindings.unify(next.variable, model_.domains[selection.domain].values[value]);
        used.push_back(selection.range.first + value);
        draw(done + 1, probability * probabilities_[used.back()]);
        used.pop_back();
        bindings.undo(mark);
      }
    };
    draw(0, so_far.probability * transition.parameter.probability);
  }
}

const std::vector<Enumerator::Move>& Enumerator::moves_from(Term state) {
  const auto [entry, is_new] = moves_.try_emplace(state);
  if (is_new) {
    add_routes({state, state, known::nil, 1, {}}, body_for(state, std::nullopt), entry->second);
  }
  return entry->second;
}

std::vector<Enumerator::Move> Enumerator::moves_at(Term state, Atoms atoms, size_t step,
                                                   bool is_prefix) {
  const bool is_last = step == atoms.size() + 1;
  if (is_last && (is_prefix || !has_end(model_) || state == known::end)) {
    return {{state, known::end, known::nil, 1, {}}};
  }
  std::vector<Move> fitting;
  Bindings bindings(terms_);
  for (const Move& move : moves_from(state)) {
    const bool is_silent = move.output == known::nil;
    const bool fits = step == 0 || is_last
                          ? is_silent
                          : !is_silent && bindings.match(atoms[step - 1], move.output);
    bindings.undo(0);
    if (fits && move.probability > 0) {
      fitting.push_back(move);
    }
  }
  return fitting;
}

Enumerator::Answers Enumerator::answer(Atoms atoms, bool is_prefix) {
  struct Node {
    double forward = 0;
    double backward = 0;
    double best_states = 0;
    double best_transitions = 0;
  };
  const size_t steps = atoms.size() + 2;
  std::vector<std::map<Term, Node>> layers(steps + 1);
  std::vector<std::vector<Move>> taken(steps);
  Answers answers;
  layers[0][known::start] = {1, 0, 1, 1};
  for (size_t step = 0; step < steps; ++step) {
    for (const auto& [state, from] : layers[step]) {
      std::map<std::pair<Term, Term>, double> joint;
      for (const Move& move : moves_at(state, atoms, step, is_prefix)) {
        Node& to = layers[step + 1][move.head];
        const double so_far = joint[{move.head, move.output}] += move.probability;
        to.forward += from.forward * move.probability;
        to.best_states = std::max(to.best_states, from.best_states * so_far);
        to.best_transitions =
            std::max(to.best_transitions, from.best_transitions * move.probability);
        taken[step].push_back(move);
      }
    }
    if (layers[step + 1].empty()) {
      answers.first_failure = step;
      return answers;
    }
  }
  Node& last = layers[steps][known::end];
  last.backward = 1;
  answers.likelihood = last.forward;
  answers.best_states = last.best_states;
  answers.best_transitions = last.best_transitions;
  answers.counts.resize(layout_.groups.parameter_count());
  answers.posteriors.resize(steps);
  for (size_t step = steps; step-- > 0;) {
    for (const Move& move : taken[step]) {
      Node& from = layers[step][move.source];
      const double onward = move.probability * layers[step + 1][move.head].backward;
      from.backward += onward;
      const double posterior = from.forward * onward / answers.likelihood;
      answers.posteriors[step][move.head] += posterior;
      for (const size_t parameter : move.parameters) {
        answers.counts[parameter] += posterior;
      }
    }
  }
  answers.posteriors.pop_back();
  return answers;
}

double Enumerator::path_probability(std::span<const Term> states, Atoms atoms) {
  double probability = 1;
  for (size_t step = 0; step < atoms.size() + 2; ++step) {
    const auto state_after = [&](size_t at) {
      return at < states.size() ? states[at] : known::end;
    };
    double sum = 0;
    for (const Move& move :
         moves_at(step == 0 ? known::start : state_after(step - 1), atoms, step, false)) {
      sum += move.head == state_after(step) ? move.probability : 0;
    }
    probability *= sum;
  }
  return probability;
}

}  // namespace lohmm::testing
