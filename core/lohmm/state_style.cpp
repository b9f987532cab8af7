#include "lohmm/state_style.h"

#include <algorithm>
#include <unordered_set>

#include "logic/unify.h"
#include "lohmm/translate/moore.h"

namespace lohmm {

bool share_variables(const Terms& terms, Term left, Term right) {
  if (terms.is_ground(left) || terms.is_ground(right)) {
    return false;
  }
  const std::vector<Term> ours = variables_of(terms, left);
  const std::vector<Term> theirs = variables_of(terms, right);
  return std::find_first_of(ours.begin(), ours.end(), theirs.begin(), theirs.end()) != ours.end();
}

bool emits_on_arrival(Terms& terms, const Model& model) {
  std::unordered_set<uint64_t> first_states;
  for (const Transition& transition : model.transitions) {
    if (transition.body == known::start && transition.head != known::end) {
      first_states.insert(terms.signature(transition.head));
    }
  }
  const auto speaks_against = [&](const Transition& one) {
    return (one.body != known::start && first_states.contains(terms.signature(one.head))) ||
           (one.output &&
            (one.head == known::end || share_variables(terms, one.body, *one.output)));
  };
  return std::none_of(model.transitions.begin(), model.transitions.end(), speaks_against) &&
         !is_moore(terms, model);
}

bool remembers_nothing(Terms& terms, const Model& model) {
  return std::all_of(model.transitions.begin(), model.transitions.end(),
                     [&](const Transition& one) {
                       return one.body == skeleton_of(terms, one.body) &&
                              !share_variables(terms, one.body, one.head);
                     });
}

}  // namespace lohmm
