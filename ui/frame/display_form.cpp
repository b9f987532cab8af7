#include "frame/display_form.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "jobs/frame/json.h"
#include "platform/display.h"
#include "platform/platform.h"
#include "widgets/controls.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// The page's width in CSS pixels, at normal size, below which the views lose their layout.
constexpr float narrowest_page = 850;
/// A page that is wider than this gets larger text by itself.
constexpr float widest_page = 1920;

/// An option's value is the end of its name, after the dot.
bool choose(const char* title, const std::vector<Control>& options, std::string& value) {
  const auto value_of = [](const Control& option) {
    const std::string name = option.name;
    return name.substr(name.find('.') + 1);
  };
  const auto found = std::find_if(options.begin(), options.end(),
                                  [&](const Control& option) { return value_of(option) == value; });
  const size_t before = found == options.end() ? 0 : static_cast<size_t>(found - options.begin());
  label(title, caption_ink());
  const size_t after = segments(options, before);
  value = value_of(options[after]);
  return after != before;
}

}  // namespace

DisplayForm::DisplayForm() {
  try {
    choices_ = jobs::from_json<Choices>(platform::stored_display());
  } catch (const InputError&) {
    choices_ = {};
  }
}

bool DisplayForm::dark() const {
  return choices_.theme == "system" ? platform::prefers_dark() : choices_.theme == "dark";
}

float DisplayForm::text_size() const {
  // In steps, since each new size rasterises the fonts again.
  const auto fitting = [](float width) {
    return std::max(1.0F, std::floor(4 * platform::page_width() / width) / 4);
  };
  const auto percent = static_cast<float>(std::strtol(choices_.text_size.c_str(), nullptr, 10));
  return percent < 100 ? fitting(widest_page) : std::min(percent / 100, fitting(narrowest_page));
}

void DisplayForm::draw() {
  const bool new_theme =
      choose("Theme",
             {{"theme.system", "System", "Follow the system's setting"},
              {"theme.light", "Light", "Dark on light, which suits most projectors"},
              {"theme.dark", "Dark", "Light on dark"}},
             choices_.theme);
  const bool new_size = choose("Text size, as far as the window allows",
                               {{"size.auto", "Auto", "Normal, and larger on very wide screens"},
                                {"size.100", "100%", "Normal"},
                                {"size.125", "125%", "For a small room"},
                                {"size.150", "150%", "For a projector"},
                                {"size.200", "200%", "For a lecture hall"}},
                               choices_.text_size);
  if (new_theme || new_size) {
    platform::store_display(jobs::to_json(choices_));
  }
}

}  // namespace lohmm::ui
