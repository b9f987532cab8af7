#include "classify/model_scorer.h"

#include <cmath>
#include <unordered_set>

#include "lohmm/ground/lifter.h"
#include "lohmm/infer/evaluator.h"
#include "lohmm/infer/fisher.h"

namespace lohmm::classify {
namespace {

/// Replaces what a model has never heard of by missing values.
class Masker {
 public:
  Masker(Terms& terms, const Model& model) : terms_(terms) {
    for (const Transition& transition : model.transitions) {
      for (const Term atom :
           {transition.body, transition.head, transition.output.value_or(known::nil)}) {
        known_.add(terms, atom);
      }
      if (transition.output) {
        outputs_.insert(terms.signature(*transition.output));
      }
    }
    for (const Domain& domain : model.domains) {
      for (const Term value : domain.values) {
        known_.add(terms, value);
        outputs_.insert(terms.signature(value));  // a variable may be the whole output
      }
    }
  }

  std::vector<Term> masked(Atoms atoms) {
    std::vector<Term> result;
    for (const Term atom : atoms) {
      uint32_t gaps = 0;
      result.push_back(rewriter_(terms_, atom, [&](Term& part) {
        const auto& heard_of = part == atom ? outputs_ : known_.signatures;
        if (terms_.is_variable(part) || heard_of.count(terms_.signature(part)) == 0) {
          part = terms_.variable(gaps++);
        }
        return true;
      }));
    }
    return result;
  }

 private:
  Terms& terms_;
  Vocabulary known_;
  std::unordered_set<uint64_t> outputs_;
  Rewriter rewriter_;
};

}  // namespace

ModelScorer::ModelScorer(Terms& terms, const Model& model, std::span<const Atoms> sequences,
                         GroundingLimits limits)
    : layout_(terms, model),
      trellis_(ground(terms, model, layout_, sequences, {.limits = limits})) {
  // With no probability at 0, only the structure can fail, which all class models share.
  std::vector<double> uniform(layout_.groups.parameter_count());
  for (const Groups::Range range : layout_.groups.ranges()) {
    std::fill_n(uniform.data() + range.first, range.size, 1.0 / std::max(range.size, 1U));
  }
  const std::vector<double> logliks = Evaluator(trellis_).logliks(uniform);
  if (std::find(logliks.begin(), logliks.end(), -HUGE_VAL) == logliks.end()) {
    return;
  }
  Masker masker(terms, model);
  Dataset masked;
  for (size_t index = 0; index < sequences.size(); ++index) {
    logliks[index] > -HUGE_VAL ? masked.add(sequences[index])
                               : masked.add(masker.masked(sequences[index]));
  }
  trellis_ = ground(terms, model, layout_, masked.sequences(), {.limits = limits});
}

std::vector<double> ModelScorer::logliks(const Model& model) const {
  return Evaluator(trellis_).logliks(layout_.probabilities(model));
}

Block ModelScorer::fisher_scores(const Model& model) const {
  constexpr double negligible = 1e-4;
  FisherScorer scorer(trellis_, layout_, layout_.probabilities(model));
  Block block;
  for (size_t sequence = 0; sequence < trellis_.sequence_count(); ++sequence) {
    block.push_back(sparse(scorer.score(sequence), negligible));
  }
  return block;
}

std::vector<double> ModelScorer::counts(const Model& model, size_t sequence) const {
  return FisherScorer(trellis_, layout_, layout_.probabilities(model)).counts(sequence);
}

bool same_structure(const Model& left, const Model& right) {
  const auto same_clause = [](const Transition& one, const Transition& other) {
    return one.body == other.body && one.head == other.head && one.output == other.output;
  };
  const auto same_values = [](const Domain& one, const Domain& other) {
    return one.kind == other.kind && one.values == other.values;
  };
  const auto same_types = [](const Predicate& one, const Predicate& other) {
    return one.name == other.name &&
           std::equal(one.arguments.begin(), one.arguments.end(), other.arguments.begin(),
                      other.arguments.end(),
                      [](const Selection& a, const Selection& b) { return a.domain == b.domain; });
  };
  const auto all = [](const auto& ones, const auto& others, auto same) {
    return std::equal(ones.begin(), ones.end(), others.begin(), others.end(), same);
  };
  return left.ordered == right.ordered && all(left.transitions, right.transitions, same_clause) &&
         all(left.domains, right.domains, same_values) &&
         all(left.predicates, right.predicates, same_types);
}

}  // namespace lohmm::classify
