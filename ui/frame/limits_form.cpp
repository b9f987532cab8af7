#include "frame/limits_form.h"

#include <utility>

#include "settings.h"
#include "widgets/fields.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr size_t worker_megabytes = 2000;
constexpr size_t most = 1'000'000'000;

}  // namespace

Limits within_range(Limits limits) {
  between(1, worker_megabytes)(limits.file_megabytes);
  between(1, worker_megabytes)(limits.memory_megabytes);
  between(1, most)(limits.states);
  between(1, most)(limits.nesting);
  return limits;
}

void draw_limits_form(Session& session) {
  const float width = px(120);
  Limits limits = session.limits();
  ImGui::PushTextWrapPos(px(262));
  paragraph("Past a limit, a job is refused before it can exhaust the browser.", caption_ink());
  ImGui::PopTextWrapPos();
  number_field({"limits.file", "File size, MB", "Of one file, also after gunzip"},
               limits.file_megabytes, 1, worker_megabytes, width);
  ImGui::SameLine();
  number_field({"limits.memory", "Memory, MB", "Of the data, and of a model grounded on it"},
               limits.memory_megabytes, 1, worker_megabytes, width);
  number_field({"limits.states", "States a step", "Ground states at one position of a sequence"},
               limits.states, 1, most, width);
  ImGui::SameLine();
  number_field({"limits.nesting", "Nesting", "The depth of a term"}, limits.nesting, 1, most,
               width);
  if (std::as_const(limits).fields() != session.limits().fields()) {
    session.set_limits(limits);
  }
}

}  // namespace lohmm::ui
