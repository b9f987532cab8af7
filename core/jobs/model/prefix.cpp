#include "jobs/model/prefix.h"

#include <array>

#include "lohmm/infer/impossible.h"

namespace lohmm::jobs {

Option prefix_option() {
  return {.placeholder = "ATOMS", .help = "Go on from these atoms, as in 'cd(src) ls'"};
}

std::optional<Impossibility> read_prefix(Inputs& inputs, learn::Filter& filter, Atoms prefix) {
  filter.restart();
  for (const Term atom : prefix) {
    if (filter.advance(atom) == 0) {
      const Obstacle obstacle =
          find_obstacles(inputs.terms, inputs.model, std::array{prefix}, inputs.limits).front();
      return Impossibility{obstacle.position, obstacle.reason};
    }
  }
  return std::nullopt;
}

}  // namespace lohmm::jobs
