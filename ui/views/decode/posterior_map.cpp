#include "views/decode/posterior_map.h"

#include <fmt/core.h>

#include <algorithm>

namespace lohmm::ui {
namespace {

/// The length of the argument that `text` begins with.
size_t argument_length(std::string_view text) {
  int depth = 0;
  bool quoted = false;
  for (size_t index = 0; index < text.size(); ++index) {
    const char letter = text[index];
    if (quoted && letter == '\\') {
      ++index;
    } else if (quoted || letter == '\'') {
      quoted = quoted != (letter == '\'');
    } else if (letter == '(' || letter == '[') {
      ++depth;
    } else if (letter == ')' || letter == ']' || letter == ',' || letter == '|') {
      if (depth == 0) {
        return index;
      }
      depth -= letter == ')' || letter == ']' ? 1 : 0;
    }
  }
  return text.size();
}

/// Whether the state is `pattern` with values in place of its `_` arguments.
bool covers(std::string_view pattern, std::string_view state) {
  char previous = 0;
  for (; !pattern.empty(); pattern.remove_prefix(1)) {
    const bool starts_argument = std::string_view("([,| ").find(previous) != std::string_view::npos;
    if (pattern.front() == '_' && starts_argument && !state.starts_with('_')) {
      state.remove_prefix(argument_length(state));
    } else if (state.starts_with(pattern.front())) {
      state.remove_prefix(1);
    } else {
      return false;
    }
    previous = pattern.front();
  }
  return state.empty();
}

/// The entry of a step's distribution that stands for the state on the path.
const jobs::WeightedTerm* entry_for(const std::vector<jobs::WeightedTerm>& entries,
                                    const std::string& state) {
  auto found = std::find_if(entries.begin(), entries.end(),
                            [&](const auto& entry) { return entry.term == state; });
  if (found == entries.end()) {
    found = std::find_if(entries.begin(), entries.end(),
                         [&](const auto& entry) { return covers(entry.term, state); });
  }
  return found == entries.end() ? nullptr : &*found;
}

}  // namespace

HeatMap posterior_map(const jobs::DecodedSequence& sequence) {
  const size_t steps = std::min(sequence.posteriors.size(), sequence.states.size());
  HeatMap map;
  std::map<std::string, size_t> rows;
  const auto row_of = [&](const std::string& state) {
    const auto [row, is_new] = rows.try_emplace(state, map.rows.size());
    if (is_new) {
      map.rows.push_back(state);
    }
    return row->second;
  };
  // Rows stand in order of first appearance, and those too faint to see come last.
  constexpr double least_visible = 0.05;
  for (size_t step = 0; step < steps; ++step) {
    HeatColumn& column = map.columns.emplace_back();
    column.title = step < sequence.atoms.size()
                       ? fmt::format("Step {}, before {}", step, sequence.atoms[step])
                       : fmt::format("Step {}, after the last atom", step);
    if (const auto* on_path = entry_for(sequence.posteriors[step], sequence.states[step])) {
      column.marked = row_of(on_path->term);
    }
    for (const jobs::WeightedTerm& entry : sequence.posteriors[step]) {
      if (entry.probability >= least_visible) {
        row_of(entry.term);
      }
    }
  }
  for (size_t step = 0; step < steps; ++step) {
    for (const jobs::WeightedTerm& entry : sequence.posteriors[step]) {
      map.columns[step].cells[row_of(entry.term)] += entry.probability;
    }
  }
  return map;
}

}  // namespace lohmm::ui
