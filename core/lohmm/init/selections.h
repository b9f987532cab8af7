#pragma once

#include <vector>

#include "lohmm/init/known.h"
#include "lohmm/init/states.h"
#include "stats/random.h"

namespace lohmm::initial {

/// What the states of a plan draw their values from.
class Selections {
 public:
  Selections(Terms& terms, const Plan& plan, const InitOptions& options);

  /// For a state of `kind` that has had each value of the census's domain so often.
  Selection of(size_t kind, size_t argument, Counts::Row weights, Random& random) const;

  std::vector<Domain> domains;

 private:
  void add_own_domains(Terms& terms, size_t kind);

  const Terms& terms_;
  const Plan& plan_;
  size_t hidden_;
  std::vector<std::vector<OwnValues>> own_;       // with known states
  std::vector<std::vector<size_t>> own_domains_;  // where those are among the domains
};

}  // namespace lohmm::initial
