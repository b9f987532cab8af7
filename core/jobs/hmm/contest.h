#pragma once

#include "jobs/frame/count_range.h"
#include "jobs/frame/loaded.h"
#include "jobs/frame/monitor.h"
#include "jobs/frame/pacer.h"
#include "jobs/hmm/fitting.h"
#include "learn/hmm/fit.h"

// Internal: fitting candidates of several sizes, to choose among them.

namespace lohmm::jobs {

/// The data's atoms, in which a weight counts as at least 1. Throws InputError if there are none.
size_t room_for_states(const learn::Weighted& data);

/// Throws InputError if so many of the `kind` "state" or "cluster" exceed the data's `room`.
void check_room(size_t wanted, const std::string& kind, size_t room);

class Contest {
 public:
  Contest(Inputs& inputs, const Monitor<FitProgress>& monitor, uint64_t seed, size_t threads);

  /// Tells the monitor of the next candidate. Returns false if the job has been stopped, unless
  /// this is the first.
  bool begin(size_t size, CountRange::Ends sizes);
  void finish() const;
  const learn::Means& means() const {
    return means_;
  }
  std::string stop_reason() const {
    return is_stopped_ ? "stopped" : "converged";
  }

  struct Figures {
    double loglik = 0;
    size_t free_parameters = 0;
    double bic = 0;
  };

  /// Makes the model ready for its file, and gives the figures of that.
  Figures settle(Model& model, const learn::Weighted& data);
  double loglik_of(const Model& model, const learn::Weighted& data);

 private:
  bool go_on();

  Inputs& inputs_;
  const Monitor<FitProgress>& monitor_;
  learn::Means means_;
  Pacer pacer_;
  FitProgress progress_;
  bool is_stopped_ = false;
};

inline Starts starts_of(const Agreement& agreement) {
  return {agreement.starts, agreement.finished, agreement.agreed};
}

}  // namespace lohmm::jobs
