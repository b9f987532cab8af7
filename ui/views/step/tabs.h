#pragma once

#include "views/views.h"

namespace lohmm::ui {

std::unique_ptr<Panel> make_generate_tab(Session& session);
std::unique_ptr<Panel> make_infer_tab(Session& session);
std::unique_ptr<Panel> make_em_tab(Session& session);

}  // namespace lohmm::ui
