#include "jobs/model/portions.h"

#include <algorithm>

#include "lohmm/infer/evaluator.h"
#include "stats/parallel.h"

namespace lohmm::jobs {

void for_each_portion(Inputs& inputs, const Model& model, std::span<const Atoms> sequences,
                      size_t threads, const std::function<void(const Portion&)>& visit) {
  constexpr size_t atoms_a_portion = 10'000;
  const Layout layout(inputs.terms, model);
  const std::vector<double> probabilities = layout.probabilities(model);
  if (has_plain_steps(model)) {
    const Trellis trellis =
        ground(inputs.terms, model, layout, sequences, {.limits = inputs.limits});
    return visit({inputs.terms, trellis, probabilities, 0, threads});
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
  parallel_for(starts.size() - 1, threads, [&](size_t portion) {
    Terms terms = inputs.terms;
    const auto own = sequences.subspan(starts[portion], starts[portion + 1] - starts[portion]);
    const Trellis trellis = ground(terms, model, layout, own, {.limits = inputs.limits});
    visit({terms, trellis, probabilities, starts[portion], 1});
  });
}

std::vector<double> logliks_of(Inputs& inputs, const Model& model, std::span<const Atoms> sequences,
                               size_t threads) {
  std::vector<double> logliks(sequences.size());
  for_each_portion(inputs, model, sequences, threads, [&](const Portion& portion) {
    const std::vector<double> found =
        Evaluator(portion.trellis, portion.threads).logliks(portion.probabilities);
    std::copy(found.begin(), found.end(), logliks.begin() + static_cast<ptrdiff_t>(portion.first));
  });
  return logliks;
}

}  // namespace lohmm::jobs
