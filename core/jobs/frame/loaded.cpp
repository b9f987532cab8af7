#include "jobs/frame/loaded.h"

#include <fmt/core.h>

#include "data/import_fact.h"
#include "logic/reader.h"
#include "logic/writer.h"
#include "lohmm/model_text.h"
#include "lohmm/unseen.h"

namespace lohmm::jobs {
namespace {

void add_last_full_stop(DecodedText& decoded, size_t max_depth) {
  const std::string_view text = decoded.source.text;
  const size_t last = text.find_last_not_of(" \t\r\n");
  if (last == std::string_view::npos || text[last] == '.') {
    return;
  }
  Terms terms;
  Remarks remarks(decoded.source);
  Reader reader(terms, remarks, {.max_depth = max_depth, .last_stop_is_optional = true});
  size_t end = 0;
  for (Clause clause; reader.next(clause);) {
    end = clause.span().end;
  }
  if (remarks.error_count() > 0 || end == 0 || text[end - 1] == '.') {
    return;
  }
  decoded.diagnostics.push_back(diagnose(decoded.source, {end, end},
                                         "the last clause has no full stop",
                                         "check that the file is whole", Severity::warning));
  const bool needs_space = end < text.size() && text[end] == '/';
  decoded.storage =
      std::make_shared<const std::string>(std::string(text).insert(end, needs_space ? ". " : "."));
  decoded.source.text = *decoded.storage;
}

void prepend(std::vector<Diagnostic>& diagnostics, const std::vector<Diagnostic>& more) {
  diagnostics.insert(diagnostics.begin(), more.begin(), more.end());
}

/// No sequence is impossible for such a model, so nothing else would show data that does not fit
/// it.
void remark_on_unseen(Inputs& inputs) {
  if (inputs.model.smoothing.value_or(Smoothing()).unseen == 0 || inputs.data().size() == 0) {
    return;
  }
  const UnseenAtoms unseen = find_unseen(inputs.terms, inputs.model, inputs.data().sequences());
  if (unseen.count == 0) {
    return;
  }
  const size_t atoms = inputs.data().atom_count();
  const bool are_most = 2 * unseen.count > atoms;
  inputs.skips_every_atom = unseen.are_skipped && unseen.count == atoms;
  inputs.diagnostics.push_back(
      {are_most ? Severity::warning : Severity::note,
       fmt::format(
           "the model has not seen {} of the {} atoms, such as {}, and scores those as rare",
           unseen.count, atoms, write_term(inputs.terms, unseen.first, {.max_length = 60})),
       are_most ? "check that the model was made for this kind of data" : ""});
}

}  // namespace

Inputs load(Workspace& workspace, const std::string& model, const std::vector<std::string>& data,
            const ImportOptions& import) {
  const size_t max_depth = workspace.limits().nesting;
  DecodedText text = prolog_file(workspace, model);
  Inputs inputs = load_data(workspace, data, import, saved_reading_in(text, max_depth));
  ModelReading reading = check_model(inputs.terms, text.source, max_depth);
  if (!reading.model) {
    throw InputError(std::move(reading.diagnostics));
  }
  inputs.model = std::move(*reading.model);
  prepend(inputs.diagnostics, reading.diagnostics);
  prepend(inputs.diagnostics, text.diagnostics);
  inputs.model_text = std::move(text);
  remark_on_unseen(inputs);
  return inputs;
}

Inputs load_data(Workspace& workspace, const std::vector<std::string>& data,
                 const ImportOptions& import, const SavedReading& saved) {
  Inputs inputs;
  inputs.loaded =
      data.empty() ? std::make_shared<const ImportedData>() : workspace.data(data, import, saved);
  inputs.terms = inputs.loaded->terms;
  inputs.limits = grounding_limits(workspace);
  inputs.diagnostics = inputs.loaded->diagnostics;
  return inputs;
}

DecodedText prolog_file(const Workspace& workspace, const std::string& name) {
  DecodedText decoded = decode_text(workspace.file(name), workspace.limits(), {.keep_crlf = true});
  add_last_full_stop(decoded, workspace.limits().nesting);
  return decoded;
}

SavedReading saved_reading(const Workspace& workspace, const std::string& name) {
  return name.empty() ? SavedReading()
                      : saved_reading_in(prolog_file(workspace, name), workspace.limits().nesting);
}

std::string with_import_of(const ImportedData& data, std::string_view text) {
  return with_import_fact(text, data.options);
}

GroundingLimits grounding_limits(const Workspace& workspace) {
  return {workspace.limits().states, workspace.limits().memory_megabytes};
}

Diagnostic remark_on(const Dataset& data, size_t sequence, std::string message, Severity severity) {
  Diagnostic remark;
  remark.severity = severity;
  remark.message = std::move(message);
  remark.file = data.file(sequence);
  remark.line = data.line(sequence);
  return remark;
}

}  // namespace lohmm::jobs
