#include "widgets/option_fields.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>

#include "widgets/fields.h"

namespace lohmm::ui {
namespace {

bool is_share(const BoundOption& option) {
  return option.kind == BoundOption::Kind::share;
}

/// A field always shows a number, so 0 stands for an unset one that has no usual value.
bool zero_is_unset(const BoundOption& option) {
  return option.is_number() && option.is_optional() && *option.usual == 0;
}

bool is_whole(const BoundOption& option) {
  return option.is_count() || is_share(option);
}

double number_while_unset(const BoundOption& option) {
  return *option.usual == 0 ? 0 : std::stod(option.usual);
}

double shown_number(const BoundOption& option) {
  const double value = option.number().value_or(number_while_unset(option));
  return is_share(option) ? std::round(100 * value) : value;
}

Option::PageRange shown_range(const BoundOption& option) {
  return {zero_is_unset(option) ? 0 : std::max(option.least, option.on_page.least),
          std::min(option.most, option.on_page.most)};
}

void take_number(const BoundOption& option, double shown) {
  const auto [least, most] = shown_range(option);
  shown = std::clamp(shown, least, most);
  if (option.is_optional() && shown == number_while_unset(option)) {
    option.set_number(std::nullopt);
  } else {
    option.set_number(is_share(option) ? shown / 100 : shown);
  }
}

std::string shown_text(const BoundOption& option) {
  return option.text().value_or(option.usual);
}

void take_text(const BoundOption& option, const std::string& shown) {
  const bool is_unset = option.is_optional() && shown == option.usual;
  option.set_text(is_unset ? std::nullopt : std::optional(shown));
}

bool draw_number(const Control& control, const BoundOption& option, float width) {
  const auto [least, most] = shown_range(option);
  double shown = shown_number(option);
  auto whole = static_cast<size_t>(is_whole(option) ? shown : 0);
  const bool changed = is_whole(option) ? number_field(control, whole, static_cast<size_t>(least),
                                                       static_cast<size_t>(most), width)
                                        : number_field(control, shown, least, most, width,
                                                       option.number() ? "" : option.unset_as);
  take_number(option, is_whole(option) ? static_cast<double>(whole) : shown);
  return changed;
}

void keep_among_choices(const BoundOption& option) {
  std::set<std::string> unused;
  for (const Option::Choice& choice : option.choices) {
    unused.insert(choice.value);
  }
  if (auto* values = option.as<BoundOption::Texts>()) {
    std::erase_if(*values, [&](const std::string& value) { return unused.erase(value) == 0; });
  } else if (unused.count(shown_text(option)) == 0) {
    take_text(option, option.choices.front().value);
  }
}

std::string with_sentence(const std::string& help, const std::string& sentence) {
  return sentence.empty() ? help : help + (help.ends_with('.') ? " " : ". ") + sentence;
}

std::string saved_key(const BoundOption& option) {
  return option.key + (is_share(option) ? "_percent" : "");
}

/// Throws InputError for a value of the wrong type.
void read_option(const jobs::JsonReader& in, const BoundOption& option) {
  if (option.is_number()) {
    take_number(option, is_whole(option) ? static_cast<double>(in.integer(SIZE_MAX)) : in.number());
  } else if (bool* on = option.as<bool>()) {
    *on = in.boolean();
  } else if (auto* values = option.as<BoundOption::Texts>()) {
    read_what_fits(in, *values);
  } else {
    take_text(option, in.string());
  }
}

}  // namespace

Control OptionFields::control(const void* field, const char* name) {
  const BoundOption& option = options_.of(field);
  Words& words = words_[field];
  words.name = view_ + "." + (name == nullptr ? option.id() : name);
  words.help = with_sentence(option.help, option.more);
  return {words.name.c_str(), option.label, words.help.c_str()};
}

bool OptionFields::draw_option(const BoundOption& option, float width, const char* name) {
  const Control named = control(option.address, name);
  if (option.is_number()) {
    const std::string help =
        with_sentence(named.help, zero_is_unset(option) ? "Here, 0 leaves it out." : "");
    return draw_number({named.name, named.label, help.c_str()}, option, width);
  }
  if (bool* on = option.as<bool>()) {
    const bool before = *on;
    checkbox(named, *on);
    return *on != before;
  }
  if (auto* values = option.as<BoundOption::Texts>()) {
    return choices_field(named, *values, option.choices, width);
  }
  std::string value = shown_text(option);
  const bool changed = option.choices.empty() ? text_field(named, value, width)
                                              : choice_field(named, value, option.choices, width);
  take_text(option, value);
  return changed;
}

std::vector<const BoundOption*> OptionFields::shown() const {
  std::vector<const BoundOption*> found;
  for (const BoundOption& option : options_.all()) {
    const bool is_ours =
        option.part.empty() || std::find(parts_.begin(), parts_.end(), option.part) != parts_.end();
    if (is_ours && *option.label != 0) {
      found.push_back(&option);
    }
  }
  return found;
}

void OptionFields::mend() const {
  for (const BoundOption* option : shown()) {
    if (option->is_number()) {
      take_number(*option, shown_number(*option));
    } else if (!option->choices.empty()) {
      keep_among_choices(*option);
    }
  }
}

void OptionFields::save(jobs::JsonWriter& out) const {
  for (const BoundOption* option : shown()) {
    out.key(saved_key(*option));
    if (is_whole(*option)) {
      out.integer(static_cast<uint64_t>(shown_number(*option)));
    } else if (option->is_number()) {
      out.number(shown_number(*option));
    } else if (const bool* on = option->as<bool>()) {
      out.boolean(*on);
    } else if (const auto* values = option->as<BoundOption::Texts>()) {
      jobs::write_json(out, *values);
    } else {
      out.string(shown_text(*option));
    }
  }
}

void OptionFields::restore(const std::optional<jobs::JsonReader>& in) const {
  reset_();
  for (const BoundOption* option : shown()) {
    try {
      if (const auto member = in ? in->member(saved_key(*option)) : std::nullopt) {
        read_option(*member, *option);
      }
    } catch (const InputError&) {
      continue;  // The default stays.
    }
  }
  mend();
}

Setting keep_form(std::string name, std::vector<const OptionFields*> forms, Setting::Access own) {
  const auto write = [forms, write_own = std::move(own.write)](jobs::JsonWriter& out) {
    out.begin_object();
    for (const OptionFields* form : forms) {
      form->save(out);
    }
    if (write_own) {
      write_own(out);
    }
    out.end();
  };
  const auto read = [forms = std::move(forms),
                     read_own = std::move(own.read)](const std::optional<jobs::JsonReader>& in) {
    for (const OptionFields* form : forms) {
      form->restore(in);
    }
    if (read_own) {
      read_own(in);
    }
  };
  return {std::move(name), {write, read}};
}

}  // namespace lohmm::ui
