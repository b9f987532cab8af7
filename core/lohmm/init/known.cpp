#include "lohmm/init/known.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "data/numbers.h"
#include "data/words.h"
#include "logic/diagnostic.h"
#include "logic/option_names.h"
#include "logic/writer.h"
#include "lohmm/spelling.h"

namespace lohmm::initial {
namespace {

double sum_of(const Counts::Row& row) {
  return std::accumulate(row.begin(), row.end(), 0.0);
}

size_t family_named(const Terms& terms, const Census& census, const std::string& name) {
  std::vector<std::string> names;
  for (size_t family = 0; family < census.families.size(); ++family) {
    const Term pattern = census.families[family].pattern;
    if (!terms.is_compound(pattern)) {
      continue;
    }
    const std::string bare(terms.name(pattern));
    names.push_back(write_signature(terms, terms.functor(pattern), terms.arity(pattern)));
    if (name == bare || name == write_name(bare) || name == names.back()) {
      return family;
    }
  }
  throw InputError(fmt::format("the data has no predicate {} with arguments", in_quotes(name)),
                   names.empty() ? "a tagged word is written like w(noun, dog)"
                                 : "it has " + join_words(names, 10));
}

/// The values of one argument in the kinds of one family, which are here called tags.
class Lexicon {
 public:
  Lexicon(Terms& terms, const std::vector<Term>& values, std::vector<const Counts::Row*> rows)
      : terms_(terms), values_(values), rows_(std::move(rows)), counts_(values.size()) {
    for (const Counts::Row* row : rows_) {
      totals_.push_back(sum_of(*row) + 1);
      std::transform(counts_.begin(), counts_.end(), row->begin(), counts_.begin(), std::plus());
    }
    double seen = 1;
    double once = 0;
    Counts::Row rare(rows_.size());
    for (size_t value = 0; value < values.size(); ++value) {
      seen += counts_[value] > 0 ? 1 : 0;
      if (counts_[value] <= 1) {
        once += counts_[value];
        add_tags(value, rare);
      }
    }
    // Well below 1, so that a value seen once keeps to the tag that it had.
    of_new_ = std::max(0.25 * once / seen, 0.01);
    usual_ = towards(rare, towards(totals_, Counts::Row(rows_.size()), 0), 1);
  }

  void learn_spellings() {
    constexpr double most_for_rare = 5;  // new values are spelt more like these than like others
    for (size_t value = 0; value < values_.size(); ++value) {
      if (counts_[value] == 0 || counts_[value] > most_for_rare) {
        continue;
      }
      const Class* wider = nullptr;
      for (const Spelling& spelling : spellings_of(terms_, values_[value])) {
        Class& own = classes_[{spelling.ending.size(), spelling.shape + " " + spelling.ending}];
        own.spelling = spelling;
        own.wider = std::exchange(wider, &own);
        own.tags.resize(rows_.size());
        ++own.values;
        add_tags(value, own.tags);
      }
    }
    constexpr size_t fewest_values = 3;
    std::erase_if(classes_, [&](const auto& entry) { return entry.second.values < fewest_values; });
    constexpr double doubt = 5;  // values' worth of belief that a class is like the wider one
    for (auto& [key, own] : classes_) {
      own.tags = towards(own.tags, own.wider != nullptr ? own.wider->tags : usual_, doubt);
    }
  }

  /// By Bayes's rule, P(value | tag) = P(tag | value) x the value's count / the tag's count.
  OwnValues values_of(size_t tag) const {
    OwnValues own;
    for (uint32_t value = 0; value < values_.size(); ++value) {
      if ((*rows_[tag])[value] > 0) {
        own.outcomes.push_back(value);
      }
    }
    // A tag that hardly has a class needs no narrower ones.
    constexpr double negligible = 0.002;
    for (const auto& [key, one] : classes_) {
      if (one.wider == nullptr || std::max(one.tags[tag], one.wider->tags[tag]) > negligible) {
        own.spellings.push_back(term_of(terms_, one.spelling));
        own.of_unlisted.push_back(one.tags[tag] * of_new_);
      }
    }
    own.of_unlisted.push_back(usual_[tag] * of_new_);
    const double total = totals_[tag] + sum_of(own.of_unlisted);
    for (double& weight : own.of_unlisted) {
      weight /= total;
    }
    return own;
  }

