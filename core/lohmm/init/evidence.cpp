#include "lohmm/init/evidence.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

namespace lohmm::initial {
namespace {

using CountRows = std::vector<std::span<const double>>;

/// The sum over rows of log(G(Nm) / G(Nm + n) x the product of G(count + m) / G(m)), for the gamma
/// function G and a row of N outcomes with n draws.
double log_evidence(const CountRows& rows, double pseudocount) {
  const double of_none = std::lgamma(pseudocount);
  double evidence = 0;
  for (const std::span<const double> row : rows) {
    double total = 0;
    for (const double count : row) {
      total += count;
      evidence += count > 0 ? std::lgamma(count + pseudocount) - of_none : 0;
    }
    const double prior = pseudocount * static_cast<double>(row.size());
    evidence += total > 0 ? std::lgamma(prior) - std::lgamma(prior + total) : 0;
  }
  return evidence;
}

/// The evidence, and its pseudocount.
std::pair<double, double> best_evidence(const CountRows& rows, bool is_plain) {
  constexpr std::array smaller{0.3, 0.1, 0.03, 0.01, 0.003};
  std::pair best(log_evidence(rows, 1), 1.0);
  for (const double pseudocount : std::span(smaller).first(is_plain ? 0 : smaller.size())) {
    // The logarithm keeps a few draws from passing for certainty.
    const double evidence = log_evidence(rows, pseudocount) + std::log(pseudocount);
    if (evidence <= best.first) {
      break;
    }
    best = {evidence, pseudocount};
  }
  return best;
}

}  // namespace

Evidence evidence_of(const Counts& counts, bool is_plain) {
  const size_t kinds = counts.first.size() - 1;
  CountRows followers{std::span(counts.first).first(kinds)};
  CountRows values;
  for (const auto& block : counts.states) {
    for (const Counts::OfState& state : block) {
      followers.push_back(std::span(state.within).first(kinds));
      followers.push_back(std::span(state.across).first(kinds));
      values.insert(values.end(), state.values.begin(), state.values.end());
    }
  }
  const auto [of_followers, transitions] = best_evidence(followers, is_plain);
  const auto [of_values, selections] = best_evidence(values, is_plain);
  // Later data has more new values than the data at hand suggests, and too little costs most.
  constexpr double margin = 6;
  return {of_followers + of_values, transitions, std::min(margin * selections, 1.0)};
}

}  // namespace lohmm::initial
