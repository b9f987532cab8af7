#include "views/classify/exports.h"

#include <algorithm>

#include "platform/mirror.h"
#include "widgets/fields.h"
#include "widgets/format.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr Control drawer{"classify.files", "Save and open…",
                         "Save or open a classifier, or export Fisher scores"};
constexpr float field_width = 130;

void draw_note(const char* name, std::string_view words, const Ink& ink) {
  ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + px(2 * field_width));
  paragraph(words, ink);
  ImGui::PopTextWrapPos();
  mirror::text(name, words);
}

void draw_error(const std::optional<jobs::Failure>& failure, const char* name) {
  if (failure) {
    draw_note(name, failure->message, {fonts().small, theme().error});
  }
}

}  // namespace

ClassifyExports::ClassifyExports(const Session& session) : session_(session) {
  training_.on_reply = [this] {
    if (training_.result) {
      platform::download("classifier.json", training_.result->text);
    }
  };
  fisher_.on_reply = [this] {
    if (fisher_.result) {
      platform::download(fisher_name_, fisher_.result->text);
      const auto& scores = fisher_.result->scores;
      left_out_ = std::count(scores.begin(), scores.end(), std::nullopt);
      fisher_.result.reset();
    }
  };
}

float ClassifyExports::width() {
  return button_width(drawer.label);
}

void ClassifyExports::draw(const jobs::EvaluateRequest* request) {
  if (begin_drawer(drawer)) {
    draw_classifier(request);
    ImGui::Separator();
    draw_fisher();
    ImGui::EndPopup();
  }
}

void ClassifyExports::draw_classifier(const jobs::EvaluateRequest* request) {
  label("Classifier", bold_ink());
  training_fields_.draw(to_train_.method, px(field_width), "save-method");
  if (training_.running()) {
    if (button({"classify.cancel", "Stop training", "Nothing is saved"}, Look::plain, true,
               px(field_width))) {
      training_.cancel();
    }
  } else if (button({"classify.save", "Train and save",
                     "Train on all the open data, and download the classifier"},
                    Look::primary, request != nullptr, px(field_width))) {
    training_.start(jobs::ClassifyTrainRequest{request->data, request->import, to_train_.method,
                                               request->options},
                    platform::Lane::long_running);
  }
  ImGui::SameLine();
  if (button({"classify.open", "Open one…", "Label the open data with a saved classifier"},
             Look::plain, true, px(field_width))) {
    platform::choose_files();
    ImGui::CloseCurrentPopup();
  }
  draw_error(training_.failure, "classify.save.error");
}

void ClassifyExports::draw_fisher() {
  const ModelFile& model = session_.shown_model();
  label("Fisher scores", bold_ink());
  draw_note("classify.export.model", "Under " + model.name + ", as it is.", caption_ink());
  export_fields_.draw(to_export_.kernel, px(field_width), "export-what");
  ImGui::SameLine();
  export_fields_.draw(to_export_.scaling, px(field_width), "export-scaling");
  choice_field({"classify.export-format", "Format", "Of the file"}, to_export_.format,
               {{"csv", "CSV"}, {"libsvm", "libsvm"}}, px(field_width));
  if (button({"classify.export", "Download", "Compute them for the open data"}, Look::plain,
             model.view && !fisher_.running(), px(field_width))) {
    fisher_name_ = std::string(to_export_.kernel == "none" ? "fisher-scores" : "fisher-kernel") +
                   (to_export_.format == "csv" ? ".csv" : ".txt");
    to_export_.model = model.name;
    fisher_.start(session_.data().in(to_export_), platform::Lane::long_running);
  }
  draw_error(fisher_.failure, "classify.export.error");
  if (left_out_ > 0 && !fisher_.failure) {
    draw_note("classify.export.status",
              "Left out: " + counted(left_out_, "impossible sequence") + ".",
              {fonts().small, theme().warning});
  }
}

}  // namespace lohmm::ui
