#pragma once

#include <memory>

#include "views/views.h"

namespace lohmm::ui {

/// The Data view draws it while there are staged files.
std::unique_ptr<Panel> make_import_panel(Session& session);

}  // namespace lohmm::ui
