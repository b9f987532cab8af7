#pragma once

#include <optional>

#include "jobs/frame/job.h"
#include "jobs/frame/workspace.h"
#include "logic/fields.h"

namespace lohmm::jobs {

struct SurpriseRequest {
  std::string model;
  std::vector<std::string> data;
  size_t most_listed = 100;  ///< Of sequences, and of atoms.
  ImportOptions import;
  LOHMM_FIELDS(model, data, most_listed, import)
};

/// A surprising atom, or a surprising sequence with its most surprising atom. In a model with
/// `end`, finishing counts as one more atom.
struct Anomaly {
  size_t sequence = 0;  ///< From 0.
  std::string id;
  size_t position = 0;  ///< From 1.
  std::string atom;
  std::optional<double> surprise;  ///< A sequence's is its mean. None if impossible.
  std::vector<double> curve;       ///< The sequence's highest surprise in each bin.
  LOHMM_FIELDS(sequence, id, position, atom, surprise, curve)
};

/// An atom's surprise is -log P(atom | the atoms before it). A sequence's first impossible atom,
/// and those after it, are in no mean.
struct SurpriseResult {
  size_t bin_width = 1;  ///< Positions in a bin.
  size_t longest = 0;
  std::vector<double> means;  ///< By bin.
  std::vector<size_t> counts;
  std::optional<double> mean;
  size_t impossible = 0;           ///< Sequences.
  std::vector<Anomaly> sequences;  ///< Most surprising first, like `atoms`.
  std::vector<Anomaly> atoms;
  LOHMM_FIELDS(bin_width, longest, means, counts, mean, impossible, sequences, atoms)
};

SurpriseResult surprise(Workspace& workspace, const SurpriseRequest& request);
struct Surprise : PageJob<"surprise", surprise> {};

}  // namespace lohmm::jobs
