#include "lohmm/ground/limits.h"

#include "logic/option_names.h"

namespace lohmm {

InputError too_many_states(size_t limit) {
  return InputError(
      "the model can be in more than " + std::to_string(limit) + " ground states at one position",
      "keep fewer hidden choices in a state, or raise the limit with " + option_name("max-states"));
}

InputError too_much_memory(size_t megabytes) {
  return InputError(
      "grounding the model on this data needs more than " + std::to_string(megabytes) + " MB",
      "use less data, keep fewer hidden choices in a state, or raise the limit with " +
          option_name("max-memory"));
}

}  // namespace lohmm
