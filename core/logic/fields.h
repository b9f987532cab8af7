#pragma once

#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

/// Lists the members of a request or a result. Their names are its JSON keys.
#define LOHMM_FIELDS(...)                                       \
  static constexpr std::string_view field_names = #__VA_ARGS__; \
  auto fields() {                                               \
    return std::tie(__VA_ARGS__);                               \
  }                                                             \
  auto fields() const {                                         \
    return std::tie(__VA_ARGS__);                               \
  }

/// Those of the fields that are for the page alone. The public types leave them out.
#define LOHMM_PAGE_FIELDS(...) static constexpr std::string_view page_field_names = #__VA_ARGS__;

namespace lohmm {

/// A request describes its fields to one of these; see logic/options.h.
class OptionList;

/// Splits the `field_names` of LOHMM_FIELDS.
std::vector<std::string> split_field_names(std::string_view names);

template <class T>
const std::vector<std::string>& keys_of() {
  static const std::vector<std::string> keys = split_field_names(T::field_names);
  return keys;
}

/// Calls `visit(key, field)` for each field, in order.
template <class T, class Visit>
void for_each_field(T& value, Visit visit) {
  auto key = keys_of<std::remove_const_t<T>>().begin();
  std::apply([&](auto&... field) { (visit(*key++, field), ...); }, value.fields());
}

}  // namespace lohmm
