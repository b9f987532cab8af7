// The part of the seam that saves and restores what the canvas knows of the work.

#include "platform/keep.h"

#include <emscripten/bind.h>
#include <imgui_internal.h>

#include <algorithm>
#include <array>

#include "frame/limits_form.h"
#include "lessons/views.h"
#include "platform/host.h"
#include "session.h"
#include "settings.h"

namespace lohmm::ui::platform {
namespace {

constexpr std::array<std::string_view, 3> shown_names{"editor", "trained", "found"};

template <class T>
void write_member(jobs::JsonWriter& out, std::string_view key, const T& value) {
  out.key(key);
  jobs::write_json(out, value);
}

/// The members are those of ViewState in web/core/work.ts.
std::string save_views() {
  jobs::JsonWriter out;
  out.begin_object();
  write_member(out, "view", session().view);
  write_member(out, "shown", std::string(shown_names.at(static_cast<size_t>(session().shown))));
  write_member(out, "trained", saved(session().trained()));
  write_member(out, "found", saved(session().found()));
  write_member(out, "limits", session().limits());
  out.key("settings");
  Setting::save_all(out);
  out.end();
  return out.text();
}

Limits read_limits(const jobs::JsonReader& in) {
  Limits limits;
  read_what_fits(in, limits);
  return within_range(limits);
}

std::string mend_limits(const std::string& json) {
  return jobs::to_json(read_limits(jobs::JsonReader(json)));
}

template <class T>
T read_member(const jobs::JsonReader& in, std::string_view key) {
  T value{};
  if (const auto member = in.member(key)) {
    read_what_fits(*member, value);
  }
  return value;
}

void restore_views(const std::string& json) {
  const jobs::JsonReader in(json);
  if (const auto limits = in.member("limits"); limits && !limits->is_null()) {
    session().set_limits(read_limits(*limits));
  }
  const auto shown = read_member<std::string>(in, "shown");
  const auto index = std::find(shown_names.begin(), shown_names.end(), shown) - shown_names.begin();
  session().restore(read_member<std::optional<SavedModel>>(in, "trained"),
                    read_member<std::optional<SavedModel>>(in, "found"),
                    index < std::ssize(shown_names) ? static_cast<Shown>(index) : Shown::editor);
  const auto view = read_member<std::string>(in, "view");
  const std::vector<std::string> views = lessons::view_ids();
  const bool is_known = std::find(views.begin(), views.end(), view) != views.end();
  session().view = is_known ? view : Session::first_view;
  if (const auto settings = in.member("settings")) {
    ImGui::ClearActiveID();  // A field that is being typed in would put its own text back.
    Setting::restore_all(*settings);
  }
}

}  // namespace

EMSCRIPTEN_BINDINGS(keep) {
  emscripten::function("saveViews", &save_views);
  emscripten::function("restoreViews", &restore_views);
  emscripten::function("mendLimits", &mend_limits);
}

void share_link() {
  host().call<void>("shareLink");
}

void save_workspace() {
  host().call<void>("saveWorkspace");
}

void show_earlier_work() {
  host().call<void>("showEarlierWork");
}

void start_afresh() {
  host().call<void>("startAfresh");
}

void show_about() {
  host().call<void>("showAbout");
}

void work_may_have_changed() {
  host().call<void>("workMayHaveChanged");
}

}  // namespace lohmm::ui::platform
