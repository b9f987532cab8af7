#include "views/learn/learn_form.h"

#include <fmt/core.h>

#include <algorithm>

#include "platform/program.h"
#include "widgets/fields.h"
#include "widgets/format.h"

namespace lohmm::ui {
namespace {

// No file that an LPAD owns has such a name.
constexpr const char* sampled = "sampled";
constexpr const char* sequences = "sequences";
constexpr const char* automatic_bias = "automatic";

/// Makes `value` the first of the choices, unless it is one of them.
void keep_among(const std::vector<Choice>& choices, std::string& value) {
  if (std::none_of(choices.begin(), choices.end(),
                   [&](const Choice& choice) { return choice.value == value; })) {
    value = choices.front().value;
  }
}

std::vector<Choice> with_files(std::vector<Choice> choices, std::string_view extension) {
  for (const std::string& file : platform::program().files) {
    if (file.ends_with(extension)) {
      choices.push_back({file, file});
    }
  }
  return choices;
}

}  // namespace

void LearnForm::draw() {
  std::vector<Choice> sources =
      with_files({{sampled, "Samples of the program",
                   "Interpretations sampled from the editor's LPAD, and as many again to test on"}},
                 ".int");
  if (!session_.data().names.empty()) {
    sources.push_back({sequences, session_.data().title(), "The open sequences"});
  }
  const std::vector<Choice> biases =
      with_files({{automatic_bias, "Automatic", "Made from the data"}}, ".bias");
  keep_among(sources, data_);
  keep_among(biases, bias_);

  FieldFlow flow;
  choice_field({"learn.data", "Data",
                "What to learn from. Open a .int file or sequences to have them here."},
               data_, sources, flow.next(px(186)));
  if (data_ == sampled) {
    sample_fields_.draw(sample_.count, flow.next(px(76)));
    sample_fields_.draw(sample_.seed, flow.next(px(56)));
  } else if (data_ == sequences) {
    learn_fields_.draw(learn_.window, flow.next(px(76)));
  }
  choice_field({"learn.bias", "Bias",
                "The heads and bodies that rules may have. Open a .bias file to have it here."},
               bias_, biases, flow.next(px(116)));
  allpad_fields_.draw(form_.options.objective, flow.next(px(132)));
  const Control more{"learn.options", "Options…", "The search's and the solver's limits"};
  if (begin_drawer(more, flow.next_unlabelled(button_width(more.label)))) {
    draw_more();
    ImGui::EndPopup();
  }
}

void LearnForm::draw_more() {
  const float width = px(210);
  jobs::AllpadOptions& options = form_.options;
  allpad_fields_.draw(options.heads, width);
  allpad_fields_.draw(options.beam, width);
  allpad_fields_.draw(options.nodes, width);
  allpad_fields_.draw(options.alpha, width);
  allpad_fields_.draw(options.seconds, width);
  if (button({"learn.files.close", "Close .int and .bias files", "Undo brings them back"},
             Look::plain, !platform::program().files.empty(), width)) {
    platform::close_program_files();
  }
}

LearnPlan LearnForm::plan() const {
  LearnPlan plan{
      .request = {.bias = bias_ == automatic_bias ? "" : bias_, .options = form_.options}};
  if (data_ == sampled) {
    const std::string& program = session_.editor_model().name;
    plan.sample = {program, sample_.count, sample_.seed};
    plan.source = fmt::format("{} of {}", counted(sample_.count, "sample"), program);
    plan.stem = stem(program);
  } else if (data_ == sequences) {
    plan.request = session_.data().in(plan.request);
    plan.request.window = learn_.window;
    plan.source = session_.data().title();
    plan.stem = stem(plan.request.data.front());
  } else {
    plan.request.data = {data_};
    plan.source = data_;
    plan.stem = stem(data_);
  }
  return plan;
}

}  // namespace lohmm::ui
