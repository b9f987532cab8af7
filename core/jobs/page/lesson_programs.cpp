#include "jobs/page/lesson_programs.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "jobs/lpad/lpad.h"
#include "jobs/prism/prism.h"

namespace lohmm::jobs {
namespace {

using Kind = lessons::Formula::Kind;

/// A student's loop must not hold up the page's quick jobs.
constexpr uint64_t most_steps = 20'000'000;

struct ProgramQuery {
  std::string goal;  ///< It binds Measured, or fails where that would be 0.
  std::string about;
};

ProgramQuery question_for(const lessons::Formula& quantity) {
  const std::string& text = quantity.text;
  if (quantity.kind == Kind::switch_probability) {
    return {fmt::format("get_sw(({}), [_, Values, Shares]), nth1(Place, Values, ({})), "
                        "nth1(Place, Shares, Measured)",
                        text, quantity.value),
            fmt::format("`msw({}, {})`", text, quantity.value)};
  }
  const bool is_best = quantity.kind == Kind::best_probability;
  return {fmt::format("set_prism_flag(log_scale, off), ({}(({}), Measured) -> true ; Measured = 0)",
                      is_best ? "viterbi" : "prob", text),
          fmt::format("{}`{}`", is_best ? "the best explanation of " : "", text)};
}

[[noreturn]] void complain(Subject subject, const std::vector<Diagnostic>& diagnostics) {
  const auto first =
      std::find_if(diagnostics.begin(), diagnostics.end(),
                   [](const Diagnostic& one) { return one.severity == Severity::error; });
  const bool has_line = first->line > 0 && first->file == subject.file;
  throw Unmeasurable(fmt::format("There is an error in {}{}: {}.",
                                 has_line ? fmt::format("line {} of ", first->line) : "",
                                 subject.title, first->message));
}

PrismResult answer(Workspace& workspace, Subject subject, const PrismRequest& request) {
  try {
    return run_prism(workspace, request);
  } catch (const InputError& error) {
    complain(subject, error.diagnostics());
  }
}

Measure measure_lpad(Workspace& workspace, Subject subject, const lessons::Formula& quantity) {
  if (quantity.kind != Kind::goal_probability) {
    throw Unmeasurable("This check is about a PRISM program, but the editor has an LPAD.");
  }
  try {
    const double value =
        lpad_query(workspace, {.program = std::string(subject.file), .queries = {quantity.text}})
            .probability;
    return {value, fmt::format("Under {}, `{}` has probability {:.3g}.", subject.title,
                               quantity.text, value)};
  } catch (const InputError& error) {
    complain(subject, error.diagnostics());
  }
}

}  // namespace

Measure measure_program(Workspace& workspace, Subject subject,
                        const std::vector<std::string>& files, const lessons::Formula& quantity) {
  if (subject.file.empty()) {
    throw Unmeasurable(std::string(subject.if_absent));
  }
  if (subject.file.ends_with(".lpad")) {
    return measure_lpad(workspace, subject, quantity);
  }
  if (!subject.file.ends_with(".psm")) {
    throw Unmeasurable("This check is about a program. Open the lesson again.");
  }
  const ProgramQuery question = question_for(quantity);
  const PrismResult result = answer(workspace, subject,
                                    {.program = std::string(subject.file),
                                     .goal = question.goal,
                                     .files = files,
                                     .switches = std::string(subject.switches),
                                     .max_steps = most_steps});
  if (!result.ok) {
    complain(subject, result.diagnostics);
  }
  double value = 0;
  for (const NamedText& binding : result.bindings) {
    value = binding.name == "Measured" ? std::strtod(binding.text.c_str(), nullptr) : value;
  }
  return {value, fmt::format("Under {}, {} has probability {:.3g}.", subject.title, question.about,
                             value)};
}

}  // namespace lohmm::jobs
