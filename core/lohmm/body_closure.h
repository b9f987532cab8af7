#pragma once

#include <vector>

#include "lohmm/model.h"

// A state needs one most specific body, so bodies must be closed under greatest lower bounds.

namespace lohmm {

/// Two overlapping bodies whose most general common instance is no body.
struct MissingBody {
  Term term{};
  size_t earlier = 0;  ///< An index into the bodies.
  size_t later = 0;
};

/// At most `limit` different ones.
std::vector<MissingBody> find_missing_bodies(Terms& terms, const std::vector<Body>& bodies,
                                             size_t limit);

/// Appends transitions for each missing body: those of the most specific bodies that it falls
/// under, instantiated and averaged. Returns the number of new bodies. Throws InputError, leaving
/// the model as it was, if thousands are missing.
size_t close_under_glb(Terms& terms, Model& model);

/// The bodies that must be closed under greatest lower bound: all but those of ordered predicates.
std::vector<Body> unordered_bodies(const Terms& terms, const Model& model);

}  // namespace lohmm
