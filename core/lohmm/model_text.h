#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "logic/limits.h"
#include "lohmm/model.h"

// Models to and from the text of .lohmm files.

namespace lohmm {

struct ModelReading {
  std::optional<Model> model;  ///< None if any diagnostic is an error.
  std::vector<Diagnostic> diagnostics;
  bool lacks_bodies = false;  ///< Some error is one that `add_missing_bodies` mends.
};

/// Reads a model and makes every check that needs no data.
ModelReading check_model(Terms& terms, Source source, size_t max_depth = Limits().nesting);

/// Throws InputError where `check_model` finds errors.
Model read_model(Terms& terms, Source source);

/// The source's text, followed by transitions for each missing greatest lower bound. A model with
/// errors of other kinds comes back as it is.
std::string add_missing_bodies(Terms& terms, Source source);

/// By body: a comment to stand above its transitions.
using BodyNotes = std::unordered_map<Term, std::string>;

/// A tidy file, whose probabilities read back as the same doubles. Each line of `header` becomes a
/// comment at the top.
std::string write_model(const Terms& terms, const Model& model, std::string_view header = {},
                        const BodyNotes& notes = {});

/// The text that `model` was read from, with its comments and layout, but the probabilities that
/// `model` has now.
std::string rewrite_probabilities(Terms& terms, Source source, const Model& model);

/// "head <- body emits output", with no probability and no full stop.
std::string write_transition(const Terms& terms, const Transition& transition);

/// The transitions of these numbers, in that form, with "; " between them.
std::string write_route(const Terms& terms, const Model& model, std::span<const size_t> route);

/// The body alone, with the variable names that `write_transition` gives it.
std::string write_body(const Terms& terms, const Transition& transition);

}  // namespace lohmm
