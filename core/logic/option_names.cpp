#include "logic/option_names.h"

namespace lohmm {
namespace {

thread_local const OptionSpelling* spelling_in_force = nullptr;

}  // namespace

OptionSpelling::OptionSpelling() : outer_(spelling_in_force) {
  spelling_in_force = this;
}

OptionSpelling::~OptionSpelling() {
  spelling_in_force = outer_;
}

std::string option_name(std::string_view id) {
  return spelling_in_force != nullptr ? spelling_in_force->name(id) : "--" + std::string(id);
}

std::string option_setting(std::string_view id, std::string_view value) {
  if (spelling_in_force != nullptr) {
    return spelling_in_force->setting(id, value);
  }
  return option_name(id) + " " + (value.empty() ? no_value() : std::string(value));
}

std::string ask_for_option(std::string_view id, const std::vector<std::string>& values) {
  if (spelling_in_force != nullptr) {
    return spelling_in_force->request(id, values);
  }
  std::string text = "give " + option_name(id);
  for (size_t index = 0; index < values.size(); ++index) {
    text += index == 0 ? " " : (index + 1 == values.size() ? " or " : ", ");
    text += values[index].empty() ? no_value() : values[index];
  }
  return text;
}

std::string no_value() {
  return spelling_in_force != nullptr ? spelling_in_force->none() : "''";
}

}  // namespace lohmm
