#include "lohmm/text/parse.h"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "data/import_fact.h"
#include "logic/reader.h"
#include "logic/writer.h"
#include "lohmm/text/names.h"
#include "lohmm/text/smoothing.h"

namespace lohmm::text {
namespace {

struct Form {
  const char* name;
  size_t arity;
  std::vector<Clause> Declarations::*kind;
  const char* example;
};

constexpr std::array<Form, 7> forms{{
    {"domain", 2, &Declarations::domains, "domain(file, [intro, notes])"},
    {"identifier", 2, &Declarations::domains, "identifier(ticket, 0.001)"},
    {"predicate", 1, &Declarations::predicates, "predicate(emacs(file, user))"},
    {"selection", 3, &Declarations::selections, "selection(emacs/2, 1, [intro:0.4, notes:0.6])"},
    {"ordered", 1, &Declarations::orders, "ordered(rule/3)"},
    {"smoothing", 1, &Declarations::smoothings, smoothing_example},
    {"by_spelling", 1, &Declarations::spellings, "by_spelling(word)"},
}};

std::string hint_for_unknown_clause(std::string_view name) {
  std::vector<std::string> names;
  for (const Form& form : forms) {
    if (name == form.name) {
      return std::string("it is written like ") + form.example;
    }
    names.emplace_back(form.name);
  }
  if (name == "sequence") {
    return "this looks like data, not like a model";
  }
  const std::string near = suggest(name, names);
  return near.empty() ? "a transition is written p : Head <- Body emits Output" : near;
}

/// None for a version that this lohmm cannot read.
std::optional<int> read_version(Terms& terms, const Clause& clause, Remarks& remarks) {
  constexpr int latest = 2;
  const Term written = terms.argument(clause.term(terms, clause.root()), 0);
  for (int version = 1; version <= latest; ++version) {
    if (written == terms.integer(version)) {
      return version;
    }
  }
  remarks.error(clause.span(clause.root()),
                fmt::format("this model has format version {}, and this lohmm reads up to {}",
                            write_term(terms, written, {.max_length = 20}), latest),
                "use a newer lohmm");
  return std::nullopt;
}

/// `subject` is such as "smoothing needs".
bool lacks_version(const Clause& clause, const ParsedModel& parsed, const std::string& subject,
                   Remarks& remarks) {
  if (parsed.version < 2) {
    remarks.error(clause.span(clause.root()), subject + " version 2 of the language",
                  "begin the file with lohmm_version(2).");
  }
  return parsed.version < 2;
}

/// ordered(Name/Arity), once the transitions have been read.
void read_order(Terms& terms, const Clause& clause, ParsedModel& parsed, Remarks& remarks) {
  const Span place = clause.span(clause.root());
  const Term named = terms.argument(clause.term(terms, clause.root()), 0);
  if (lacks_version(clause, parsed, "ordered bodies need", remarks)) {
    return;
  }
  Model& model = parsed.model;
  for (const Transition& transition : model.transitions) {
    const Term arity = terms.integer(static_cast<int64_t>(terms.arity(transition.body)));
    if (named == terms.compound("/", {terms.functor(transition.body), arity})) {
      if (is_ordered(terms, model, transition.body)) {
        return remarks.error(place, brief(terms, named) + " is declared ordered twice");
      }
      return model.ordered.push_back(terms.signature(transition.body));
    }
  }
  remarks.error(place, "no body has the predicate " + brief(terms, named),
                "it is written like ordered(rule/3)");
}

}  // namespace

ParsedModel parse_model(Terms& terms, Remarks& remarks, size_t max_depth) {
  ParsedModel parsed;
  Declarations declarations;
  std::vector<Clause> transitions;
  bool has_import = false;
  Reader reader(terms, remarks, {.max_depth = max_depth});
  for (Clause clause; reader.next(clause);) {
    const auto* const form = std::find_if(forms.begin(), forms.end(), [&](const Form& candidate) {
      return clause.is(clause.root(), terms.atom(candidate.name), candidate.arity);
    });
    if (form != forms.end()) {
      (declarations.*form->kind).push_back(clause);
    } else if (clause.is(clause.root(), terms.atom("<-"), 2)) {
      transitions.push_back(clause);
    } else if (clause.is(clause.root(), terms.atom("lohmm_version"), 1)) {
      const std::optional<int> version = read_version(terms, clause, remarks);
      if (!version) {
        break;
      }
      parsed.version = std::max(parsed.version, *version);
    } else if (is_import_fact(terms, clause)) {
      read_import_fact(terms, clause, remarks);
      if (std::exchange(has_import, true)) {
        remarks.error(clause.span(clause.root()), "a model has only one import fact",
                      "join the two lists");
      }
    } else {
      const Term term = clause.term(terms, clause.root());
      remarks.error(clause.span(clause.root()), "this is neither a declaration nor a transition",
                    hint_for_unknown_clause(terms.is_callable(term) ? terms.name(term) : ""));
    }
  }
  // What is missing because it could not be read would cause false errors elsewhere.
  if (remarks.error_count() == 0) {
    read_declarations(terms, declarations, parsed, remarks);
    read_transitions(terms, transitions, parsed, remarks);
    for (const Clause& clause : declarations.orders) {
      read_order(terms, clause, parsed, remarks);
    }
    for (const Clause& clause : declarations.smoothings) {
      if (!lacks_version(clause, parsed, "smoothing needs", remarks)) {
        read_smoothing(terms, clause, parsed.model, remarks);
      }
    }
    for (const Clause& clause : declarations.spellings) {
      if (!lacks_version(clause, parsed, "by_spelling needs", remarks)) {
        read_by_spelling(terms, clause, parsed.model, remarks);
      }
    }
  }
  return parsed;
}

}  // namespace lohmm::text
