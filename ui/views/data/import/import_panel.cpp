#include "views/data/import/import_panel.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "platform/mirror.h"
#include "views/common.h"
#include "views/data/import/import_form.h"
#include "views/data/import/preview_table.h"
#include "widgets/fields.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

/// Whether a model's settings, which the preview has used, were made for such a file.
bool settings_suit(const jobs::PreviewResult& preview) {
  const ImportOptions& used = preview.import;
  return preview.ok && (preview.is_table ? !used.shell_form && !used.rna_form
                                         : !used.layout || preview.format == "text");
}

/// Shows how the staged files would be read. The open data stays until they have been read whole.
class ImportPanel final : public Panel {
 public:
  explicit ImportPanel(Session& session) : session_(session) {
    preview_.on_reply = [this] {
      take_preview();
    };
    describe_.on_reply = [this] {
      if (describe_.result && session_.staged() && session_.staged()->revision == files_.revision) {
        // What the model lent must hold for later jobs too, whatever is then in the editor.
        const ImportOptions options = use_model_ ? describe_.result->import : files_.import;
        session_.adopt_staged(options, *describe_.result);
      }
    };
  }

  void draw() override {
    if (files_.revision != session_.staged()->revision) {
      begin();
    }
    if (limits_revision_ != session_.limits_revision()) {
      ask();
    }
    draw_actions();
    if (!session_.staged()) {
      return;
    }
    if (shown_) {
      draw_form(*shown_);
    }
    draw_messages();
    if (shown_) {
      draw_preview(*shown_);
    }
  }

 private:
  void begin() {
    files_ = *session_.staged();
    use_model_ = !files_.model.empty();
    file_ = 0;
    shown_.reset();
    ask();
  }

  std::string model() const {
    return use_model_ ? files_.model : "";
  }

  void ask() {
    limits_revision_ = session_.limits_revision();
    describe_.clear();
    preview_.start(files_.in(jobs::PreviewRequest{.model = model(), .file = file_}),
                   platform::Lane::staged);
  }

  void take_preview() {
    if (!preview_.result) {
      return;
    }
    const jobs::PreviewResult& result = *preview_.result;
    if (!shown_ && use_model_ && !settings_suit(result)) {
      use_model_ = false;
      ask();
      return;
    }
    if (!shown_) {
      show_sequences_ = result.ok && std::all_of(result.rows.begin(), result.rows.end(),
                                                 [](const auto& row) { return row.atoms.empty(); });
    }
    shown_ = result;
  }

  std::string status() const {
    if (describe_.running() || (!shown_ && preview_.running())) {
      return fmt::format("Reading {}…", files_.title());
    }
    if (shown_ && !shown_->choices.empty()) {
      return fmt::format("{} waits for your choice", files_.title());
    }
    if (!shown_ || !shown_->ok) {
      return fmt::format("{} cannot be read like this", files_.title());
    }
    return fmt::format("{}: {}{}", shown_->files.at(std::min(file_, shown_->files.size() - 1)),
                       counted(shown_->sequence_count, "sequence"),
                       shown_->partial ? " in its first part" : "");
  }

  void draw_actions() {
    // A folder's other files may be good, and those that are no text are skipped.
    const bool ready =
        preview_.result && (preview_.result->ok || preview_.result->files.size() > 1);
    if (button(
            {"import.start", "Import", "Read all the files like this, in place of the open data"},
            Look::primary, ready && !describe_.running(), px(88))) {
      describe_.start(files_.in(jobs::DescribeRequest{.model = model()}), platform::Lane::staged);
    }
    ImGui::SameLine();
    if (button({"import.cancel", "Cancel", "Keep the data that is open"})) {
      preview_.clear();
      describe_.clear();
      session_.drop_staged();
    }
    draw_run_status("import.status", status(), false);
  }

