#include "jobs/page/step_em.h"

#include <algorithm>

#include "jobs/model/impossible.h"
#include "jobs/page/step_text.h"
#include "jobs/train/training_set.h"
#include "logic/option_checks.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/model_text.h"

namespace lohmm::jobs {
namespace {

struct Update {
  std::vector<double> before;
  std::vector<double> counts;
  std::vector<double> after;
  double pseudocount = 0;
};

/// With no texts yet. The last outcome of an open domain has a pseudocount of its own.
UpdatedGroup group_of(const Groups& groups, Groups::Range range, const Update& update,
                      bool is_open) {
  UpdatedGroup group;
  bool has_evidence = update.pseudocount > 0;
  for (size_t index = range.first; index < range.end(); ++index) {
    const double least = is_open && index + 1 == range.end() ? Groups::least_pseudocount : 0;
    const double added = std::max(update.pseudocount, least);
    const bool frozen = groups.is_frozen(index);
    group.parameters.push_back(
        {{}, update.counts[index], added, update.before[index], update.after[index], frozen});
    if (frozen) {
      group.share -= update.before[index];
    } else {
      group.total += update.counts[index] + added;
      has_evidence |= update.counts[index] > 0;
    }
  }
  group.total = has_evidence ? group.total : 0;
  return group;
}

std::vector<UpdatedGroup> groups_of(const Terms& terms, const Model& model, const Layout& layout,
                                    const Update& update) {
  std::vector<UpdatedGroup> groups;
  for (const Body& body : layout.bodies) {
    UpdatedGroup group =
        group_of(layout.groups, layout.groups.ranges()[groups.size()], update, false);
    group.title = write_body(terms, model.transitions[body.transitions.front()]);
    for (size_t index = 0; index < body.transitions.size(); ++index) {
      const Transition& transition = model.transitions[body.transitions[index]];
      group.parameters[index].text = write_transition(terms, transition);
      group.parameters[index].line = transition.line;
    }
    groups.push_back(std::move(group));
  }
  for (const Layout::PlacedSelection& placed : layout.selections) {
    const Domain& domain = model.domains[placed.domain];
    if (!placed.drawn || domain.kind == DomainKind::identifier) {
      continue;
    }
    UpdatedGroup group =
        group_of(layout.groups, placed.range, update, domain.kind == DomainKind::open);
    group.title = write_selection(terms, model, placed);
    group.is_selection = true;
    for (size_t index = 0; index < group.parameters.size(); ++index) {
      group.parameters[index].text = write_outcome(terms, domain, index);
    }
    groups.push_back(std::move(group));
  }
  return groups;
}

}  // namespace

EmStepResult step_em(Workspace& workspace, const EmStepRequest& request) {
  check_options(TrainRequest{.pseudocount = request.pseudocount});
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  const Layout layout(inputs.terms, inputs.model);
  if (!request.probabilities.empty()) {
    if (request.probabilities.size() != layout.groups.parameter_count()) {
      throw InputError("the probabilities are those of another model", "start again from this one");
    }
    layout.store(request.probabilities, inputs.model);
  }
  Update update;
  update.before = layout.probabilities(inputs.model);
  update.counts.resize(update.before.size());
  update.after = update.before;
  update.pseudocount = request.pseudocount;
  const Trellis trellis = ground(inputs.terms, inputs.model, layout, inputs.data().sequences(),
                                 {.limits = inputs.limits});
  std::vector<size_t> skipped;
  const std::vector<size_t> possible = possible_sequences(
      inputs, Evaluator(trellis).logliks(update.before), true, skipped, inputs.diagnostics);
  Evaluator evaluator(trellis, possible);
  evaluator.weigh(inputs.data().weights(possible));
  EmStepResult result;
  result.skipped = skipped.size();
  result.loglik_before = evaluator.expect(update.before, update.counts);
  layout.groups.maximise(update.counts, request.pseudocount, update.after);
  result.loglik_after = evaluator.loglik(update.after);
  result.groups = groups_of(inputs.terms, inputs.model, layout, update);
  result.probabilities = update.after;
  layout.store(update.after, inputs.model);
  result.text = with_import_of(
      *inputs.loaded, rewrite_probabilities(inputs.terms, inputs.model_text.source, inputs.model));
  return result;
}

}  // namespace lohmm::jobs
