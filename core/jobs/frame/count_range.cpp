#include "jobs/frame/count_range.h"

#include <fmt/core.h>

#include "data/numbers.h"
#include "data/words.h"
#include "jobs/frame/json.h"
#include "logic/diagnostic.h"
#include "logic/option_names.h"

namespace lohmm::jobs {

CountRange::Ends CountRange::ends(std::string_view option_id, size_t limit) const {
  const size_t dots = text.find("..");
  const auto count_in = [&](const std::string& part) {
    const int64_t count = parse_plain_integer(trim_blanks(part)).value_or(0);
    if (count < 1 || static_cast<uint64_t>(count) > limit) {
      throw InputError(
          fmt::format("{} needs a whole number from 1 to {}, or a range such as 2..8, not {}",
                      option_name(option_id), limit, in_quotes(text)));
    }
    return static_cast<size_t>(count);
  };
  const Ends found{count_in(text.substr(0, dots)),
                   count_in(dots == std::string::npos ? text : text.substr(dots + 2))};
  if (found.least > found.most) {
    throw InputError(fmt::format("the range {} of {} runs backwards", text, option_name(option_id)),
                     fmt::format("write {}..{}", found.most, found.least));
  }
  return found;
}

void write_json(JsonWriter& out, const CountRange& range) {
  out.string(range.text);
}

void read_json(const JsonReader& in, CountRange& range) {
  range.text = in.is_number() ? fmt::format("{}", in.number()) : in.string();
}

}  // namespace lohmm::jobs
