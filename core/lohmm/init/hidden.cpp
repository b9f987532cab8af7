#include "lohmm/init/hidden.h"

#include <algorithm>
#include <cmath>

namespace lohmm::initial {
namespace {

/// To mean 0 and variance 1 over the data, unless all are equal.
void standardise(std::vector<double>& scores, const std::vector<double>& counts) {
  double total = 0;
  double sum = 0;
  for (size_t atom = 0; atom < scores.size(); ++atom) {
    total += counts[atom];
    sum += counts[atom] * scores[atom];
  }
  double squares = 0;
  for (size_t atom = 0; atom < scores.size(); ++atom) {
    scores[atom] -= sum / total;
    squares += counts[atom] * scores[atom] * scores[atom];
  }
  for (double& score : scores) {
    score = squares > 1e-12 ? score / std::sqrt(squares / total) : 0;
  }
}

/// Power iteration from random scores: each atom takes on the scores of its surroundings, which
/// brings out the contrast that changes most slowly along the sequences.
std::vector<double> slow_contrast(const Census& census, Random& random) {
  constexpr int rounds = 4;     // few, so that different starts end differently
  constexpr double fade = 0.8;  // of a neighbour's influence, for each position between
  constexpr double doubt = 5;   // occurrences; it keeps rare atoms from taking over
  std::vector<double> counts(census.atoms.size());
  for (size_t sequence = 0; sequence < census.sequences.size(); ++sequence) {
    for (const uint32_t atom : census.sequences[sequence]) {
      counts[atom] += census.weights[sequence];
    }
  }
  std::vector<double> scores(counts.size());
  std::generate(scores.begin(), scores.end(), [&] { return random.uniform(); });
  standardise(scores, counts);
  for (int round = 0; round < rounds; ++round) {
    std::vector<double> next(scores.size());
    const auto spread = [&](auto atom, auto end, double weight) {
      for (double carried = 0; atom != end; ++atom) {
        next[*atom] += weight * carried / (counts[*atom] + doubt);
        carried = fade * carried + scores[*atom];
      }
    };
    for (size_t index = 0; index < census.sequences.size(); ++index) {
      const std::vector<uint32_t>& sequence = census.sequences[index];
      spread(sequence.begin(), sequence.end(), census.weights[index]);
      spread(sequence.rbegin(), sequence.rend(), census.weights[index]);
    }
    scores = std::move(next);
    standardise(scores, counts);
  }
  return scores;
}

}  // namespace

std::vector<std::vector<double>> hidden_weights(const Census& census, size_t hidden,
                                                Random& random) {
  std::vector weights(hidden, std::vector<double>(census.atoms.size(), 1));
  // Hidden values come in opposite pairs; an odd one out stays in the middle.
  for (size_t value = 0; value + 1 < hidden; value += 2) {
    const std::vector<double> scores = slow_contrast(census, random);
    for (size_t atom = 0; atom < scores.size(); ++atom) {
      const double lean = std::clamp(0.5 * scores[atom], -0.8, 0.8);
      weights[value][atom] += lean;
      weights[value + 1][atom] -= lean;
    }
  }
  return weights;
}

}  // namespace lohmm::initial
