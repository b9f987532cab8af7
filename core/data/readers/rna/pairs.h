#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lohmm {

inline constexpr size_t unpaired = SIZE_MAX;

/// The base pairs of a structure, none of which cross.
struct BasePairs {
  std::vector<size_t> partner;  ///< By position; `unpaired` where there is none.
  size_t knotted = 0;           ///< Pairs of pseudoknots, which were left out.

  struct Fault {
    size_t position;
    std::string message;
  };
  std::optional<Fault> fault;  ///< If set, the rest means nothing.
};

/// Reads WUSS or dot-bracket notation. Pairs of letters (`A` with `a`) are pseudoknots. Brackets
/// are taken in the order (), <>, [], {}, and a pair that crosses an earlier one is a pseudoknot.
BasePairs read_base_pairs(std::string_view structure);

/// From partners that name each other. Where a stem crosses other pairs, the smaller side is taken
/// for the pseudoknot.
BasePairs nested_pairs(std::vector<size_t> partner);

/// One molecule: lower-case bases with `u` for `t`, and each one's partner.
struct FoldedRna {
  std::string bases;
  std::vector<size_t> partner;
};

bool is_base(char letter);
bool is_gap(char letter);

/// Takes the gaps out of an aligned `row`. A base whose partner is a gap becomes unpaired.
FoldedRna without_gaps(std::string_view row, const BasePairs& pairs);

}  // namespace lohmm
