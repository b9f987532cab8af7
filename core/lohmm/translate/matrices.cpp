#include "lohmm/translate/matrices.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "logic/unify.h"
#include "logic/writer.h"
#include "lohmm/model_text.h"
#include "lohmm/rounding.h"
#include "lohmm/state_names.h"
#include "lohmm/state_style.h"
#include "lohmm/translate/emission_table.h"
#include "lohmm/translate/flat.h"

namespace lohmm {
namespace {

InputError no_matrices(const std::string& reason, std::string hint = {}) {
  return InputError("the model has no matrices: " + reason, std::move(hint));
}

/// Each body is a state. The model is an ordinary HMM if what is emitted between two states
/// depends only on the first of them, or only on the second.
class MatrixFinder {
 public:
  MatrixFinder(Terms& terms, const Model& model, size_t most_entries)
      : terms_(terms),
        model_(model),
        most_entries_(most_entries),
        bodies_(bodies_of(model)),
        table_(terms, model, most_entries),
        steps_(bodies_.size()),
        first_(bodies_.size()) {
    for (size_t body = 0; body < bodies_.size(); ++body) {
      numbers_[bodies_[body].term] = body;
    }
  }

  Matrices find() {
    std::vector<size_t> reached;
    const auto reach = [&](size_t body) {
      if (std::find(reached.begin(), reached.end(), body) == reached.end()) {
        reached.push_back(body);
      }
    };
    for (const size_t index : bodies_[numbers_.at(known::start)].transitions) {
      const size_t body = body_after(model_.transitions[index]);
      first_[body] += model_.transitions[index].parameter.probability;
      reach(body);
    }
    for (size_t done = 0; done < reached.size(); ++done) {
      follow(reached[done], 1, steps_[reached[done]]);
      for (const auto& [target, step] : steps_[reached[done]]) {
        reach(target);
      }
      if (reached.size() > most_entries_ / std::max(reached.size(), table_.symbols.size())) {
        throw too_many_transitions("matrix", most_entries_);
      }
    }
    const bool on_arrival = emits_on_arrival(terms_, model_);
    for (const bool tried : {on_arrival, !on_arrival}) {
      if (const auto emissions = emissions_by_state(tried)) {
        return assemble(*emissions, tried);
      }
    }
    throw no_matrices("what it emits depends on both the state that is left and the one reached",
                      "its flat Moore form has matrices, with more states");
  }

 private:
  /// From one state to another: the probability of each distribution of the table.
  using Step = std::map<size_t, double>;
  using Emissions = std::map<size_t, std::vector<double>>;

  InputError remembering(const Transition& transition) const {
    return no_matrices("it keeps or tests a value in " + write_transition(terms_, transition),
                       "a flat Moore form has matrices, where there is one");
  }

  size_t body_after(const Transition& transition) {
    if (transition.backs_off() || share_variables(terms_, transition.body, transition.head)) {
      throw remembering(transition);
    }
    const Term head = canonical(terms_, transition.head);
    if (terms_.is_ground(head) && numbers_.contains(head) && model_.ordered.empty()) {
      return numbers_[head];
    }
    const auto [known, is_new] = bodies_after_.try_emplace(head, SIZE_MAX);
    for (size_t body = 0; is_new && body < bodies_.size(); ++body) {
      const Term term = bodies_[body].term;
      if (terms_.signature(term) == terms_.signature(head) &&
          greatest_lower_bound(terms_, term, head)) {
        if (known->second != SIZE_MAX || !subsumes(terms_, term, head)) {
          throw remembering(transition);
        }
        known->second = body;
      }
    }
    if (known->second == SIZE_MAX) {
      throw no_matrices(write_term(terms_, head) + " is a dead end");
    }
    return known->second;
  }

  /// A state that emits its arguments must have drawn each afresh, and not have shown it before.
  void add_arguments_as_draws(const Transition& transition, std::vector<Draw>& draws) {
    const Term body = transition.body;
    const auto is_other_entry = [&](const Transition& one) {
      return terms_.signature(one.head) == terms_.signature(body) &&
             (canonical(terms_, one.head) != body ||
              share_variables(terms_, one.head, one.output.value_or(known::nil)));
    };
    if (body != skeleton_of(terms_, body) ||
        std::any_of(model_.transitions.begin(), model_.transitions.end(), is_other_entry)) {
      throw remembering(transition);
    }
    for (size_t argument = 0; argument < terms_.arity(body); ++argument) {
      draws.push_back({terms_.argument(body, argument), body, argument});
    }
  }

