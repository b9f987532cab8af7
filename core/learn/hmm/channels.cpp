#include "learn/hmm/channels.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "logic/diagnostic.h"
#include "logic/unify.h"

namespace lohmm::learn {
namespace {

/// Numbers terms in order of first sight, and adds up their weights.
struct TermCounts {
  uint32_t add(Term term, double weight) {
    const auto [entry, is_new] = numbers.try_emplace(term, static_cast<uint32_t>(terms.size()));
    if (is_new) {
      terms.push_back(term);
      counts.push_back(0);
    }
    counts[entry->second] += weight;
    return entry->second;
  }

  std::unordered_map<Term, uint32_t> numbers;
  std::vector<Term> terms;
  std::vector<double> counts;
};

void choose_form(Terms& terms, const std::vector<Term>& atoms, Channels& data) {
  TermCounts predicates;
  size_t arity = 0;
  for (const Term atom : atoms) {
    if (!terms.is_variable(atom)) {
      predicates.add(skeleton_of(terms, atom), 1);
      arity = std::max(arity, terms.arity(atom));
    }
  }
  if (predicates.terms.empty()) {
    throw InputError("the data has no atoms to make a model from");
  }
  data.pattern = predicates.terms.front();
  if (arity > 0) {
    data.form =
        predicates.terms.size() == 1 ? Channels::Form::arguments : Channels::Form::predicates;
  }
  data.channels.resize(arity + (data.form == Channels::Form::arguments ? 0 : 1));
}

/// By channel. A missing value stays a variable. Only a listed value can match one that is partly
/// missing, such as f(_), so one is made up.
std::vector<Term> values_of(Terms& terms, Channels::Form form, Term atom) {
  std::vector<Term> values;
  if (form != Channels::Form::arguments && !terms.is_variable(atom)) {
    values.push_back(skeleton_of(terms, atom));
  }
  for (size_t place = 0; place < terms.arity(atom); ++place) {
    const Term value = terms.argument(atom, place);
    values.push_back(terms.is_compound(value)
                         ? map_variables(terms, value, [&](Term) { return terms.atom("unknown"); })
                         : value);
  }
  return values;
}

}  // namespace

Channels::Channels(Terms& terms, const Weighted& data) {
  TermCounts atoms;
  for (size_t index = 0; index < data.sequences.size(); ++index) {
    std::vector<uint32_t>& symbols = sequences.emplace_back();
    for (const Term atom : data.sequences[index]) {
      symbols.push_back(atoms.add(atom, data.weights[index]));
    }
  }
  choose_form(terms, atoms.terms, *this);
  std::vector<std::vector<Term>> values;
  for (const Term atom : atoms.terms) {
    values.push_back(values_of(terms, form, atom));
  }
  outcomes.resize(values.size());
  for (size_t place = 0; place < channels.size(); ++place) {
    Channel& channel = channels[place];
    channel.first = static_cast<uint32_t>(frequencies.size());
    TermCounts seen;
    for (size_t symbol = 0; symbol < values.size(); ++symbol) {
      if (place < values[symbol].size() && !terms.is_variable(values[symbol][place])) {
        outcomes[symbol].push_back(channel.first +
                                   seen.add(values[symbol][place], atoms.counts[symbol]));
      }
    }
    channel.values = seen.terms;
    channel.total = std::accumulate(seen.counts.begin(), seen.counts.end(), 0.0);
    double once = 0;
    for (const double count : seen.counts) {
      frequencies.push_back(count / channel.total);
      once += count <= 1 ? count : 0;
    }
    channel.new_count = std::max(once / static_cast<double>(seen.counts.size() + 1), 0.01);
  }
}

}  // namespace lohmm::learn
