#include "data/readers/reading.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/writer.h"
#include "support/files.h"

namespace lohmm::testing {
namespace {

void take_remarks(Reading& reading, const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& each : diagnostics) {
    reading.remarks.push_back(fmt::format("{}:{}: {}", each.line, each.column, each.message));
    reading.hints.push_back(each.hint);
  }
}

}  // namespace

bool Reading::says(std::string_view words) const {
  const auto has_words = [&](const std::string& text) {
    return text.find(words) != std::string::npos;
  };
  return std::any_of(remarks.begin(), remarks.end(), has_words) ||
         std::any_of(hints.begin(), hints.end(), has_words);
}

Reading read_text(std::string_view name, std::string_view bytes, const ImportOptions& options,
                  const Limits& limits) {
  Reading reading;
  try {
    const ImportedData imported = import_files({{{name, bytes}}}, {options, {}, limits});
    reading.format = imported.formats.at(0);
    take_remarks(reading, imported.diagnostics);
    reading.step_names = imported.step_names;
    reading.options = imported.options;
    for (size_t sequence = 0; sequence < imported.data.size(); ++sequence) {
      std::string text;
      for (const Term atom : imported.data.atoms(sequence)) {
        text += (text.empty() ? "" : " ") + write_term(imported.terms, atom);
      }
      reading.sequences.push_back(text);
      reading.ids.emplace_back(imported.data.id(sequence));
      reading.labels.emplace_back(imported.data.label(sequence));
      reading.weights.push_back(imported.data.weight(sequence));
    }
  } catch (const InputError& error) {
    reading.refused = true;
    take_remarks(reading, error.diagnostics());
    if (const auto* const question = dynamic_cast<const Question*>(&error)) {
      reading.choices = question->choices();
    }
  }
  return reading;
}

Reading read_sample(const std::string& name, const ImportOptions& options) {
  return read_text(name, read_file("tests/cases/import/" + name), options);
}

}  // namespace lohmm::testing
