#include "data/import_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "data/words.h"
#include "logic/diagnostic.h"
#include "logic/option_checks.h"
#include "logic/option_names.h"

namespace lohmm {
namespace {

constexpr size_t most_bins = 10'000;

void check_binning(const Binning& binning) {
  choice_of("the method of " + option_name("bin"), binning.method, {{"quantile"}, {"width"}});
  if (binning.edges) {
    const std::vector<double>& edges = *binning.edges;
    if (!std::all_of(edges.begin(), edges.end(), [](double edge) { return std::isfinite(edge); }) ||
        std::adjacent_find(edges.begin(), edges.end(), std::greater_equal<>()) != edges.end()) {
      throw InputError(
          fmt::format("the bin edges of {} must be rising numbers", in_quotes(binning.column)));
    }
  }
  if (binning.count < 2 || binning.count > most_bins) {
    throw InputError(fmt::format("{} must have from 2 to {} bins, not {}",
                                 in_quotes(binning.column), most_bins, binning.count));
  }
}

/// Any other text stands between the atoms, but a word is more likely a mistyped name.
void check_split(const std::string& split) {
  if (std::all_of(split.begin(), split.end(), is_ascii_letter)) {
    choice_of(option_name("split") + ", unless it is a separator such as - or |,", split,
              {{"words"}, {"letters"}, {"numbers"}, {"arrows"}, {"list"}, {"spells"}, {"tab"}});
  }
}

std::vector<Binning> overlay_bins(std::vector<Binning> upper, const std::vector<Binning>& lower) {
  for (const Binning& old : lower) {
    const auto same = std::find_if(upper.begin(), upper.end(), [&](const Binning& binning) {
      return fold_name(binning.column) == fold_name(old.column);
    });
    if (same == upper.end()) {
      upper.push_back(old);
    } else if (!same->edges && same->method == old.method && same->count == old.count) {
      same->edges = old.edges;
    }
  }
  return upper;
}

}  // namespace

void validate(const ImportOptions& options) {
  check_options(options);
  if (const auto& separator = options.separator;
      separator && *separator != "tab" && *separator != "blanks" &&
      (separator->size() != 1 || separator->find_first_of("\"\n\r") == 0 ||
       static_cast<unsigned char>(separator->front()) >= 0x80)) {
    throw InputError(option_name("separator") +
                     " must be tab, blanks or one ASCII character that is no quote, not " +
                     in_quotes(*separator));
  }
  if (options.split) {
    check_split(*options.split);
  }
  for (const Binning& binning : options.bins.value_or(std::vector<Binning>())) {
    check_binning(binning);
  }
}

bool is_later_setting(std::string_view key) {
  constexpr auto keys = std::to_array<std::string_view>(
      {"encoding", "reading_version", "sheet", "weight_column", "row_order", "end_column", "period",
       "lifecycle", "sequence_column", "split", "text_columns"});
  return std::find(keys.begin(), keys.end(), key) != keys.end();
}

bool needs_version_2(const ImportOptions& options) {
  constexpr auto first_formats =
      std::to_array<std::string_view>({"seq", "greenberg", "zsh", "dssp", "mmcif", "pdb",
                                       "stockholm", "dot-bracket", "bash", "table", "text"});
  bool has_later_key = false;
  for_each_field(options, [&](const std::string& key, const auto& field) {
    const bool is_implied = key == "reading_version" && options.reading_version == 1U;
    has_later_key = has_later_key || (field && is_later_setting(key) && !is_implied);
  });
  return has_later_key || options.separator == "blanks" || options.layout == "rna" ||
         std::count(first_formats.begin(), first_formats.end(), options.format.value_or("seq")) ==
             0;
}

ImportOptions overlay(const ImportOptions& upper, const ImportOptions& lower) {
  ImportOptions result = upper;
  const auto fill = [&](auto&... own) {
    std::apply([&](const auto&... other) { ((own = own ? own : other), ...); }, lower.fields());
  };
  std::apply(fill, result.fields());
  if (upper.bins && !upper.bins->empty() && lower.bins) {
    result.bins = overlay_bins(*upper.bins, *lower.bins);
  }
  return result;
}

}  // namespace lohmm
