#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>

#include "lohmm/layout.h"

namespace lohmm {

/// Two states whose transitions or selections were alike `before` training and still are `after`
/// it, up to their order. Chance can do that too, so it is only a suspicion of symmetry.
std::optional<std::pair<std::string, std::string>> find_twins(const Terms& terms,
                                                              const Model& model,
                                                              const Layout& layout,
                                                              std::span<const double> before,
                                                              std::span<const double> after);

}  // namespace lohmm
