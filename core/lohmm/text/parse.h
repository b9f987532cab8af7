#pragma once

#include <optional>
#include <vector>

#include "logic/clause.h"
#include "logic/remarks.h"
#include "lohmm/model.h"

namespace lohmm::text {

struct TransitionPlace {
  Span clause;
  std::optional<Span> probability;
  Span head;
  Span body;
};

struct SelectionPlace {
  struct Entry {
    size_t outcome = 0;  ///< An index into the selection's parameters.
    Span span;           ///< Of `value:p`.
  };

  Span clause;
  Span list;
  std::vector<Entry> entries;
};

struct PredicatePlace {
  Span clause;
  std::vector<std::optional<SelectionPlace>> selections;  ///< By argument.
};

/// A model, and where each of its transitions and predicates was written.
struct ParsedModel {
  int version = 1;  ///< As the file declares it.
  Model model;
  std::vector<TransitionPlace> transitions;
  std::vector<PredicatePlace> predicates;
};

/// Reads the source of `remarks` and checks each clause and each sum. The result is of no use if
/// there are errors.
ParsedModel parse_model(Terms& terms, Remarks& remarks, size_t max_depth = SIZE_MAX);

// Its two halves.

struct Declarations {
  std::vector<Clause> domains;  ///< Identifiers too.
  std::vector<Clause> predicates;
  std::vector<Clause> selections;
  std::vector<Clause> orders;
  std::vector<Clause> smoothings;
  std::vector<Clause> spellings;
};

void read_declarations(Terms& terms, const Declarations& clauses, ParsedModel& parsed,
                       Remarks& remarks);
void read_transitions(Terms& terms, const std::vector<Clause>& clauses, ParsedModel& parsed,
                      Remarks& remarks);

}  // namespace lohmm::text
