#include "jobs/frame/weights.h"

#include <algorithm>
#include <cmath>
#include <string>

namespace lohmm::jobs {

std::vector<size_t> sequences_that_count(const Dataset& data) {
  std::vector<size_t> counted;
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    if (data.weight(sequence) > 0) {
      counted.push_back(sequence);
    }
  }
  if (counted.empty() && data.size() > 0) {
    throw InputError("every sequence has the weight 0");
  }
  return counted;
}

std::vector<size_t> as_copies(const Dataset& data, const std::vector<size_t>& sequences,
                              std::vector<Diagnostic>& warnings) {
  constexpr double most_items = 1e7;  // atoms and sequences
  bool can_copy = true;
  double items = 0;
  for (const size_t sequence : sequences) {
    const double weight = data.weight(sequence);
    items += std::max(weight - 1, 0.0) * static_cast<double>(data.atoms(sequence).size() + 1);
    can_copy = can_copy && weight == std::floor(weight) && items <= most_items;
  }
  const std::string message =
      "the weights are fractions or very large, so each sequence counts once here";
  if (!can_copy && (warnings.empty() || warnings.back().message != message)) {
    warnings.push_back(
        {Severity::warning, message, "train, hmm, cluster and score take any weights"});
  }
  std::vector<size_t> copies;
  for (const size_t sequence : sequences) {
    const double weight = data.weight(sequence);
    copies.insert(copies.end(), can_copy || weight == 0 ? static_cast<size_t>(weight) : 1,
                  sequence);
  }
  return copies;
}

void warn_of_weights(const Dataset& data, std::string_view method,
                     std::vector<Diagnostic>& warnings) {
  if (data.has_weights()) {
    warnings.push_back(
        {Severity::warning,
         std::string(method) + " does not use weights, so each sequence counts once"});
  }
}

}  // namespace lohmm::jobs
