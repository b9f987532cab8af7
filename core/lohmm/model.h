#pragma once

#include <optional>
#include <string>
#include <vector>

#include "logic/terms.h"

namespace lohmm {

/// A probability, and whether training must leave it alone.
struct Parameter {
  double probability = 0;
  bool frozen = false;
};

enum class DomainKind : uint8_t {
  closed,      ///< The listed values only.
  open,        ///< The listed values, and one more outcome that stands for any other.
  identifier,  ///< Any value, each drawn at a constant.
};

struct Domain {
  Term name{};
  DomainKind kind = DomainKind::closed;
  std::vector<Term> values;  ///< Ground and distinct; empty for an identifier domain.
  double identifier_probability = 0;
  /// An unlisted value weighs as the listed like(Shape, Ending) that fits it; see spelling.h.
  bool goes_by_spelling = false;
};

/// One argument of a predicate, with the distribution that its free variables are drawn from.
struct Selection {
  size_t domain = 0;
  /// One for each of the domain's values, then one for an open domain's other values. Empty for
  /// an identifier domain.
  std::vector<Parameter> parameters;
};

struct Predicate {
  Term name{};
  std::vector<Selection> arguments;
};

/// p : head <- body emits output. Variables are numbered by first appearance in body, head and
/// output, in that order, so bodies that are variants are the same term.
struct Transition {
  Parameter parameter;
  Term body{};
  Term head{};
  std::optional<Term> output;               ///< None from `start`, and in a silent transition.
  std::vector<std::string> variable_names;  ///< By index. Names that are absent get made up.
  size_t line = 0;                          ///< In the model's file, or 0.

  /// It emits nothing, and the run goes on from its head towards the same atom.
  bool is_silent() const {
    return !output && body != known::start && head != known::end;
  }
  /// `otherwise <- Body`: the state stays, and the next more general body takes over.
  bool backs_off() const {
    return is_silent() && head == known::otherwise;
  }
};

/// How a model allows for what its data lacked.
struct Smoothing {
  double transitions = 0;  ///< The pseudocount of each transition.
  double selections = 0;   ///< And of each value of a selection.
  /// In training, the written probabilities count this many times as much as the data.
  double as_written = 0;
  /// The weight of an atom that no transition emits. It leaves the state as it is.
  double unseen = 0;
};

/// A logical hidden Markov model. Its terms belong to a store that the caller keeps.
struct Model {
  std::vector<Domain> domains;
  std::vector<Predicate> predicates;
  std::vector<Transition> transitions;
  /// The signatures of the predicates whose first matching body applies, not the most specific.
  std::vector<uint64_t> ordered;
  std::optional<Smoothing> smoothing;  ///< With none, each pseudocount is 1.
};

/// A variable that a transition draws, and the selection that it draws from.
struct Draw {
  Term variable{};
  Term atom{};          ///< The head or the output, whichever has the variable first.
  size_t argument = 0;  ///< From 0.
};

/// The transitions that share a body.
struct Body {
  Term term{};
  std::vector<size_t> transitions;
};

/// Builds a transition from parts whose variables are numbered in any way.
Transition make_transition(Terms& terms, double probability, Term head, Term body,
                           std::optional<Term> output);

/// In the order in which they are drawn: the head's, then the output's.
std::vector<Draw> draws_of(const Terms& terms, const Transition& transition);

/// In order of first appearance; `start` is one of them.
std::vector<Body> bodies_of(const Model& model);

/// The index of the declaration for `atom`'s predicate.
std::optional<size_t> find_predicate(const Terms& terms, const Model& model, Term atom);

/// Whether some transition leads to `end`, so that every run must finish there.
bool has_end(const Model& model);

/// Whether the bodies with `atom`'s predicate are tried in the order of the file.
bool is_ordered(const Terms& terms, const Model& model, Term atom);

/// Whether it keeps to the papers' rules: no transition is silent, and no predicate is ordered.
bool has_plain_steps(const Model& model);

/// The lowest version of the language that can express the model.
int format_version(const Model& model);

/// A uniform selection over domain number `domain`.
Selection uniform_selection(const Model& model, size_t domain);

}  // namespace lohmm
