#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "jobs/frame/json.h"
#include "logic/options.h"
#include "settings.h"
#include "widgets/controls.h"

// A form that edits a request. Labels, help, ranges and choices come from the request's own
// description, so a view says only where each field goes:
//
//     jobs::TrainRequest request_;
//     OptionFields fields_{"train", request_};
//     Setting kept_ = keep_form("train", {&fields_});
//     ...
//     fields_.draw(request_.restarts, width);

namespace lohmm::ui {

class OptionFields {
 public:
  /// `view` begins the controls' names. `parts` are the keys of the request's structs whose
  /// options the form has too. What the request holds now is the form's default.
  template <class Request>
  OptionFields(std::string view, Request& request, std::vector<std::string> parts = {})
      : view_(std::move(view)),
        parts_(std::move(parts)),
        options_(request),
        reset_([&request, initial = request] { request = initial; }) {}

  /// Returns whether the user changed it. The control is named after the flag, or else `name`.
  template <class T>
  bool draw(T& field, float width = 0, const char* name = nullptr) {
    return draw_option(options_.of(&field), width, name);
  }

  // For a field that a view draws in a way of its own.
  const BoundOption& option(const void* field) const {
    return options_.of(field);
  }
  Control control(const void* field, const char* name = nullptr);

  /// Puts each value within what its field allows.
  void mend() const;
  /// Writes the members of an object, by the options' keys. These are part of the workspace file.
  void save(jobs::JsonWriter& out) const;
  void restore(const std::optional<jobs::JsonReader>& in) const;

 private:
  struct Words {
    std::string name;
    std::string help;
  };

  bool draw_option(const BoundOption& option, float width, const char* name);
  /// Those with a label.
  std::vector<const BoundOption*> shown() const;

  std::string view_;
  std::vector<std::string> parts_;
  OptionList options_;
  std::function<void()> reset_;
  std::map<const void*, Words> words_;  // a Control does not own its text
};

/// Keeps forms in the workspace, as one object.
Setting keep_form(std::string name, std::vector<const OptionFields*> forms,
                  Setting::Access own = {});

/// The same, with the fields of `own`, which are no job's options.
template <class Own>
Setting keep_form(std::string name, std::vector<const OptionFields*> forms, Own& own,
                  std::type_identity_t<std::function<void(Own&)>> mend = {}) {
  Setting::Access access = Setting::access_to(own, std::move(mend));
  access.write = [&own](jobs::JsonWriter& out) {
    jobs::write_members(out, own);
  };
  return keep_form(std::move(name), std::move(forms), std::move(access));
}

}  // namespace lohmm::ui
