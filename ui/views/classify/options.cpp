#include "views/classify/options.h"

#include "views/common.h"

namespace lohmm::ui {

void ClassifyOptions::mend(Form& form) {
  one_of({"data", "editor"})(form.model);
  one_of({"folds", "loo", "draws", "file"})(form.protocol);
}

void ClassifyOptions::draw(const Session& session) {
  FieldFlow flow;
  fields_.draw(request_.methods, flow.next(px(130)), "methods");
  choice_field({"classify.model", "Model", "What the methods train"}, form_.model,
               {{"data", "From the data", "Models made from each training set"},
                {"editor", "Editor's model", "The model in the editor"}},
               flow.next(px(122)));
  draw_protocol(session, flow);
  fields_.draw(request_.options.seed, flow.next(px(50)));
  if (begin_drawer({"classify.more", "More…", "The kernel and other options"},
                   flow.next_unlabelled(px(64)))) {
    draw_more();
    ImGui::EndPopup();
  }
}

void ClassifyOptions::draw_protocol(const Session& session, FieldFlow& flow) {
  choice_field({"classify.protocol", "Test by", "How sequences are set aside for testing"},
               form_.protocol,
               {{"folds", "Folds", "Stratified k-fold cross-validation"},
                {"loo", "Leave one out", "Each sequence is tested by a classifier of all others"},
                {"draws", "Draws", "Train on a few sequences of each class, and test the rest"},
                {"file", "A test file", "Train on the open data, and test on another file"}},
               flow.next(px(122)));
  if (form_.protocol == "folds") {
    fields_.draw(request_.folds, flow.next(px(50)));
  } else if (form_.protocol == "draws") {
    fields_.draw(request_.per_class, flow.next(px(50)));
  }
  if (form_.protocol == "folds" || form_.protocol == "draws") {
    fields_.draw(request_.repeats, flow.next(px(54)));
  } else if (form_.protocol == "file") {
    const Control choose{"classify.test-file",
                         session.test_file.name.empty() ? "Choose…" : "Change…",
                         "Open the labelled file to test on"};
    if (button(choose, Look::plain, true, flow.next_unlabelled(px(90)))) {
      platform::choose_test_file();
    }
  }
}

void ClassifyOptions::draw_more() {
  const float width = px(130);
  jobs::ClassifierOptions& options = request_.options;
  fields_.draw(options.kernel, width);
  ImGui::SameLine();
  fields_.draw(options.scaling, width);
  fields_.draw(options.cost, width);
  ImGui::SameLine();
  fields_.draw(options.gamma, width);
  fields_.draw(options.scores_from, width);
  ImGui::SameLine();
  fields_.draw(options.pseudocount, width);
  fields_.draw(options.max_moves, width);
  ImGui::SameLine();
  fields_.draw(options.window, width);
  fields_.draw(options.raw);
}

std::string ClassifyOptions::obstacle(const Session& session) const {
  if (request_.methods.empty()) {
    return "Choose at least one method.";
  }
  if (form_.model == "editor" && !session.editor_model().view) {
    return why_no_model(session, "Mend the model's errors, or make models from the data.");
  }
  return form_.protocol == "file" && session.test_file.name.empty() ? "Choose a test file." : "";
}

jobs::EvaluateRequest ClassifyOptions::request(const Session& session) const {
  jobs::EvaluateRequest request = session.data().in(request_);
  request.options.model = form_.model == "editor" ? session.editor_model().name : "";
  request.leave_one_out = form_.protocol == "loo";
  request.per_class = form_.protocol == "draws" ? request_.per_class : 0;
  request.repeats = form_.protocol == "folds" || form_.protocol == "draws" ? request_.repeats : 1;
  if (form_.protocol == "file") {
    request.test = {session.test_file.name};
  }
  return request;
}

}  // namespace lohmm::ui
