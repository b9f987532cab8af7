#include "lohmm/model_text.h"

#include "lohmm/body_closure.h"
#include "lohmm/text/checks.h"
#include "lohmm/text/format.h"
#include "lohmm/text/parse.h"
#include "lohmm/text/silent_checks.h"

namespace lohmm {

ModelReading check_model(Terms& terms, Source source, size_t max_depth) {
  Remarks remarks(source);
  text::ParsedModel parsed = text::parse_model(terms, remarks, max_depth);
  ModelReading reading;
  // With a transition lost to an error, the remarks on the whole would be false.
  if (remarks.error_count() == 0) {
    text::check_overlaps(terms, parsed, remarks);
    reading.lacks_bodies = remarks.error_count() > 0;
    if (!reading.lacks_bodies && !has_plain_steps(parsed.model)) {
      text::check_silent(terms, parsed, remarks);
    }
    text::check_paths(terms, parsed, remarks);
    text::check_repeats(parsed, remarks);
  }
  if (remarks.error_count() == 0) {
    reading.model = std::move(parsed.model);
  }
  reading.diagnostics = remarks.diagnostics();
  return reading;
}

Model read_model(Terms& terms, Source source) {
  ModelReading reading = check_model(terms, source);
  if (!reading.model) {
    throw InputError(std::move(reading.diagnostics));
  }
  return std::move(*reading.model);
}

std::string add_missing_bodies(Terms& terms, Source source) {
  Remarks remarks(source);
  Model model = text::parse_model(terms, remarks).model;
  const auto written = static_cast<ptrdiff_t>(model.transitions.size());
  if (remarks.error_count() > 0 || close_under_glb(terms, model) == 0) {
    return std::string(source.text);
  }
  model.transitions.erase(model.transitions.begin(), model.transitions.begin() + written);
  std::string addition = source.text.ends_with('\n') ? "\n" : "\n\n";
  addition += "% Where bodies overlap: the average of the transitions that would apply.\n";
  addition += text::format_transitions(terms, model);
  return std::string(source.text) + text::with_line_ends_of(source.text, addition);
}

}  // namespace lohmm
