#include "learn/hmm/hmm_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "learn/draft.h"
#include "logic/writer.h"
#include "lohmm/rounding.h"
#include "lohmm/state_names.h"

namespace lohmm::learn {
namespace {

/// Up to `most`, but beyond the first only those of at least `least`.
std::vector<Chance> likeliest_of(std::vector<Chance> chances, size_t most, double least) {
  std::stable_sort(chances.begin(), chances.end(), [](const Chance& left, const Chance& right) {
    return left.probability > right.probability;
  });
  chances.resize(std::min(chances.size(), most));
  while (chances.size() > 1 && chances.back().probability < least) {
    chances.pop_back();
  }
  return chances;
}

class HmmWriter {
 public:
  HmmWriter(Terms& terms, const Channels& channels, const HmmShape& shape,
            std::span<const double> probabilities)
      : terms_(terms),
        channels_(channels),
        shape_(shape),
        probabilities_(probabilities),
        first_drawn_(channels.form == Channels::Form::predicates ? 1 : 0),
        arity_(channels.channels.size() - first_drawn_),
        order_(shape.states),
        names_(shape.states),
        entries_(shape.states) {}

  WrittenHmm write(std::span<const double> counts) {
    std::vector<double> visits(shape_.states);
    for (size_t place = 0; place < shape_.emission(0, 0); ++place) {
      if (const size_t to = place % shape_.columns(); to < shape_.states) {
        visits[to] += counts[place];
      }
    }
    std::iota(order_.begin(), order_.end(), 0);
    if (!shape_.left_to_right) {
      std::stable_sort(order_.begin(), order_.end(),
                       [&](size_t left, size_t right) { return visits[left] > visits[right]; });
    }
    const double atoms = std::accumulate(visits.begin(), visits.end(), 0.0);
    for (const size_t state : order_) {
      introduce(state, atoms > 0 ? visits[state] / atoms : 0);
    }
    add_domains();
    const Term begin = terms_.atom("begin");
    add(1, begin, known::start, std::nullopt);
    add_moves(begin, 0);
    for (size_t rank = 0; rank < order_.size(); ++rank) {
      add_state(order_[rank], written_.states[rank]);
    }
    written_.model.smoothing = Smoothing{HmmShape::move_pseudocount, shape_.emission_pseudocount};
    return std::move(written_);
  }

 private:
  std::span<const double> emissions(size_t state, size_t place) const {
    const Channels::Channel& channel = channels_.channels[place];
    return probabilities_.subspan(shape_.emission(state, channel.first), channel.values.size());
  }

  void introduce(size_t state, double share) {
    StateAccount account{"", share, probabilities_[state],
                         probabilities_[shape_.move(state, state)]};
    constexpr double least_named = 0.2;
    std::string stem;
    for (size_t place = 0; place < channels_.channels.size(); ++place) {
      std::vector<Chance> chances;
      for (const Term value : channels_.channels[place].values) {
        const Term shown = place < first_drawn_ ? terms_.functor(value) : value;
        chances.push_back({write_term(terms_, shown, {.max_length = 60}),
                           emissions(state, place)[chances.size()]});
      }
      account.emits.push_back(likeliest_of(std::move(chances), 6, 0.04));
      const size_t named = channels_.channels.size() == 1 ? 2 : place < 3 ? 1 : 0;
      for (const Chance& chance : likeliest_of(account.emits.back(), named, 0)) {
        stem += chance.probability >= least_named ? " " + chance.what : "";
      }
    }
    account.name = state_names_.like(stem.empty() ? "various" : stem);
    names_[state] = terms_.atom(account.name);
    if (first_drawn_ > 0) {
      entries_[state] = terms_.atom(state_names_.like("enter " + account.name));
    }
    written_.states.push_back(std::move(account));
  }

  void add_domains() {
    for (size_t place = 0; place < arity_; ++place) {
      const std::string name = channels_.form == Channels::Form::whole_atoms
                                   ? "symbol"
                                   : fmt::format("argument{}", place + 1);
      written_.model.domains.push_back(
          {terms_.atom(name), DomainKind::open, channels_.channels[first_drawn_ + place].values});
    }
  }

