#include "jobs/page/lesson.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "data/decoded_text.h"
#include "jobs/page/lesson_measures.h"
#include "jobs/page/lesson_programs.h"

namespace lohmm::jobs {
namespace {

using lessons::Formula;
using Kind = Formula::Kind;

constexpr double rounding = 1e-9;

struct Verdict {
  bool holds = false;
  std::string finding;
};

bool chooses_model(Kind kind) {
  return kind == Kind::trained || kind == Kind::found || kind == Kind::original;
}

/// Numbers that differ only by rounding are equal, so that an unchanged model is not "better".
bool compare(Kind kind, const std::vector<double>& values) {
  const double left = values[0];
  const double right = values[1];
  const double gap = std::abs(left - right);
  const bool same = left == right || gap <= rounding * std::min(std::abs(left), std::abs(right));
  switch (kind) {
    case Kind::less:
      return left < right && !same;
    case Kind::at_most:
      return left < right || same;
    case Kind::greater:
      return left > right && !same;
    case Kind::at_least:
      return left > right || same;
    case Kind::near:
      return same || gap <= values[2] * (1 + rounding);
    default:
      return same;
  }
}

class Grader {
 public:
  Grader(Workspace& workspace, const GradeRequest& request)
      : workspace_(workspace), request_(request) {}

  Verdict judge(const Formula& condition, Subject subject) {
    if (chooses_model(condition.kind)) {
      return judge(condition.parts[0], subject_of(condition.kind));
    }
    if (condition.kind == Kind::both) {
      const Verdict first = judge(condition.parts[0], subject);
      return first.holds ? judge(condition.parts[1], subject) : first;
    }
    if (condition.kind == Kind::either) {
      const Verdict first = judge(condition.parts[0], subject);
      Verdict second = first.holds ? first : judge(condition.parts[1], subject);
      if (second.finding != first.finding) {
        second.finding = first.finding + " " + second.finding;
      }
      return second;
    }
    try {
      if (condition.kind == Kind::possible || condition.kind == Kind::impossible) {
        const Measure measure = model(subject).sequence_loglik(condition.text);
        return {std::isfinite(measure.value) == (condition.kind == Kind::possible), measure.words};
      }
      return judge_comparison(condition, subject);
    } catch (const Unmeasurable& obstacle) {
      return {false, obstacle.what()};
    }
  }

 private:
  Subject subject_of(Kind kind) const {
    if (kind == Kind::trained && !request_.switches.empty()) {
      return {request_.editor, "the current switches", "", workspace_.file(request_.switches).text};
    }
    if (kind == Kind::trained) {
      return {request_.trained, "the trained model", "Nothing has been trained yet: press Train."};
    }
    if (kind == Kind::found) {
      return {request_.found, "the found model", "Nothing has been found yet: press Search."};
    }
    return {request_.original, "the lesson's model", "The lesson's model is missing."};
  }

  ModelMeasures model(Subject subject) const {
    if (request_.data.empty()) {
      throw Unmeasurable("This check is about a LOHMM, but the lesson has a program.");
    }
    return {workspace_, subject, request_.data};
  }

  Measure measured(const Formula& quantity, Subject subject) const {
    if (quantity.asks_program()) {
      return measure_program(workspace_, subject, request_.files, quantity);
    }
    return quantity.kind == Kind::figure ? figure(quantity.text) : model(subject).measure(quantity);
  }

  Verdict judge_comparison(const Formula& comparison, Subject subject) {
    findings_.clear();
    std::vector<double> values;
    values.reserve(comparison.parts.size());
    for (const Formula& part : comparison.parts) {
      values.push_back(value_of(part, subject));
    }
    const bool holds = compare(comparison.kind, values);
    // To say what was measured would give the answer away.
    for (size_t side = 0; side < 2; ++side) {
      if (comparison.parts[side].kind == Kind::answer) {
        return {holds, fmt::format("Your answer, {:g}, is too {}.", values[side],
                                   values[side] < values[1 - side] ? "low" : "high")};
      }
    }
    if (!comparison.all(Kind::answer).empty()) {
      return {holds, "That is not the answer."};
    }
    if (comparison.parts[1].kind == Kind::number) {
      findings_.push_back(fmt::format("The mark is {:g}.", values[1]));
    }
    return {holds, fmt::format("{}", fmt::join(findings_, " "))};
  }

  double value_of(const Formula& formula, Subject subject) {
    const auto part = [&](size_t index) {
      return value_of(formula.parts[index], subject);
    };
    if (chooses_model(formula.kind)) {
      return value_of(formula.parts[0], subject_of(formula.kind));
    }
    if (formula.parts.size() == 2) {
      const double left = part(0);
      return calculate(formula.kind, left, part(1));
    }
    if (formula.kind == Kind::number) {
      return formula.number;
    }
    if (formula.kind == Kind::answer) {
      return typed_number(request_.answer);
    }
    const Measure measure = measured(formula, subject);
    if (std::find(findings_.begin(), findings_.end(), measure.words) == findings_.end()) {
      findings_.push_back(measure.words);
    }
    return measure.value;
  }

  static double calculate(Kind kind, double left, double right) {
    switch (kind) {
      case Kind::sum:
        return left + right;
      case Kind::difference:
        return left - right;
      case Kind::product:
        return left * right;
      default:
        return left / right;
    }
  }

  Measure figure(const std::string& name) const {
    const auto shown = std::find_if(request_.figures.begin(), request_.figures.end(),
                                    [&](const ShownFigure& one) { return one.name == name; });
    if (shown == request_.figures.end()) {
      throw Unmeasurable(
          fmt::format("No view has shown the figure `{}` for this lesson's data yet.", name));
    }
    return {shown->value, fmt::format("The page showed “{}”.", shown->text)};
  }

  Workspace& workspace_;
  const GradeRequest& request_;
  std::vector<std::string> findings_;
};

lessons::Lesson read(const Workspace& workspace, const std::string& name) {
  return lessons::read_lesson(decode_text(workspace.file(name), workspace.limits()).source);
}

}  // namespace

lessons::Lesson lesson(Workspace& workspace, const LessonRequest& request) {
  lessons::Lesson result = read(workspace, request.lesson);
  for (const lessons::Attachment& data : result.data) {
    if (data.example.empty() && data.name.ends_with(".seq")) {
      Workspace scratch;
      scratch.set_limits(workspace.limits());
      scratch.put_file(request.lesson, std::string(data.line, '\n') + data.text);
      scratch.data({request.lesson}, {.format = "seq"});
    }
  }
  return result;
}

GradeResult grade(Workspace& workspace, const GradeRequest& request) {
  const Subject editor{request.editor, "your model", "The editor has no model."};
  Grader grader(workspace, request);
  GradeResult result{.passed = true};
  for (const lessons::Check& check : read(workspace, request.lesson).checks) {
    const Verdict verdict = grader.judge(check.condition, editor);
    result.checks.push_back({check.goal, verdict.holds, verdict.holds ? "" : verdict.finding});
    result.passed = result.passed && verdict.holds;
  }
  return result;
}

}  // namespace lohmm::jobs
