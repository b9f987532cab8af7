#pragma once

#include <emscripten/val.h>

namespace lohmm::ui {
class Session;
}

// For the files of this folder, which each bind one part of the seam.

namespace lohmm::ui::platform {

/// The page's `Host` object; see web/core/ui.ts.
emscripten::val& host();
Session& session();

}  // namespace lohmm::ui::platform
