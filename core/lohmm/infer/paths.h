#pragma once

#include <span>
#include <vector>

#include "logic/traverse.h"
#include "lohmm/ground/ground.h"

namespace lohmm {

/// An edge at one position with its variables filled in. A value that stays unknown is variable 0
/// wherever it occurs: write it with `write_with_blanks`.
struct GroundMove {
  Term source{};
  Term head{};
  Term output{};  ///< [] if there is none.
  /// The values of the source's pending draws, as the arguments of a compound.
  Term source_draws{};
};

std::string write_with_blanks(const Terms& terms, Term term, size_t max_length = SIZE_MAX);

/// A trellis that keeps what its edges stand for, with the means to turn them into ground terms.
/// A pending draw gets its value from later steps, so paths are filled in from their end.
class Paths {
 public:
  Paths(Terms& terms, const Model& model, const Layout& layout, std::span<const Atoms> sequences,
        const GroundingOptions& options);

  const Trellis& trellis() const {
    return trellis_;
  }
  Term unknown() const {
    return unknown_;
  }
  /// The domain value of a selection's parameter; unknown for an open domain's other values.
  Term value_of(uint32_t parameter) const {
    return values_[parameter];
  }

  /// The transition whose probability a slot is, if it is one's.
  std::optional<size_t> transition_of(uint32_t slot) const {
    return slot < transitions_.size() ? std::optional(transitions_[slot]) : std::nullopt;
  }

  /// `target_draws` is the `source_draws` of the move after, or [] for the last. `summed_out` has
  /// a value for each draw that the edge sums out.
  GroundMove fill(uint32_t bound_step, size_t edge, Term target_draws,
                  std::span<const Term> summed_out);

 private:
  Terms& terms_;
  Trellis trellis_;
  Term unknown_;
  std::vector<Term> values_;         // by parameter
  std::vector<size_t> transitions_;  // by parameter
  std::vector<Term> parts_;
  Rewriter rewriter_;
};

}  // namespace lohmm
