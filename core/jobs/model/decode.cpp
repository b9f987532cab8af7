#include "jobs/model/decode.h"

#include <fmt/core.h>

#include "jobs/frame/csv_text.h"
#include "jobs/model/atom_rows.h"
#include "jobs/model/impossible.h"
#include "logic/options.h"
#include "lohmm/infer/next_atom.h"
#include "lohmm/infer/viterbi.h"
#include "lohmm/model_text.h"
#include "lohmm/state_style.h"

namespace lohmm::jobs {
namespace {

std::vector<std::string> texts_of(const Terms& terms, std::span<const Term> atoms) {
  std::vector<std::string> texts;
  texts.reserve(atoms.size());
  for (const Term atom : atoms) {
    texts.push_back(write_with_blanks(terms, atom));
  }
  return texts;
}

std::vector<WeightedTerm> texts_of(const Terms& terms, const std::vector<WeightedAtom>& atoms) {
  std::vector<WeightedTerm> texts;
  texts.reserve(atoms.size());
  for (const WeightedAtom atom : atoms) {
    texts.push_back({write_with_blanks(terms, atom.atom), atom.probability});
  }
  return texts;
}

/// Fills in the parts of a result, one pass over the chosen sequences for each.
class Decoder {
 public:
  Decoder(Inputs& inputs, const DecodeRequest& request, DecodeResult& result)
      : inputs_(inputs),
        terms_(inputs.terms),
        layout_(inputs.terms, inputs.model),
        probabilities_(layout_.probabilities(inputs.model)),
        first_(request.sequence.value_or(1) - 1),
        result_(result) {
    const Dataset& data = inputs.data();
    if (request.sequence && first_ >= data.size()) {
      throw InputError(fmt::format("there is no sequence {}: the data has {}, counted from 1",
                                   *request.sequence, data.size()));
    }
    for (size_t index = first_; index < (request.sequence ? first_ + 1 : data.size()); ++index) {
      sequences_.push_back(data.atoms(index));
      DecodedSequence& decoded = result.sequences.emplace_back();
      decoded.id = data.id(index);
      decoded.label = data.label(index);
    }
  }

  void add_best_paths(bool with_transitions) {
    Paths paths = paths_for(with_transitions ? Purpose::paths : Purpose::state_paths);
    Viterbi viterbi(paths, probabilities_);
    std::vector<size_t> impossible;
    double total = 0;
    for (size_t index = 0; index < sequences_.size(); ++index) {
      DecodedSequence& decoded = result_.sequences[index];
      std::optional<BestPath> path = viterbi.decode(index);
      paths_.push_back(
          {path ? path->atoms : std::vector(sequences_[index].begin(), sequences_[index].end()),
           {}});
      decoded.atoms = texts_of(terms_, paths_.back().atoms);
      if (!path) {
        impossible.push_back(first_ + index);
        continue;
      }
      total += inputs_.data().weight(first_ + index) * path->logprob;
      decoded.logprob = path->logprob;
      decoded.states = texts_of(terms_, path->states);
      for (size_t step = 0; with_transitions && step < path->transitions.size(); ++step) {
        decoded.transitions.push_back(write_route(terms_, inputs_.model, path->transitions[step]));
      }
      paths_.back().states = std::move(path->states);
    }
    std::vector<Impossibility> reasons = explain(inputs_, impossible);
    for (size_t index = 0; index < impossible.size(); ++index) {
      result_.sequences[impossible[index] - first_].impossible = std::move(reasons[index]);
    }
    result_.logprob = impossible.empty() ? std::optional(total) : std::nullopt;
  }

  void add_posteriors() {
    Paths paths = paths_for(Purpose::paths);
    Posterior posterior(paths, probabilities_);
    for (size_t index = 0; index < sequences_.size(); ++index) {
      DecodedSequence& decoded = result_.sequences[index];
      for (const std::vector<WeightedAtom>& states : posterior.states(index)) {
        decoded.posteriors.push_back(texts_of(terms_, states));
      }
      decoded.posteriors.resize(decoded.states.size());
    }
  }

  void add_next_atoms(size_t count) {
    const auto found = continuations(terms_, inputs_.model, sequences_, count, inputs_.limits);
    for (size_t index = 0; index < sequences_.size(); ++index) {
      if (const std::optional<Continuation>& next = found[index]) {
        result_.sequences[index].next = NextAtoms{texts_of(terms_, next->atoms), next->end};
      }
    }
  }

  void add_table() {
    result_.text = atom_rows(inputs_, first_, paths_, result_.emits_on_arrival);
  }

 private:
  Paths paths_for(Purpose purpose) {
    GroundingOptions options;
    options.purpose = purpose;
    options.limits = inputs_.limits;
    return {terms_, inputs_.model, layout_, sequences_, options};
  }

  Inputs& inputs_;
  Terms& terms_;
  Layout layout_;
  std::vector<double> probabilities_;
  size_t first_;
  std::vector<Atoms> sequences_;
  std::vector<DecodedTerms> paths_;
  DecodeResult& result_;
};

}  // namespace

void DecodeRequest::list_options(OptionList& options) {
  options.model(model);
  options.data(data);
  options.add(transitions, {.help = "Find the best states and transitions together"});
  options.add(posteriors, {.help = "Give the distribution of the state at each step"});
  options.add(next,
              {.placeholder = "K", .help = "Give so many of the likeliest atoms to come next"});
  options.add(
      sequence,
      {.placeholder = "I", .help = "Decode only this sequence, counted from 1", .least = 1});
  options.key(format, {.help = "With \"csv\", the result has a table as its text"});
  options.include(import);
}

DecodeResult decode(Workspace& workspace, const DecodeRequest& request) {
  const bool has_table = asks_for_csv(request.format);
  Inputs inputs = load(workspace, request.model, request.data, request.import);
  DecodeResult result;
  result.emits_on_arrival = emits_on_arrival(inputs.terms, inputs.model);
  result.diagnostics = inputs.diagnostics;
  Decoder decoder(inputs, request, result);
  decoder.add_best_paths(request.transitions);
  if (request.posteriors) {
    decoder.add_posteriors();
  }
  if (request.next > 0) {
    decoder.add_next_atoms(request.next);
  }
  if (has_table) {
    decoder.add_table();
  }
  return result;
}

}  // namespace lohmm::jobs
