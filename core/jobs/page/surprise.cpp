#include "jobs/page/surprise.h"

#include <cmath>
#include <numeric>
#include <set>

#include "jobs/data/listing.h"
#include "jobs/frame/loaded.h"
#include "jobs/page/position_bins.h"
#include "lohmm/ground/ground.h"
#include "lohmm/surprise.h"

namespace lohmm::jobs {
namespace {

struct Place {
  double surprise;
  size_t sequence;
  size_t index;
};

/// The most surprising places. Of equal ones it keeps the first that it is offered.
class Leaders {
 public:
  explicit Leaders(size_t most) : most_(most) {}

  void offer(const Place& place) {
    if (places_.size() < most_ || (most_ > 0 && Higher()(place, *places_.rbegin()))) {
      places_.insert(place);
    }
    if (places_.size() > most_) {
      places_.erase(std::prev(places_.end()));
    }
  }
  const auto& places() const {
    return places_;
  }

 private:
  struct Higher {
    bool operator()(const Place& left, const Place& right) const {
      return left.surprise > right.surprise;
    }
  };

  size_t most_;
  std::multiset<Place, Higher> places_;
};

Anomaly anomaly_at(const Place& place, const Inputs& inputs, SurpriseMeter& meter,
                   size_t bin_width) {
  const Atoms atoms = inputs.data().atoms(place.sequence);
  Anomaly anomaly{place.sequence, std::string(inputs.data().id(place.sequence)), place.index + 1};
  anomaly.atom =
      short_text(inputs.terms, place.index < atoms.size() ? atoms[place.index] : known::end);
  if (std::isfinite(place.surprise)) {
    anomaly.surprise = place.surprise;
  }
  const std::vector<double> values = meter.measure(place.sequence);
  for (size_t index = 0; index < atoms.size() && std::isfinite(values[index]); ++index) {
    anomaly.curve.resize(index / bin_width + 1);
    anomaly.curve.back() = std::max(anomaly.curve.back(), values[index]);
  }
  return anomaly;
}

/// Until now `means` has held sums.
void divide_by_counts(SurpriseResult& result) {
  const size_t count = std::accumulate(result.counts.begin(), result.counts.end(), size_t{0});
  if (count > 0) {
    result.mean =
        std::accumulate(result.means.begin(), result.means.end(), 0.0) / static_cast<double>(count);
  }
  std::erase(result.counts, 0);
  result.means.resize(result.counts.size());
  for (size_t bin = 0; bin < result.means.size(); ++bin) {
    result.means[bin] /= static_cast<double>(result.counts[bin]);
  }
}

}  // namespace

SurpriseResult surprise(Workspace& workspace, const SurpriseRequest& request) {
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  const Dataset& data = inputs.data();
  const Layout layout(inputs.terms, inputs.model);
  const Trellis trellis =
      ground(inputs.terms, inputs.model, layout, data.sequences(), {.limits = inputs.limits});
  const Weights weights(trellis, layout.probabilities(inputs.model));
  SurpriseMeter meter(trellis, weights);
  const PositionBins bins(data);
  const size_t endings = has_end(inputs.model) ? 1 : 0;

  SurpriseResult result{bins.width, bins.longest, std::vector<double>(bins.count),
                        std::vector<size_t>(bins.count)};
  Leaders sequences(request.most_listed);
  Leaders atoms(request.most_listed);
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    const size_t length = data.atoms(sequence).size();
    std::vector<double> values = meter.measure(sequence);
    values.resize(std::min(values.size(), length + endings));
    if (values.empty()) {
      continue;
    }
    for (size_t index = 0; index < values.size(); ++index) {
      atoms.offer({values[index], sequence, index});
      if (index < length && std::isfinite(values[index])) {
        result.means[index / bins.width] += values[index];
        ++result.counts[index / bins.width];
      }
    }
    const double total = std::accumulate(values.begin(), values.end(), 0.0);
    const auto peak = std::max_element(values.begin(), values.end()) - values.begin();
    sequences.offer(
        {total / static_cast<double>(values.size()), sequence, static_cast<size_t>(peak)});
    result.impossible += std::isinf(total) ? 1 : 0;
  }
  divide_by_counts(result);
  for (const Place& place : sequences.places()) {
    result.sequences.push_back(anomaly_at(place, inputs, meter, bins.width));
  }
  for (const Place& place : atoms.places()) {
    result.atoms.push_back(anomaly_at(place, inputs, meter, bins.width));
  }
  return result;
}

}  // namespace lohmm::jobs
