#include "learn/memory/recall_writer.h"

#include <fmt/core.h>

#include "logic/unify.h"

namespace lohmm::learn {
namespace {

/// The state NAME_from(Where, Last, Earlier..., M) tries the atom in `Where`, or the first of the
/// list there. Only a follower has `Last`.
class RecallWriter {
 public:
  RecallWriter(Terms& terms, const Corpus& corpus, Draft& draft, MemoryStates& states,
               uint32_t part, const Recall& recall, Term name)
      : terms_(terms),
        corpus_(corpus),
        draft_(draft),
        states_(states),
        part_(part),
        recall_(recall),
        walks_(recall.kind != Recall::Kind::direct),
        follows_(recall.kind == Recall::Kind::follower),
        name_(name),
        looking_(draft.name(std::string(terms.name(name)) + "_from")),
        earlier_(states.earlier(part)),
        memory_(draft.variable("M")),
        rest_(draft.variable("Rest")),
        last_(follows_ ? states.slot_of({.lag = 1}) : known::nil) {}

  void write(Term by_rules) {
    write_entry();
    const Term onward = at(rest_, last_, memory_);
    draft_.written.model.ordered.push_back(terms_.signature(onward));
    draft_.add(1, by_rules, at(first(states_.nothing(), rest_), last_, memory_));
    if (recall_.skipped != Corpus::missing) {
      size_t blanks = 0;
      const Term filler =
          states_.with_blanks(atom_with(terms_, corpus_, part_, recall_.skipped), blanks);
      draft_.add(1, onward, at(first(filler, rest_), last_, memory_));
    }
    std::map<uint32_t, std::vector<uint32_t>> by_predicate;
    for (const uint32_t source : recall_.sources) {
      by_predicate[corpus_.parts[source].predicate].push_back(source);
    }
    for (const auto& [predicate, sources] : by_predicate) {
      write_copies(sources);
    }
    const bool takes_any_atom = part_ == Corpus::predicate_part && !follows_;
    if (walks_ && !takes_any_atom) {
      draft_.add(1, onward, at(first(draft_.blank(0), rest_), last_, memory_));
    }
    if (walks_ || !takes_any_atom) {
      draft_.add(1, by_rules, at(walks_ ? known::nil : rest_, last_, memory_));
    }
  }

 private:
  Term at(Term where, Term last, Term memory) {
    std::vector<Term> arguments{where};
    if (follows_) {
      arguments.push_back(last);
    }
    arguments.insert(arguments.end(), earlier_.begin(), earlier_.end());
    arguments.push_back(memory);
    return draft_.state(looking_, arguments);
  }

  Term first(Term atom, Term others) {
    return walks_ ? terms_.compound(known::cons, {atom, others}) : atom;
  }

  /// Any atom that has the part, with variables from number `next` on.
  Term atom_for(uint32_t part, size_t& next) {
    return part == Corpus::predicate_part
               ? draft_.blank(next++)
               : states_.with_blanks(corpus_.values[corpus_.parts[part].predicate], next);
  }

  Term value_in(Term atom, uint32_t part) const {
    return part == Corpus::predicate_part ? atom
                                          : terms_.argument(atom, corpus_.parts[part].argument);
  }

  void write_entry() {
    std::vector<Term> arguments = earlier_;
    arguments.push_back(states_.whole());
    const Term entry = draft_.state(name_, arguments);
    const Term where = walks_ ? states_.list_slot() : states_.slot_of({.lag = recall_.lag});
    draft_.add(1, at(where, last_, states_.whole()), entry);
    draft_.note(entry, fmt::format("Copies {} {}.\nWith nothing to copy, the rules choose.",
                                   subject_of(terms_, corpus_, part_),
                                   source_of(terms_, corpus_, recall_)));
  }

  /// The body for an atom that fits. `sources` are arguments of one predicate.
  void write_copies(const std::vector<uint32_t>& sources) {
    Bindings bindings(terms_);
    size_t blanks = 0;
    const Term atom = atom_for(sources.front(), blanks);
    Term others = rest_;
    Term last = last_;
    for (size_t argument = 0; recall_.kind == Recall::Kind::alike && argument < earlier_.size();
         ++argument) {
      bindings.unify(terms_.argument(atom, argument), earlier_[argument]);
    }
    if (follows_) {
      const Term before = atom_for(part_, blanks);
      last = atom_for(part_, blanks);
      bindings.unify(value_in(last, part_), value_in(before, part_));
      others = first(before, rest_);
    }
    const Term body = bindings.apply(at(first(atom, others), last, memory_));
    for (const uint32_t source : sources) {
      draft_.add(recall_.take / static_cast<double>(sources.size()),
                 states_.after(part_, earlier_, value_in(atom, source), memory_), body);
    }
    if (walks_) {
      draft_.add(1 - recall_.take, bindings.apply(at(others, last, memory_)), body);
    }
  }

  Terms& terms_;
  const Corpus& corpus_;
  Draft& draft_;
  MemoryStates& states_;
  uint32_t part_;
  const Recall& recall_;
  bool walks_;
  bool follows_;
  Term name_;
  Term looking_;
  std::vector<Term> earlier_;
  Term memory_;
  Term rest_;
  Term last_;
};

}  // namespace

void write_recall(Terms& terms, const Corpus& corpus, Draft& draft, MemoryStates& states,
                  uint32_t part, const Recall& recall, Term name, Term by_rules) {
  RecallWriter(terms, corpus, draft, states, part, recall, name).write(by_rules);
}

}  // namespace lohmm::learn