 private:
  struct Class {
    Spelling spelling;
    const Class* wider = nullptr;
    size_t values = 0;
    Counts::Row tags;  // counts at first, then P(tag | class)
  };

  /// The value counts once, shared among its tags.
  void add_tags(size_t value, Counts::Row& tags) const {
    for (size_t tag = 0; tag < rows_.size() && counts_[value] > 0; ++tag) {
      tags[tag] += (*rows_[tag])[value] / counts_[value];
    }
  }

  /// The frequencies of `counts`, with `strength` more cases that follow `prior`.
  static Counts::Row towards(Counts::Row counts, const Counts::Row& prior, double strength) {
    const double total = sum_of(counts) + strength;
    for (size_t tag = 0; tag < counts.size(); ++tag) {
      counts[tag] = (counts[tag] + strength * prior[tag]) / total;
    }
    return counts;
  }

  Terms& terms_;
  const std::vector<Term>& values_;
  std::vector<const Counts::Row*> rows_;  // by tag
  Counts::Row counts_;                    // by value
  Counts::Row totals_;                    // by tag
  Counts::Row usual_;                     // P(tag | a new value)
  double of_new_ = 0;                     // what a new value is taken to have for a count
  std::map<std::pair<size_t, std::string>, Class> classes_;  // the wider ones first
};

}  // namespace

std::vector<Kind> known_kinds(const Terms& terms, const Census& census, const std::string& name) {
  const size_t colon = name.rfind(':');
  const auto number =
      colon == std::string::npos ? std::nullopt : parse_plain_integer(name.substr(colon + 1));
  if (!number) {
    throw InputError(fmt::format("{} needs a predicate and an argument's number, as in w:1, not {}",
                                 option_name("state-argument"), in_quotes(name)));
  }
  const size_t family = family_named(terms, census, name.substr(0, colon));
  const Term pattern = census.families[family].pattern;
  const std::string signature =
      write_signature(terms, terms.functor(pattern), terms.arity(pattern));
  if (*number < 1 || static_cast<uint64_t>(*number) > terms.arity(pattern)) {
    throw InputError(fmt::format("{} has no argument {}", signature, *number),
                     "arguments are counted from 1");
  }
  const auto argument = static_cast<size_t>(*number - 1);
  std::vector<Kind> others = family_kinds(census);
  const std::vector<uint32_t> outcomes =
      frequent_outcomes(count_cases(census, others, {}), family, argument);
  if (outcomes.empty()) {
    throw InputError(fmt::format("argument {} of {} is missing in every atom", *number, signature),
                     "the model is made from data whose states are known");
  }
  if (outcomes.size() > most_kinds) {
    throw InputError(fmt::format("argument {} of {} has {} values, and at most {} can be states",
                                 *number, signature, outcomes.size(), most_kinds),
                     "name the argument that holds the tag, not the word");
  }
  std::vector<Kind> kinds;
  for (const uint32_t outcome : outcomes) {
    kinds.push_back({family, Kind::Key{argument, outcome}});
  }
  std::copy_if(others.begin(), others.end(), std::back_inserter(kinds),
               [&](const Kind& kind) { return kind.family != family; });
  return kinds;
}

std::vector<std::vector<OwnValues>> own_values(Terms& terms, const Census& census,
                                               const std::vector<Kind>& kinds, bool by_spelling) {
  const std::vector<Counts::OfState> counts = count_cases(census, kinds, {}).states.front();
  std::vector<std::vector<OwnValues>> own(kinds.size());
  for (size_t first = 0, end = 0; first < kinds.size(); first = end) {
    while (end < kinds.size() && kinds[end].family == kinds[first].family) {
      own[end].resize(counts[end].values.size());
      ++end;
    }
    const Family& family = census.families[kinds[first].family];
    for (size_t argument = 0; argument < family.domains.size(); ++argument) {
      if (counts[first].values[argument].empty()) {
        continue;
      }
      std::vector<const Counts::Row*> rows;
      for (size_t kind = first; kind < end; ++kind) {
        rows.push_back(&counts[kind].values[argument]);
      }
      Lexicon lexicon(terms, census.domains[family.domains[argument]], rows);
      if (by_spelling && rows.size() > 1) {
        lexicon.learn_spellings();
      }
      for (size_t kind = first; kind < end; ++kind) {
        own[kind][argument] = lexicon.values_of(kind - first);
      }
    }
  }
  return own;
}

}  // namespace lohmm::initial
