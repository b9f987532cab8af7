#include "lohmm/init/census.h"

#include <algorithm>
#include <unordered_map>

#include "logic/term_index.h"
#include "logic/unify.h"

namespace lohmm::initial {
namespace {

/// Counts terms, and numbers them in order of first sight so that no result depends on hashing.
class Tally {
 public:
  struct Entry {
    Term term;
    double count;
  };

  uint32_t add(Term term, double count) {
    const auto [place, is_new] = numbers_.try_emplace(term, static_cast<uint32_t>(entries_.size()));
    if (is_new) {
      entries_.push_back({term, 0});
    }
    entries_[place->second].count += count;
    return place->second;
  }

  uint32_t number_of(Term term) const {
    const auto place = numbers_.find(term);
    return place == numbers_.end() ? missing : place->second;
  }

  const std::vector<Entry>& entries() const {
    return entries_;
  }

  Tally most_frequent_first() const {
    std::vector<Entry> ranked = entries_;
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](Entry left, Entry right) { return left.count > right.count; });
    Tally sorted;
    for (const Entry& entry : ranked) {
      sorted.add(entry.term, entry.count);
    }
    return sorted;
  }

 private:
  std::unordered_map<Term, uint32_t> numbers_;
  std::vector<Entry> entries_;
};

Term pattern_of(Terms& terms, Term atom) {
  std::vector<Term> variables(terms.arity(atom));
  for (size_t index = 0; index < variables.size(); ++index) {
    variables[index] = terms.variable(static_cast<uint32_t>(index));
  }
  return terms.compound(terms.functor(atom), variables);
}

std::vector<Term> values_in(const Terms& terms, const Family& family, Term atom) {
  if (terms.is_variable(family.pattern)) {
    return {atom};
  }
  const auto arguments = terms.arguments(atom);
  return {arguments.begin(), arguments.end()};
}

/// The ground values. One with a missing part can only be drawn as a listed value that it matches,
/// so where there is none, one is made up.
Tally ground_values(Terms& terms, const Tally& values) {
  Tally ground;
  std::vector<Term> partial;
  for (const auto& [value, count] : values.entries()) {
    if (terms.is_ground(value)) {
      ground.add(value, count);
    } else if (terms.is_compound(value)) {
      partial.push_back(value);
    }
  }
  TermIndex index;
  size_t indexed = 0;
  for (const Term value : partial) {
    while (indexed < ground.entries().size()) {
      index.add(terms, ground.entries()[indexed++].term);
    }
    const std::vector<size_t> candidates = index.candidates(terms, value);
    if (std::none_of(candidates.begin(), candidates.end(), [&](size_t candidate) {
          return subsumes(terms, value, ground.entries()[candidate].term);
        })) {
      ground.add(map_variables(terms, value, [&](Term) { return terms.atom("unknown"); }), 0);
    }
  }
  return ground;
}

/// Returns the index of the domain that `values` joined or began.
size_t join_domain(std::vector<Tally>& domains, const Tally& values) {
  const auto home = std::find_if(domains.begin(), domains.end(), [&](const Tally& domain) {
    const auto& entries = values.entries();
    const auto shared =
        static_cast<size_t>(std::count_if(entries.begin(), entries.end(), [&](Tally::Entry entry) {
          return domain.number_of(entry.term) != missing;
        }));
    return 2 * shared >= domain.entries().size() + entries.size() - shared;
  });
  const auto index = static_cast<size_t>(home - domains.begin());
  domains.resize(std::max(domains.size(), index + 1));
  for (const auto& [value, count] : values.entries()) {
    domains[index].add(value, count);
  }
  return index;
}

void find_families(Terms& terms, const Tally& atoms, size_t most_families, Census& census) {
  Tally patterns;
  for (const auto& [atom, count] : atoms.entries()) {
    if (!terms.is_variable(atom)) {
      patterns.add(pattern_of(terms, atom), count);
    }
  }
  patterns = patterns.most_frequent_first();
  const size_t total = patterns.entries().size();
  const size_t own = total <= most_families ? total : most_families - 1;
  census.pooled_predicates = total - own;
  for (const auto& [pattern, count] : patterns.entries()) {
    if (census.families.size() <= own) {
      census.families.push_back(
          {census.families.size() < own ? pattern : terms.variable(0), 0, {}});
    }
    census.families.back().count += count;
  }
  for (const auto& [atom, count] : atoms.entries()) {
    DistinctAtom& distinct = census.atoms.emplace_back();
    if (!terms.is_variable(atom)) {
      distinct.family =
          std::min(patterns.number_of(pattern_of(terms, atom)), static_cast<uint32_t>(own));
    }
  }
}

void find_domains(Terms& terms, const Tally& atoms, Census& census) {
  const auto for_each_value = [&](auto visit) {
    for (size_t index = 0; index < census.atoms.size(); ++index) {
      DistinctAtom& atom = census.atoms[index];
      if (atom.family == missing) {
        continue;
      }
      const Tally::Entry entry = atoms.entries()[index];
      size_t argument = 0;
      for (const Term value : values_in(terms, census.families[atom.family], entry.term)) {
        visit(atom, argument++, Tally::Entry{value, entry.count});
      }
    }
  };
  std::vector<std::vector<Tally>> seen;  // by family and argument
  for (const Family& family : census.families) {
    seen.emplace_back(variables_of(terms, family.pattern).size());
  }
  for_each_value([&](const DistinctAtom& atom, size_t argument, Tally::Entry value) {
    seen[atom.family][argument].add(value.term, value.count);
  });

  std::vector<Tally> domains;
  for (size_t family = 0; family < seen.size(); ++family) {
    for (const Tally& values : seen[family]) {
      census.families[family].domains.push_back(join_domain(domains, ground_values(terms, values)));
    }
  }
  for (Tally& domain : domains) {
    domain = domain.most_frequent_first();
    std::vector<Term>& values = census.domains.emplace_back();
    for (const Tally::Entry& entry : domain.entries()) {
      values.push_back(entry.term);
    }
  }
  for_each_value([&](DistinctAtom& atom, size_t argument, Tally::Entry value) {
    const Tally& domain = domains[census.families[atom.family].domains[argument]];
    atom.outcomes.push_back(domain.number_of(value.term));
  });
}

}  // namespace

Census take_census(Terms& terms, std::span<const Atoms> sequences, size_t most_families,
                   std::span<const double> weights) {
  Census census;
  census.weights.assign(weights.begin(), weights.end());
  census.weights.resize(sequences.size(), 1);
  Tally atoms;
  for (const Atoms sequence : sequences) {
    const double weight = census.weights[census.sequences.size()];
    std::vector<uint32_t>& numbers = census.sequences.emplace_back();
    numbers.reserve(sequence.size());
    for (const Term atom : sequence) {
      numbers.push_back(atoms.add(atom, weight));
    }
  }
  find_families(terms, atoms, most_families, census);
  find_domains(terms, atoms, census);
  return census;
}

}  // namespace lohmm::initial
