#include "jobs/model/forecast.h"

#include "data/typed_sequence.h"
#include "jobs/model/prefix.h"
#include "learn/assess/forecast.h"
#include "logic/option_checks.h"
#include "logic/option_names.h"

namespace lohmm::jobs {
namespace {

std::string with_blanks(Terms& terms, Term atom) {
  return write_with_blanks(terms,
                           map_variables(terms, atom, [&](Term) { return terms.variable(0); }));
}

/// What is kept from one prefix to the next.
struct Seer {
  explicit Seer(Inputs& inputs)
      : filter(inputs.terms, inputs.model, inputs.limits),
        lookout(inputs.terms, inputs.model, inputs.limits) {}

  learn::Filter filter;
  learn::Lookout lookout;
};

SequenceForecast forecast_after(Inputs& inputs, Seer& seer, Atoms prefix,
                                const ForecastRequest& request) {
  learn::Filter& filter = seer.filter;
  SequenceForecast own{.length = prefix.size(), .impossible = read_prefix(inputs, filter, prefix)};
  if (own.impossible) {
    return own;
  }
  Terms& terms = inputs.terms;
  for (const learn::Ahead& ahead :
       seer.lookout.look_ahead(filter, prefix, request.steps, request.top)) {
    own.ahead.push_back({{}, ahead.ended, ahead.is_exact});
    for (const WeightedAtom atom : ahead.atoms) {
      own.ahead.back().atoms.push_back({with_blanks(terms, atom.atom), atom.probability});
    }
  }
  for (const learn::Future& future :
       learn::likeliest_futures(terms, filter, request.steps, request.top)) {
    own.continuations.push_back({{}, future.ends, future.probability});
    for (const Term atom : future.atoms) {
      own.continuations.back().atoms.push_back(with_blanks(terms, atom));
    }
  }
  return own;
}

}  // namespace

void ForecastRequest::list_options(OptionList& options) {
  options.model(model);
  options.file(data, {.flag = "DATA", .help = "Sequences to go on from"});
  options.add(prefix, prefix_option());
  options.add(
      steps,
      {.flag = "-n,--steps", .help = "How many atoms to look ahead", .least = 1, .most = 1000});
  options.add(top, {.placeholder = "K",
                    .help = "How many atoms and continuations to give",
                    .least = 1,
                    .most = 100});
  options.include(import);
}

ForecastResult forecast(Workspace& workspace, const ForecastRequest& request) {
  check_options(request);
  if (!request.data.empty() && !request.prefix.empty()) {
    throw InputError("give either data or " + option_name("prefix") + ", not both");
  }
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  const std::vector<Term> typed =
      read_typed_sequence(inputs.terms, request.prefix, workspace.limits());
  ForecastResult result{{}, inputs.diagnostics};
  std::optional<Seer> seer(std::in_place, inputs);
  if (request.data.empty()) {
    result.sequences.push_back(forecast_after(inputs, *seer, typed, request));
  }
  const Terms fresh = inputs.terms;
  const Dataset& data = inputs.data();
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    // States that hold a memory pile up, and few are met again.
    constexpr size_t most_bytes = 30'000'000;
    if (inputs.terms.bytes() > fresh.bytes() + most_bytes) {
      seer.reset();
      inputs.terms = fresh;
      seer.emplace(inputs);
    }
    SequenceForecast& own =
        result.sequences.emplace_back(forecast_after(inputs, *seer, data.atoms(sequence), request));
    own.id = data.id(sequence);
    own.label = data.label(sequence);
  }
  return result;
}

}  // namespace lohmm::jobs
