#include "jobs/model/init.h"

#include "jobs/frame/loaded.h"
#include "jobs/frame/weights.h"
#include "logic/option_names.h"
#include "logic/options.h"
#include "lohmm/fill_domains.h"
#include "lohmm/init.h"
#include "lohmm/layout.h"
#include "lohmm/model_text.h"

namespace lohmm::jobs {
namespace {

InitResult filled(Workspace& workspace, const InitRequest& request) {
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  const size_t added =
      fill_domains(inputs.terms, inputs.model, inputs.data().sequences(), inputs.limits);
  const std::string header = "A given model, with " + std::to_string(added) +
                             " values of the data added to its open domains.";
  return {with_import_of(*inputs.loaded, write_model(inputs.terms, inputs.model, header)),
          inputs.model.transitions.size(), free_parameters(inputs.terms, inputs.model),
          inputs.diagnostics};
}

}  // namespace

void InitRequest::list_options(OptionList& options) {
  options.data(data);
  options.add(hidden, {.placeholder = "K",
                       .label = "Hidden values",
                       .help = "Values of the hidden argument; 1 is none",
                       .more = "With a state argument, it is 1 unless given.",
                       .least = 1,
                       .on_page = {1, 100},
                       .usual = "2"});
  options.add(blocks, {.placeholder = "B",
                       .label = "Blocks",
                       .help = "Left-to-right blocks of positions; 1 is none",
                       .more = "Each has its own probabilities, so that the beginning of a "
                               "sequence can differ from its end.",
                       .least = 1,
                       .on_page = {1, 100}});
  options.add(end, {.label = "With end", .help = "Model the sequences' lengths too"});
  options.add(state_argument, {.placeholder = "NAME:I",
                               .help = "Make this argument the state, as w:1 for w(Tag, Word)"});
  options.add(spelling, {.help = "With that, judge new words by their shape and ending"});
  options.file(model, {.placeholder = "MODEL",
                       .help = "Instead list the data's values in this model's open domains",
                       .may_be_replaced = true});
  options.seed(seed, "For the noise that tells hidden values apart");
  options.include(import);
}

InitResult init(Workspace& workspace, const InitRequest& request) {
  if (request.spelling && request.state_argument.empty()) {
    throw InputError(option_name("spelling") + " goes with " + option_name("state-argument"));
  }
  if (!request.model.empty()) {
    return filled(workspace, request);
  }
  const auto loaded = workspace.data(request.data, request.import);
  Terms terms = loaded->terms;
  const std::vector<size_t> counted = sequences_that_count(loaded->data);
  const bool knows_states = !request.state_argument.empty();
  const InitialModel made = initial_model(terms, loaded->data.sequences(counted),
                                          {.hidden = request.hidden.value_or(knows_states ? 1 : 2),
                                           .blocks = request.blocks,
                                           .end = request.end,
                                           .seed = request.seed,
                                           .state_argument = request.state_argument,
                                           .spelling = request.spelling},
                                          loaded->data.weights(counted));
  // With a note, the transitions come before the long lists of values.
  const BodyNotes notes =
      knows_states ? BodyNotes{{known::start, "Before the first atom."}} : BodyNotes();

  InitResult result;
  result.text = with_import_of(*loaded, write_model(terms, made.model, made.description, notes));
  result.transitions = made.model.transitions.size();
  result.free_parameters = free_parameters(terms, made.model);
  result.diagnostics = loaded->diagnostics;
  for (const std::string& note : made.notes) {
    Diagnostic& diagnostic = result.diagnostics.emplace_back();
    diagnostic.severity = Severity::note;
    diagnostic.message = note;
  }
  return result;
}

}  // namespace lohmm::jobs
