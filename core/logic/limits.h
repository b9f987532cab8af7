#pragma once

#include <cstddef>

#include "logic/diagnostic.h"
#include "logic/fields.h"

namespace lohmm {

/// What one job may ask of the machine. Each refusal names the flag that raises its limit.
struct Limits {
  size_t file_megabytes = 500;
  size_t nesting = 10'000;
  size_t states = 200'000;
  size_t memory_megabytes = 600;
  LOHMM_FIELDS(file_megabytes, nesting, states, memory_megabytes)
  void list_options(OptionList& options);
};

/// At most the largest size that there is.
size_t megabytes_to_bytes(size_t megabytes);

/// `how` is empty, or a few words such as " after gunzip".
InputError file_too_large(std::string_view name, const Limits& limits, std::string_view how = {});

/// Throws InputError if a data set of this size is past the limit on memory.
void check_data_size(size_t bytes, const Limits& limits);

}  // namespace lohmm
