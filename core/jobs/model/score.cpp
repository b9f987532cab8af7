#include "jobs/model/score.h"

#include <numeric>

#include "jobs/model/impossible.h"
#include "logic/options.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"
#include "stats/em.h"
#include "stats/parallel.h"

namespace lohmm::jobs {
namespace {

/// With silent transitions a trellis can take kilobytes for each atom, so the data is then
/// grounded in portions, each with a store of its own.
std::vector<double> logliks_of(Inputs& inputs, const Layout& layout, size_t threads) {
  constexpr size_t atoms_a_portion = 10'000;
  const std::vector<Atoms> sequences = inputs.data().sequences();
  const std::vector<double> probabilities = layout.probabilities(inputs.model);
  if (format_version(inputs.model) == 1) {
    const Trellis trellis =
        ground(inputs.terms, inputs.model, layout, sequences, {.limits = inputs.limits});
    return Evaluator(trellis, threads).logliks(probabilities);
  }
  std::vector<size_t> starts{0};
  size_t atoms = 0;
  for (size_t sequence = 0; sequence < sequences.size(); ++sequence) {
    atoms += sequences[sequence].size();
    if (atoms >= atoms_a_portion || sequence + 1 == sequences.size()) {
      starts.push_back(sequence + 1);
      atoms = 0;
    }
  }
  std::vector<double> logliks(sequences.size());
  parallel_for(starts.size() - 1, threads, [&](size_t portion) {
    Terms terms = inputs.terms;
    const auto own =
        std::span(sequences).subspan(starts[portion], starts[portion + 1] - starts[portion]);
    const Trellis trellis = ground(terms, inputs.model, layout, own, {.limits = inputs.limits});
    const std::vector<double> found = Evaluator(trellis).logliks(probabilities);
    std::copy(found.begin(), found.end(),
              logliks.begin() + static_cast<ptrdiff_t>(starts[portion]));
  });
  return logliks;
}

}  // namespace

void ScoreRequest::list_options(OptionList& options) {
  options.model(model);
  options.data(data);
  options.threads(threads);
  options.include(import);
}

ScoreResult score(Workspace& workspace, const ScoreRequest& request) {
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  const Dataset& data = inputs.data();
  const Layout layout(inputs.terms, inputs.model);
  const std::vector<double> logliks = logliks_of(inputs, layout, request.threads);

  ScoreResult result;
  result.atoms = data.atom_count();
  result.free_parameters = layout.free_parameters();
  result.diagnostics = inputs.diagnostics;
  result.sequences.reserve(data.size());
  for (size_t index = 0; index < data.size(); ++index) {
    result.sequences.push_back({std::string(data.id(index)), std::string(data.label(index)),
                                data.atoms(index).size(), logliks[index], std::nullopt});
  }
  const std::vector<size_t> impossible = impossible_among(logliks);
  std::vector<Impossibility> reasons = explain(inputs, impossible);
  for (size_t index = 0; index < impossible.size(); ++index) {
    result.sequences[impossible[index]].loglik.reset();
    result.sequences[impossible[index]].impossible = std::move(reasons[index]);
  }
  if (impossible.empty()) {
    const double loglik = std::accumulate(logliks.begin(), logliks.end(), 0.0);
    result.loglik = loglik;
    result.aic = aic(loglik, result.free_parameters);
    result.bic = bic(loglik, result.free_parameters, result.atoms);
  }
  return result;
}

}  // namespace lohmm::jobs
