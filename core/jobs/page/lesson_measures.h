#pragma once

#include <stdexcept>

#include "jobs/model/check.h"
#include "jobs/model/score.h"
#include "lessons/formula.h"

// Internal: the numbers that a lesson's checks compare.

namespace lohmm::jobs {

/// A number, and a sentence that tells it to the student.
struct Measure {
  double value = 0;
  std::string words;
};

/// `what()` tells the student what to do first.
class Unmeasurable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One of the models that a check can be about.
struct Subject {
  std::string_view file;  ///< Empty if there is none.
  std::string_view title;
  std::string_view if_absent;
  std::string_view switches = {};  ///< For a program to go on from, as save_sw writes them.
};

/// All that grading knows of a LOHMM. Every member may throw Unmeasurable.
class ModelMeasures {
 public:
  ModelMeasures(const Workspace& workspace, Subject subject, const std::string& data);

  Measure measure(const lessons::Formula& quantity);
  /// Minus infinity for an impossible one. A long sequence's probability would round to 0.
  Measure sequence_loglik(const std::string& sequence);

 private:
  ScoreResult scored(std::string data);
  Measure fit(lessons::Formula::Kind kind);
  Measure selection(const lessons::Formula& quantity) const;

  Workspace scratch_;
  std::string_view title_;
  std::string_view data_;
  ModelView view_;
};

/// Reads 0.25, 0,25, 1/4 and 25%. Throws Unmeasurable.
double typed_number(std::string_view typed);

}  // namespace lohmm::jobs
