#include "learn/base.h"

#include <algorithm>
#include <iterator>

namespace lohmm::learn {
namespace {

/// How many atoms the values of the arguments can make.
double compound_atoms(const Corpus& corpus) {
  double total = 0;
  double product = 1;
  for (const Corpus::Part& part : std::span(corpus.parts).subspan(1)) {
    product = (part.argument == 0 ? 1 : product) * static_cast<double>(part.values.size() + 1);
    total += part.argument + 1 == corpus.arity(part.predicate) ? product : 0;
  }
  return total;
}

}  // namespace

Floor::Floor(const Corpus& corpus, uint32_t part) {
  const Corpus::Part& own = corpus.parts[part];
  if (part == Corpus::predicate_part) {
    // A new atom is drawn whole, so its weight also goes to every atom that is put together from
    // arguments. It must then be too small to matter in a sum over all of those.
    if (corpus.parts.size() > 1) {
      fixed_new_ = std::clamp(1e-6 / compound_atoms(corpus), 1e-14, 1e-9);
    }
    return;
  }
  const std::vector<uint32_t> domain = corpus.domain_of(part);
  std::set_difference(domain.begin(), domain.end(), own.values.begin(), own.values.end(),
                      std::back_inserter(others_));
  for (const Corpus::Part& other : std::span(corpus.parts).subspan(1)) {
    if (&other != &own && other.argument == own.argument) {
      peers_ = std::max(peers_, other.values.size());
    }
  }
}

Floor::Shares Floor::shares(size_t seen) const {
  // Room for rounding, which must not lift a new value above one that was seen.
  constexpr double margin = 0.98;
  const size_t listed = seen + others_.size();
  if (listed == 0) {
    return {0, 1};
  }
  const double of_new =
      fixed_new_.value_or(margin / static_cast<double>(std::max(listed, peers_) + 1));
  return {(1 - of_new) / static_cast<double>(listed), of_new};
}

Base Base::from(const Floor& floor, std::span<const double> counts, Strengths strengths) {
  double total = 0;
  double tables = 0;
  Base base;
  for (const double count : counts) {
    total += count;
    tables += std::min(count, 1.0);
    base.is_listed.push_back(count > 0);
  }
  const auto shares = floor.shares(
      static_cast<size_t>(std::count(base.is_listed.begin(), base.is_listed.end(), true)));
  const double passed_on =
      (strengths.strength + strengths.discount * tables) / (total + strengths.strength);
  base.others = floor.others();
  base.of_other = passed_on * shares.of_listed;
  base.of_new = passed_on * shares.of_new;
  for (const double count : counts) {
    const double own =
        (count - strengths.discount * std::min(count, 1.0)) / (total + strengths.strength);
    base.of_own.push_back(count > 0 ? own + base.of_other : base.of_new);
  }
  return base;
}

}  // namespace lohmm::learn
