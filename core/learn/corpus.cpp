#include "learn/corpus.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <unordered_map>

#include "logic/unify.h"

namespace lohmm::learn {
namespace {

/// Only a listed value can match one that is partly missing, such as f(_), so one is made up.
Term filled_in(Terms& terms, Term value) {
  return terms.is_ground(value)
             ? value
             : map_variables(terms, value, [&](Term) { return terms.atom("unknown"); });
}

std::vector<uint32_t> united(const std::vector<uint32_t>& left,
                             const std::vector<uint32_t>& right) {
  std::vector<uint32_t> both;
  std::set_union(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(both));
  return both;
}

}  // namespace

Corpus::Corpus(Terms& terms, std::span<const Atoms> sequences, bool with_end)
    : has_end(with_end), symbols{{known::end, end_value, {}, true}} {
  std::unordered_map<Term, uint32_t> numbers;
  std::vector<size_t> counts{0};
  for (const Atoms sequence : sequences) {
    for (uint32_t at = 0; at < sequence.size() + (with_end ? 1 : 0); ++at) {
      uint32_t symbol = 0;
      if (at < sequence.size()) {
        const auto [entry, is_new] = numbers.try_emplace(sequence[at], symbols.size());
        if (is_new) {
          symbols.push_back({sequence[at], missing, {}, terms.is_ground(sequence[at])});
          counts.push_back(0);
        }
        symbol = entry->second;
      }
      ++counts[symbol];
      symbol_of.push_back(symbol);
      position.push_back(at);
    }
  }
  number_values(terms, counts);
  find_types();
  deal_folds();
}

void Corpus::number_values(Terms& terms, std::span<const size_t> counts) {
  std::unordered_map<Term, size_t> frequency;
  std::vector<Term> skeletons(symbols.size());
  values = {known::end, known::nil};
  const auto note = [&](Term value, size_t count) {
    if (frequency[value] == 0) {
      values.push_back(value);
    }
    frequency[value] += count;
  };
  for (size_t symbol = 1; symbol < symbols.size(); ++symbol) {
    const Term atom = symbols[symbol].atom;
    if (!terms.is_variable(atom)) {
      skeletons[symbol] = skeleton_of(terms, atom);
      note(skeletons[symbol], counts[symbol]);
    }
    for (size_t place = 0; place < terms.arity(atom); ++place) {
      const Term argument = terms.argument(atom, place);
      if (!terms.is_variable(argument)) {
        note(filled_in(terms, argument), counts[symbol]);
      }
    }
  }
  std::stable_sort(values.begin() + 2, values.end(),
                   [&](Term left, Term right) { return frequency[left] > frequency[right]; });
  std::unordered_map<Term, uint32_t> numbers;
  parts.emplace_back();
  first_part.resize(values.size());
  arities_.resize(values.size());
  for (uint32_t value = 2; value < values.size(); ++value) {
    numbers[values[value]] = value;
    if (!terms.is_ground(values[value])) {
      first_part[value] = static_cast<uint32_t>(parts.size());
      arities_[value] = static_cast<uint32_t>(terms.arity(values[value]));
      for (uint32_t argument = 0; argument < arities_[value]; ++argument) {
        parts.push_back({.predicate = value, .argument = argument});
      }
    }
  }
  const auto add = [&](uint32_t part, uint32_t value, size_t count) {
    if (value != missing && count > 0) {
      parts[part].values.push_back(value);
      parts[part].events += count;
    }
  };
  add(predicate_part, end_value, counts[0]);
  for (size_t index = 1; index < symbols.size(); ++index) {
    Symbol& symbol = symbols[index];
    symbol.predicate = terms.is_variable(symbol.atom) ? missing : numbers[skeletons[index]];
    add(predicate_part, symbol.predicate, counts[index]);
    uint32_t part = first_part[symbol.predicate];
    for (size_t place = 0; place < terms.arity(symbol.atom); ++place) {
      const Term argument = terms.argument(symbol.atom, place);
      symbol.arguments.push_back(terms.is_ground(argument) ? numbers[argument] : missing);
      add(part++, terms.is_variable(argument) ? missing : numbers[filled_in(terms, argument)],
          counts[index]);
    }
  }
  for (Part& part : parts) {
    std::sort(part.values.begin(), part.values.end());
    part.values.erase(std::unique(part.values.begin(), part.values.end()), part.values.end());
  }
}

/// From the part with the most values down, each joins the type that has most of its values, if
/// that has half of them.
void Corpus::find_types() {
  std::vector<uint32_t> order(parts.size() - 1);
  std::iota(order.begin(), order.end(), 1);
  std::stable_sort(order.begin(), order.end(), [&](uint32_t left, uint32_t right) {
    return parts[left].values.size() > parts[right].values.size();
  });
  type_values_ = {parts[predicate_part].values};
  std::vector<std::vector<uint32_t>> types_of(values.size());
  for (const uint32_t index : order) {
    Part& part = parts[index];
    std::vector<size_t> shared(type_values_.size());
    for (const uint32_t value : part.values) {
      for (const uint32_t type : types_of[value]) {
        ++shared[type];
      }
    }
    const auto best = std::max_element(shared.begin(), shared.end());
    const bool joins = *best > 0 && 2 * *best >= part.values.size();
    part.type =
        static_cast<uint32_t>(joins ? best - shared.begin() : shared.end() - shared.begin());
    type_values_.resize(std::max<size_t>(type_values_.size(), part.type + 1));
    type_values_[part.type] = united(type_values_[part.type], part.values);
    for (const uint32_t value : part.values) {
      std::vector<uint32_t>& types = types_of[value];
      if (std::find(types.begin(), types.end(), part.type) == types.end()) {
        types.push_back(part.type);
      }
    }
  }
}

std::vector<uint32_t> Corpus::domain_of(uint32_t part) const {
  // Each part has a selection of its own, so many parts of one large type would fill the file.
  constexpr size_t most_entries = 50'000;
  const uint32_t type = parts[part].type;
  const auto sharers = static_cast<size_t>(
      std::count_if(parts.begin(), parts.end(), [&](const Part& one) { return one.type == type; }));
  return sharers * type_values_[type].size() <= most_entries ? type_values_[type]
                                                             : parts[part].values;
}

uint32_t Corpus::value_in(const Symbol& symbol, uint32_t part) const {
  if (part == predicate_part) {
    return symbol.predicate;
  }
  return symbol.predicate == parts[part].predicate ? symbol.arguments[parts[part].argument]
                                                   : missing;
}

Corpus::Pieces Corpus::pieces(std::span<const Atoms> sequences, size_t most_events) const {
  Pieces cut;
  const double wanted = static_cast<double>(most_events) / static_cast<double>(heldout_events + 1);
  double passed = 0;
  double taken = 0;
  size_t event = 0;
  for (const Atoms sequence : sequences) {
    const size_t events = sequence.size() + (has_end ? 1 : 0);
    for (size_t first = 0, end = 0; first < events; first = end) {
      const bool is_held_out = fold_of[event + first] == held_out;
      while (end < events && (fold_of[event + end] == held_out) == is_held_out) {
        ++end;
      }
      const Atoms piece = sequence.subspan(first, std::min(end, sequence.size()) - first);
      const auto length = static_cast<double>(end - first);
      if (!is_held_out) {
        cut.others.push_back(piece);
      } else if (taken <= wanted * passed) {
        cut.heldout.push_back(piece);
        taken += length;
      }
      passed += is_held_out ? length : 0;
    }
    event += events;
  }
  return cut;
}

/// Long stretches keep a held-out figure honest where habits drift, and several of them keep it
/// fair where the data is sorted. The last stretch is held out, and the order of the folds
/// shifts each time round, in case the data has a period. A stretch begins with a sequence,
/// unless that would shift it by more than half its length.
void Corpus::deal_folds() {
  constexpr size_t large = 100'000;
  constexpr size_t stretches_a_fold = 3;
  fold_count = size() > large ? 10 : 5;
  const size_t stretches = std::min(stretches_a_fold * fold_count, size());
  fold_of.resize(size());
  size_t end = size();
  for (size_t later = 0; later < stretches; ++later) {
    size_t begin = size() * (stretches - 1 - later) / stretches;
    if (2 * size_t{position[begin]} <= size() / stretches) {
      begin -= position[begin];
    }
    std::fill(fold_of.begin() + static_cast<ptrdiff_t>(begin),
              fold_of.begin() + static_cast<ptrdiff_t>(end),
              static_cast<uint8_t>((later + later / fold_count * 2) % fold_count));
    end = begin;
  }
  for (size_t event = 0; event < size(); ++event) {
    heldout_events += fold_of[event] == held_out && at(event).is_complete ? 1 : 0;
  }
}

}  // namespace lohmm::learn
