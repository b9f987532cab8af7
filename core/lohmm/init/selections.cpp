#include "lohmm/init/selections.h"

#include "lohmm/init/shares.h"

namespace lohmm::initial {
namespace {

/// For the pool's unlisted atoms. Those include every atom of the other families, so if this were
/// learned, the pool would explain all the data at no cost.
constexpr double unlisted_atom_probability = 1e-9;

}  // namespace

Selections::Selections(Terms& terms, const Plan& plan, const InitOptions& options)
    : terms_(terms), plan_(plan), hidden_(options.hidden) {
  if (plan.has_known_states) {
    own_ = own_values(terms, plan.census, plan.kinds, options.spelling);
    for (size_t kind = 0; kind < own_.size(); ++kind) {
      add_own_domains(terms, kind);
    }
    return;
  }
  for (size_t domain = 0; domain < plan.census.domains.size(); ++domain) {
    domains.push_back(
        {terms.atom(plan.domain_names[domain]), DomainKind::open, plan.census.domains[domain]});
  }
}

void Selections::add_own_domains(Terms& terms, size_t kind) {
  const Family& family = plan_.census.families[plan_.kinds[kind].family];
  std::vector<size_t>& places = own_domains_.emplace_back();
  for (size_t argument = 0; argument < own_[kind].size(); ++argument) {
    const OwnValues& own = own_[kind][argument];
    places.push_back(domains.size());
    if (own.of_unlisted.empty()) {
      continue;
    }
    std::vector<Term> values;
    for (const uint32_t outcome : own.outcomes) {
      values.push_back(plan_.census.domains[family.domains[argument]][outcome]);
    }
    values.insert(values.end(), own.spellings.begin(), own.spellings.end());
    const Term name = terms.atom(plan_.kind_names[kind] + "_arg" + std::to_string(argument + 1));
    domains.push_back({name, DomainKind::open, std::move(values), 0, !own.spellings.empty()});
  }
}

Selection Selections::of(size_t kind, size_t argument, Counts::Row weights, Random& random) const {
  if (plan_.has_known_states) {
    const OwnValues& own = own_[kind][argument];
    std::vector<double> listed;
    for (const uint32_t outcome : own.outcomes) {
      listed.push_back((weights[outcome] + known_pseudocount) * noise(hidden_, random));
    }
    return {own_domains_[kind][argument], with_frozen(listed, own.of_unlisted)};
  }
  for (double& weight : weights) {
    weight = (weight + plan_.evidence.selections) * noise(hidden_, random);
  }
  const Family& family = plan_.census.families[plan_.kinds[kind].family];
  const bool is_pool = terms_.is_variable(family.pattern);
  weights.resize(weights.size() - (is_pool ? 1 : 0));
  std::vector<Parameter> group = round_to_distribution(weights);
  if (is_pool) {
    group[0].probability -= unlisted_atom_probability;
    group.push_back({unlisted_atom_probability, true});
  }
  return {family.domains[argument], std::move(group)};
}

}  // namespace lohmm::initial
