#include "logic/fields.h"

namespace lohmm {

std::vector<std::string> split_field_names(std::string_view names) {
  std::vector<std::string> keys(1);
  for (const char letter : names) {
    if (letter == ',') {
      keys.emplace_back();
    } else if (letter != ' ') {
      keys.back().push_back(letter);
    }
  }
  return keys;
}

}  // namespace lohmm
