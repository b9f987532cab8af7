#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lohmm/model_text.h"

// The pieces of text that a model's file is made of.

namespace lohmm::text {

/// "0.6" or "frozen(0.6)".
std::string format_parameter(Parameter parameter);

/// "intro:0.4", or "_:0.01" for the other values of an open domain.
std::string format_entry(const Terms& terms, const Model& model, const Selection& selection,
                         size_t outcome);

/// A selection's list, wrapped to fit, for a place `column` characters into its line.
std::string format_entries(const Terms& terms, const Model& model, const Selection& selection,
                           size_t column);

/// A selection/3 fact, with no final newline. `argument` is from 0.
std::string format_selection(const Terms& terms, const Model& model, const Predicate& predicate,
                             size_t argument);

/// By predicate and argument: whether a file must state the selection, since it is not uniform.
std::vector<std::vector<bool>> selections_to_state(const Terms& terms, const Model& model);

/// All transitions, in aligned paragraphs by body.
std::string format_transitions(const Terms& terms, const Model& model, const BodyNotes& notes = {});

/// `text` with CR LF line ends, if `original` has those.
std::string with_line_ends_of(std::string_view original, std::string_view text);

}  // namespace lohmm::text
