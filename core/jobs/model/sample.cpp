#include "jobs/model/sample.h"

#include <fmt/core.h>

#include "data/seq_file.h"
#include "data/typed_sequence.h"
#include "jobs/frame/loaded.h"
#include "jobs/model/prefix.h"
#include "logic/options.h"
#include "lohmm/infer/paths.h"
#include "lohmm/sampler.h"

namespace lohmm::jobs {
namespace {

/// The runs that gave no sequence.
struct Rejections {
  size_t dead_ends = 0;
  size_t too_long = 0;
  uint64_t atoms = 0;
  Term dead_state{};

  void add(const Sampler::Run& run) {
    atoms += run.atoms.size();
    if (run.outcome == Sampler::Outcome::dead_end) {
      ++dead_ends;
      dead_state = run.last_state;
    } else {
      ++too_long;
    }
  }

  /// Whether so much was thrown away for `kept` sequences that going on is hopeless.
  bool overwhelm(uint64_t kept, uint64_t length) const {
    const uint64_t runs = dead_ends + too_long;
    return runs > 10'000 * (kept + 1) || (runs > 20 && atoms > (kept + 1) * (length + 5'000'000));
  }

  std::string describe(const Terms& terms, size_t length) const {
    const std::string long_runs =
        fmt::format("{} did not reach end within {} atoms", too_long, length);
    if (dead_ends == 0) {
      return long_runs;
    }
    return fmt::format("{} met a dead end such as {}{}", dead_ends,
                       write_with_blanks(terms, dead_state, 80),
                       too_long > 0 ? ", and " + long_runs : "");
  }
};

}  // namespace

void SampleRequest::list_options(OptionList& options) {
  options.model(model);
  options.add(count, {.flag = "-n,--count", .placeholder = "COUNT", .help = "Sequences to draw"});
  options.add(length, {.placeholder = "T",
                       .help = "Atoms in each sequence [20]; for a model with `end`, the most that "
                               "one may have [100000]",
                       .more = "A longer run is drawn again. A prefix is not counted."});
  options.add(prefix, prefix_option());
  options.seed(seed, "The same seed gives the same sequences");
}

SampleResult sample(Workspace& workspace, const SampleRequest& request) {
  Inputs inputs = load(workspace, request.model, {}, {});
  const size_t length = request.length.value_or(has_end(inputs.model) ? 100'000 : 20);
  if (!has_end(inputs.model)) {
    const double bytes = 20 * static_cast<double>(length) * static_cast<double>(request.count);
    check_data_size(static_cast<size_t>(std::min(bytes, 0.5 * static_cast<double>(SIZE_MAX))),
                    workspace.limits());
  }
  Sampler sampler(inputs.terms, inputs.model);
  Random random(request.seed);
  const std::vector<Term> prefix =
      read_typed_sequence(inputs.terms, request.prefix, workspace.limits());
  std::optional<learn::Filter> filter;
  if (!prefix.empty()) {
    if (const auto why = read_prefix(
            inputs, filter.emplace(inputs.terms, inputs.model, inputs.limits), prefix)) {
      throw InputError(
          fmt::format("the prefix is impossible at position {}: {}", why->position, why->reason));
    }
  }
  const auto new_value = [&](const Domain& domain) {
    return sampler.new_value(domain);
  };
  Dataset data;
  Rejections rejections;
  while (data.size() < request.count) {
    const Term first = filter ? filter->draw_state(random, new_value) : known::start;
    Sampler::Run run = sampler.run(random, length, nullptr, first);
    if (run.outcome == Sampler::Outcome::finished) {
      run.atoms.insert(run.atoms.begin(), prefix.begin(), prefix.end());
      data.add(run.atoms);
      check_data_size(data.bytes() + inputs.terms.bytes(), workspace.limits());
      continue;
    }
    rejections.add(run);
    if (rejections.overwhelm(data.size(), length)) {
      throw InputError(
          "hardly any run gives a sequence: " + rejections.describe(inputs.terms, length),
          "mend the model, or ask for another length");
    }
  }
  SampleResult result;
  result.text = fmt::format("% Sampled from a model, with seed {}.\n{}", request.seed,
                            write_seq_file(inputs.terms, data));
  result.sequences = data.size();
  result.atoms = data.atom_count();
  result.diagnostics = inputs.diagnostics;
  if (rejections.dead_ends + rejections.too_long > 0) {
    Diagnostic& warning = result.diagnostics.emplace_back();
    warning.severity = Severity::warning;
    warning.message = "some runs were drawn again: " + rejections.describe(inputs.terms, length);
  }
  return result;
}

}  // namespace lohmm::jobs
