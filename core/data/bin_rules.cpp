#include "data/bin_rules.h"

#include <fmt/format.h>

#include "data/numbers.h"
#include "data/words.h"
#include "logic/diagnostic.h"
#include "logic/option_names.h"

namespace lohmm {

Binning read_bin_rule(const std::string& word) {
  const size_t equals = word.rfind('=');
  Binning binning{.column = word.substr(0, equals)};
  if (equals == std::string::npos) {
    return binning;
  }
  const std::string rule = word.substr(equals + 1);
  const size_t colon = rule.find(':');
  const std::string value = rule.substr(colon + 1);  // npos + 1 is 0
  const auto refusal = [&] {
    return InputError(
        fmt::format("{} needs COLUMN=N, COLUMN=width:N or COLUMN=edges:X,Y,..., not '{}'",
                    option_name("bin"), word));
  };
  if (!rule.starts_with("edges:")) {
    const int64_t count = parse_plain_integer(value).value_or(-1);
    if (count < 0) {
      throw refusal();
    }
    binning.method = colon == std::string::npos ? binning.method : rule.substr(0, colon);
    binning.count = static_cast<size_t>(count);
    return binning;
  }
  std::vector<double>& edges = binning.edges.emplace();
  for (const std::string& part : split_at_commas(value)) {
    const std::optional<double> edge = parse_number(part, '.');
    if (!edge) {
      throw refusal();
    }
    edges.push_back(*edge);
  }
  binning.count = edges.size() + 1;
  return binning;
}

std::string write_bin_rule(const Binning& binning) {
  if (binning.edges) {
    return fmt::format("{}=edges:{}", binning.column, fmt::join(*binning.edges, ","));
  }
  const std::string method = binning.method == Binning().method ? "" : binning.method + ":";
  return fmt::format("{}={}{}", binning.column, method, binning.count);
}

}  // namespace lohmm