  void follow(size_t body, double weight, std::map<size_t, Step>& steps) {
    for (const size_t index : bodies_[body].transitions) {
      const Transition& transition = model_.transitions[index];
      const double probability = weight * transition.parameter.probability;
      if (probability == 0) {
        continue;
      }
      const size_t target = body_after(transition);
      if (!transition.output) {
        follow(target, probability, steps);
        continue;
      }
      std::vector<Draw> draws = draws_of(terms_, transition);
      if (share_variables(terms_, transition.body, *transition.output)) {
        add_arguments_as_draws(transition, draws);
      }
      steps[target][table_.number_of(*transition.output, draws)] += probability;
    }
  }

  static double total_of(const Step& step) {
    return std::accumulate(step.begin(), step.end(), 0.0,
                           [](double sum, const auto& part) { return sum + part.second; });
  }

  /// None if two steps from one state, or with `on_arrival` into one, emit differently.
  std::optional<Emissions> emissions_by_state(bool on_arrival) const {
    Emissions emissions;
    for (size_t source = 0; source < steps_.size(); ++source) {
      for (const auto& [target, step] : steps_[source]) {
        std::vector<double> row(table_.symbols.size());
        const double total = total_of(step);
        for (const auto& [number, weight] : step) {
          for (const EmissionTable::Entry entry : table_.distributions[number]) {
            row[entry.symbol] += weight / total * entry.probability;
          }
        }
        const std::vector<double>& own =
            emissions.try_emplace(on_arrival ? target : source, row).first->second;
        if (!std::equal(row.begin(), row.end(), own.begin(),
                        [](double one, double other) { return std::abs(one - other) < 1e-9; })) {
          return std::nullopt;
        }
      }
    }
    return emissions;
  }

  Matrices assemble(const Emissions& emissions, bool on_arrival) const {
    Matrices matrices{.symbols = table_.symbols, .drops_unlisted = table_.drops_unlisted};
    const auto chance = [&](size_t source, size_t target) {
      const auto step = steps_[source].find(target);
      return step == steps_[source].end() ? 0 : total_of(step->second);
    };
    StateNames names;
    for (const auto& [body, row] : emissions) {
      matrices.states.push_back(names.like(write_term(terms_, bodies_[body].term)));
      matrices.emissions.push_back(row);
      double& initial = matrices.initial.emplace_back(on_arrival ? 0 : first_[body]);
      for (size_t source = 0; on_arrival && source < first_.size(); ++source) {
        initial += first_[source] * chance(source, body);
      }
      std::vector<double>& moves = matrices.transitions.emplace_back();
      for (const auto& other : emissions) {
        moves.push_back(chance(body, other.first));
      }
    }
    return matrices;
  }

  Terms& terms_;
  const Model& model_;
  size_t most_entries_;
  std::vector<Body> bodies_;
  std::map<Term, size_t> numbers_;       // of the bodies
  std::map<Term, size_t> bodies_after_;  // by head
  EmissionTable table_;
  std::vector<std::map<size_t, Step>> steps_;  // by source and target
  std::vector<double> first_;                  // by body
};

std::string row_text(const std::vector<double>& row) {
  std::vector<std::string> numbers;
  for (const double probability : row) {
    // Sums and products leave noise in the last digits.
    numbers.push_back(probability == 0 ? "0" : write_real(with_digits(probability, 14)));
  }
  return fmt::format("[{}]", fmt::join(numbers, ", "));
}

std::string matrix_text(std::string_view fact, const std::vector<std::vector<double>>& rows) {
  std::string text = fmt::format("{}([", fact);
  for (const std::vector<double>& row : rows) {
    text += (&row == &rows.front() ? "\n  " : ",\n  ") + row_text(row);
  }
  return text + "]).\n";
}

}  // namespace

Matrices matrices_of(Terms& terms, const Model& model, size_t most_entries) {
  if (has_end(model)) {
    throw no_matrices("it has `end`, and an ordinary HMM has none",
                      "make the model without an end");
  }
  return MatrixFinder(terms, model, most_entries).find();
}

std::string write_matrices(const Terms& terms, const Matrices& matrices) {
  std::vector<std::string> symbols;
  for (const Term symbol : matrices.symbols) {
    symbols.push_back(write_term(terms, symbol));
  }
  return fmt::format(
      "% An ordinary HMM. Each matrix has a row for each "
      "state.\nstates([{}]).\nsymbols([{}]).\ninitial({}).\n{}{}",
      fmt::join(matrices.states, ", "), fmt::join(symbols, ", "), row_text(matrices.initial),
      matrix_text("transitions", matrices.transitions),
      matrix_text("emissions", matrices.emissions));
}

}  // namespace lohmm
