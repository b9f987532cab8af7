#include "learn/memory/memory_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "learn/memory/recall_writer.h"
#include "logic/unify.h"

namespace lohmm::learn {
namespace {

/// Writes the states that choose one part's value.
class PartWriter {
 public:
  /// With a `left_out`, rules are only counted there.
  PartWriter(Terms& terms, const Corpus& corpus, Draft& draft, MemoryStates& states,
             const PartModel& model, size_t* left_out)
      : terms_(terms),
        corpus_(corpus),
        draft_(draft),
        states_(states),
        model_(model),
        table_(*model.table),
        part_(table_.part),
        left_out_(left_out),
        earlier_(states.earlier(part_)),
        memory_(draft.variable("M")),
        bindings_(terms) {}

  void write() {
    const Term entry = states_.entry(part_, earlier_, states_.whole());
    if (model_.gate.ways.empty()) {
      write_forest(entry);
    } else {
      write_gate(entry);
    }
  }

 private:
  /// The head for a target, given the earlier arguments.
  using Outcome = std::function<Term(uint32_t target, const std::vector<Term>& earlier)>;

  Term named(const std::string& role) {
    return draft_.name(draft_.part_name(part_) + "_" + role);
  }

  /// name(Slots..., Earlier..., Memory)
  Term state(Term name, std::vector<Term> slots, const std::vector<Term>& earlier, Term memory) {
    slots.insert(slots.end(), earlier.begin(), earlier.end());
    slots.push_back(memory);
    return draft_.state(name, slots);
  }

  std::vector<Term> slots_tested_by(const Tree& tree) {
    std::vector<Term> slots;
    for (const Tree::Rule& rule : std::span(tree.rules).subspan(1)) {
      const Feature feature = table_.features[rule.feature];
      if (feature.lag > 0 || feature.kind == Feature::Kind::fact) {
        slots.push_back(states_.slot_of(feature));
      }
    }
    // The variables of the slots were made in the memory's order.
    std::sort(slots.begin(), slots.end(), [&](Term left, Term right) {
      return terms_.variable_index(left) < terms_.variable_index(right);
    });
    slots.erase(std::unique(slots.begin(), slots.end()), slots.end());
    return slots;
  }

  void impose(const Tree::Rule& rule, size_t& blanks) {
    const Feature feature = table_.features[rule.feature];
    if (feature.kind == Feature::Kind::fact) {
      bindings_.unify(states_.fact_value(feature, rule.value == 1), states_.slot_of(feature));
    } else if (feature.kind == Feature::Kind::repeat) {
      const Corpus::Part& source = corpus_.parts[feature.part];
      const Term last = states_.with_blanks(corpus_.values[source.predicate], blanks);
      bindings_.unify(last, states_.slot_of(feature));
      bindings_.unify(terms_.argument(last, source.argument),
                      earlier_[corpus_.parts[feature.other].argument]);
    } else if (feature.lag == 0) {
      bindings_.unify(corpus_.values[rule.value], earlier_[corpus_.parts[feature.part].argument]);
    } else if (feature.part == Corpus::predicate_part && rule.value == Feature::before_start) {
      bindings_.unify(states_.nothing(), states_.slot_of(feature));
    } else {
      bindings_.unify(
          states_.with_blanks(atom_with(terms_, corpus_, feature.part, rule.value), blanks),
          states_.slot_of(feature));
    }
  }

  /// Exceptions come before their rule, and bindings hold the tests that lead to it.
  void write_exceptions(const RuleSet& set, uint32_t index, Term general, const Outcome& outcome,
                        const std::vector<size_t>& cases, size_t blanks) {
    for (const uint32_t exception : set.tree.rules[index].exceptions) {
      const size_t mark = bindings_.mark();
      size_t used = blanks;
      impose(set.tree.rules[exception], used);
      write_exceptions(set, exception, general, outcome, cases, used);
      const Term body = bindings_.apply(general);
      std::vector<Entry> entries = set.odds[exception].entries;
      std::stable_sort(entries.begin(), entries.end(),
                       [](Entry left, Entry right) { return left.weight > right.weight; });
      for (const Entry entry : entries) {
        draft_.add(entry.weight, bindings_.apply(outcome(entry.target, earlier_)), body);
      }
      draft_.add(set.odds[exception].otherwise, known::otherwise, body);
      draft_.note(body,
                  fmt::format("{} ({})", condition_of(terms_, corpus_, table_, set.tree, exception),
                              amount(cases[exception], "case")));
      bindings_.undo(mark);
    }
  }

  /// A set of rules that is still to be written, and the state that stands for its rule 0.
  struct Call {
    const RuleSet* set;
    Term general;
  };

  Call call(const RuleSet& set, const std::string& role, double probability, Term body) {
    const Term name = named(role);
    const std::vector<Term> slots = slots_tested_by(set.tree);
    draft_.add(probability, state(name, slots, earlier_, states_.whole()), body);
    return {&set, state(name, slots, earlier_, memory_)};
  }

  void write_rules(Call called, const Outcome& outcome) {
    draft_.written.model.ordered.push_back(terms_.signature(called.general));
    draft_.note(called.general, "in all other cases");
    const RuleSet& set = *called.set;
    if (left_out_ != nullptr) {
      *left_out_ += set.transitions();
      return;
    }
    std::vector<size_t> cases(set.tree.rules.size());
    for (const uint32_t rule : set.stays) {
      ++cases[rule];
    }
    write_exceptions(set, 0, called.general, outcome, cases, 0);
  }

