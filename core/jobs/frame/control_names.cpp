#include "jobs/frame/control_names.h"

#include <fmt/core.h>

#include <optional>

#include "jobs/all.h"
#include "logic/limits.h"
#include "logic/options.h"

namespace lohmm::jobs {
namespace {

struct PageControl : Option {
  bool is_checkbox = false;
};

std::optional<PageControl> find_in(const OptionList& options, std::string_view id) {
  for (const BoundOption& option : options.all()) {
    if (option.has_own_flag() && option.id() == id) {
      return PageControl{option, option.as<bool>() != nullptr};
    }
  }
  return std::nullopt;
}

/// It has no label if the page has no such control.
PageControl control_of(std::string_view id, std::string_view running) {
  Limits limits;
  std::optional<PageControl> found = find_in(OptionList(limits), id);
  AllJobs::for_each([&]<class Job>(Job) {
    if constexpr (Job::is_public) {
      if (!found || Job::name == running) {
        typename Job::Request request;
        const std::optional<PageControl> own = find_in(OptionList(request), id);
        found = own ? own : found;
      }
    }
  });
  return found.value_or(PageControl());
}

}  // namespace

std::string ControlNames::name(std::string_view id) const {
  const PageControl control = control_of(id, job_);
  const std::string_view label = control.label;
  if (label.empty()) {
    return fmt::format("--{} on the command line", id);
  }
  // A unit follows a comma.
  return fmt::format("{}“{}”{}{}", control.is_checkbox ? "the checkbox " : "",
                     label.substr(0, label.find(',')), *control.drawer == 0 ? "" : " under ",
                     control.drawer);
}

std::string ControlNames::setting(std::string_view id, std::string_view value) const {
  std::string shown = value.empty() ? none() : std::string(value);
  for (const Option::Choice& choice : control_of(id, job_).choices) {
    shown = choice.value == value ? choice.label : shown;
  }
  return fmt::format("{} at {}", name(id), shown);
}

std::string ControlNames::request(std::string_view id,
                                  const std::vector<std::string>& values) const {
  if (values.size() == 1) {
    return values.front().empty() ? "clear " + name(id) : "set " + setting(id, values.front());
  }
  return (values.empty() ? "set " : "choose a ") + name(id);
}

std::string ControlNames::none() const {
  return "None";
}

}  // namespace lohmm::jobs