  void draw_form(const jobs::PreviewResult& preview) {
    const Card card("form", {});
    bool changed = draw_import_form(files_.import, preview);
    if (!files_.model.empty()) {
      const bool before = use_model_;
      checkbox({"import.use-model", "Use the settings saved in the editor's model",
                "Read these files as the model's own data was read, with the same bin edges"},
               use_model_);
      changed |= use_model_ != before;
    }
    if (changed) {
      ask();
    }
  }

  void draw_messages() {
    if (const auto& failure = describe_.failure ? describe_.failure : preview_.failure) {
      if (draw_failure("import.error", "Nothing was imported", *failure)) {
        ask();
      }
      return;
    }
    if (!shown_) {
      return;
    }
    if (!shown_->choices.empty()) {
      draw_question(*shown_);
      return;
    }
    const std::vector<Diagnostic>& all = shown_->diagnostics;
    const auto is_error = [](const Diagnostic& one) {
      return one.severity == Severity::error;
    };
    const auto error = std::find_if(all.begin(), all.end(), is_error);
    if (error == all.end()) {
      callout_for_remarks("import.remarks", without_guesses(all));
      return;
    }
    const auto count = static_cast<size_t>(std::count_if(all.begin(), all.end(), is_error));
    callout("import.error", Severity::error, count > 1 ? "The first error" : "Not readable yet",
            render(*error));
  }

  void draw_question(const jobs::PreviewResult& preview) {
    const Diagnostic& reason = preview.diagnostics.front();
    callout("import.question", Severity::warning, "How should this file be read?",
            reason.hint.empty() ? reason.message : reason.message + "\nhint: " + reason.hint);
    for (size_t index = 0; index < preview.choices.size(); ++index) {
      const ReadingChoice& choice = preview.choices[index];
      const std::string name = fmt::format("import.choice.{}", index);
      if (button({name.c_str(), "Choose", "Read the file like this"})) {
        files_.import = overlay(choice.import, files_.import);
        ask();
      }
      ImGui::SameLine();
      ImGui::BeginGroup();
      label(choice.description);
      label(choice.first_atoms, {fonts().mono, theme().accent});
      mirror::text(name + ".atoms", choice.description + ": " + choice.first_atoms);
      ImGui::EndGroup();
    }
  }

  void draw_preview(const jobs::PreviewResult& preview) {
    const Card card("preview", {0, remaining_height(px(220))});
    show_sequences_ =
        segments({{"import.show-rows", "Rows", "The file's first rows, beside their atoms"},
                  {"import.show-sequences", "Sequences", "The file's first sequences"}},
                 show_sequences_ ? 1 : 0) == 1;
    if (preview.files.size() > 1) {
      draw_file_steps(preview.files.size());
    }
    if (show_sequences_) {
      draw_preview_sequences(preview);
    } else {
      draw_preview_rows(preview);
    }
  }

  void draw_file_steps(size_t count) {
    const std::string place = fmt::format("File {} of {}", file_ + 1, format_count(count));
    same_line_right(text_width(place) + 2 * px(44));
    label(place, muted_ink());
    ImGui::SameLine();
    const bool back =
        button({"import.previous", "←", "Preview the previous file"}, Look::plain, true, px(36));
    ImGui::SameLine();
    if (button({"import.next", "→", "Preview the next file"}, Look::plain, true, px(36)) || back) {
      file_ = (file_ + (back ? count - 1 : 1)) % count;
      ask();
    }
  }

  Session& session_;
  StagedFiles files_;
  bool use_model_ = false;
  size_t file_ = 0;
  size_t limits_revision_ = 0;
  Job<jobs::Preview> preview_;
  std::optional<jobs::PreviewResult> shown_;  ///< It stays while the next one is made.
  bool show_sequences_ = false;
  Job<jobs::Describe> describe_;
};

}  // namespace

std::unique_ptr<Panel> make_import_panel(Session& session) {
  return std::make_unique<ImportPanel>(session);
}

}  // namespace lohmm::ui
