#include "learn/memory/states.h"

#include <fmt/core.h>

#include "logic/traverse.h"

namespace lohmm::learn {

MemoryStates::MemoryStates(Terms& terms, const Corpus& corpus, Draft& draft, Memory memory)
    : terms_(terms),
      corpus_(corpus),
      draft_(draft),
      memory_(std::move(memory)),
      memory_name_(draft.name("memory")),
      then_(draft.name("then")),
      nothing_(draft.name("nothing")),
      entry_names_{memory_name_} {
  for (uint32_t lag = 1; lag <= memory_.atoms; ++lag) {
    slots_.push_back(draft.variable(lag == 1 ? "Last" : fmt::format("Back{}", lag)));
  }
  for (size_t fact = 1; fact <= memory_.facts.size(); ++fact) {
    slots_.push_back(draft.variable(fmt::format("F{}", fact)));
  }
  if (memory_.has_list) {
    slots_.push_back(draft.variable("Recent"));
  }
  for (uint32_t part = 1; part < corpus.parts.size(); ++part) {
    entry_names_.push_back(draft.name(draft.part_name(part)));
  }
}

Term MemoryStates::slot_of(Feature feature) const {
  if (feature.kind != Feature::Kind::fact) {
    return slots_[feature.lag - 1];
  }
  size_t index = 0;
  while (memory_.facts[index].other != feature.other) {
    ++index;
  }
  return slots_[memory_.atoms + index];
}

Term MemoryStates::fact_value(Feature fact, bool has_happened) {
  const Term value = corpus_.values[fact.other];
  return terms_.compound(has_happened ? "had" : "no",
                         {terms_.is_ground(value) ? value : terms_.functor(value)});
}

Term MemoryStates::with_blanks(Term atom, size_t& next) {
  return map_variables(terms_, atom, [&](Term) { return draft_.blank(next++); });
}

std::vector<Term> MemoryStates::earlier(uint32_t part) {
  std::vector<Term> variables;
  for (uint32_t argument = 1; argument <= corpus_.parts[part].argument; ++argument) {
    variables.push_back(draft_.variable(fmt::format("A{}", argument)));
  }
  return variables;
}

Term MemoryStates::entry(uint32_t part, std::vector<Term> earlier, Term memory) {
  earlier.push_back(memory);
  return part == Corpus::predicate_part ? memory : draft_.state(entry_names_[part], earlier);
}

Term MemoryStates::after(uint32_t part, std::vector<Term> earlier, Term value, Term memory) {
  if (part == Corpus::predicate_part) {
    return draft_.state(then_, {value, memory});
  }
  const uint32_t predicate = corpus_.parts[part].predicate;
  earlier.push_back(value);
  if (earlier.size() < corpus_.arity(predicate)) {
    return entry(part + 1, std::move(earlier), memory);
  }
  return draft_.state(
      then_, {terms_.compound(terms_.functor(corpus_.values[predicate]), earlier), memory});
}

Term MemoryStates::after_value(uint32_t part, const std::vector<Term>& earlier, uint32_t value,
                               Term memory) {
  if (value == Corpus::end_value) {
    return known::end;
  }
  return corpus_.has_arguments(value) ? entry(corpus_.first_part[value], {}, memory)
                                      : after(part, earlier, corpus_.values[value], memory);
}

void MemoryStates::add_start() {
  std::vector<Term> empty(memory_.atoms, nothing_);
  for (const Feature fact : memory_.facts) {
    empty.push_back(fact_value(fact, false));
  }
  if (memory_.has_list) {
    empty.push_back(terms_.list(std::vector<Term>(recall_window, nothing_)));
  }
  draft_.add(1, draft_.state(memory_name_, empty), known::start);
}

void MemoryStates::add_emission() {
  const Term atom = draft_.variable("Atom");
  const Term any_memory = draft_.variable("M");
  const Term emit = memory_.facts.empty() ? then_ : draft_.name("emit");
  for (size_t index = 0; index < memory_.facts.size(); ++index) {
    const Feature fact = memory_.facts[index];
    size_t blanks = 0;
    const Term seen = with_blanks(atom_with(terms_, corpus_, fact.part, fact.other), blanks);
    std::vector<Term> noted = slots_;
    noted[memory_.atoms + index] = fact_value(fact, true);
    const Term body = draft_.state(then_, {seen, whole()});
    draft_.add(1, draft_.state(emit, {seen, draft_.state(memory_name_, noted)}), body);
    if (index == 0) {
      draft_.note(
          body, "Once an atom is chosen, the memory notes the fact that it brings about, if any.");
    }
  }
  if (emit != then_) {
    draft_.add(1, draft_.state(emit, {atom, any_memory}), draft_.state(then_, {atom, any_memory}));
  }
  std::vector<Term> before = slots_;
  std::vector<Term> later = slots_;
  for (uint32_t lag = 0; lag < memory_.atoms; ++lag) {
    later[lag] = lag == 0 ? atom : slots_[lag - 1];
  }
  if (memory_.has_list) {
    std::vector<Term> items{atom};
    for (uint32_t lag = 1; lag <= recall_window; ++lag) {
      items.push_back(draft_.variable(fmt::format("R{}", lag)));
    }
    before.back() = terms_.list(std::span(items).subspan(1));
    later.back() = terms_.list(std::span(items).first(recall_window));
  }
  const Term body = draft_.state(emit, {atom, draft_.state(memory_name_, before)});
  draft_.add(1, draft_.state(memory_name_, later), body, atom);
  draft_.note(body, "The chosen atom is emitted, and the memory moves on.");
}

std::string MemoryStates::header() {
  const std::string name(terms_.name(memory_name_));
  if (slots_.empty()) {
    return fmt::format("Between two atoms the state is {}, which holds nothing.\n", name);
  }
  std::string text =
      fmt::format("Between two atoms the state is {}/{}, whose slots hold:\n", name, slots_.size());
  size_t slot = 0;
  const auto add = [&](const std::string& variable, const std::string& meaning) {
    text += fmt::format("  {:>2}  {:<7} {}\n", ++slot, variable, meaning);
  };
  for (uint32_t lag = 1; lag <= memory_.atoms; ++lag) {
    if (lag == 1) {
      add("Last", fmt::format("the last atom, or {} at the start", terms_.name(nothing_)));
    } else {
      add(fmt::format("Back{}", lag), fmt::format("the atom {} steps back", lag));
    }
  }
  for (size_t index = 0; index < memory_.facts.size(); ++index) {
    const Feature fact = memory_.facts[index];
    add(fmt::format("F{}", index + 1),
        fmt::format("whether {} has happened",
                    quoted(terms_, atom_with(terms_, corpus_, fact.part, fact.other))));
  }
  if (memory_.has_list) {
    add("Recent", fmt::format("the last {} atoms, the latest first, to copy from", recall_window));
  }
  text += memory_.facts.empty() ? "" : "A fact is written had(...) or no(...).\n";
  return text +
         "The other states are silent steps towards the next atom. M is the whole memory.\n"
         "Of the bodies of an ordered predicate the first that matches applies, and\n"
         "`otherwise` passes the choice on to the next more general one.\n";
}

}  // namespace lohmm::learn
