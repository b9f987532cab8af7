#include "logic/options.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace lohmm {

std::string BoundOption::id() const {
  const size_t dashes = flag.find("--");
  if (dashes == std::string::npos) {
    return flag;
  }
  const std::string rest = flag.substr(dashes + 2);
  return rest.substr(0, rest.find(','));
}

bool BoundOption::has_own_flag() const {
  return kind != Kind::key && *word == 0;
}

bool BoundOption::is_positional() const {
  return !flag.starts_with('-');
}

bool BoundOption::is_count() const {
  return as<unsigned long>() != nullptr || as<unsigned long long>() != nullptr ||
         as<std::optional<size_t>>() != nullptr;
}

bool BoundOption::is_number() const {
  return is_count() || as<double>() != nullptr || as<std::optional<double>>() != nullptr;
}

bool BoundOption::is_optional() const {
  return as<std::optional<size_t>>() != nullptr || as<std::optional<double>>() != nullptr ||
         as<std::optional<std::string>>() != nullptr || as<std::optional<Texts>>() != nullptr;
}

bool BoundOption::is_repeated() const {
  return as<Texts>() != nullptr || as<std::optional<Texts>>() != nullptr ||
         std::holds_alternative<Written>(field);
}

std::optional<double> BoundOption::number() const {
  return std::visit(
      []<class Pointer>(const Pointer& value) -> std::optional<double> {
        if constexpr (requires { std::optional<double>(*value); }) {
          return std::is_same_v<Pointer, bool*> ? std::nullopt : std::optional<double>(*value);
        }
        return std::nullopt;
      },
      field);
}

void BoundOption::set_number(std::optional<double> value) const {
  if (auto* count = as<std::optional<size_t>>()) {
    *count = value;
  } else if (auto* real = as<std::optional<double>>()) {
    *real = value;
  } else if (auto* short_count = as<unsigned long>()) {
    *short_count = static_cast<unsigned long>(value.value());
  } else if (auto* long_count = as<unsigned long long>()) {
    *long_count = static_cast<unsigned long long>(value.value());
  } else {
    *std::get<double*>(field) = value.value();
  }
}

std::optional<std::string> BoundOption::text() const {
  if (const auto* plain = as<std::string>()) {
    return *plain;
  }
  const auto* optional = as<std::optional<std::string>>();
  return optional == nullptr ? std::nullopt : *optional;
}

void BoundOption::set_text(std::optional<std::string> value) const {
  if (auto* plain = as<std::string>()) {
    *plain = std::move(value).value();
  } else {
    *std::get<std::optional<std::string>*>(field) = std::move(value);
  }
}

BoundOption::Texts BoundOption::words() const {
  if (const auto* written = std::get_if<Written>(&field)) {
    return written->words();
  }
  if (const auto* texts = as<Texts>()) {
    return *texts;
  }
  if (const auto* list = as<std::optional<Texts>>(); list != nullptr && *list) {
    // A last comma ends a last item that is empty.
    const Texts& items = **list;
    const bool ends_empty = !items.empty() && items.back().empty();
    return {fmt::format("{}{}", fmt::join(items, ","), ends_empty ? "," : "")};
  }
  if (const auto* on = as<bool>()) {
    return *on ? Texts{word} : Texts();
  }
  // A double cannot hold every seed.
  if (const auto* count = as<uint64_t>()) {
    return {std::to_string(*count)};
  }
  if (const std::optional<double> value = number()) {
    return {is_count() ? fmt::format("{:.0f}", *value) : fmt::format("{}", *value)};
  }
  const std::optional<std::string> value = text();
  return value ? Texts{*value} : Texts();
}

bool BoundOption::allows(double value) const {
  // NaN fails every comparison.
  if (kind == Kind::share) {
    return value >= 0 && value < 1;
  }
  return kind == Kind::positive ? value > 0 && std::isfinite(value)
                                : value >= least && value <= most;
}

std::string BoundOption::range_in_words() const {
  if (kind == Kind::share || kind == Kind::positive) {
    return kind == Kind::share ? "from 0 to below 1" : "above 0";
  }
  return std::isinf(most) ? fmt::format("{} or more", least)
                          : fmt::format("from {} to {}", least, most);
}

OptionList::Place OptionList::enter(const void* part) {
  const auto key = keys_.find(part);
  return std::exchange(place_, {key == keys_.end() ? "" : *key->second, place_.group});
}

void OptionList::bind(const void* address, BoundOption::Field field, const Option& option,
                      Kind kind) {
  const auto found = keys_.find(address);
  const std::string key = found == keys_.end() ? "" : *found->second;
  options_.push_back({option, kind, std::move(field), address, key, place_.part, place_.group});
  BoundOption& bound = options_.back();
  if (bound.flag.empty()) {
    bound.flag = "--" + key;
    std::replace(bound.flag.begin(), bound.flag.end(), '_', '-');
  }
  for (Option::Choice& choice : bound.choices) {
    choice.label = choice.label.empty() ? choice.value : choice.label;
  }
}

void OptionList::key(std::string& field, const Option& option) {
  add(field, option, Kind::key);
}

void OptionList::share(double& field, Option option) {
  option.placeholder = "SHARE";
  option.on_page = {0, 90};
  add(field, option, Kind::share);
}

void OptionList::positive(std::optional<double>& field, const Option& option) {
  add(field, option, Kind::positive);
}

void OptionList::add_written(const void* field, const Option& option,
                             BoundOption::Written written) {
  bind(field, std::move(written), option, Kind::plain);
}

void OptionList::model(std::string& field, Option option) {
  option.flag = option.flag.empty() ? "MODEL" : option.flag;
  option.help = *option.help == 0 ? "A .lohmm file" : option.help;
  option.required = true;
  add(field, option, Kind::files);
}

void OptionList::data(std::vector<std::string>& field, Option option) {
  option.flag = "DATA";
  option.help = *option.help == 0 ? "Files or folders of sequences" : option.help;
  option.required = true;
  add(field, option, Kind::files);
}

void OptionList::seed(uint64_t& field, const char* help) {
  add(field, {.label = "Seed", .help = help, .on_page = {0, 999'999'999}}, Kind::seed);
}

void OptionList::threads(size_t& field) {
  add(field, {.help = "Threads to use at most; 0 is one a core"}, Kind::threads);
}

const BoundOption* OptionList::find(const void* field) const {
  const auto found = std::find_if(options_.begin(), options_.end(), [&](const BoundOption& option) {
    return option.address == field;
  });
  return found == options_.end() ? nullptr : &*found;
}

const BoundOption& OptionList::of(const void* field) const {
  const BoundOption* option = find(field);
  if (option == nullptr) {
    throw std::logic_error("a field is missing from its request's list_options");
  }
  return *option;
}

}  // namespace lohmm
