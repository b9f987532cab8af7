#pragma once

#include <optional>
#include <string>
#include <vector>

#include "export/export.h"
#include "widgets/fields.h"
#include "widgets/text.h"

// What the tabs of the Step view share.

namespace lohmm::ui {

/// Three significant digits: "0.25", "0.00123", "4.57e-9".
std::string format_brief(double number);
/// The same for the number with this logarithm, however small. None is 0.
std::string format_exp(std::optional<double> logarithm);

/// `color`, thinned for the background of a card.
ImU32 tint(ImU32 color, float share);

/// Wrapped text, with its `backquoted` terms in the mono font. `name` is for the mirror.
void sentence(const std::string& name, std::string_view words, const Ink& ink = {});

/// For a line of controls that begins with a button, and has labelled fields further on.
FieldFlow begin_controls();

/// The arithmetic behind a number.
struct Working {
  std::string title;
  Rows terms;  ///< The first row has the titles of the columns.
  std::string result;
};

/// As a tooltip, at once: by the pointer, or else standing on `foot`.
void show_working(const char* name, const Working& working, std::optional<ImVec2> foot = {});

}  // namespace lohmm::ui
