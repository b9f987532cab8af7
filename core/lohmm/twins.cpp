#include "lohmm/twins.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "logic/writer.h"
#include "lohmm/model_text.h"

namespace lohmm {
namespace {

/// A group's probabilities before and after training, each in ascending order.
struct Likeness {
  size_t group = 0;
  std::vector<double> before;
  std::vector<double> after;
};

std::vector<double> in_order(std::span<const double> probabilities, Groups::Range range) {
  const auto own = probabilities.subspan(range.first, range.size);
  std::vector<double> sorted(own.begin(), own.end());
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

bool are_near(const std::vector<double>& left, const std::vector<double>& right, double tolerance) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [&](double one, double other) { return std::abs(one - other) < tolerance; });
}

}  // namespace

std::optional<std::pair<std::string, std::string>> find_twins(const Terms& terms,
                                                              const Model& model,
                                                              const Layout& layout,
                                                              std::span<const double> before,
                                                              std::span<const double> after) {
  constexpr double tolerance = 0.01;
  const size_t bodies = layout.bodies.size();
  std::vector<Likeness> trained;
  for (size_t group = 0; group < layout.groups.ranges().size(); ++group) {
    const Groups::Range range = layout.groups.ranges()[group];
    Likeness own{group, in_order(before, range), in_order(after, range)};
    if (!are_near(own.before, own.after, tolerance)) {
      trained.push_back(std::move(own));
    }
  }
  const auto key = [&](const Likeness& one) {
    return std::tuple(one.group < bodies, one.after.size(), one.after.back());
  };
  std::stable_sort(
      trained.begin(), trained.end(),
      [&](const Likeness& left, const Likeness& right) { return key(left) < key(right); });
  const auto first = std::adjacent_find(trained.begin(), trained.end(),
                                        [&](const Likeness& one, const Likeness& other) {
                                          return are_near(one.before, other.before, 1e-6) &&
                                                 are_near(one.after, other.after, tolerance);
                                        });
  if (first == trained.end()) {
    return std::nullopt;
  }
  const auto name_of = [&](size_t group) {
    if (group < bodies) {
      return write_body(terms, model.transitions[layout.bodies[group].transitions.front()]);
    }
    const Predicate& predicate = model.predicates[layout.selections[group - bodies].predicate];
    return write_signature(terms, predicate.name, predicate.arguments.size());
  };
  const auto [earlier, later] = std::minmax(first[0].group, first[1].group);
  return std::pair(name_of(earlier), name_of(later));
}

}  // namespace lohmm
