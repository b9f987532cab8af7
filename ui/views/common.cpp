#include "views/common.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model_kind.h"
#include "platform/mirror.h"
#include "widgets/controls.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr Control adopt{"result.adopt", "Use in editor",
                        "Put this model in the editor. Undo brings your text back."};
constexpr Control save{"result.download", "Download", "Save this model as a file"};

float model_actions_width() {
  return button_width(adopt.label) + ImGui::GetStyle().ItemSpacing.x + button_width(save.label);
}

}  // namespace

std::optional<double> per_atom(std::optional<double> loglik, size_t atoms) {
  if (!loglik || atoms == 0) {
    return std::nullopt;
  }
  return *loglik / static_cast<double>(atoms);
}

bool require_data(const Session& session) {
  if (!session.data().names.empty()) {
    return true;
  }
  const Control open{"empty.open", "Open files…", "Choose one or more sequence files"};
  empty_state("empty.status", "No data yet",
              "Open sequence files, drop them on the page, or choose a lesson.", px(120));
  if (button(open, Look::primary, true, px(120))) {
    platform::choose_files();
  }
  return false;
}

bool require_model(const Session& session, const ModelFile& model) {
  if (model.view) {
    return true;
  }
  if (kind_of(model.name) != ModelKind::lohmm) {
    empty_state("empty.status", "This needs a LOHMM", "Open one, or make one from this data.");
  } else if (&model == &session.editor_model() && model.revision > 0) {
    empty_state("empty.status", "The model has errors",
                "Mend those listed under the editor, or make a model in the Data view.");
  } else {
    empty_state("empty.status", "Reading the model…", "This view fills in once it is checked.");
  }
  return false;
}

std::string why_no_model(const Session& session, const char* remedy) {
  return session.editor_model().revision == 0 ? "Reading the model…" : remedy;
}

bool draw_failure(const char* name, std::string_view title, const jobs::Failure& failure) {
  callout(name, Severity::error, title, abridged(failure));
  // Bad input would only fail again.
  return failure.kind != "input" && button({"retry", "Try again", "Run it in the new worker"});
}

std::vector<Diagnostic> without_guesses(std::vector<Diagnostic> remarks) {
  std::erase_if(remarks, [](const Diagnostic& remark) {
    return remark.severity == Severity::note && remark.message.starts_with("guessed ");
  });
  return remarks;
}

std::vector<Diagnostic> new_remarks(std::vector<Diagnostic> remarks, const DataFiles& data) {
  for (const Diagnostic& old : data.summary.diagnostics) {
    std::erase_if(remarks, [&](const Diagnostic& remark) {
      return remark.message == old.message && remark.file == old.file;
    });
  }
  return without_guesses(std::move(remarks));
}

std::string abridged(const jobs::Failure& failure) {
  const std::vector<Diagnostic>& all = failure.diagnostics;
  if (all.size() <= 3) {
    return failure.message;
  }
  return fmt::format("{}\n…\n{}", render(all.front()), render(all.back()));
}

void draw_run_status(const char* name, std::string_view status, bool before_actions) {
  ImGui::SameLine(0, px(12));
  draw_text(
      ImGui::GetCursorScreenPos() + px(0, 15), status, muted_ink(), {0, 0.5F},
      ImGui::GetContentRegionAvail().x - (before_actions ? model_actions_width() + px(8) : 0));
  ImGui::Dummy({});
  mirror::text(name, status);
}

void draw_model_actions(const MadeModel& model) {
  draw_model_actions(model.save_name, model.text);
}

void draw_model_actions(const std::string& name, const std::string& text) {
  same_line_right(model_actions_width());
  if (button(adopt)) {
    platform::set_model(name, text);
  }
  ImGui::SameLine();
  if (button(save)) {
    platform::download(name, text);
  }
}

void draw_model_choice(Session& session) {
  std::vector<Control> options{{"show.editor", "In the editor", "Show the model in the editor"}};
  std::vector<Shown> models{Shown::editor};
  if (session.trained()) {
    options.push_back({"show.trained", "Trained", "Show the model trained last"});
    models.push_back(Shown::trained);
  }
  if (session.found()) {
    options.push_back({"show.found", "Found", "Show the model of the step selected in Search"});
    models.push_back(Shown::found);
  }
  if (models.size() == 1) {
    label("This is the model in the editor. Train it to compare before and after.", muted_ink());
    return;
  }
  const auto chosen = std::find(models.begin(), models.end(), session.shown) - models.begin();
  session.shown = models.at(segments(options, static_cast<size_t>(chosen)));
  if (const MadeModel* made = session.shown_made_model()) {
    draw_model_actions(*made);
  }
}

}  // namespace lohmm::ui
