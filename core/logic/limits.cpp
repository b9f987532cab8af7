#include "logic/limits.h"

#include <fmt/core.h>

#include "logic/option_names.h"
#include "logic/options.h"

#include <cstdint>

namespace lohmm {

size_t megabytes_to_bytes(size_t megabytes) {
  constexpr unsigned shift = 20;
  return megabytes > (SIZE_MAX >> shift) ? SIZE_MAX : megabytes << shift;
}

InputError file_too_large(std::string_view name, const Limits& limits, std::string_view how) {
  return InputError(fmt::format("'{}' is larger than {} MB{}", name, limits.file_megabytes, how),
                    "split the file, or raise the limit with " + option_name("max-file-size"));
}

void check_data_size(size_t bytes, const Limits& limits) {
  if (bytes > megabytes_to_bytes(limits.memory_megabytes)) {
    throw InputError(fmt::format("the data needs more than {} MB", limits.memory_megabytes),
                     "use less data, or raise the limit with " + option_name("max-memory"));
  }
}

void Limits::list_options(OptionList& options) {
  constexpr double worker_megabytes = 2000;
  const auto add = [&](size_t& limit, Option option) {
    option.drawer = "Limits";
    option.least = 1;
    option.most = INT32_MAX;
    options.add(limit, option);
  };
  options.begin_group("Limits");
  add(file_megabytes, {.flag = "--max-file-size",
                       .placeholder = "MB",
                       .label = "File size, MB",
                       .help = "Of one file, also after gunzip",
                       .on_page = {1, worker_megabytes}});
  add(nesting, {.flag = "--max-nesting",
                .label = "Nesting",
                .help = "The depth of a term",
                .more = "That is, the brackets and operators that are open at once."});
  add(states, {.flag = "--max-states",
               .label = "States a step",
               .help = "Ground states at one position of a sequence"});
  add(memory_megabytes, {.flag = "--max-memory",
                         .placeholder = "MB",
                         .label = "Memory, MB",
                         .help = "Of the data, and of a model grounded on it",
                         .on_page = {1, worker_megabytes}});
}

}  // namespace lohmm
