#include "views/search/search_options.h"

#include "widgets/fields.h"

namespace lohmm::ui {

void SearchOptions::mend(Form& form) {
  one_of({"data", "editor", "general", "remember"})(form.start);
}

void SearchOptions::draw() {
  FieldFlow flow;
  choice_field(
      {"search.from", "Start from", "The data alone, or a model for SAGEM to refine"}, form_.start,
      {{"data", "Data alone",
        "The model that predicts best, with a memory or hidden states of its own choice"},
       {"editor", "Editor's model", "SAGEM on the model in the editor, whose text stays as it is"},
       {"general", "Most general", "SAGEM on a model in which any atom may follow any other"},
       {"remember", "Remembering",
        "SAGEM on a general model whose states remember the previous command, for atoms such as "
        "cmd(Command, Argument)"}},
      flow.next(px(128)));
  if (is_predictive()) {
    fields_.draw(request_.max_transitions, flow.next(px(104)));
  } else {
    fields_.draw(request_.score, flow.next(px(90)), "criterion");
    fields_.draw(request_.beam, flow.next(px(50)));
    fields_.draw(request_.restarts, flow.next(px(54)));
  }
  fields_.draw(request_.holdout, flow.next(px(72)));
  fields_.draw(request_.seconds, flow.next(px(82)), "budget");
  fields_.draw(request_.seed, flow.next(px(56)));
  if (is_predictive()) {
    flow.next_unlabelled(px(90));
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + px(5));
    fields_.draw(request_.end);
  } else if (begin_drawer({"search.more", "More…", "The other options of the search"},
                          flow.next_unlabelled(px(64)))) {
    draw_more();
    ImGui::EndPopup();
  }
}

void SearchOptions::draw_more() {
  const float width = px(130);
  fields_.draw(request_.moves, width);
  ImGui::SameLine();
  fields_.draw(request_.m_step, width);
  fields_.draw(request_.max_moves, width);
  ImGui::SameLine();
  fields_.draw(request_.pseudocount, width);
  fields_.draw(request_.naive);
  fields_.draw(request_.skip_impossible, 0, "skip");
  ImGui::Separator();
  ImGui::BeginDisabled(starts_in_editor());
  const float top = ImGui::GetCursorPosY();
  fields_.draw(request_.hidden, width);
  ImGui::SameLine();
  ImGui::SetCursorPosY(top + px(24));
  fields_.draw(request_.end);
  ImGui::EndDisabled();
}

jobs::SearchRequest SearchOptions::request() const {
  if (is_predictive()) {
    return {.end = request_.end,
            .holdout = request_.holdout,
            .max_transitions = request_.max_transitions,
            .seconds = request_.seconds,
            .seed = request_.seed};
  }
  jobs::SearchRequest request = request_;
  request.max_transitions.reset();
  request.remember = form_.start == "remember";
  if (!starts_in_editor() && !request.has_sagem_options()) {
    request.method = "sagem";
  }
  return request;
}

}  // namespace lohmm::ui
