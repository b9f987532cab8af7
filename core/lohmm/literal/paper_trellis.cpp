#include "lohmm/literal/paper_trellis.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

namespace lohmm::literal {
namespace {

/// Adds columns, and finds the moves for each pair of a state and an observation only once.
class Builder {
 public:
  Builder(Terms& terms, const Model& model, TrellisLimits limits, PaperTrellis& trellis)
      : finder_(terms, model), limits_(limits), trellis_(trellis) {}

  /// Returns false past a limit.
  bool add_column(std::optional<Term> observation) {
    const Column& before = trellis_.columns.back();
    Column column;
    std::map<State, size_t> rows;
    for (size_t from = 0; from < before.size(); ++from) {
      const auto [first, end] = moves_of(before[from].state, observation);
      for (size_t move = first; move < end; ++move) {
        const State& target = trellis_.moves[move].target;
        const auto [row, is_new] = rows.try_emplace(target, column.size());
        if (is_new) {
          column.emplace_back().state = target;
        }
        column[row->second].arcs.push_back({from, move});
      }
      arcs_ += end - first;
      if (column.size() > limits_.states || arcs_ > limits_.arcs) {
        return false;
      }
    }
    trellis_.columns.push_back(std::move(column));
    return true;
  }

 private:
  using Range = std::pair<size_t, size_t>;

  Range moves_of(const State& state, std::optional<Term> observation) {
    const auto [entry, is_new] = known_.try_emplace({state, observation});
    if (is_new) {
      std::vector<GroundRoute>& moves = trellis_.moves;
      const size_t first = moves.size();
      if (state.atom == known::end && !observation) {
        moves.push_back({{}, known::end, {}, state, known::nil, LogNumber(1)});
      }
      if (auto found = finder_.find(state, observation, limits_.arcs)) {
        std::move(found->begin(), found->end(), std::back_inserter(moves));
      } else {
        arcs_ += limits_.arcs + 1;
      }
      entry->second = {first, moves.size()};
    }
    return entry->second;
  }

  GroundRouteFinder finder_;
  TrellisLimits limits_;
  PaperTrellis& trellis_;
  std::map<std::pair<State, std::optional<Term>>, Range> known_;
  size_t arcs_ = 0;
};

/// Arcs that join the same states and emit the same atom add up before the best way is chosen.
void reach(Node& node, const Column& before, const std::vector<GroundRoute>& moves) {
  using Way = std::pair<size_t, Term>;
  const auto way_of = [&](const Arc& arc) {
    return Way(arc.from, moves[arc.move].output);
  };
  std::map<Way, LogNumber> ways;
  Way best;
  for (const Arc& arc : node.arcs) {
    const LogNumber weight = moves[arc.move].probability;
    node.forward += before[arc.from].forward * weight;
    LogNumber& way = ways[way_of(arc)];
    way += before[arc.from].viterbi * weight;
    if (log(way) > log(node.viterbi)) {
      node.viterbi = way;
      best = way_of(arc);
    }
  }
  for (Arc& arc : node.arcs) {
    arc.best = way_of(arc) == best;
  }
}

void go_forward(PaperTrellis& trellis) {
  Node& start = trellis.columns.front().front();
  start.forward = LogNumber(1);
  start.viterbi = LogNumber(1);
  for (size_t index = 1; index < trellis.columns.size(); ++index) {
    for (Node& node : trellis.columns[index]) {
      reach(node, trellis.columns[index - 1], trellis.moves);
    }
  }
  for (const Node& node : trellis.columns.back()) {
    trellis.likelihood += node.forward;
  }
}

void go_backward(PaperTrellis& trellis) {
  Column& last = trellis.columns.back();
  for (Node& node : last) {
    node.backward = LogNumber(1);
  }
  std::max_element(last.begin(), last.end(), [](const Node& left, const Node& right) {
    return log(left.viterbi) < log(right.viterbi);
  })->on_best_path = true;
  for (size_t index = trellis.columns.size(); index-- > 0;) {
    for (Node& node : trellis.columns[index]) {
      node.posterior = node.forward * node.backward / trellis.likelihood;
      for (const Arc& arc : node.arcs) {
        Node& source = trellis.columns[index - 1][arc.from];
        source.backward += trellis.moves[arc.move].probability * node.backward;
        source.on_best_path |= node.on_best_path && arc.best;
      }
    }
  }
}

}  // namespace

std::optional<PaperTrellis> spell_out(Terms& terms, const Model& model, Atoms atoms,
                                      TrellisLimits limits) {
  PaperTrellis trellis;
  trellis.columns.emplace_back().emplace_back().state.atom = known::start;
  Builder builder(terms, model, limits, trellis);
  const size_t steps = atoms.size() + (has_end(model) ? 2 : 1);
  for (size_t step = 0; step < steps && !trellis.columns.back().empty(); ++step) {
    const bool emits = step > 0 && step <= atoms.size();
    if (!builder.add_column(emits ? std::optional(atoms[step - 1]) : std::nullopt)) {
      return std::nullopt;
    }
  }
  go_forward(trellis);
  if (!is_zero(trellis.likelihood)) {
    go_backward(trellis);
  }
  return trellis;
}

}  // namespace lohmm::literal
