#include "lohmm/layout.h"

#include <numeric>
#include <unordered_map>

namespace lohmm {
namespace {

/// A written 0 says that something cannot happen, which no pseudocount may undo.
Groups::Member member_for(Parameter parameter) {
  return {.frozen = parameter.frozen || parameter.probability == 0};
}

void place_transitions(const Model& model, Layout& layout) {
  layout.parameter_of.resize(model.transitions.size());
  for (const Body& body : layout.bodies) {
    std::vector<Groups::Member> members;
    for (const size_t transition : body.transitions) {
      layout.parameter_of[transition] =
          static_cast<uint32_t>(layout.groups.parameter_count() + members.size());
      members.push_back(member_for(model.transitions[transition].parameter));
    }
    layout.groups.add(members);
  }
}

void place_selection(const Model& model, size_t predicate, size_t argument, Layout& layout) {
  const Selection& selection = model.predicates[predicate].arguments[argument];
  std::vector<Groups::Member> members;
  members.reserve(selection.parameters.size());
  for (const Parameter& parameter : selection.parameters) {
    members.push_back(member_for(parameter));
  }
  if (model.domains[selection.domain].kind == DomainKind::open) {
    members.back().stays_positive = true;
  }
  layout.selections.push_back({predicate, argument, selection.domain, layout.groups.add(members)});
}

/// Calls `visit(index in the vector, the model's parameter)` for each.
template <class AnyModel, class Visit>
void for_each_parameter(const Layout& layout, AnyModel& model, Visit visit) {
  for (size_t index = 0; index < model.transitions.size(); ++index) {
    visit(layout.parameter_of[index], model.transitions[index].parameter);
  }
  for (const Layout::PlacedSelection& placed : layout.selections) {
    size_t index = placed.range.first;
    for (auto& value : model.predicates[placed.predicate].arguments[placed.argument].parameters) {
      visit(index++, value);
    }
  }
}

}  // namespace

Layout::Layout(const Terms& terms, const Model& model) : bodies(bodies_of(model)) {
  place_transitions(model, *this);
  std::unordered_map<uint64_t, size_t> first_selection;
  for (size_t index = 0; index < model.predicates.size(); ++index) {
    const Predicate& predicate = model.predicates[index];
    first_selection[Terms::signature(predicate.name, predicate.arguments.size())] =
        selections.size();
    for (size_t argument = 0; argument < predicate.arguments.size(); ++argument) {
      place_selection(model, index, argument, *this);
    }
  }
  for (const Transition& transition : model.transitions) {
    std::vector<PlacedDraw>& placed = draws.emplace_back();
    for (const Draw& draw : draws_of(terms, transition)) {
      const size_t selection = first_selection.at(terms.signature(draw.atom)) + draw.argument;
      selections[selection].drawn = true;
      placed.push_back({draw.variable, static_cast<uint32_t>(selection)});
    }
  }
}

std::vector<double> Layout::probabilities(const Model& model) const {
  std::vector<double> values(groups.parameter_count());
  for_each_parameter(*this, model, [&](size_t index, const Parameter& parameter) {
    values[index] = parameter.probability;
  });
  return values;
}

void Layout::store(std::span<const double> probabilities, Model& model) const {
  for_each_parameter(*this, model, [&](size_t index, Parameter& parameter) {
    parameter.probability = probabilities[index];
  });
}

void Layout::smooth(const Smoothing& smoothing, std::span<const double> written,
                    std::span<const double> counts) {
  for (size_t group = 0; group < groups.ranges().size(); ++group) {
    const Groups::Range range = groups.ranges()[group];
    const auto own = counts.subspan(range.first, range.size);
    // One more than the data has, so that a group which it hardly uses stays as it is.
    const double kept = smoothing.as_written * std::accumulate(own.begin(), own.end(), 1.0);
    const double each = group < bodies.size() ? smoothing.transitions : smoothing.selections;
    for (size_t index = range.first; index < range.end(); ++index) {
      groups.weigh(index, each + kept * written[index]);
    }
  }
}

size_t Layout::free_parameters() const {
  size_t count = 0;
  for (size_t body = 0; body < bodies.size(); ++body) {
    count += groups.free_parameters(groups.ranges()[body]);
  }
  for (const PlacedSelection& selection : selections) {
    count += selection.drawn ? groups.free_parameters(selection.range) : 0;
  }
  return count;
}

size_t free_parameters(const Terms& terms, const Model& model) {
  return Layout(terms, model).free_parameters();
}

}  // namespace lohmm
