#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lohmm/ground/lifter.h"
#include "lohmm/ground/trellis.h"
#include "lohmm/layout.h"
#include "lohmm/spelling.h"

namespace lohmm {

/// The types of pending draws. A drawn value stays a variable until an observation or a body
/// reads it, and its probability is paid only then. Its type is its selection, less the values
/// that it is known not to have. Type i is summed out by sum i of the trellis.
class PendingTypes {
 public:
  PendingTypes(Terms& terms, const Model& model, const Layout& layout, Lifter& lifter,
               Trellis& trellis);

  /// The type of a new draw.
  static uint32_t fresh(uint32_t selection) {
    return selection;
  }
  uint32_t selection_of(uint32_t type) const {
    return types_[type][0];
  }
  const Domain& domain_of(uint32_t type) const;

  /// Whether a draw of this type can be the ground `value`.
  bool admits(uint32_t type, Term value);
  bool has_listed_values(uint32_t type) const;
  /// The domain's values, if the type may be one of them.
  std::span<const Term> listed_values(uint32_t type);

  /// Each is none where no value is left.
  std::optional<uint32_t> without(uint32_t type, Term value);
  std::optional<uint32_t> without_listed(uint32_t type);

  /// The slot with the probability that `selection` gives `value`, which holds no register.
  uint32_t slot_of_value(uint32_t selection, Term value);
  uint32_t slot_of_sum(uint32_t type) const;
  /// Types of no selection. The sum of one is always 1, and of the other an unseen atom's weight.
  uint32_t type_of_one();
  uint32_t type_of_unseen();

 private:
  // A row: the selection, a Form, then the excluded values in ascending order.
  enum Form : uint32_t { any_value, unlisted_value, unlisted_weight, one, unseen };

  std::optional<uint32_t> index_in(size_t domain, Term value) const;
  uint32_t intern(const std::vector<uint32_t>& row);
  Trellis::Sum sum_of(const std::vector<uint32_t>& row) const;

  Terms& terms_;
  const Model& model_;
  const Layout& layout_;
  Lifter& lifter_;
  Trellis& trellis_;
  std::vector<Interner<Term>> values_;    // by domain
  std::vector<SpellingIndex> spellings_;  // likewise
  Interner<uint32_t> types_;
};

}  // namespace lohmm
