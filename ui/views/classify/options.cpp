#include "views/classify/options.h"

#include <set>

#include "views/common.h"

namespace lohmm::ui {

const std::vector<Choice>& method_choices() {
  static const std::vector<Choice> choices{
      {"naive-bayes", "naive-bayes", "A baseline: a bag of predicates and argument values"},
      {"by-position", "by-position", "A baseline: naive Bayes on the atom at each position"},
      {"plugin", "plugin", "A model for each class, and Bayes' rule"},
      {"sagem", "sagem", "A searched model for each class"},
      {"fisher", "fisher", "A support vector machine on Fisher scores"},
      {"allpad", "allpad", "A learned program with annotated disjunctions for each class"},
      {"auto", "auto", "Combines plugin, fisher and the baselines by inner cross-validation"}};
  return choices;
}

void ClassifyOptions::mend(Form& form) {
  std::set<std::string> unused;
  for (const Choice& choice : method_choices()) {
    unused.insert(choice.value);
  }
  std::erase_if(form.methods, [&](const std::string& method) { return unused.erase(method) == 0; });
  one_of({"data", "editor"})(form.model);
  one_of({"folds", "loo", "draws", "file"})(form.protocol);
  one_of({"auto", "linear", "gaussian"})(form.kernel);
  one_of({"auto", "none", "diagonal"})(form.scaling);
  one_of({"pooled", "classes"})(form.scores_from);
  between(2, 1000)(form.folds);
  between(1, 1'000'000)(form.per_class);
  between(1, 100)(form.repeats);
  between(0, 999'999'999)(form.seed);
  between(0, 1e9)(form.cost);
  between(0, 1e9)(form.gamma);
  between(0, 1e9)(form.pseudocount);
  between(0, 1'000'000)(form.max_moves);
  between(0, 256)(form.window);
}

void ClassifyOptions::draw(const Session& session) {
  FieldFlow flow;
  choices_field({"classify.methods", "Methods", "All are tested on the same splits"}, form_.methods,
                method_choices(), flow.next(px(130)));
  choice_field({"classify.model", "Model", "What the methods train"}, form_.model,
               {{"data", "From the data", "Models made from each training set"},
                {"editor", "Editor's model", "The model in the editor"}},
               flow.next(px(122)));
  draw_protocol(session, flow);
  number_field({"classify.seed", "Seed", "For the splits and all else that is random"}, form_.seed,
               0, 999'999'999, flow.next(px(50)));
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
    number_field({"classify.folds", "Folds", "Each is tested once"}, form_.folds, 2, 1000,
                 flow.next(px(50)));
  } else if (form_.protocol == "draws") {
    number_field({"classify.per-class", "A class", "Sequences of each class to train on"},
                 form_.per_class, 1, 1'000'000, flow.next(px(50)));
  }
  if (form_.protocol == "folds" || form_.protocol == "draws") {
    number_field({"classify.repeats", "Repeats", "Each with another shuffle"}, form_.repeats, 1,
                 100, flow.next(px(54)));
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
  choice_field({"classify.kernel", "Kernel", "Of the support vector machine"}, form_.kernel,
               {{"auto", "Automatic"}, {"linear", "Linear"}, {"gaussian", "Gaussian"}}, width);
  ImGui::SameLine();
  choice_field({"classify.scaling", "Scaling", "By the diagonal of the Fisher information"},
               form_.scaling, {{"auto", "Automatic"}, {"none", "None"}, {"diagonal", "Diagonal"}},
               width);
  number_field({"classify.cost", "C", "The cost of an error; 0 chooses it"}, form_.cost, 0, 1e9,
               width);
  ImGui::SameLine();
  number_field({"classify.gamma", "Gamma", "Of the Gaussian kernel; 0 chooses it"}, form_.gamma, 0,
               1e9, width);
  choice_field({"classify.scores-from", "Scores from", "The models that give the Fisher scores"},
               form_.scores_from, {{"pooled", "One model"}, {"classes", "Each class's"}}, width);
  ImGui::SameLine();
  number_field({"classify.pseudocount", "Pseudocount", "Added to every expected count"},
               form_.pseudocount, 0, 1e9, width);
  number_field({"classify.max-moves", "Max. moves", "Of each class's search, for sagem"},
               form_.max_moves, 0, 1'000'000, width);
  ImGui::SameLine();
  number_field({"classify.window", "Window", "Atoms that a rule may look back on, for allpad"},
               form_.window, 0, 256, width);
  checkbox({"classify.raw", "Raw scores", "Do not scale Fisher scores to unit length"}, form_.raw);
}

std::string ClassifyOptions::obstacle(const Session& session) const {
  if (form_.methods.empty()) {
    return "Choose at least one method.";
  }
  if (form_.model == "editor" && !session.editor_model().view) {
    return why_no_model(session, "Mend the model's errors, or make models from the data.");
  }
  return form_.protocol == "file" && session.test_file.name.empty() ? "Choose a test file." : "";
}

jobs::EvaluateRequest ClassifyOptions::request(const Session& session) const {
  jobs::EvaluateRequest request = session.data().in(jobs::EvaluateRequest());
  request.methods = form_.methods;
  request.options.kernel = form_.kernel;
  request.options.scaling = form_.scaling;
  request.options.scores_from = form_.scores_from;
  request.options.pseudocount = form_.pseudocount;
  request.options.max_moves = form_.max_moves;
  request.options.window = form_.window;
  request.options.raw = form_.raw;
  request.options.model = form_.model == "editor" ? session.editor_model().name : "";
  request.options.seed = form_.seed;
  request.options.cost = form_.cost > 0 ? std::optional(form_.cost) : std::nullopt;
  request.options.gamma = form_.gamma > 0 ? std::optional(form_.gamma) : std::nullopt;
  request.folds = form_.folds;
  request.leave_one_out = form_.protocol == "loo";
  request.per_class = form_.protocol == "draws" ? form_.per_class : 0;
  request.repeats = form_.protocol == "folds" || form_.protocol == "draws" ? form_.repeats : 1;
  if (form_.protocol == "file") {
    request.test = {session.test_file.name};
  }
  return request;
}

}  // namespace lohmm::ui
