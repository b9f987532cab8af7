#include "views/program/goals.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "jobs/frame/command_line.h"
#include "logic/writer.h"

namespace lohmm::ui {
namespace {

/// The length of the argument that `text` begins with.
size_t goal_argument_length(std::string_view text) {
  size_t depth = 0;
  char quote = 0;
  for (size_t index = 0; index < text.size(); ++index) {
    const char letter = text[index];
    if (quote != 0) {
      index += letter == '\\' ? 1 : 0;
      quote = letter == quote ? '\0' : quote;
    } else if (letter == '\'' || letter == '"') {
      quote = letter;
    } else if (depth == 0 && (letter == ',' || letter == ')')) {
      return index;
    } else if (letter == '(' || letter == '[' || letter == '{') {
      ++depth;
    } else if (depth > 0 && (letter == ')' || letter == ']' || letter == '}')) {
      --depth;
    }
  }
  return text.size();
}

}  // namespace

std::vector<std::string> terms_in(std::string_view list) {
  std::vector<std::string> terms;
  while (list.find_first_not_of(' ') != std::string_view::npos) {
    list.remove_prefix(list.find_first_not_of(' '));
    terms.emplace_back(list.substr(0, goal_argument_length(list)));
    list.remove_prefix(std::min(terms.back().size() + 1, list.size()));
  }
  return terms;
}

std::string bare_goal(const std::string& typed) {
  std::string bare = typed.substr(0, typed.find_last_not_of(' ') + 1);
  if (bare.ends_with('.')) {
    bare.pop_back();
  }
  return bare;
}

std::string goal_to_explain(const std::string& goal) {
  constexpr auto questions = std::to_array<std::string_view>(
      {"prob(", "log_prob(", "probf(", "viterbi(", "viterbif(", "viterbig(", "hindsight(",
       "chindsight(", "chindsight_agg(", "sample("});
  std::string_view rest = goal;
  rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
  for (const std::string_view question : questions) {
    if (rest.starts_with(question)) {
      rest.remove_prefix(question.size());
      return std::string(rest.substr(0, goal_argument_length(rest)));
    }
  }
  return goal;
}

std::string goal_to_train(const std::vector<std::string>& examples) {
  const auto found = std::find_if(examples.begin(), examples.end(), [](const std::string& goal) {
    return goal.find("learn") != std::string::npos || goal.starts_with("train");
  });
  return found == examples.end() ? "learn" : *found;
}

std::string prism_command(jobs::PrismRequest request, const Limits& limits,
                          const std::string& switches_name) {
  std::string goal = request.goal;
  if (request.explain) {
    goal =
        goal_argument_length(goal) < goal.size() ? "probf((" + goal + "))" : "probf(" + goal + ")";
  }
  if (!request.switches.empty() && !goal.empty()) {
    goal = fmt::format("restore_sw({}), {}", write_name(switches_name), goal);
    request.files.push_back(switches_name);
  }
  request.goal = goal;
  return jobs::command_line(request, limits);
}

}  // namespace lohmm::ui
