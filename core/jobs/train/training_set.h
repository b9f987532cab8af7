#pragma once

#include <span>

#include "jobs/frame/loaded.h"
#include "jobs/train/train.h"
#include "logic/options.h"
#include "lohmm/layout.h"

// Internal: what a training request asks for, before any update is made.

namespace lohmm::jobs {

/// Throws InputError for a number out of range or options that conflict.
void validate(const TrainRequest& request);

/// For each job that smooths its counts.
Option pseudocount_option();

/// Freezes the groups that `TrainRequest::freeze` names.
void freeze(const Terms& terms, const Model& model, const std::vector<std::string>& names,
            Layout& layout);

/// `training`, then `apart`. Throws InputError for a name in both.
std::vector<std::string> joined_files(std::vector<std::string> training,
                                      const std::vector<std::string>& apart);

/// Whether the sequence was read from one of these files or folders.
bool comes_from(const Dataset& data, size_t sequence, const std::vector<std::string>& names);

struct Split {
  std::vector<size_t> training;
  std::vector<size_t> heldout;
};

/// Sets a seeded `share` of `sequences` aside, but at least one and never all.
Split hold_out(std::vector<size_t> sequences, double share, uint64_t seed);

size_t count_atoms(const Dataset& data, std::span<const size_t> sequences);

}  // namespace lohmm::jobs
