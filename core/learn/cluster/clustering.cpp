#include "learn/cluster/clustering.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_set>

namespace lohmm::learn {
namespace {

Runner runner_from(const Family& family, const Memberships& shared, Means means) {
  Runner runner;
  std::vector<double>& all = runner.probabilities;
  for (const std::vector<double>& own : shared) {
    all.push_back(std::accumulate(own.begin(), own.end(), 0.01));
  }
  const double total = std::accumulate(all.begin(), all.end(), 0.0);
  for (double& share : all) {
    share /= total;
  }
  means.effort *= 0.15 / static_cast<double>(shared.size() + 1);
  for (const std::vector<double>& own : shared) {
    const std::vector<double> start = family.start(own, means);
    all.insert(all.end(), start.begin(), start.end());
  }
  return runner;
}

/// Adds one cluster's copy of a model to the whole.
class Joiner {
 public:
  Joiner(Terms& terms, size_t cluster) : terms_(terms), suffix_(fmt::format("_c{}", cluster + 1)) {}

  void add(const Model& own, double share, Model& whole) {
    std::unordered_set<uint64_t> states;
    for (Transition transition : own.transitions) {
      states.insert({terms_.signature(transition.body), terms_.signature(transition.head)});
      const bool is_in_order = is_ordered(terms_, own, transition.body);
      transition.body = renamed(transition.body);
      transition.head = renamed(transition.head);
      if (is_in_order && !is_ordered(terms_, whole, transition.body)) {
        whole.ordered.push_back(terms_.signature(transition.body));
      }
      if (transition.body == known::start) {
        transition.parameter = {share * transition.parameter.probability, false};
      }
      whole.transitions.push_back(std::move(transition));
    }
    for (const Predicate& predicate : own.predicates) {
      if (states.contains(Terms::signature(predicate.name, predicate.arguments.size()))) {
        whole.predicates.push_back({renamed(predicate.name), predicate.arguments});
      }
    }
  }

 private:
  Term renamed(Term state) {
    if (state == known::start || state == known::end || state == known::otherwise) {
      return state;
    }
    const std::vector<Term> arguments(terms_.arguments(state).begin(),
                                      terms_.arguments(state).end());
    return terms_.compound(terms_.atom(std::string(terms_.name(state)) + suffix_), arguments);
  }

  Terms& terms_;
  std::string suffix_;
};

}  // namespace

Clustering find_clusters(Terms& terms, const Family& family, std::span<const Profiles> views,
                         std::span<const double> weights, size_t clusters, const Means& means) {
  const Mixture mixture(family, weights, clusters);
  Race race(
      mixture.groups(), [&] { return mixture.expectation(); }, means.threads, means.go_on);
  Random random(means.seed, clusters);
  // Larger mixtures cost more in every part, so the effort counts twice.
  const double effort = means.effort * means.effort;
  const auto from = [&](const Memberships& shared) {
    return runner_from(family, shared, {random.bits(), means.threads, means.go_on, effort});
  };
  std::vector<Runner> field;
  size_t starts = 0;
  for (const Profiles& view : views.first(clusters == 1 ? 1 : views.size())) {
    Means share = means;
    share.effort = effort / static_cast<double>(views.size());
    const size_t most = views.size() == 1 ? 4 : effort < 1 ? 1 : 2;
    const Profiles::Partitions partitions = view.partitions(clusters, most, share);
    starts += partitions.starts;
    for (const Memberships& shared : partitions.best) {
      field.push_back(from(shared));
    }
  }
  race.narrow(field, 8, 4);
  race.advance(field, 25);
  // The members have changed since the clusters' own models were started, so that is done again.
  if (effort >= 1) {
    race.challenge(field.front(), {from(mixture.shared_weights(field.front().probabilities))});
  }
  Clustering found{{}, {}, {starts, field.size(), Race::leaders(field)}};
  field.resize(1);
  race.advance(field, static_cast<size_t>(100 * effort), Race::fine);

  const std::span<const double> best = field.front().probabilities;
  const Memberships shared = mixture.shared_weights(best);
  found.overfit = mixture.overfit(best);
  std::vector<size_t> order(clusters);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t left, size_t right) { return best[left] > best[right]; });
  for (const size_t cluster : order) {
    found.shares.push_back(best[cluster]);
    found.models.push_back(family.model(terms, mixture.part(best, cluster), shared[cluster]));
  }
  return found;
}

Model joined_model(Terms& terms, const Clustering& clustering) {
  const Model& first = clustering.models.front();
  Model whole{first.domains, {}, {}, {}, first.smoothing};
  for (size_t cluster = 0; cluster < clustering.models.size(); ++cluster) {
    Joiner(terms, cluster).add(clustering.models[cluster], clustering.shares[cluster], whole);
  }
  for (const Transition& transition : whole.transitions) {
    for (const Draw& draw : draws_of(terms, transition)) {
      const auto shared = find_predicate(terms, first, draw.atom);
      if (draw.atom != transition.head && shared && !find_predicate(terms, whole, draw.atom)) {
        whole.predicates.push_back(first.predicates[*shared]);
      }
    }
  }
  return whole;
}

}  // namespace lohmm::learn
