#include "jobs/model/init.h"

#include "jobs/frame/loaded.h"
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
                       .least = 1,
                       .on_page = {1, 100}});
  options.add(blocks, {.placeholder = "B",
                       .label = "Blocks",
                       .help = "Left-to-right blocks of positions; 1 is none",
                       .more = "Each has its own probabilities, so that the beginning of a "
                               "sequence can differ from its end.",
                       .least = 1,
                       .on_page = {1, 100}});
  options.add(end, {.label = "With end", .help = "Model the sequences' lengths too"});
  options.file(model, {.placeholder = "MODEL",
                       .help = "Instead list the data's values in this model's open domains",
                       .may_be_replaced = true});
  options.seed(seed, "For the noise that tells hidden values apart");
  options.include(import);
}

InitResult init(Workspace& workspace, const InitRequest& request) {
  if (!request.model.empty()) {
    return filled(workspace, request);
  }
  const auto loaded = workspace.data(request.data, request.import);
  Terms terms = loaded->terms;
  const InitialModel made = initial_model(terms, loaded->data.sequences(),
                                          {.hidden = request.hidden,
                                           .blocks = request.blocks,
                                           .end = request.end,
                                           .seed = request.seed});

  InitResult result;
  result.text = with_import_of(*loaded, write_model(terms, made.model, made.description));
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
