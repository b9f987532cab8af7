// The two engines on the same models.

#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <cmath>

#include "jobs/frame/loaded.h"
#include "logic/writer.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/model_text.h"
#include "lohmm/translate/to_prism.h"
#include "support/files.h"
#include "support/prism_runs.h"
#include "support/random_model.h"

namespace lohmm::testing {
namespace {

/// Returns how many of the sequences are possible.
size_t check_agreement(Terms& terms, const Model& model, const Dataset& data) {
  const Layout layout(terms, model);
  const Trellis trellis = ground(terms, model, layout, data.sequences());
  const std::vector<double> logliks = Evaluator(trellis).logliks(layout.probabilities(model));
  std::vector<std::string> goals;
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    std::vector<std::string> atoms;
    for (const Term atom : data.atoms(sequence)) {
      atoms.push_back(write_term(terms, atom));
    }
    goals.push_back(fmt::format("( prob(lohmm([{0}]), P{1}) -> true ; P{1} = 0 )",
                                fmt::join(atoms, ","), sequence));
  }
  const jobs::PrismResult result =
      run_program(to_prism(terms, model), fmt::format("{}", fmt::join(goals, ", ")));
  INFO((result.ok ? "" : render(result.diagnostics.back())));
  REQUIRE(result.bindings.size() == data.size());
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    INFO(goals[sequence]);
    REQUIRE(std::stod(result.bindings[sequence].text) ==
            Approx(std::exp(logliks[sequence])).epsilon(1e-9));
  }
  return static_cast<size_t>(std::count_if(logliks.begin(), logliks.end(),
                                           [](double loglik) { return loglik > -HUGE_VAL; }));
}

}  // namespace

TEST_CASE("prism: an exported random model keeps its probabilities") {
  size_t possible = 0;
  for (uint64_t seed = 1; seed <= 90; ++seed) {
    RandomCase made(seed, kind_for(seed, 90));
    INFO("seed " << seed << "\n" << write_model(made.terms, made.model));
    possible += check_agreement(made.terms, made.model, made.data);
  }
  CHECK(possible > 120);
}

TEST_CASE("prism: so do the cases, identifiers and open domains") {
  std::vector<jobs::Workspace> workspaces;
  for (const char* name : {"anbncn", "brackets", "draws", "editing", "hmm"}) {
    workspaces.push_back(case_workspace(name));
  }
  for (const std::string domain : {"identifier(d, 0.01).", "domain(d, [a, b|_])."}) {
    workspaces.push_back(
        workspace_with(domain + " predicate(s(d)). predicate(o(d, d)). s(_) <- start. s(X) <- s(X) "
                                "emits o(X, _). s(_) <- s(_) emits skip.",
                       "sequence([o(x, a), o(x, y), skip, o(a, x)]). sequence([skip, skip]). "
                       "sequence([o(x, _), o(y, a)])."));
  }
  for (jobs::Workspace& workspace : workspaces) {
    jobs::Inputs inputs = jobs::load(workspace, "m.lohmm", {"d.seq"}, {});
    CHECK(check_agreement(inputs.terms, inputs.model, inputs.data()) > 0);
  }
}

}  // namespace lohmm::testing
