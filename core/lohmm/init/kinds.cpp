#include "lohmm/init/kinds.h"

#include <algorithm>
#include <numeric>

#include "lohmm/init/evidence.h"

namespace lohmm::initial {
namespace {

std::vector<uint32_t> kinds_of_atoms(const Census& census, const std::vector<Kind>& kinds) {
  std::vector<std::vector<uint32_t>> of_family(census.families.size());
  for (uint32_t kind = 0; kind < kinds.size(); ++kind) {
    of_family[kinds[kind].family].push_back(kind);
  }
  std::vector<uint32_t> found(census.atoms.size(), missing);
  for (size_t index = 0; index < found.size(); ++index) {
    const DistinctAtom& atom = census.atoms[index];
    if (atom.family == missing) {
      continue;
    }
    for (const uint32_t kind : of_family[atom.family]) {
      const std::optional<Kind::Key>& key = kinds[kind].key;
      if (!key || atom.outcomes[key->argument] == key->outcome) {
        found[index] = kind;  // the family's own kind comes first, so a key overrides it
      }
    }
  }
  return found;
}

Counts zero_counts(const Census& census, const std::vector<Kind>& kinds, const Blocks& blocks) {
  const Counts::Row next(kinds.size() + 1);
  std::vector<Counts::OfState> block;
  for (const Kind& kind : kinds) {
    block.push_back({next, next, {}});
    const std::vector<size_t>& domains = census.families[kind.family].domains;
    for (size_t argument = 0; argument < domains.size(); ++argument) {
      const bool is_key = kind.key && kind.key->argument == argument;
      block.back().values.emplace_back(is_key ? 0 : census.domains[domains[argument]].size() + 1);
    }
  }
  return {next, std::vector(blocks.size(), block)};
}

/// How many kinds a family may get for one argument before its selections grow too long to use.
size_t affordable_keys(const Census& census, const Blocks& blocks, size_t family, size_t key,
                       size_t most_values) {
  size_t values = 1;
  const std::vector<size_t>& domains = census.families[family].domains;
  for (size_t argument = 0; argument < domains.size(); ++argument) {
    values += argument == key ? 0 : census.domains[domains[argument]].size();
  }
  return most_values / values / blocks.size();
}

}  // namespace

Blocks choose_blocks(std::span<const Atoms> sequences, std::span<const double> weights,
                     size_t count) {
  constexpr size_t horizon = 5000;  // a state carries a list this long at most
  std::vector<double> atoms_at;
  double left = 0;
  for (size_t sequence = 0; sequence < sequences.size(); ++sequence) {
    const double weight = weights.empty() ? 1 : weights[sequence];
    const size_t length = std::min(sequences[sequence].size(), horizon);
    atoms_at.resize(std::max(atoms_at.size(), length));
    for (size_t position = 0; position < length; ++position) {
      atoms_at[position] += weight;
      left += weight;
    }
  }
  Blocks blocks;
  double taken = 0;
  for (size_t position = 0; position < atoms_at.size() && blocks.size() < count; ++position) {
    const size_t sharing = count - blocks.size() + 1;  // this block and those after it
    const bool is_full = (2 * taken + atoms_at[position]) * static_cast<double>(sharing) > 2 * left;
    if (taken > 0 && (is_full || atoms_at.size() - position < sharing)) {
      blocks.starts.push_back(position);
      left -= taken;
      taken = 0;
    }
    taken += atoms_at[position];
  }
  return blocks;
}

Counts count_cases(const Census& census, const std::vector<Kind>& kinds, const Blocks& blocks,
                   std::span<const double> weights) {
  const std::vector<uint32_t> kind_of = kinds_of_atoms(census, kinds);
  Counts counts = zero_counts(census, kinds, blocks);
  for (size_t index = 0; index < census.sequences.size(); ++index) {
    const std::vector<uint32_t>& sequence = census.sequences[index];
    const double copies = census.weights[index];
    Counts::Row* next = &counts.first;  // none after a missing atom
    size_t block = 0;
    for (size_t position = 0; position < sequence.size(); ++position) {
      const uint32_t kind = kind_of[sequence[position]];
      const bool ends_block = block + 1 < blocks.size() && blocks.starts[block + 1] == position + 1;
      if (kind == missing) {
        next = nullptr;
      } else {
        const double weight = copies * (weights.empty() ? 1 : weights[sequence[position]]);
        if (next != nullptr) {
          (*next)[kind] += weight;
        }
        Counts::OfState& state = counts.states[block][kind];
        const std::vector<uint32_t>& outcomes = census.atoms[sequence[position]].outcomes;
        for (size_t argument = 0; argument < outcomes.size(); ++argument) {
          if (outcomes[argument] < state.values[argument].size()) {
            state.values[argument][outcomes[argument]] += weight;
          }
        }
        next = ends_block ? &state.across : &state.within;
      }
      block += ends_block ? 1 : 0;
    }
    if (next != nullptr) {
      next->back() += copies;
    }
  }
  return counts;
}

std::vector<Kind> family_kinds(const Census& census) {
  std::vector<Kind> kinds;
  for (size_t family = 0; family < census.families.size(); ++family) {
    kinds.push_back({family, std::nullopt});
  }
  return kinds;
}

std::vector<uint32_t> frequent_outcomes(const Counts& unsplit, size_t family, size_t argument) {
  Counts::Row totals(unsplit.states[0][family].values[argument].size());
  for (const auto& block : unsplit.states) {
    const Counts::Row& row = block[family].values[argument];
    std::transform(row.begin(), row.end(), totals.begin(), totals.begin(), std::plus());
  }
  std::vector<uint32_t> outcomes(totals.size());
  std::iota(outcomes.begin(), outcomes.end(), 0);
  std::erase_if(outcomes, [&](uint32_t outcome) { return totals[outcome] == 0; });
  std::stable_sort(outcomes.begin(), outcomes.end(),
                   [&](uint32_t left, uint32_t right) { return totals[left] > totals[right]; });
  return outcomes;
}

std::vector<Kind> choose_kinds(const Census& census, const Blocks& blocks, size_t most,
                               const InitOptions& options) {
  constexpr size_t most_arguments = 24;  // to try, since each trial is a pass over the data
  constexpr double least_gain = 3;       // in nats: strong evidence
  const bool is_plain = options.is_plain;
  const size_t most_values = is_plain ? 50'000 : 400'000;
  std::vector<Kind> kinds = family_kinds(census);
  const Counts unsplit = count_cases(census, kinds, blocks);
  double best_evidence = evidence_of(unsplit, is_plain).log;
  size_t tried = 0;
  const size_t own_families = census.families.size() - (census.pooled_predicates > 0 ? 1 : 0);
  for (size_t family = 0; family < own_families; ++family) {
    const std::vector<Kind> before = kinds;
    const size_t arity = census.families[family].domains.size();
    for (size_t argument = 0; argument < arity && tried++ < most_arguments; ++argument) {
      const std::vector<uint32_t> outcomes = frequent_outcomes(unsplit, family, argument);
      const size_t most_keys =
          std::min({outcomes.size(), most - before.size(),
                    affordable_keys(census, blocks, family, argument, most_values)});
      std::vector<Kind> trial = before;
      for (size_t keys = 1; keys <= most_keys; ++keys) {
        trial.push_back({family, Kind::Key{argument, outcomes[keys - 1]}});
        if (keys > 4 && keys % (keys < 64 ? 8 : 64) != 0 && keys < most_keys) {
          continue;
        }
        const double evidence = evidence_of(count_cases(census, trial, blocks), is_plain).log;
        if (evidence > best_evidence + least_gain) {
          best_evidence = evidence;
          kinds = trial;
        }
      }
    }
    // Each hidden value has the selections again. The argument is chosen first, so that many
    // hidden values do not favour one that is merely cheap.
    if (const std::optional<Kind::Key> key = kinds.back().key;
        key && kinds.size() > before.size()) {
      const size_t keys =
          affordable_keys(census, blocks, family, key->argument, 2 * most_values / options.hidden);
      kinds.resize(std::min(kinds.size(), before.size() + std::max<size_t>(keys, 4)));
    }
  }
  return kinds;
}

}  // namespace lohmm::initial
