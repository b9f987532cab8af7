#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "jobs/frame/loaded.h"
#include "jobs/page/step_infer.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/infer/paths.h"
#include "lohmm/sampler.h"

namespace lohmm::jobs {
namespace {

constexpr size_t ideal_length = 4;
constexpr size_t longest = 200;
constexpr size_t most_tries = 20;

std::string write_atoms(const Terms& terms, Atoms atoms) {
  std::string text;
  for (const Term atom : atoms) {
    text += (text.empty() ? "" : ", ") + write_with_blanks(terms, atom, 1000);
  }
  return text;
}

std::optional<ExampleResult> from_data(Inputs& inputs) {
  const Dataset& data = inputs.data();
  // Without `end`, the start of a sequence is a sequence too.
  const size_t cut = has_end(inputs.model) ? SIZE_MAX : ideal_length;
  const auto atoms_of = [&](size_t sequence) {
    return data.atoms(sequence).first(std::min(data.atoms(sequence).size(), cut));
  };
  const auto misfit = [&](size_t sequence) {
    const size_t length = atoms_of(sequence).size();
    return std::max(length, ideal_length) - std::min(length, ideal_length);
  };
  std::vector<size_t> order(data.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t left, size_t right) { return misfit(left) < misfit(right); });
  order.resize(std::min(order.size(), most_tries));
  const Layout layout(inputs.terms, inputs.model);
  for (const size_t sequence : order) {
    const Atoms atoms = atoms_of(sequence);
    if (atoms.empty() || atoms.size() > longest) {
      continue;
    }
    const Trellis trellis =
        ground(inputs.terms, inputs.model, layout, {&atoms, 1}, {.limits = inputs.limits});
    if (Evaluator(trellis).loglik(layout.probabilities(inputs.model)) > -HUGE_VAL) {
      const bool whole = atoms.size() == data.atoms(sequence).size();
      return ExampleResult{write_atoms(inputs.terms, atoms),
                           (whole ? "" : "the start of ") + data.describe(sequence)};
    }
  }
  return std::nullopt;
}

}  // namespace

ExampleResult step_example(Workspace& workspace, const ExampleRequest& request) {
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  if (const std::optional<ExampleResult> found = from_data(inputs)) {
    return *found;
  }
  Sampler sampler(inputs.terms, inputs.model);
  Random random(request.seed);
  const size_t length = has_end(inputs.model) ? longest : ideal_length;
  Sampler::Run run = sampler.run(random, length);
  for (size_t tries = 1; tries < most_tries && run.outcome != Sampler::Outcome::finished; ++tries) {
    run = sampler.run(random, length);
  }
  return {write_atoms(inputs.terms, run.atoms), fmt::format("sampled with seed {}", request.seed)};
}

}  // namespace lohmm::jobs
