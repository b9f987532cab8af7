#include "data/readers/seq.h"

#include <fmt/core.h>

#include "data/weights.h"
#include "logic/reader.h"
#include "logic/writer.h"

namespace lohmm {
namespace {

using Node = Clause::Node;

/// Ids and labels are kept as text: a name without its quotes, anything else as it is written.
std::string text_of(Terms& terms, const Clause& clause, Node node) {
  if (clause.is_variable(node)) {
    return {};
  }
  const Term term = clause.term(terms, node);
  return terms.kind(term) == TermKind::atom ? std::string(terms.name(term))
                                            : write_term(terms, term);
}

bool is_sequence(Terms& terms, const Clause& clause, Remarks& remarks) {
  const Node root = clause.root();
  const Term name = terms.atom("sequence");
  for (size_t arity = 1; arity <= 4; ++arity) {
    if (clause.is(root, name, arity)) {
      return true;
    }
  }
  const Term term = clause.term(terms, root);
  std::string hint;
  if (terms.is_callable(term)) {
    const std::string_view found = terms.name(term);
    const bool is_model =
        found == "<-" || found == "domain" || found == "predicate" || found == "smoothing";
    hint = is_model ? "this looks like a model, not like data" : suggest(found, {"sequence"});
  }
  remarks.error(clause.span(root),
                "expected sequence(Atoms), sequence(Label, Atoms), sequence(Id, Label, Atoms) or "
                "sequence(Id, Label, Weight, Atoms)",
                hint);
  return false;
}

/// Returns whether the clause is a lohmm_version fact.
bool read_seq_version(Terms& terms, const Clause& clause, Remarks& remarks) {
  if (!clause.is(clause.root(), terms.atom("lohmm_version"), 1)) {
    return false;
  }
  const Term version = terms.argument(clause.term(terms, clause.root()), 0);
  if (version != terms.integer(1) && version != terms.integer(2)) {
    remarks.error(clause.span(clause.root()),
                  fmt::format("this file has format version {}, and this lohmm reads up to 2",
                              write_term(terms, version, {.max_length = 20})),
                  "use a newer lohmm");
  }
  return true;
}

double weight_at(const Terms& terms, const Clause& clause, Node node, Remarks& remarks) {
  const std::optional<Term> written = clause.constant(node);
  const bool is_number = written && terms.is_number(*written);
  return checked_weight(is_number ? std::optional(terms.number_value(*written)) : std::nullopt,
                        clause.span(node), remarks);
}

void refuse_named_variables(const Clause& clause, Remarks& remarks) {
  if (clause.variable_names().empty()) {
    return;
  }
  for (const Node variable : clause.variables(clause.root())) {
    const std::string& name = clause.variable_name(variable);
    if (name != "_") {
      remarks.error(clause.span(variable),
                    fmt::format("a sequence cannot hold the variable {}", name),
                    fmt::format("write '{}' in quotes for a name, or _ for a missing value", name));
    }
  }
}

}  // namespace

Match detect_seq(Source head) {
  Terms terms;
  Tokenizer tokenizer(terms, head.text);
  const Token first = tokenizer.next(true);
  if (first.kind == TokenKind::end_of_text) {
    return Match::maybe;
  }
  if (first.kind == TokenKind::name && tokenizer.next(true).punctuation == '(') {
    // A model is refused best by this reader, which knows one when it sees one.
    const std::string_view name = terms.name(first.term);
    const bool declares =
        name == "domain" || name == "predicate" || name == "import" || name == "lohmm_version";
    if (name == "sequence" || (declares && head.text.find(").\n") != std::string_view::npos)) {
      return Match::surely;
    }
  }
  const bool is_named_so = head.name.ends_with(".seq") || head.name.ends_with(".seq.gz");
  const bool is_prolog = head.text.find("\nsequence(") != std::string_view::npos ||
                         head.text.find("<- start") != std::string_view::npos;
  return is_prolog || (is_named_so && head.text.find("])") != std::string_view::npos) ? Match::maybe
                                                                                      : Match::no;
}

void read_seq(Import& import) {
  Terms& terms = import.terms;
  Remarks& remarks = import.remarks;
  Reader reader(terms, remarks,
                {.max_depth = import.limits.nesting, .last_stop_is_optional = true});
  std::vector<Term> atoms;
  for (Clause clause; reader.next(clause);) {
    if (read_seq_version(terms, clause, remarks) || !is_sequence(terms, clause, remarks)) {
      continue;
    }
    const std::vector<Node> parts = clause.arguments(clause.root());
    const Clause::List list = clause.list(parts.back());
    if (list.tail) {
      remarks.error(clause.span(*list.tail), list.items.empty()
                                                 ? "expected a list of atoms, such as [a, b(1)]"
                                                 : "the list of atoms must end here, with no '|'");
      continue;
    }
    refuse_named_variables(clause, remarks);
    atoms.clear();
    for (const Node item : list.items) {
      atoms.push_back(clause.term_with_fresh_variables(terms, item));
    }
    const bool has_id = parts.size() >= 3;
    import.sink.add(atoms, has_id ? text_of(terms, clause, parts[0]) : "",
                    parts.size() >= 2 ? text_of(terms, clause, parts[has_id ? 1 : 0]) : "",
                    clause.line());
    if (parts.size() == 4) {
      import.sink.weigh_last(weight_at(terms, clause, parts[2], remarks));
    }
  }
}

}  // namespace lohmm
