#include <array>

#include "settings.h"
#include "views/common.h"
#include "views/step/tabs.h"
#include "views/views.h"
#include "widgets/controls.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

struct StepTab {
  std::string id;
  Control control;
  const char* question;
  std::unique_ptr<Panel> panel;
};

class StepPanel final : public Panel {
 public:
  explicit StepPanel(Session& session)
      : session_(session),
        tabs_{{{"generate",
                {"step.generate", "Generate", "Follow one sampled run, decision by decision"},
                "How does the model produce a sequence?",
                make_generate_tab(session)},
               {"infer",
                {"step.infer", "Infer", "Follow forward, backward and Viterbi along a trellis"},
                "How likely is a sequence, and which states lie behind it?",
                make_infer_tab(session)},
               {"em",
                {"step.em", "EM", "Train the editor's model one Baum-Welch update at a time"},
                "How are the probabilities learnt from the data?",
                make_em_tab(session)}}} {}

  void draw() override {
    std::vector<Control> controls;
    size_t chosen = 0;
    for (const StepTab& tab : tabs_) {
      chosen = tab.id == tab_ ? controls.size() : chosen;
      controls.push_back(tab.control);
    }
    const StepTab& tab = tabs_.at(segments(controls, chosen));
    tab_ = tab.id;
    if (tab_ != "em" && (session_.trained() || session_.found())) {
      same_line_if_fits(px(session_.found() ? 470 : 400));
      draw_model_choice(session_);
    } else {
      ImGui::SameLine(0, px(14));
      label(tab.question, muted_ink());
    }
    tab.panel->draw();
  }

 private:
  Session& session_;
  std::array<StepTab, 3> tabs_;
  std::string tab_ = "generate";
  Setting kept_tab_{"step.tab", tab_, one_of({"generate", "infer", "em"})};
};

}  // namespace

View make_step_view(Session& session) {
  return {"Step", "Generation, inference and EM, one step at a time", Icon::step,
          std::make_unique<StepPanel>(session)};
}

}  // namespace lohmm::ui
