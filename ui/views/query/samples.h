#pragma once

#include <set>

#include "jobs/lpad/lpad.h"
#include "platform/job.h"

namespace lohmm::ui {

/// A card with a few interpretations that are sampled from the editor's program.
class Samples {
 public:
  Samples();

  void ask(const std::string& program);
  void draw(float height);

 private:
  void take_reply();
  void draw_sample(size_t index) const;

  Job<jobs::LpadSample> job_;
  jobs::LpadSampleRequest request_;
  std::string text_;
  std::vector<std::vector<std::string>> samples_;
  std::set<std::string> in_all_;
};

}  // namespace lohmm::ui
