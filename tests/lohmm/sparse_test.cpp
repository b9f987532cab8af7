#include <catch2/catch.hpp>

#include "jobs/frame/loaded.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/infer/viterbi.h"
#include "support/automata.h"
#include "support/dense_hmm.h"
#include "support/files.h"

namespace lohmm::testing {

TEST_CASE("a sparse model's trellis stops growing with the data, and gives the same answers") {
  jobs::Workspace workspace =
      workspace_with(random_automaton(60, 2, 4, 1), seq_text(random_symbols(600, 12, 4, 1)));
  jobs::Inputs inputs = jobs::load(workspace, "m.lohmm", {"d.seq"}, {});
  const Layout layout(inputs.terms, inputs.model);
  const std::vector<double> probabilities = layout.probabilities(inputs.model);
  const std::vector<Atoms> sequences = inputs.data().sequences();
  Paths paths(inputs.terms, inputs.model, layout, sequences, {.purpose = Purpose::paths});
  const Trellis half = ground(inputs.terms, inputs.model, layout, std::span(sequences).first(300));
  CHECK(paths.trellis().edges.size() < half.edges.size() * 11 / 10);

  // A sequence on its own is too little to widen any layer.
  Viterbi viterbi(paths, probabilities);
  for (size_t sequence = 595; sequence < 600; ++sequence) {
    Paths alone(inputs.terms, inputs.model, layout, std::span(sequences).subspan(sequence, 1),
                {.purpose = Purpose::paths});
    std::vector<double> wanted(probabilities.size());
    std::vector<double> counts(probabilities.size());
    CHECK(Evaluator(paths.trellis(), std::vector{sequence}).expect(probabilities, counts) ==
          Approx(Evaluator(alone.trellis()).expect(probabilities, wanted)));
    CHECK_THAT(counts, Catch::Approx(wanted).margin(1e-12));
    CHECK(viterbi.decode(sequence).value().states ==
          Viterbi(alone, probabilities).decode(0).value().states);
  }
}

}  // namespace lohmm::testing
