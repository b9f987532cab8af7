#include "jobs/page/step_generate.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "jobs/frame/loaded.h"
#include "jobs/page/step_text.h"
#include "lohmm/model_text.h"
#include "lohmm/sampler.h"

namespace lohmm::jobs {
namespace {

constexpr size_t length_without_end = 20;
constexpr size_t longest_run = 200;
constexpr size_t most_chances = 8;
constexpr size_t most_bodies = 20;

/// The chosen one and the likeliest others, in their own order. `name` gives each its text.
template <class Name>
std::vector<Chance> list_chances(std::span<const double> probabilities, size_t chosen, Name name) {
  std::vector<size_t> order(probabilities.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](size_t left, size_t right) {
    return std::pair(left == chosen, probabilities[left]) >
           std::pair(right == chosen, probabilities[right]);
  });
  const size_t kept = order.size() > most_chances ? most_chances - 1 : order.size();
  std::sort(order.begin(), order.begin() + static_cast<ptrdiff_t>(kept));
  std::vector<Chance> chances;
  for (const size_t index : std::span(order).first(kept)) {
    chances.push_back({{}, probabilities[index], index == chosen});
    name(index, chances.back());
  }
  if (kept < order.size()) {
    chances.push_back({fmt::format("{} others", order.size() - kept)});
    for (const size_t index : std::span(order).subspan(kept)) {
      chances.back().probability += probabilities[index];
    }
  }
  return chances;
}

class Narrator {
 public:
  Narrator(Terms& terms, const Model& model)
      : terms_(terms),
        model_(model),
        layout_(terms, model),
        probabilities_(layout_.probabilities(model)) {}

  /// `taken` is null at a dead end.
  GeneratedStep arrive_at(Term state, const Transition* taken) {
    GeneratedStep step;
    step.state = write_for_reading(terms_, state);
    for (const Body& body : layout_.bodies) {
      if (terms_.signature(body.term) != terms_.signature(state)) {
        continue;
      }
      const bool wins = taken != nullptr && taken->body == body.term;
      const bool matches = subsumes(terms_, body.term, state);
      if (!matches && step.bodies.size() >= most_bodies) {
        ++step.unlisted_bodies;
        continue;
      }
      const Transition& named = wins ? *taken : model_.transitions[body.transitions.front()];
      step.bodies.insert(wins ? step.bodies.begin() : step.bodies.end(),
                         {write_body(terms_, named), matches, named.line});
    }
    std::stable_partition(step.bodies.begin(), step.bodies.end(),
                          [](const BodyTried& body) { return body.matches; });
    return step;
  }

  GeneratedStep tell(const Sampler::TakenTransition& move) {
    const Transition& taken = model_.transitions[move.transition];
    const std::vector<std::string> names = variable_names_in(terms_, taken);
    GeneratedStep step = arrive_at(move.state, &taken);
    for (const Term variable : variables_of(terms_, taken.body)) {
      const uint32_t index = terms_.variable_index(variable);
      if (names[index] != "_") {
        step.substitution.push_back({names[index], write_for_reading(terms_, move.values[index])});
      }
    }
    step.transitions = rivals_of(move.transition);
    step.probability = taken.parameter.probability;
    for (const Layout::PlacedDraw draw : layout_.draws[move.transition]) {
      const uint32_t index = terms_.variable_index(draw.variable);
      step.draws.push_back(tell_draw(names[index], draw.selection, move.values[index]));
      for (const Chance& chance : step.draws.back().chances) {
        step.probability *= chance.chosen ? chance.probability : 1;
      }
    }
    step.reason = backed_off_                              ? "otherwise"
                  : is_ordered(terms_, model_, move.state) ? "first"
                                                           : "specific";
    step.backs_off = taken.backs_off();
    backed_off_ = step.backs_off;
    step.head = write_for_reading(terms_, move.head);
    if (move.output) {
      step.output = write_for_reading(terms_, *move.output);
    }
    return step;
  }

 private:
  std::span<const double> probabilities_in(Groups::Range range) const {
    return std::span(probabilities_).subspan(range.first, range.size);
  }

  std::vector<Chance> rivals_of(size_t taken) const {
    size_t body = 0;
    while (layout_.bodies[body].term != model_.transitions[taken].body) {
      ++body;
    }
    const Groups::Range range = layout_.groups.ranges()[body];
    return list_chances(probabilities_in(range), layout_.parameter_of[taken] - range.first,
                        [&](size_t index, Chance& chance) {
                          const Transition& transition =
                              model_.transitions[layout_.bodies[body].transitions[index]];
                          chance.text = write_transition(terms_, transition);
                          chance.line = transition.line;
                        });
  }

  DrawMade tell_draw(const std::string& variable, uint32_t selection, Term value) const {
    const Layout::PlacedSelection& placed = layout_.selections[selection];
    const Domain& domain = model_.domains[placed.domain];
    const auto place = std::find(domain.values.begin(), domain.values.end(), value);
    return {variable, write_selection(terms_, model_, placed), write_for_reading(terms_, value),
            list_chances(probabilities_in(placed.range),
                         static_cast<size_t>(place - domain.values.begin()),
                         [&](size_t index, Chance& chance) {
                           chance.text = write_outcome(terms_, domain, index);
                         })};
  }

  Terms& terms_;
  const Model& model_;
  Layout layout_;
  std::vector<double> probabilities_;
  bool backed_off_ = false;  // in the step told last
};

}  // namespace

GenerateResult step_generate(Workspace& workspace, const GenerateRequest& request) {
  Inputs inputs = load(workspace, request.model, {}, {});
  const bool must_end = has_end(inputs.model);
  Random random(request.seed);
  std::vector<Sampler::TakenTransition> moves;
  const Sampler::Run run = Sampler(inputs.terms, inputs.model)
                               .run(random, must_end ? longest_run : length_without_end, &moves);
  Narrator narrator(inputs.terms, inputs.model);
  GenerateResult result;
  for (const Sampler::TakenTransition& move : moves) {
    result.steps.push_back(narrator.tell(move));
  }
  if (run.outcome == Sampler::Outcome::dead_end) {
    result.steps.push_back(narrator.arrive_at(run.last_state, nullptr));
    result.stop_reason = "dead end";
  } else if (run.outcome == Sampler::Outcome::too_long) {
    result.stop_reason = "too long";
  } else {
    result.stop_reason = must_end ? "end" : "length";
  }
  return result;
}

}  // namespace lohmm::jobs
