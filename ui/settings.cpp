#include "settings.h"

namespace lohmm::ui {
namespace {

std::vector<Setting*>& all_settings() {
  static std::vector<Setting*> settings;
  return settings;
}

}  // namespace

Setting::Setting(std::string name, Access access)
    : name_(std::move(name)), access_(std::move(access)) {
  all_settings().push_back(this);
}

Setting::~Setting() {
  std::erase(all_settings(), this);
}

void Setting::save_all(jobs::JsonWriter& out) {
  out.begin_object();
  for (const Setting* setting : all_settings()) {
    out.key(setting->name_);
    setting->access_.write(out);
  }
  out.end();
}

void Setting::restore_all(const jobs::JsonReader& settings) {
  for (const Setting* setting : all_settings()) {
    setting->access_.read(settings.member(setting->name_));
  }
}

std::function<void(std::string&)> one_of(std::vector<std::string> choices) {
  return [choices = std::move(choices)](std::string& value) {
    if (std::find(choices.begin(), choices.end(), value) == choices.end()) {
      value = choices.front();
    }
  };
}

std::function<void(std::string&)> at_most_bytes(size_t most) {
  return [most](std::string& value) {
    size_t size = std::min(most, value.size());
    // In UTF-8, a byte 10xxxxxx continues a character.
    while (size > 0 && (static_cast<unsigned char>(value[size]) & 0xC0U) == 0x80U) {
      --size;
    }
    value.resize(size);
  };
}

}  // namespace lohmm::ui
