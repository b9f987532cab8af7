#pragma once

#include <string>

/// The other side is `DisplayHost` in web/display/connect.ts.
namespace lohmm::ui::platform {

void download_png(const std::string& name, const std::string& svg);

std::string stored_display();
void store_display(const std::string& json);
/// Of the whole page, in CSS pixels.
float page_width();

}  // namespace lohmm::ui::platform
