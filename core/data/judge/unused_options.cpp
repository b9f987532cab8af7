#include "data/judge/unused_options.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/words.h"
#include "logic/option_names.h"
#include "logic/options.h"

namespace lohmm {
namespace {

constexpr std::string_view of_every_format = "format, label_from, bins, encoding, reading_version";
constexpr std::string_view of_every_table =
    "layout, separator, header_line, decimal, missing, id_column, label_column, weight_column";

std::string_view of_layout(std::string_view layout) {
  if (layout == "events") {
    return "date_order, time_columns, row_order, end_column, period, lifecycle, activity_column, "
           "argument_columns, text_columns, predicate";
  }
  if (layout == "sequences") {
    return "step_columns, sequence_column, split, text_columns, predicate";
  }
  return layout == "rna" ? "structure_column, sequence_column, rna_form" : "structure_column";
}

}  // namespace

void UnusedOptions::add_file(const Format& format, const ImportOptions& options) {
  const auto use = [&](std::string_view keys) {
    for (std::string& key : split_at_commas(keys)) {
      used_.insert(std::move(key));
    }
  };
  std::string place = "the format " + std::string(format.name);
  use(of_every_format);
  use(format.settings);
  if (format.is_table) {
    use(of_every_table);
    use(of_layout(options.layout.value_or("")));
    place = "a table of " + options.layout.value_or("rows");
  }
  if (std::find(places_.begin(), places_.end(), place) == places_.end()) {
    places_.push_back(std::move(place));
  }
}

std::vector<Diagnostic> UnusedOptions::warnings(ImportOptions given) const {
  std::vector<Diagnostic> found;
  const OptionList list(given);
  for (const BoundOption& option : list.all()) {
    if (!places_.empty() && !option.words().empty() && used_.count(option.key) == 0) {
      found.push_back(
          {Severity::warning, fmt::format("{} does not apply to {}, and is unused",
                                          option_name(option.id()), join_words(places_))});
    }
  }
  return found;
}

}  // namespace lohmm