  void add(double probability, Term head, Term body, std::optional<Term> output) {
    written_.model.transitions.push_back(make_transition(terms_, probability, head, body, output));
  }

  /// The state with `drawn` variables from number `first` on, and `none` for its other arguments.
  Term state_term(size_t state, size_t drawn, size_t first) {
    std::vector<Term> arguments;
    for (size_t place = 0; place < arity_; ++place) {
      arguments.push_back(place < drawn ? terms_.variable(static_cast<uint32_t>(first + place))
                                        : terms_.atom("none"));
    }
    return terms_.compound(names_[state], arguments);
  }

  void add_moves(Term body, size_t row) {
    const Term output =
        channels_.form == Channels::Form::whole_atoms ? terms_.variable(0) : channels_.pattern;
    for (const size_t to : order_) {
      if (shape_.groups.is_frozen(row + to)) {
        continue;
      }
      if (first_drawn_ > 0) {
        add(probabilities_[row + to], entries_[to], body, std::nullopt);
      } else {
        add(probabilities_[row + to], state_term(to, arity_, 0), body, output);
      }
    }
    if (shape_.end) {
      add(probabilities_[row + shape_.states], known::end, body, std::nullopt);
    }
  }

  Selection selection_of(size_t state, size_t place) const {
    const Channels::Channel& channel = channels_.channels[first_drawn_ + place];
    const double of_new =
        channel.values.empty() ? 1 : with_digits(channel.new_count / (channel.total + 1), 1);
    Selection selection{place, {}};
    for (const double probability : emissions(state, first_drawn_ + place)) {
      selection.parameters.push_back({probability * (1 - of_new), false});
    }
    selection.parameters.push_back({of_new, true});
    return selection;
  }

  void add_state(size_t state, StateAccount& account) {
    Predicate predicate{names_[state], {}};
    for (size_t place = 0; place < arity_; ++place) {
      predicate.arguments.push_back(selection_of(state, place));
    }
    written_.model.predicates.push_back(std::move(predicate));
    add_moves(state_term(state, arity_, arity_), shape_.move(state, 0));
    for (size_t value = 0; first_drawn_ > 0 && value < emissions(state, 0).size(); ++value) {
      const Term output = channels_.channels.front().values[value];
      add(emissions(state, 0)[value], state_term(state, terms_.arity(output), 0), entries_[state],
          output);
    }

    for (size_t to = 0; to < shape_.columns(); ++to) {
      if (const double chance = probabilities_[shape_.move(state, to)]; to != state && chance > 0) {
        account.next.push_back(
            {to < shape_.states ? std::string(terms_.name(names_[to])) : "end", chance});
      }
    }
    account.next = likeliest_of(std::move(account.next), 3, 0.1 * (1 - account.stay));
    std::string note =
        fmt::format("{} has {} of the atoms. It emits", account.name, percent(account.share));
    for (const std::vector<Chance>& chances : account.emits) {
      note += (&chances == &account.emits.front() ? " " : "; with ") + in_words(chances);
    }
    written_.notes[state_term(state, arity_, 0)] = note + ".";
  }

  Terms& terms_;
  const Channels& channels_;
  const HmmShape& shape_;
  std::span<const double> probabilities_;
  size_t first_drawn_;  // the first channel that is a state's argument
  size_t arity_;
  std::vector<size_t> order_;
  StateNames state_names_;
  std::vector<Term> names_;    // by state
  std::vector<Term> entries_;  // by state: the silent one that chooses its predicate
  WrittenHmm written_;
};

}  // namespace

WrittenHmm write_hmm(Terms& terms, const Channels& channels, const HmmShape& shape,
                     std::span<const double> probabilities, std::span<const double> counts) {
  return HmmWriter(terms, channels, shape, probabilities).write(counts);
}

std::string in_words(const std::vector<Chance>& chances) {
  std::string text;
  for (const Chance& chance : chances) {
    text += fmt::format("{}{} {:.{}f}%", text.empty() ? "" : ", ", chance.what,
                        100 * chance.probability, chance.probability < 0.095 ? 1 : 0);
  }
  return text;
}

}  // namespace lohmm::learn
