// The fast paths at sizes that the enumerator cannot reach, against the lattice in logarithms.

#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/frame/loaded.h"
#include "jobs/model/decode.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/infer/fisher.h"
#include "lohmm/infer/lattice.h"
#include "support/dense_hmm.h"

namespace lohmm::testing {
namespace {

jobs::Workspace files_of(std::string model, const Symbols& sequences) {
  jobs::Workspace workspace;
  workspace.put_file("model", std::move(model));
  workspace.put_file("data.seq", seq_text(sequences));
  return workspace;
}

void require_close(const std::vector<double>& found, const std::vector<double>& wanted) {
  for (size_t index = 0; index < wanted.size(); ++index) {
    REQUIRE(found[index] == Approx(wanted[index]).epsilon(1e-9).margin(1e-12));
  }
}

void check_against_lattice(const std::string& model, const Symbols& sequences) {
  jobs::Workspace workspace = files_of(model, sequences);
  jobs::Inputs inputs = jobs::load(workspace, "model", {"data.seq"}, {});
  const Layout layout(inputs.terms, inputs.model);
  const Trellis trellis = ground(inputs.terms, inputs.model, layout, inputs.data().sequences());
  const std::vector<double> probabilities = layout.probabilities(inputs.model);
  const Weights weights(trellis, probabilities);
  Lattice lattice(trellis, weights);
  FisherScorer scorer(trellis, layout, probabilities);
  std::vector<double> logliks;
  std::vector<double> wanted(probabilities.size());
  for (size_t sequence = 0; sequence < sequences.size(); ++sequence) {
    logliks.push_back(lattice.forward(trellis.chain(sequence)));
    Tally tally;
    tally.clear(weights);
    lattice.backward(1, tally);
    std::vector<double> own(wanted.size());
    add_parameter_counts(trellis, weights, tally, own);
    std::transform(own.begin(), own.end(), wanted.begin(), wanted.begin(), std::plus());
    if (sequence < 3) {
      require_close(scorer.counts(sequence), own);
    }
  }
  std::vector<double> counts(wanted.size());
  const double loglik = Evaluator(trellis).expect(probabilities, counts);
  require_close(counts, wanted);
  require_close(Evaluator(trellis).logliks(probabilities), logliks);
  std::vector<double> threaded(wanted.size());
  CHECK(Evaluator(trellis, 3).expect(probabilities, threaded) == loglik);
  CHECK(threaded == counts);
}

/// The textbook's recurrence.
double best_logprob(const DenseHmm& hmm, const std::vector<int>& symbols) {
  std::vector<double> before;
  for (const int symbol : symbols) {
    std::vector<double> after(hmm.initial.size(), -HUGE_VAL);
    for (size_t to = 0; to < after.size(); ++to) {
      for (size_t from = 0; from < before.size(); ++from) {
        after[to] = std::max(after[to], before[from] + std::log(hmm.transitions[from][to]));
      }
      after[to] = (before.empty() ? std::log(hmm.initial[to]) : after[to]) +
                  std::log(hmm.emissions[to][symbol]);
    }
    before = after;
  }
  return *std::max_element(before.begin(), before.end());
}

}  // namespace

TEST_CASE("dense steps of every width give the lattice's counts") {
  const size_t states = GENERATE(3, 4, 5, 13, 43);
  CAPTURE(states);
  Symbols sequences = random_symbols(300 / states, 90, 7, states);
  for (size_t index = 0; index < sequences.size(); ++index) {
    sequences[index].resize(90 - index * 7 % 91);
  }
  sequences.push_back(sequences[1]);
  const DenseHmm hmm(states, 7, 1);
  check_against_lattice(hmm.text(), sequences);
  check_against_lattice(hmm.text_drawing_early(), sequences);
}

TEST_CASE("in a dense step too, a state that falls out of a double's range can still win") {
  DenseHmm hmm(4, 2, 1);
  hmm.transitions = {{0.5, 0.5, 0, 0}, {0.5, 0.5, 0, 0}, {0, 0, 0.5, 0.5}, {0, 0, 0.5, 0.5}};
  hmm.emissions = {{1 - 1e-9, 1e-9}, {1 - 1e-8, 1e-8}, {1e-9, 1 - 1e-9}, {1e-8, 1 - 1e-8}};
  Symbols sequences = random_symbols(4, 20, 2, 1);
  sequences[0].assign(60, 0);
  sequences[1].assign(60, 0);
  sequences[1].resize(160, 1);
  check_against_lattice(hmm.text(), sequences);
  check_against_lattice(hmm.text_drawing_early(), sequences);
}

TEST_CASE("the best path of a wide HMM has the textbook's probability") {
  const DenseHmm hmm(43, 5, 2);
  const Symbols sequences = random_symbols(2, 40, 5, 1);
  jobs::Workspace workspace = files_of(hmm.text(), sequences);
  const jobs::DecodeResult result = jobs::decode(workspace, {"model", {"data.seq"}});
  for (size_t index = 0; index < sequences.size(); ++index) {
    const double best = best_logprob(hmm, sequences[index]);
    CHECK(result.sequences[index].logprob.value() == Approx(best).epsilon(1e-12));
    double along = 0;
    size_t from = 0;
    for (size_t step = 0; step < sequences[index].size(); ++step) {
      const size_t to = std::stoul(result.sequences[index].states[step + 1].substr(1));
      along += std::log((step == 0 ? hmm.initial : hmm.transitions[from])[to] *
                        hmm.emissions[to][sequences[index][step]]);
      from = to;
    }
    CHECK(along == Approx(best).epsilon(1e-12));
  }
}

TEST_CASE("every instruction set gives the bits of the plain loops") {
  const size_t size = GENERATE(3, 8, 21, 44);
  const size_t width = padded(size);
  Random random(size);
  Matrix matrix;
  matrix.assign(size, size, 0);
  for (size_t at = 0; at < size * size; ++at) {
    matrix(at / size, at % size) = random.uniform();
  }
  std::vector<Row> rows;
  std::vector<double> start(14 * width);
  for (uint32_t lane = 0; lane < 7; ++lane) {
    rows.push_back(
        {static_cast<uint32_t>(lane * width), static_cast<uint32_t>((lane + 7) * width), 0, lane});
  }
  std::generate(start.begin(), start.end(), [&] { return random.uniform(); });
  for (const Kernels& set : available_kernels()) {
    CAPTURE(set.name, size);
    std::vector<double> forward = start;
    std::vector<double> backward = start;
    std::vector<double> best = start;
    Matrix sums;
    sums.assign(size, size, 0);
    set.forward(matrix, rows, forward.data());
    set.backward(matrix, rows, backward.data());
    set.best(matrix, rows, best.data());
    set.outer(start.data(), start.data(), rows, sums);
    for (size_t j = 0; j < size; ++j) {
      double outer = 0;
      for (const Row& row : rows) {
        std::array wanted{start[row.to + j], start[row.from + j], start[row.to + j]};
        for (size_t i = 0; i < size; ++i) {
          wanted[0] += start[row.from + i] * matrix(i, j);
          wanted[1] += start[row.to + i] * matrix(i, j);
          wanted[2] = std::max(wanted[2], start[row.from + i] + matrix(i, j));
        }
        REQUIRE(std::array{forward[row.to + j], backward[row.from + j], best[row.to + j]} ==
                wanted);
        outer += start[row.from + size - 1 - j] * start[row.to + j];
      }
      REQUIRE(sums(size - 1 - j, j) == outer);
    }
  }
}

}  // namespace lohmm::testing
