#pragma once

#include <optional>

#include "logic/remarks.h"

namespace lohmm {

/// `number`, if a sequence can weigh that. Otherwise 1, with an error at `place`.
double checked_weight(std::optional<double> number, Span place, Remarks& remarks);

}  // namespace lohmm
