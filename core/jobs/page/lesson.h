#pragma once

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "lessons/lesson.h"

namespace lohmm::jobs {

struct LessonRequest {
  std::string lesson;
  LOHMM_FIELDS(lesson)
};

/// Also reads the .seq data that the lesson holds, so that its faults have the lesson's lines. The
/// model may have errors: mending them can be the exercise.
lessons::Lesson lesson(Workspace& workspace, const LessonRequest& request);
struct ReadLesson : PageJob<"lesson", lesson> {};

/// A number that a view has shown.
struct ShownFigure {
  std::string name;
  double value = 0;
  std::string text;  ///< As it was shown.
  LOHMM_FIELDS(name, value, text)
};

/// A student's work. Models are file names, and empty where there is none.
struct GradeRequest {
  std::string lesson;
  std::string data;  ///< The lesson's, as a .seq file; empty beside a program.
  std::string original;
  std::string editor;
  std::string trained;
  std::string found;
  std::string answer;  ///< As typed.
  std::vector<ShownFigure> figures;
  std::vector<std::string> files;  ///< Those that a program may read.
  std::string switches;            ///< The file of those that the editor's program has learned.
  LOHMM_FIELDS(lesson, data, original, editor, trained, found, answer, figures, files, switches)
};

struct CheckOutcome {
  std::string goal;
  bool passed = false;
  std::string finding;  ///< Why it failed.
  LOHMM_FIELDS(goal, passed, finding)
};

struct GradeResult {
  bool passed = false;
  std::vector<CheckOutcome> checks;
  LOHMM_FIELDS(passed, checks)
};

GradeResult grade(Workspace& workspace, const GradeRequest& request);
struct Grade : PageJob<"grade", grade> {};

}  // namespace lohmm::jobs
