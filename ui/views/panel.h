#pragma once

#include <memory>

namespace lohmm::ui {

class Session;

/// One view of the page. It owns its options, its jobs and their results.
class Panel {
 public:
  virtual ~Panel() = default;
  virtual void draw() = 0;
  /// Called at each frame, also while another view is shown.
  virtual void keep_up() {}
};

std::unique_ptr<Panel> make_lessons_panel(Session& session);
std::unique_ptr<Panel> make_graph_panel(Session& session);
std::unique_ptr<Panel> make_step_panel(Session& session);
std::unique_ptr<Panel> make_data_panel(Session& session);
/// The Data view draws it while there are staged files.
std::unique_ptr<Panel> make_import_panel(Session& session);
std::unique_ptr<Panel> make_train_panel(Session& session);
std::unique_ptr<Panel> make_search_panel(Session& session);
std::unique_ptr<Panel> make_classify_panel(Session& session);
std::unique_ptr<Panel> make_model_panel(Session& session);
std::unique_ptr<Panel> make_decode_panel(Session& session);
std::unique_ptr<Panel> make_program_panel(Session& session);
std::unique_ptr<Panel> make_query_panel(Session& session);
std::unique_ptr<Panel> make_learn_panel(Session& session);

}  // namespace lohmm::ui
