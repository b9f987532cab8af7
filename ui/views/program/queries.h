#pragma once

#include "jobs/prism/prism.h"
#include "platform/job.h"
#include "platform/program.h"

namespace lohmm::ui {

/// The goals that are put to the editor's program. Each goes on from the switches of the last.
class Queries {
 public:
  Queries();

  /// Starts afresh if the program has been edited. Returns whether it is another program.
  bool follow_editor();
  /// Fills in the request's program, files and switches.
  void start(jobs::PrismRequest request);
  void stop();
  void reset_switches();

  const platform::Program& program() const {
    return program_;
  }
  bool running() const {
    return job_.running();
  }
  /// The last one; its `program` is empty if there has been none.
  const jobs::PrismRequest& request() const {
    return request_;
  }
  /// While a query runs, and after Stop, it has the output and the curves so far.
  const jobs::PrismResult& result() const {
    return result_;
  }
  const std::optional<jobs::Failure>& failure() const {
    return job_.failure;
  }
  const std::string& status() const {
    return status_;
  }
  /// Those that the next query starts from.
  const std::vector<jobs::SwitchView>& switches() const {
    return switches_;
  }
  /// The same, as save_sw writes them.
  const std::string& saved() const {
    return saved_;
  }
  /// It changes whenever `result` or `switches` does.
  size_t revision() const {
    return revision_;
  }

 private:
  void take_progress(jobs::PrismProgress progress);
  void take_reply();
  void carry(std::vector<jobs::SwitchView> switches, std::string saved);

  platform::Program program_;
  Job<jobs::Prism> job_;
  jobs::PrismRequest request_;
  jobs::PrismResult result_;
  std::string status_;
  std::vector<jobs::SwitchView> switches_;
  std::string saved_;
  size_t revision_ = 0;
};

}  // namespace lohmm::ui