  void write_base(Term body, Term memory) {
    const Base& base = model_.forest.base;
    const Corpus::Part& own = corpus_.parts[part_];
    const Term drawn = draft_.variable("Value");
    Term head = states_.after(part_, earlier_, drawn, memory);
    const bool is_last_argument =
        part_ != Corpus::predicate_part && own.argument + 1 == corpus_.arity(own.predicate);
    std::vector<Term> arguments = earlier_;
    arguments.push_back(drawn);
    const Term holder = is_last_argument ? named("drawn") : known::nil;
    head = is_last_argument ? state(holder, {}, arguments, memory) : head;
    draft_.add(draft_.draw_from(head, own.argument, part_, base), head, body);
    for (size_t target = 0; target < own.values.size(); ++target) {
      const uint32_t value = own.values[target];
      if (value == Corpus::end_value || corpus_.has_arguments(value)) {
        draft_.add(base.of_own[target], states_.after_value(part_, earlier_, value, memory), body);
      }
    }
    if (is_last_argument) {
      draft_.add(1, states_.after(part_, earlier_, drawn, memory_),
                 state(holder, {}, arguments, memory_));
    }
  }

  void write_forest(Term entry) {
    const std::vector<RuleSet>& sets = model_.forest.sets;
    const std::string subject = subject_of(terms_, corpus_, part_);
    if (sets.size() == 1 && sets.front().odds.size() == 1) {
      draft_.note(entry, "Chooses " + subject + " by its frequency.");
      return write_base(entry, states_.whole());
    }
    draft_.note(entry, sets.size() == 1
                           ? "Chooses " + subject + " by rules."
                           : fmt::format("Chooses {} by one of {} sets of rules, picked anew at "
                                         "each step.\nThe first is the best one alone.",
                                         subject, sets.size()));
    std::vector<Call> calls;
    for (const RuleSet& set : sets) {
      const std::string role = sets.size() == 1 ? "rule" : fmt::format("rule{}", calls.size() + 1);
      calls.push_back(call(set, role, 1 / static_cast<double>(sets.size()), entry));
    }
    const Term usual =
        sets.size() == 1 ? calls.front().general : state(named("usual"), {}, earlier_, memory_);
    for (const Call called : calls) {
      write_rules(called, [&](uint32_t target, const std::vector<Term>& earlier) {
        return states_.after_value(part_, earlier, corpus_.parts[part_].values[target], memory_);
      });
      if (called.general != usual) {
        draft_.add(1, usual, called.general);
      }
    }
    write_base(usual, memory_);
  }

  void write_gate(Term entry) {
    const Gate& gate = model_.gate;
    std::vector<Term> names{named("by_rules")};
    for (const Way* way : gate.ways) {
      constexpr std::array roles{"copy", "recent", "alike", "follower"};
      names.push_back(named(roles.at(static_cast<size_t>(way->recall.kind))));
    }
    draft_.note(entry, "Chooses whether to copy " + subject_of(terms_, corpus_, part_) +
                           ", and from where.");
    Term body = entry;
    Term memory = states_.whole();
    if (gate.set.odds.size() > 1) {
      const Call called = call(gate.set, "way", 1, entry);
      write_rules(called, [&](uint32_t target, const std::vector<Term>& earlier) {
        return state(names[target], {}, earlier, memory_);
      });
      body = called.general;
      memory = memory_;
    }
    for (size_t target = 0; target < names.size(); ++target) {
      draft_.add(gate.base[target], state(names[target], {}, earlier_, memory), body);
    }
    for (size_t index = 0; index < gate.ways.size(); ++index) {
      write_recall(terms_, corpus_, draft_, states_, part_, gate.ways[index]->recall,
                   names[index + 1], state(names[0], {}, earlier_, memory_));
    }
    write_forest(state(names[0], {}, earlier_, states_.whole()));
  }

  Terms& terms_;
  const Corpus& corpus_;
  Draft& draft_;
  MemoryStates& states_;
  const PartModel& model_;
  const Table& table_;
  uint32_t part_;
  size_t* left_out_;
  std::vector<Term> earlier_;
  Term memory_;
  Bindings bindings_;
};

void write_parts(Terms& terms, const Corpus& corpus, const std::vector<PartModel>& parts,
                 Draft& draft, size_t* left_out) {
  MemoryStates states(terms, corpus, draft, Memory(parts));
  states.add_start();
  for (const PartModel& part : parts) {
    PartWriter(terms, corpus, draft, states, part, left_out).write();
  }
  states.add_emission();
  draft.written.header = states.header();
}

}  // namespace

Written write_memory_model(Terms& terms, const Corpus& corpus,
                           const std::vector<PartModel>& parts) {
  Draft draft(terms, corpus);
  write_parts(terms, corpus, parts, draft, nullptr);
  draft.written.findings = findings_of(terms, corpus, parts);
  return draft.finish();
}

size_t count_transitions(Terms& terms, const Corpus& corpus, const std::vector<PartModel>& parts) {
  Draft draft(terms, corpus);
  size_t left_out = 0;
  write_parts(terms, corpus, parts, draft, &left_out);
  return draft.written.model.transitions.size() + left_out;
}

}  // namespace lohmm::learn
