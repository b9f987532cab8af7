#pragma once

#include "jobs/page/surprise.h"
#include "session.h"

namespace lohmm::ui {

/// Surprise by position under the shown model, and the most surprising sequences and atoms.
class SurprisePlot {
 public:
  explicit SurprisePlot(Session& session) : session_(session) {}
  void draw();

 private:
  void draw_list(const jobs::SurpriseResult& result);

  Session& session_;
  Job<jobs::Surprise> job_;
  size_t revision_ = 0;
  size_t model_revision_ = 0;
  bool lists_atoms_ = false;
  const jobs::Anomaly* chosen_ = nullptr;  // in the job's result
};

}  // namespace lohmm::ui
