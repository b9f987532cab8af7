#pragma once

#include "jobs/model/translate.h"
#include "session.h"

namespace lohmm::ui {

/// The shown model's size beside the flat HMM's, and the translations of it or of the editor's
/// text.
class Conversions {
 public:
  explicit Conversions(const Session& session);

  /// Asks anew if the shown model has changed.
  void follow_model();
  /// The model must have no errors.
  void draw_sizes() const;
  /// The line of buttons, and what came of the last click.
  void draw_buttons();
  /// If the editor holds a grammar or an HMM, fills the window with what to do, and returns true.
  bool draw_offer();

 private:
  void translate(const std::string& form);

  const Session& session_;
  size_t revision_ = 0;
  Job<jobs::MeasureFlat> size_;
  Job<jobs::FindNotation> notation_;
  Job<jobs::Translate> translation_;
  std::string result_name_;
};

}  // namespace lohmm::ui
