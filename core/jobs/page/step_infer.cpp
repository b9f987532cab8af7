#include "jobs/page/step_infer.h"

#include <fmt/core.h>

#include <cmath>

#include "data/typed_sequence.h"
#include "jobs/model/impossible.h"
#include "jobs/page/step_text.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/infer/impossible.h"
#include "lohmm/infer/next_atom.h"
#include "lohmm/literal/paper_trellis.h"
#include "lohmm/model_text.h"

namespace lohmm::jobs {
namespace {

constexpr size_t most_next_atoms = 8;

/// Values still to be drawn are written `_`, and unseen ones ?, ?2, ?3.
std::string write_state(Terms& terms, Term state) {
  std::vector<std::string> names;
  for (const Term variable : variables_of(terms, state)) {
    const size_t number = variable_number(terms, variable);
    const bool is_unseen = variable == scoped_variable(terms, Scope::state, number);
    const std::string mark = number == 0 ? "?" : fmt::format("?{}", number + 1);
    names.push_back(is_unseen ? mark : "_");
  }
  return write_for_reading(terms, canonical(terms, state), names);
}

TrellisMove view_of(Inputs& inputs, const Layout& layout, const literal::GroundRoute& move) {
  Terms& terms = inputs.terms;
  TrellisMove view;
  view.clause = write_route(terms, inputs.model, move.route);
  for (const size_t number : move.route) {
    const Transition& transition = inputs.model.transitions[number];
    view.line = transition.line;
    view.probability *= transition.parameter.probability;
  }
  view.abstract_state = write_state(terms, move.abstract_head);
  for (const literal::Factor& factor : move.draws) {
    view.draws.push_back({write_selection(terms, inputs.model, layout.selections[factor.selection]),
                          terms.is_variable(factor.value) ? "?" : write_state(terms, factor.value),
                          factor.probability});
  }
  view.logprob = log(move.probability);
  return view;
}

TrellisNode view_of(Terms& terms, const literal::Node& node) {
  TrellisNode view;
  view.state = write_state(terms, node.state.atom);
  for (const literal::Arc& arc : node.arcs) {
    view.arcs.push_back({arc.from, arc.move, arc.best});
  }
  view.forward = log(node.forward);
  view.backward = if_possible(log(node.backward));
  view.posterior = if_possible(log(node.posterior));
  view.viterbi = log(node.viterbi);
  view.on_best_path = node.on_best_path;
  return view;
}

bool agree(double loglik, double other) {
  return loglik == other || std::abs(loglik - other) < 1e-6;
}

void add_trellis(Inputs& inputs, const Layout& layout, Atoms atoms, InferResult& result) {
  const literal::TrellisLimits limits;
  const auto trellis = literal::spell_out(inputs.terms, inputs.model, atoms, limits);
  if (!trellis) {
    result.no_trellis = fmt::format(
        "It would have more than {} ground states in a column, or more than {} arrows. Try a "
        "shorter sequence or smaller domains.",
        limits.states, limits.arcs);
    return;
  }
  // The engine lets an unseen value be one that a body names, which no single node can show.
  if (!agree(log(trellis->likelihood), result.loglik.value_or(-HUGE_VAL))) {
    result.no_trellis =
        "A body tests an identifier or an unlisted value before any atom has shown it, so the "
        "ground states cannot be listed.";
    return;
  }
  for (const literal::GroundRoute& move : trellis->moves) {
    result.moves.push_back(view_of(inputs, layout, move));
  }
  for (const literal::Column& column : trellis->columns) {
    std::vector<TrellisNode>& nodes = result.columns.emplace_back();
    for (const literal::Node& node : column) {
      nodes.push_back(view_of(inputs.terms, node));
    }
  }
}

}  // namespace

InferResult step_infer(Workspace& workspace, const InferRequest& request) {
  Inputs inputs = load(workspace, request.model, {}, {});
  Terms& terms = inputs.terms;
  const std::vector<Term> typed = read_typed_sequence(terms, request.sequence, workspace.limits());
  const std::vector<Atoms> sequences{typed};
  InferResult result;
  for (const Term atom : typed) {
    result.atoms.push_back(write_for_reading(terms, atom));
  }
  const Layout layout(terms, inputs.model);
  const Trellis trellis = ground(terms, inputs.model, layout, sequences, {.limits = inputs.limits});
  result.loglik = if_possible(Evaluator(trellis).loglik(layout.probabilities(inputs.model)));
  if (!result.loglik) {
    const Obstacle obstacle = find_obstacles(terms, inputs.model, sequences, inputs.limits).front();
    result.impossible = {obstacle.position, obstacle.reason};
  }
  const auto next = continuations(terms, inputs.model, sequences, most_next_atoms, inputs.limits);
  if (const std::optional<Continuation>& found = next.front()) {
    result.next = NextAtoms{{}, found->end};
    for (const WeightedAtom atom : found->atoms) {
      result.next->atoms.push_back({write_with_blanks(terms, atom.atom, 1000), atom.probability});
    }
  }
  add_trellis(inputs, layout, typed, result);
  return result;
}

}  // namespace lohmm::jobs
