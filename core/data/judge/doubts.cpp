#include "data/judge/doubts.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "data/readers/table/column_names.h"
#include "data/readers/table/shape.h"
#include "data/words.h"
#include "logic/writer.h"

namespace lohmm {
namespace {

using Sequences = std::span<const Atoms>;

/// Fewer sequences than this show no pattern.
constexpr size_t fewest_telling = 3;

std::string spelt(const Terms& terms, Term atom) {
  return terms.kind(atom) == TermKind::atom ? std::string(terms.name(atom))
                                            : write_term(terms, atom, {.max_length = 60});
}

bool are_all_single(Sequences sequences) {
  return sequences.size() >= fewest_telling &&
         std::all_of(sequences.begin(), sequences.end(), [](Atoms one) { return one.size() <= 1; });
}

/// The first sequences, cut to a size that is quick to look through.
std::vector<Atoms> judged_part(Sequences sequences) {
  std::vector<Atoms> part;
  size_t room = 100'000;
  for (size_t index = 0; index < sequences.size() && room > 0; ++index) {
    if (const Atoms atoms = sequences[index]; !atoms.empty()) {
      part.push_back(atoms.first(std::min(atoms.size(), room)));
      room -= part.back().size();
    }
  }
  return part;
}

/// Arguments may well be new each time, so only predicates count. Of 200 words of prose, about 60%
/// are distinct.
std::optional<std::string> too_many_distinct(const Terms& terms, Sequences sequences) {
  std::unordered_set<Term> distinct;
  size_t atoms = 0;
  for (const Atoms sequence : sequences) {
    atoms += sequence.size();
    for (const Term atom : sequence) {
      distinct.insert(terms.functor(atom));
    }
  }
  if (atoms < 30 || 100 * distinct.size() < (atoms < 200 ? 95 : 80) * atoms) {
    return std::nullopt;
  }
  return fmt::format("nearly every atom is different ({} of {})", distinct.size(), atoms);
}

bool is_moment(const Terms& terms, Term atom) {
  return !terms.is_compound(atom) && table::is_moment(spelt(terms, atom));
}

std::optional<std::string> moments_as_atoms(const Terms& terms, Sequences sequences) {
  sequences = sequences.first(std::min<size_t>(sequences.size(), 200));
  std::optional<Term> example;
  size_t with_moment = 0;
  for (Atoms sequence : sequences) {
    sequence = sequence.first(std::min<size_t>(sequence.size(), 20));
    const auto found = std::find_if(sequence.begin(), sequence.end(),
                                    [&](Term atom) { return is_moment(terms, atom); });
    if (found != sequence.end()) {
      example = example.value_or(*found);
      ++with_moment;
    }
  }
  if (!example || 2 * with_moment <= sequences.size()) {
    return std::nullopt;
  }
  return fmt::format("times such as {} would be atoms", in_quotes(spelt(terms, *example)));
}

bool begin_with_lengths(const Terms& terms, Sequences sequences) {
  const auto states_length = [&](Atoms one) {
    return terms.kind(one[0]) == TermKind::integer &&
           terms.integer_value(one[0]) == static_cast<int64_t>(one.size()) - 1;
  };
  const auto is_like_first = [&](Atoms one) {
    return one.size() == sequences[0].size();
  };
  return std::all_of(sequences.begin(), sequences.end(), states_length) &&
         !std::all_of(sequences.begin(), sequences.end(), is_like_first);
}

/// Whether the first atoms are 1, 2, 3, ..., or names such as u1, u2, that are unlike the others.
bool begin_with_ids(const Terms& terms, Sequences sequences) {
  std::unordered_set<Term> later;
  for (const Atoms sequence : sequences) {
    later.insert(sequence.begin() + 1, sequence.end());
  }
  if (later.empty() || sequences.front()[0] == sequences.back()[0]) {
    return false;
  }
  const std::string series = table::series_of(spelt(terms, sequences[0][0]));
  bool counts = true;
  bool never_falls = true;
  bool are_apart = !series.empty();
  size_t with_like_neighbour = 0;
  for (size_t index = 0; index < sequences.size(); ++index) {
    const Term first = sequences[index][0];
    const Term before = sequences[index - (index > 0 ? 1 : 0)][0];
    if (terms.is_number(first) && terms.is_number(before)) {
      const double step = terms.number_value(first) - terms.number_value(before);
      counts = counts && (index == 0 || step == 1);
      never_falls = never_falls && step >= 0;
    } else {
      counts = false;
    }
    are_apart = are_apart && later.count(first) == 0 && !terms.is_compound(first) &&
                table::series_of(spelt(terms, first)) == series;
    const Term last = sequences[index].back();
    with_like_neighbour += are_apart && table::series_of(spelt(terms, last)) == series ? 1 : 0;
  }
  return (counts && sequences.size() >= 5) ||
         (are_apart && never_falls && 2 * with_like_neighbour < sequences.size());
}

/// Whether the first sequence, and no other, has only atoms of its own, and hardly by chance.
bool first_is_unlike(const Terms& terms, Sequences sequences) {
  std::unordered_map<Term, size_t> only_owner;  // SIZE_MAX where several have it
  for (size_t index = 0; index < sequences.size(); ++index) {
    for (const Term atom : sequences[index]) {
      size_t& owner = only_owner.try_emplace(terms.functor(atom), index).first->second;
      owner = owner == index ? index : SIZE_MAX;
    }
  }
  const auto is_own = [&](Term atom) {
    return only_owner[terms.functor(atom)] != SIZE_MAX;
  };
  const auto is_alone = [&](Atoms one) {
    return std::all_of(one.begin(), one.end(), is_own);
  };
  if (sequences.size() < 4 || !is_alone(sequences[0]) ||
      std::any_of(sequences.begin() + 1, sequences.end(), is_alone)) {
    return false;
  }
  // Good-Turing: the share of such atoms in the other lines is the chance of one more.
  double own = 1;
  double all = 1;
  for (const Atoms sequence : sequences.subspan(1)) {
    own += static_cast<double>(std::count_if(sequence.begin(), sequence.end(), is_own));
    all += static_cast<double>(sequence.size());
  }
  const std::unordered_set<Term> words(sequences[0].begin(), sequences[0].end());
  return std::pow(own / all, static_cast<double>(words.size())) < 0.02;
}

}  // namespace

std::optional<Doubt> doubt_about(const Terms& terms, Sequences sequences,
                                 const Guesswork& guesswork) {
  if (!guesswork.own) {
    return std::nullopt;
  }
  if (!guesswork.allows_single_atoms && are_all_single(sequences)) {
    return Doubt{"every sequence has a single atom", true};
  }
  const std::vector<Atoms> part = judged_part(sequences);
  if (auto message = moments_as_atoms(terms, part)) {
    return Doubt{std::move(*message), true};
  }
  if (guesswork.has_sequence_a_line && part.size() >= fewest_telling) {
    if (begin_with_lengths(terms, part)) {
      return Doubt{"the first atom of every sequence looks like its length", true};
    }
    if (begin_with_ids(terms, part)) {
      return Doubt{"the first atom of every sequence looks like a counter or an id", true};
    }
  }
  if (auto message = too_many_distinct(terms, part)) {
    return Doubt{std::move(*message), true};
  }
  if (guesswork.has_free_first_line && first_is_unlike(terms, part)) {
    return Doubt{"the first line is unlike the rest, and may be a heading"};
  }
  return guesswork.doubt.empty() ? std::nullopt : std::optional(Doubt{guesswork.doubt});
}

}  // namespace lohmm
