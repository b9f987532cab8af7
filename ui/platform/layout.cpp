#include "platform/layout.h"

#include "jobs/frame/json.h"
#include "platform/host.h"

namespace lohmm::ui::platform {

LayoutCall::~LayoutCall() {
  cancel();
}

void LayoutCall::start(const std::string& dot, float aspect) {
  static int last_id = 0;
  cancel();
  id_ = ++last_id;
  host().call<void>("startLayout", id_, dot, aspect);
}

void LayoutCall::cancel() {
  if (running()) {
    host().call<void>("cancelLayout", id_);
    id_ = 0;
  }
}

std::optional<LayoutReply> LayoutCall::take() {
  const std::string json = running() ? host().call<std::string>("takeLayout", id_) : "";
  if (json.empty()) {
    return std::nullopt;
  }
  id_ = 0;
  return jobs::from_json<LayoutReply>(json);
}

}  // namespace lohmm::ui::platform
