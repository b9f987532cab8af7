#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "jobs/frame/json.h"

namespace lohmm::ui {

/// Like `read_json`, but what has the wrong type stays as it is, and unknown keys are passed over.
template <class T>
void read_what_fits(const jobs::JsonReader& in, T& value) {
  try {
    if constexpr (requires { value.fields(); }) {
      for_each_field(value, [&](const std::string& key, auto& field) {
        if (const auto member = in.member(key)) {
          read_what_fits(*member, field);
        }
      });
    } else {
      T read{};
      jobs::read_json(in, read);
      value = std::move(read);
    }
  } catch (const InputError&) {
    return;  // The default stays.
  }
}

/// Keeps a variable in the workspace, so that a reload, a link, a lesson or Undo brings it back.
/// Declare it after the variable, in an object that lives as long as the page and never moves:
///
///     double threshold_ = 0.01;
///     Setting kept_threshold_{"graph.threshold", threshold_, between(0.0, 1.0)};
///
/// The variable is a bool, an unsigned number, a double, a string, a vector of these, or a struct
/// with LOHMM_FIELDS. What it holds at first is its default, which it gets again whenever the
/// workspace has no value, or one of the wrong type. Restoring happens between frames.
class Setting {
 public:
  struct Access {
    std::function<void(jobs::JsonWriter&)> write;
    /// It gets none where the workspace has no value.
    std::function<void(const std::optional<jobs::JsonReader>&)> read;
  };

  template <class T>
  static Access access_to(T& value, std::function<void(T&)> mend) {
    const auto read = [&value, initial = value,
                       mend = std::move(mend)](const std::optional<jobs::JsonReader>& in) {
      value = initial;
      if (in) {
        read_what_fits(*in, value);
      }
      if (mend) {
        mend(value);
      }
    };
    return {[&value](jobs::JsonWriter& out) { jobs::write_json(out, value); }, read};
  }

  /// A restored value may come from anyone's link, so `mend` must put it in range. It is called
  /// after every restore, and can also mark what depends on the value as stale.
  template <class T>
  Setting(std::string name, T& value, std::type_identity_t<std::function<void(T&)>> mend = {})
      : Setting(std::move(name), access_to(value, std::move(mend))) {}
  Setting(std::string name, Access access);
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting();

  /// Writes all settings, as a JSON object by their names.
  static void save_all(jobs::JsonWriter& out);
  /// Names that no setting has are passed over here, and kept by web/keep/.
  static void restore_all(const jobs::JsonReader& settings);

 private:
  std::string name_;
  Access access_;
};

// Ways to mend. For a struct, call them on its fields: `between(1, 16)(options.hidden)`.

inline auto between(double least, double most) {
  return [least, most]<class Number>(Number& value) {
    value = static_cast<Number>(std::clamp(static_cast<double>(value), least, most));
  };
}

/// Anything else becomes the first of `choices`.
std::function<void(std::string&)> one_of(std::vector<std::string> choices);
/// Cuts a longer text short, between two characters.
std::function<void(std::string&)> at_most_bytes(size_t most);

}  // namespace lohmm::ui
