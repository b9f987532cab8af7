#include "learn/assess/ngram.h"

#include <array>
#include <cmath>

#include "logic/interner.h"

#include "logic/unify.h"

namespace lohmm::learn {
namespace {

constexpr double discount = 0.75;
constexpr uint32_t before_start = UINT32_MAX - 1;

class NGram final : public Oracle {
 public:
  NGram(Terms& terms, size_t order) : terms_(terms), order_(order) {}

  /// The next atom comes after `before`.
  void stand_after(Atoms before) {
    before_ = before;
  }

  void count(Term atom) {
    std::vector<Term> chosen;
    for (size_t part = 0; part <= (atom == the_end ? 0 : terms_.arity(atom)); ++part) {
      const Term value = part > 0          ? terms_.argument(atom, part - 1)
                         : atom == the_end ? atom
                                           : skeleton_of(terms_, atom);
      if (value != the_end && (part > 0 ? !terms_.is_ground(value) : terms_.is_variable(value))) {
        return;
      }
      find_contexts(chosen, true);
      // A shorter context counts only the distinct ways in which it was reached.
      for (auto context = path_.rbegin(); context != path_.rend(); ++context) {
        if (!add(*context, value)) {
          break;
        }
      }
      chosen.push_back(value);
    }
  }

  Outlook look(std::span<const Term> chosen) override {
    double share = 1;
    for (size_t part = 0; part < chosen.size(); ++part) {
      share *= probability(chosen.first(part), chosen[part]);
    }
    find_contexts(chosen, false);
    Outlook outlook;
    if (!path_.empty()) {
      for (const uint32_t pair : contexts_[path_.front()].pairs) {
        outlook.options.push_back({Term{pairs_[pair][1]}, 0});
      }
    }
    for (auto context = path_.rbegin(); context != path_.rend(); ++context) {
      const Context& seen = contexts_[*context];
      for (const uint32_t pair : seen.pairs) {
        outlook.options[cells_[pair].place].probability +=
            share * (cells_[pair].count - discount) / seen.total;
      }
      share *= discount * static_cast<double>(seen.pairs.size()) / seen.total;
    }
    outlook.of_new = share / static_cast<double>(outlook.options.size() + 1);
    for (Outlook::Option& option : outlook.options) {
      option.probability += outlook.of_new;
    }
    return outlook;
  }

  double probability(std::span<const Term> chosen, Term value) {
    find_contexts(chosen, false);
    double chance =
        path_.empty() ? 1 : 1 / static_cast<double>(contexts_[path_.front()].pairs.size() + 1);
    for (const uint32_t context : path_) {
      const Context& seen = contexts_[context];
      const auto pair = pairs_.find(std::array{context, id_of(value)});
      chance = ((pair ? cells_[*pair].count - discount : 0) +
                discount * static_cast<double>(seen.pairs.size()) * chance) /
               seen.total;
    }
    return chance;
  }

 private:
  struct Context {
    std::vector<uint32_t> pairs;
    double total = 0;
  };

  /// Of a context and a value.
  struct Cell {
    uint32_t count;
    uint32_t place;  // of the value, among those of the shortest context
  };

  /// Returns whether the value is new in this context.
  bool add(uint32_t context, Term value) {
    const auto [pair, is_new] = pairs_.intern(std::array{context, id_of(value)});
    if (is_new) {
      const auto known = context == path_.front()
                             ? std::nullopt
                             : pairs_.find(std::array{path_.front(), id_of(value)});
      const auto next_place = static_cast<uint32_t>(contexts_[path_.front()].pairs.size());
      cells_.push_back({0, known ? cells_[*known].place : next_place});
      contexts_[context].pairs.push_back(pair);
    }
    ++cells_[pair].count;
    ++contexts_[context].total;
    return is_new;
  }

  /// Fills `path_`, from the shortest context on.
  void find_contexts(std::span<const Term> chosen, bool creates) {
    path_.clear();
    const auto extend = [&](uint32_t first, uint32_t second) {
      const std::array key{path_.empty() ? UINT32_MAX : path_.back(), first, second};
      const std::optional<uint32_t> id = creates ? keys_.intern(key).id : keys_.find(key);
      if (id) {
        contexts_.resize(keys_.size());
        path_.push_back(*id);
      }
      return id.has_value();
    };
    if (!extend(static_cast<uint32_t>(chosen.size()), chosen.empty() ? 0 : id_of(chosen[0]))) {
      return;
    }
    if (chosen.size() > 1) {
      extend(id_of(chosen.back()), 0);
      return;
    }
    for (size_t lag = 1; lag < order_; ++lag) {
      std::pair<uint32_t, uint32_t> step{before_start, 0};
      if (lag <= before_.size()) {
        const Term atom = before_[before_.size() - lag];
        const bool by_argument = !chosen.empty() && terms_.is_compound(atom);
        step = {id_of(terms_.functor(atom)), by_argument
                                                 ? id_of(terms_.argument(atom, 0))
                                                 : static_cast<uint32_t>(terms_.arity(atom))};
      }
      if (!extend(step.first, step.second)) {
        return;
      }
    }
  }

  Terms& terms_;
  size_t order_;
  Atoms before_;
  Interner<uint32_t> keys_;  // the next shorter context, and what this one adds to it
  std::vector<Context> contexts_;
  Interner<uint32_t> pairs_;
  std::vector<Cell> cells_;
  std::vector<uint32_t> path_;
};

/// Of the parts that are not missing.
double probability_of_known(Terms& terms, NGram& ngram, Term atom) {
  if (terms.is_variable(atom)) {
    return 1;
  }
  std::vector<Term> chosen{skeleton_of(terms, atom)};
  double probability = ngram.probability({}, chosen[0]);
  for (size_t index = 0; index < terms.arity(atom); ++index) {
    const Term value = terms.argument(atom, index);
    probability *= terms.is_ground(value) ? ngram.probability(chosen, value) : 1;
    chosen.push_back(value);
  }
  return probability;
}

}  // namespace

Scorecard assess_ngram(Terms terms, size_t order, std::span<const Atoms> training,
                       std::span<const Atoms> test, bool with_end) {
  NGram ngram(terms, order);
  const auto for_each_event = [&](std::span<const Atoms> sequences, auto visit) {
    for (const Atoms sequence : sequences) {
      for (size_t at = 0; at < sequence.size() + (with_end ? 1 : 0); ++at) {
        ngram.stand_after(sequence.first(at));
        visit(at < sequence.size() ? sequence[at] : the_end);
      }
    }
  };
  for_each_event(training, [&](Term atom) { ngram.count(atom); });
  Scorecard card;
  for_each_event(test, [&](Term atom) {
    const bool is_known = atom == the_end || terms.is_ground(atom);
    card.whole.predictions += 1;
    card.whole.loss -= std::log(is_known ? card.rank(terms, ngram, atom, 1)
                                         : probability_of_known(terms, ngram, atom));
  });
  return card;
}

}  // namespace lohmm::learn
