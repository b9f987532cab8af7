#include "views/learn/learn_form.h"

#include <fmt/core.h>

#include <algorithm>

#include "platform/program.h"
#include "views/program/parts.h"
#include "widgets/fields.h"
#include "widgets/format.h"

namespace lohmm::ui {
namespace {

// No file that an LPAD owns has such a name.
constexpr const char* sampled = "sampled";
constexpr const char* sequences = "sequences";
constexpr const char* automatic = "automatic";

constexpr size_t most_count = 1'000'000;
constexpr size_t most_window = 100;
constexpr size_t most_bodies = 1'000'000;
constexpr double most_seconds = 86'400;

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

void LearnForm::mend(Form& form) {
  between(1, most_count)(form.count);
  between(0, most_seed)(form.seed);
  between(0, most_window)(form.window);
  one_of({jobs::AllpadOptions().objective, "likelihood", "paper", "exact"})(form.options.objective);
  one_of({"auto", "exclusive", "top-down", "bottom-up"})(form.options.heads);
  between(1, most_bodies)(form.options.beam);
  between(1, most_bodies)(form.options.nodes);
  between(0, 1)(form.options.alpha);
  between(0, most_seconds)(form.options.seconds);
}

void LearnForm::draw() {
  std::vector<Choice> sources = with_files(
      {{sampled, "Samples of the program", "Interpretations sampled from the editor's LPAD"}},
      ".int");
  if (!session_.data().names.empty()) {
    sources.push_back({sequences, session_.data().title(), "The open sequences"});
  }
  const std::vector<Choice> biases =
      with_files({{automatic, "Automatic", "Made from the data"}}, ".bias");
  keep_among(sources, data_);
  keep_among(biases, bias_);

  FieldFlow flow;
  choice_field({"learn.data", "Data",
                "What to learn from. Open a .int file or sequences to have them here."},
               data_, sources, flow.next(px(186)));
  if (data_ == sampled) {
    number_field({"learn.count", "Samples", "As many again are sampled to test on"}, form_.count, 1,
                 most_count, flow.next(px(76)));
    number_field({"learn.seed", "Seed", "The same seed gives the same samples"}, form_.seed, 0,
                 most_seed, flow.next(px(56)));
  } else if (data_ == sequences) {
    number_field({"learn.window", "Window",
                  "Each atom may depend on so many before it. With 0, a sequence is a set of "
                  "atoms."},
                 form_.window, 0, most_window, flow.next(px(76)));
  }
  choice_field({"learn.bias", "Bias",
                "The heads and bodies that rules may have. Open a .bias file to have it here."},
               bias_, biases, flow.next(px(116)));
  choice_field({"learn.objective", "Objective", "How the rules are chosen among those found"},
               form_.options.objective,
               {{"likelihood", "Likelihood", "The likelihood, with a penalty for each parameter"},
                {"paper", "ALLPAD's error", "The mean and the largest error in log-probability"},
                {"exact", "Exact", "LLPAD: the data's frequencies must be matched exactly"}},
               flow.next(px(132)));
  const Control more{"learn.options", "Options…", "The search's and the solver's limits"};
  if (begin_drawer(more, flow.next_unlabelled(button_width(more.label)))) {
    draw_more();
    ImGui::EndPopup();
  }
}

void LearnForm::draw_more() {
  const float width = px(210);
  jobs::AllpadOptions& options = form_.options;
  choice_field({"learn.heads", "Heads", "How the heads for a body are found"}, options.heads,
               {{"auto", "Automatic", "Whichever suits the bias"},
                {"exclusive", "Exclusive", "The bias's heads never hold together"},
                {"top-down", "Top-down", "Take atoms out of the whole set of heads"},
                {"bottom-up", "Bottom-up", "Add one atom at a time"}},
               width);
  number_field({"learn.beam", "Beam", "How many bodies wait to be refined"}, options.beam, 1,
               most_bodies, width);
  number_field({"learn.nodes", "Nodes", "How many bodies are refined for each template"},
               options.nodes, 1, most_bodies, width);
  number_field({"learn.alpha", "Alpha", "The weight of the largest error, in ALLPAD's objective"},
               options.alpha, 0.0, 1.0, width);
  number_field({"learn.seconds", "Seconds", "For the solver. With 0, the greedy choice stands"},
               options.seconds, 0.0, most_seconds, width);
  if (button({"learn.files.close", "Close .int and .bias files", "Undo brings them back"},
             Look::plain, !platform::program().files.empty(), width)) {
    platform::close_program_files();
  }
}

LearnPlan LearnForm::plan() const {
  LearnPlan plan{.request = {.bias = bias_ == automatic ? "" : bias_, .options = form_.options}};
  if (data_ == sampled) {
    const std::string& program = session_.editor_model().name;
    plan.sample = {program, form_.count, form_.seed};
    plan.source = fmt::format("{} of {}", counted(form_.count, "sample"), program);
    plan.stem = stem(program);
  } else if (data_ == sequences) {
    plan.request = session_.data().in(plan.request);
    plan.request.window = form_.window > 0 ? std::optional(form_.window) : std::nullopt;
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
