#pragma once

#include <cstdint>

#include "jobs/page/step_infer.h"
#include "views/step/parts.h"

// The numbers of a trellis, in words.

namespace lohmm::ui {

enum class Quantity : uint8_t { forward, backward, posterior, viterbi };

struct NodePlace {
  size_t column = 0;
  size_t row = 0;
};

/// A logarithm; none for 0.
std::optional<double> value_of(const jobs::TrellisNode& node, Quantity quantity);

/// "start", "S0", "S1", … and "end".
std::string column_title(const jobs::InferResult& trellis, size_t column);

Working working_for(const jobs::InferResult& trellis, NodePlace place, Quantity quantity);

/// A row for each node.
Rows trellis_rows(const jobs::InferResult& trellis);

}  // namespace lohmm::ui
