#pragma once

#include <string>

#include "jobs/frame/loaded.h"
#include "lohmm/ground/ground.h"

namespace lohmm::bench {

/// A model and data as the files "model" and `data`.
struct Files {
  jobs::Workspace workspace;
  std::string data = "data.seq";
  ImportOptions import;
};

Files from_texts(std::string model, std::string sequences);
/// Without a model.
Files from_disk(const std::string& path, ImportOptions import = {});

/// The files, parsed and grounded.
struct Problem {
  explicit Problem(Files& files);

  /// The least time of one Baum-Welch update, in seconds.
  double update(size_t threads = 1) const;
  double loglik() const;

  jobs::Inputs inputs;
  Layout layout;
  Trellis trellis;
};

/// The least time of `lohmm train` from parsed data to the model's text, on one thread. 0
/// `updates` means until convergence.
double training(Files& files, size_t updates);

}  // namespace lohmm::bench
