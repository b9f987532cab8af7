#include "jobs/model/check.h"

#include <fmt/core.h>

#include "jobs/lpad/lpad.h"
#include "jobs/model/impossible.h"
#include "jobs/prism/prism.h"
#include "logic/options.h"
#include "logic/writer.h"
#include "lohmm/ground/ground.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/model_text.h"
#include "lohmm/translate/notation.h"

namespace lohmm::jobs {
namespace {

SelectionView view_of(const Terms& terms, const Model& model,
                      const Layout::PlacedSelection& placed) {
  const Predicate& predicate = model.predicates[placed.predicate];
  const Domain& domain = model.domains[placed.domain];
  SelectionView view;
  view.predicate =
      fmt::format("{}/{}", write_term(terms, predicate.name), predicate.arguments.size());
  view.argument = placed.argument + 1;
  view.domain = write_term(terms, domain.name);
  for (const Parameter& parameter : predicate.arguments[placed.argument].parameters) {
    const size_t index = view.values.size();
    view.values.push_back(index < domain.values.size() ? write_term(terms, domain.values[index])
                                                       : "_");
    view.probabilities.push_back(parameter.probability);
  }
  return view;
}

ModelView view_of(const Terms& terms, const Model& model) {
  const Layout layout(terms, model);
  ModelView view;
  for (const Body& body : layout.bodies) {
    BodyView& shown = view.bodies.emplace_back();
    shown.body = write_body(terms, model.transitions[body.transitions.front()]);
    for (const size_t index : body.transitions) {
      const Transition& transition = model.transitions[index];
      shown.transitions.push_back({write_transition(terms, transition),
                                   transition.parameter.probability, transition.parameter.frozen,
                                   transition.line});
    }
  }
  for (const Layout::PlacedSelection& placed : layout.selections) {
    if (placed.drawn && placed.range.size > 0) {
      view.selections.push_back(view_of(terms, model, placed));
    }
  }
  view.transitions = model.transitions.size();
  view.free_parameters = layout.free_parameters();
  view.has_end = has_end(model);
  return view;
}

std::vector<Diagnostic> check_data(Workspace& workspace, Source model,
                                   const CheckRequest& request) {
  try {
    const size_t max_depth = workspace.limits().nesting;
    Inputs inputs =
        load_data(workspace, request.data, request.import, saved_reading_in({model}, max_depth));
    inputs.model = check_model(inputs.terms, model, max_depth).model.value();
    const Layout layout(inputs.terms, inputs.model);
    const Trellis trellis = ground(inputs.terms, inputs.model, layout, inputs.data().sequences(),
                                   {.limits = inputs.limits});
    const auto logliks = Evaluator(trellis).logliks(layout.probabilities(inputs.model));
    std::vector<Diagnostic> remarks =
        remark_on_impossible(inputs, impossible_among(logliks), Severity::error);
    remarks.insert(remarks.begin(), inputs.loaded->diagnostics.begin(),
                   inputs.loaded->diagnostics.end());
    return remarks;
  } catch (const InputError& error) {
    return error.diagnostics();
  }
}

/// For a grammar or an HMM, in place of an error on each clause: its own faults, or what to do.
void explain_other_notation(Source source, size_t max_depth, ModelReading& reading) {
  const Notation notation = notation_of(source, max_depth);
  if (notation == Notation::lohmm) {
    return;
  }
  Terms terms;
  NotationReading other = read_notation(terms, notation, source, max_depth);
  reading.diagnostics = std::move(other.diagnostics);
  if (other.model) {
    reading.diagnostics.push_back(
        diagnose(source, {},
                 fmt::format("this is {}, which has to be translated into a model",
                             notation == Notation::grammar ? "a grammar" : "an ordinary HMM"),
                 "use the page's Model view, or lohmm translate"));
  }
}

}  // namespace

void CheckRequest::list_options(OptionList& options) {
  options.model(model, {.may_be_replaced = true});
  options.file(data,
               {.flag = "DATA", .help = "Files or folders of sequences that must be possible"});
  options.add(fix, {.help = "Add the missing greatest lower bounds first"});
  options.include(import);
}

CheckResult check(Workspace& workspace, const CheckRequest& request) {
  if (request.model.ends_with(".psm")) {
    return check_prism(workspace, request.model);
  }
  if (request.model.ends_with(".lpad")) {
    return check_lpad(workspace, request.model);
  }
  CheckResult result;
  Terms terms;
  const DecodedText text = prolog_file(workspace, request.model);
  const size_t max_depth = workspace.limits().nesting;
  Source source = text.source;
  ModelReading reading = check_model(terms, source, max_depth);
  if (request.fix) {
    source.text = result.fixed_text.emplace(reading.lacks_bodies ? add_missing_bodies(terms, source)
                                                                 : std::string(source.text));
    reading = check_model(terms, source, max_depth);
  }
  if (!reading.model) {
    explain_other_notation(source, max_depth, reading);
  }
  result.diagnostics = text.diagnostics;
  result.diagnostics.insert(result.diagnostics.end(), reading.diagnostics.begin(),
                            reading.diagnostics.end());
  result.fixable = reading.lacks_bodies;
  if (reading.model) {
    result.model = view_of(terms, *reading.model);
  }
  if (reading.model && !request.data.empty()) {
    const std::vector<Diagnostic> more = check_data(workspace, source, request);
    result.diagnostics.insert(result.diagnostics.end(), more.begin(), more.end());
  }
  result.ok = std::none_of(result.diagnostics.begin(), result.diagnostics.end(),
                           [](const Diagnostic& one) { return one.severity == Severity::error; });
  return result;
}

}  // namespace lohmm::jobs
