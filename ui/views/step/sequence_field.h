#pragma once

#include <string>
#include <utility>

#include "jobs/page/step_infer.h"
#include "session.h"
#include "settings.h"
#include "widgets/fields.h"

namespace lohmm::ui {

/// The sequence to infer on: typed, picked from the data, or else a short example.
class SequenceField {
 public:
  explicit SequenceField(const Session& session);

  void draw();
  /// None until the example has come.
  std::optional<std::string> text() const;
  /// Whether it is the user's own, and not the example.
  bool is_typed() const;
  void append(const std::string& atom);

 private:
  void keep_current();
  void draw_picker(float width);
  void adopt(std::string text, std::string origin);

  const Session& session_;
  std::string typed_;
  std::string typed_for_;  // the name of the editor's model then; empty suits any
  Setting kept_typed_;
  Setting kept_typed_for_;
  std::string origin_;  // of `typed_`, until it is edited
  std::optional<jobs::ExampleResult> example_;
  std::pair<size_t, size_t> revisions_;  // of the model and the data
  size_t seed_ = 0;
  Job<jobs::StepExample> example_job_;
  Job<jobs::StepExample> sample_job_;
  Job<jobs::ListSequences> list_job_;
  std::vector<Choice> choices_;
};

}  // namespace lohmm::ui
