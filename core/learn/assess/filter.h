#pragma once

#include <functional>

#include "learn/assess/scorecard.h"
#include "lohmm/ground/arcs.h"
#include "lohmm/infer/weights.h"

namespace lohmm::learn {

/// A model's forward pass, one atom at a time, that can say at each position what may come next.
/// It keeps the moves that it has found, but no trellis.
class Filter final : public Oracle {
 public:
  Filter(Terms& terms, const Model& model, GroundingLimits limits);

  /// To the start of a sequence.
  void restart();
  /// Returns the probability of `atom` or `the_end`, given the atoms before. After a 0, nothing
  /// is possible.
  double advance(Term atom);
  Outlook look(std::span<const Term> chosen) override;

  struct Live {
    uint32_t state;
    double weight;  ///< With nothing paid yet for the state's pending draws.
  };
  /// The states that a run can be in after the atoms so far.
  using Belief = std::vector<Live>;

  const Belief& belief() const {
    return live_;
  }
  void resume(Belief belief) {
    live_ = std::move(belief);
  }
  /// One of the states by its probability, with its pending values drawn. `new_value` makes up one
  /// that a domain does not list.
  Term draw_state(Random& random, const std::function<Term(const Domain&)>& new_value);

 private:
  /// What a state makes of the part that is asked for: a value, or a draw that is still open.
  struct Answer {
    Term value;
    uint32_t type;
    double weight;
  };
  static constexpr uint32_t no_draw = UINT32_MAX;

  /// A state on the way to an answer: those that it gives itself, and the states that it leads to.
  struct Node {
    std::vector<Answer> answers;
    std::vector<std::pair<size_t, double>> onward;
    double weight = 0;
    bool is_listed = false;
  };

  double step(Term observation);
  double weight_of(uint32_t slot);
  double probability_of(Live one);
  size_t node_of(const MoveFinder::Query& query, size_t depth);
  void list_from(size_t node, std::vector<size_t>& order);
  void add_option(Outlook& outlook, Term value, double probability);
  void spread(Outlook& outlook, uint32_t type, double weight, bool by_skeleton);

  Terms& terms_;
  const Model& model_;
  Layout layout_;
  Rules rules_;
  Vocabulary vocabulary_{true, {}};
  Lifter lifter_;
  GroundingOptions options_;
  Trellis trellis_;
  Arcs arcs_;
  MoveFinder finder_;
  Weights weights_;
  std::vector<Live> live_;
  std::vector<double> next_;  // by state; all 0 between steps
  Interner<uint32_t> asked_;  // state, pattern, body, pending types
  std::vector<Node> nodes_;   // for each of those
  size_t remembered_ = 0;
  std::vector<uint32_t> places_;  // by term: its place among an outlook's options, plus 1
};

}  // namespace lohmm::learn
