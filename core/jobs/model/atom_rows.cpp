#include "jobs/model/atom_rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "jobs/frame/csv_text.h"
#include "jobs/model/portions.h"
#include "logic/unify.h"
#include "lohmm/infer/posterior.h"
#include "lohmm/state_style.h"
#include "lohmm/surprise.h"

namespace lohmm::jobs {
namespace {

struct AtomFigures {
  std::vector<double> surprises;      // by atom
  std::vector<double> probabilities;  // of each state of the path
};

/// The probability of a state with the same name as each of the path's.
std::vector<double> chances_of_names(const Portion& portion, size_t sequence,
                                     const Lattice& lattice, const std::vector<Term>& path) {
  const Trellis& trellis = portion.trellis;
  const std::vector<std::vector<double>> layers = lattice.posteriors();
  std::vector<double> chances(path.size());
  for (size_t place = 0; place < path.size(); ++place) {
    const Trellis::Step& onward =
        trellis.steps[trellis.bound_steps[trellis.chain(sequence)[place + 1]].step];
    const auto states = trellis.layers[onward.from_layer];
    for (size_t node = 0; node < states.size(); ++node) {
      const Term state{trellis.states[states[node]][0]};
      const bool is_same = portion.terms.signature(state) == portion.terms.signature(path[place]);
      chances[place] += is_same ? layers[place + 1][node] : 0;
    }
  }
  return chances;
}

void add_chances_of_states(Inputs& inputs, std::span<const Atoms> sequences,
                           const std::vector<DecodedTerms>& decoded,
                           std::vector<AtomFigures>& figures) {
  const Layout layout(inputs.terms, inputs.model);
  Paths paths(inputs.terms, inputs.model, layout, sequences,
              {.purpose = Purpose::paths, .limits = inputs.limits});
  Posterior posterior(paths, layout.probabilities(inputs.model));
  for (size_t sequence = 0; sequence < sequences.size(); ++sequence) {
    const std::vector<std::vector<WeightedAtom>> states = posterior.states(sequence);
    const std::vector<Term>& path = decoded[sequence].states;
    for (size_t place = 0; place < path.size(); ++place) {
      double& chance = figures[sequence].probabilities.emplace_back();
      for (const WeightedAtom state : states[place]) {
        // A draw that is not spelt out stands for all its values, the path's among them.
        const bool is_same =
            state.atom == path[place] || (!inputs.terms.is_ground(state.atom) &&
                                          may_unify(inputs.terms, state.atom, path[place]));
        chance += is_same ? state.probability : 0;
      }
    }
  }
}

/// A plain name needs no quotes in a cell of its own.
std::string cell_of(const Terms& terms, Term term) {
  return csv_cell(terms.kind(term) == TermKind::atom ? std::string(terms.name(term))
                                                     : write_with_blanks(terms, term));
}

}  // namespace

std::string atom_rows(Inputs& inputs, size_t first, const std::vector<DecodedTerms>& paths,
                      bool on_arrival) {
  const std::vector<Atoms> all = inputs.data().sequences();
  const auto sequences = std::span(all).subspan(first, paths.size());
  const bool by_name = remembers_nothing(inputs.terms, inputs.model);
  std::vector<AtomFigures> figures(paths.size());
  for_each_portion(inputs, inputs.model, sequences, 1, [&](const Portion& portion) {
    const Weights weights(portion.trellis, portion.probabilities);
    SurpriseMeter meter(portion.trellis, weights);
    for (size_t index = 0; index < portion.trellis.sequence_count(); ++index) {
      AtomFigures& own = figures[portion.first + index];
      own.surprises = meter.measure(index);
      std::erase(own.surprises, HUGE_VAL);
      if (const std::vector<Term>& path = paths[portion.first + index].states;
          by_name && !path.empty()) {
        own.probabilities = chances_of_names(portion, index, meter.lattice(), path);
      }
    }
  });
  if (!by_name) {
    add_chances_of_states(inputs, sequences, paths, figures);
  }
  const Terms& terms = inputs.terms;
  std::string text = "id,position,atom,state,probability,surprise\n";
  for (size_t sequence = 0; sequence < paths.size(); ++sequence) {
    const auto& [atoms, states] = paths[sequence];
    const auto& [surprises, probabilities] = figures[sequence];
    const std::string id = csv_id(inputs.data().id(first + sequence), first + sequence);
    for (size_t at = 0; at < atoms.size(); ++at) {
      const size_t place = at + (on_arrival ? 1 : 0);
      const bool has_state = place < states.size();
      text += fmt::format(
          "{},{},{},{},{},{}\n", id, at + 1, cell_of(terms, atoms[at]),
          has_state ? cell_of(terms, by_name ? terms.functor(states[place]) : states[place]) : "",
          has_state ? csv_number(std::min(probabilities[place], 1.0)) : "",
          at < surprises.size() ? csv_number(surprises[at]) : "");
    }
  }
  return text;
}

}  // namespace lohmm::jobs
