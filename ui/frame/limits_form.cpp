#include "frame/limits_form.h"

#include <utility>

#include "widgets/option_fields.h"
#include "widgets/text.h"

namespace lohmm::ui {

Limits within_range(Limits limits) {
  OptionFields("limits", limits).mend();
  return limits;
}

void draw_limits_form(Session& session) {
  const float width = px(120);
  Limits limits = session.limits();
  ImGui::PushTextWrapPos(px(262));
  paragraph("Past a limit, a job is refused before it can exhaust the browser.", caption_ink());
  ImGui::PopTextWrapPos();
  OptionFields fields("limits", limits);
  fields.draw(limits.file_megabytes, width, "file");
  ImGui::SameLine();
  fields.draw(limits.memory_megabytes, width, "memory");
  fields.draw(limits.states, width, "states");
  ImGui::SameLine();
  fields.draw(limits.nesting, width, "nesting");
  if (std::as_const(limits).fields() != session.limits().fields()) {
    session.set_limits(limits);
  }
}

}  // namespace lohmm::ui
