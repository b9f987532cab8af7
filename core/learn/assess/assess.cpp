#include "learn/assess/assess.h"

#include <cmath>
#include <optional>

#include "learn/assess/filter.h"
#include "learn/weighted.h"
#include "stats/parallel.h"

namespace lohmm::learn {
namespace {

/// A filter with a store of its own, since it makes terms as it goes.
struct Run {
  Run(const Terms& original, const Model& model, GroundingLimits limits)
      : terms(original), filter(terms, model, limits) {}

  Terms terms;
  Filter filter;
};

}  // namespace

Scorecard assess_model(const Terms& terms, const Model& model, std::span<const Atoms> sequences,
                       const AssessOptions& options) {
  const Weighted distinct(sequences);
  size_t atoms = 0;
  for (const Atoms sequence : distinct.sequences) {
    atoms += sequence.size();
  }
  // A slice must outweigh setting up the model. The split depends on sizes alone.
  const size_t slices = std::clamp<size_t>(atoms / (100 + model.transitions.size() / 8) / 2 * 2,
                                           atoms > 200 ? 2 : 1, 8);
  const bool with_end = has_end(model);
  std::vector<Scorecard> cards(slices);
  parallel_for(slices, options.threads, [&](size_t slice) {
    std::optional<Run> run;
    for (size_t index = slice; index < distinct.sequences.size(); index += slices) {
      // States that hold a memory pile up, and few are met again.
      constexpr size_t most_bytes = 30'000'000;
      if (!run || run->terms.bytes() > terms.bytes() + most_bytes) {
        run.emplace(terms, model, options.limits);
      }
      const Atoms sequence = distinct.sequences[index];
      const double copies = distinct.weights[index];
      run->filter.restart();
      for (size_t at = 0; at < sequence.size() + (with_end ? 1 : 0); ++at) {
        const Term atom = at < sequence.size() ? sequence[at] : the_end;
        if (options.ranks && (atom == the_end || terms.is_ground(atom))) {
          cards[slice].rank(run->terms, run->filter, atom, copies);
        }
        cards[slice].whole.predictions += copies;
        cards[slice].whole.loss -= copies * std::log(run->filter.advance(atom));
      }
    }
  });
  for (const Scorecard& card : std::span(cards).subspan(1)) {
    cards.front().add(card);
  }
  return cards.front();
}

}  // namespace lohmm::learn
