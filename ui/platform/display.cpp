#include "platform/display.h"

#include "platform/host.h"

namespace lohmm::ui::platform {

void download_png(const std::string& name, const std::string& svg) {
  host().call<void>("downloadPng", name, svg);
}

std::string stored_display() {
  return host().call<std::string>("storedDisplay");
}

void store_display(const std::string& json) {
  host().call<void>("storeDisplay", json);
}

float page_width() {
  return host().call<float>("pageWidth");
}

}  // namespace lohmm::ui::platform
