#include "lohmm/translate/emitting_states.h"

#include <set>

#include "logic/unify.h"
#include "lohmm/translate/flat.h"

namespace lohmm {
namespace {

class EmitterMaker {
 public:
  EmitterMaker(Terms& terms, Model& model) : terms_(terms), model_(model) {
    for (const Transition& transition : model.transitions) {
      for (const Term atom :
           {transition.body, transition.head, transition.output.value_or(known::nil)}) {
        taken_.insert(terms.functor(atom));
      }
    }
    for (const Predicate& predicate : model.predicates) {
      taken_.insert(predicate.name);
    }
  }

  /// The state between a transition's body and its output. A value that shows in both the head
  /// and the output is drawn on the way there, from a copy of its selection.
  Term emitter_for(const Transition& transition) {
    const std::vector<Term> in_head = variables_of(terms_, transition.head);
    const std::vector<Term> in_output = variables_of(terms_, *transition.output);
    const auto among = [](const std::vector<Term>& variables, Term variable) {
      return std::find(variables.begin(), variables.end(), variable) != variables.end();
    };
    std::vector<Term> arguments = variables_of(terms_, transition.body);
    std::erase_if(arguments,
                  [&](Term one) { return !among(in_head, one) && !among(in_output, one); });
    const size_t copied = arguments.size();
    Predicate declared{fresh_name(), {}};
    for (const Draw& draw : draws_of(terms_, transition)) {
      if (among(in_head, draw.variable) && among(in_output, draw.variable)) {
        arguments.push_back(draw.variable);
        const size_t predicate = find_predicate(terms_, model_, draw.atom).value();
        declared.arguments.push_back(model_.predicates[predicate].arguments[draw.argument]);
      }
    }
    if (!declared.arguments.empty()) {
      const Selection never_drawn = uniform_selection(model_, declared.arguments.front().domain);
      declared.arguments.insert(declared.arguments.begin(), copied, never_drawn);
      model_.predicates.push_back(declared);
    }
    return terms_.compound(declared.name, arguments);
  }

 private:
  Term fresh_name() {
    for (;;) {
      const Term name = terms_.atom("emit_" + std::to_string(++count_));
      if (!taken_.contains(name)) {
        return name;
      }
    }
  }

  Terms& terms_;
  Model& model_;
  std::set<Term> taken_;
  size_t count_ = 0;
};

}  // namespace

Model with_emitting_states(Terms& terms, const Model& model, size_t max_transitions) {
  Model moore = model;
  EmitterMaker maker(terms, moore);
  for (size_t index = 0; index < model.transitions.size(); ++index) {
    const Transition& transition = model.transitions[index];
    if (!transition.output) {
      continue;
    }
    const Term emitter = maker.emitter_for(transition);
    moore.transitions[index] = make_transition(terms, 0, emitter, transition.body, std::nullopt);
    moore.transitions[index].parameter = transition.parameter;
    moore.transitions.push_back(
        make_transition(terms, 1, transition.head, emitter, transition.output));
  }
  if (moore.transitions.size() > max_transitions) {
    throw too_many_transitions("Moore", max_transitions);
  }
  return moore;
}

}  // namespace lohmm
