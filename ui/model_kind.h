#pragma once

#include <cstdint>
#include <string_view>

namespace lohmm::ui {

/// Each kind has views of its own. web/core/kinds.ts has the same list.
enum class ModelKind : uint8_t { lohmm, prism, lpad };

/// By the name alone, so that the views stay while the text has errors.
inline ModelKind kind_of(std::string_view file) {
  if (file.ends_with(".lpad")) {
    return ModelKind::lpad;
  }
  return file.ends_with(".psm") ? ModelKind::prism : ModelKind::lohmm;
}

}  // namespace lohmm::ui
