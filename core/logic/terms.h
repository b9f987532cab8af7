#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "logic/interner.h"

namespace lohmm {

/// A term of one `Terms` store. Equal terms have equal numbers, and a compound's number is above
/// those of its parts.
enum class Term : uint32_t {};

constexpr uint32_t id_of(Term term) {
  return static_cast<uint32_t>(term);
}

enum class TermKind : uint8_t { variable, integer, real, atom, compound };

/// Terms that every store holds.
namespace known {
inline constexpr Term nil{0};        ///< []
inline constexpr Term cons{1};       ///< '.', the name of a list cell
inline constexpr Term start{2};      ///< start
inline constexpr Term end{3};        ///< end
inline constexpr Term otherwise{4};  ///< otherwise
}  // namespace known

/// The store of interned terms. A copy keeps every number, so threads can each take one.
/// Spans and string views from it are valid only until the next term is made.
class Terms {
 public:
  Terms();

  /// Variables are numbered within a clause; their names are kept by whoever read them.
  Term variable(uint32_t index);
  Term integer(int64_t value);
  Term real(double value);
  Term atom(std::string_view name);
  /// With no arguments this is the atom `name` itself.
  Term compound(Term name, std::span<const Term> arguments);
  Term compound(Term name, std::initializer_list<Term> arguments);
  Term compound(std::string_view name, std::initializer_list<Term> arguments);
  Term list(std::span<const Term> items, Term tail = known::nil);

  TermKind kind(Term term) const {
    return traits_[id_of(term)].kind;
  }
  bool is_ground(Term term) const {
    return traits_[id_of(term)].ground;
  }
  bool is_variable(Term term) const {
    return kind(term) == TermKind::variable;
  }
  bool is_compound(Term term) const {
    return kind(term) == TermKind::compound;
  }
  bool is_number(Term term) const {
    return kind(term) == TermKind::integer || kind(term) == TermKind::real;
  }
  /// An atom or a compound.
  bool is_callable(Term term) const {
    return kind(term) == TermKind::atom || is_compound(term);
  }

  /// The atom that names a compound; any other term is its own functor.
  Term functor(Term term) const {
    return is_compound(term) ? rows_[id_of(term)][0] : term;
  }
  /// Empty unless `term` is a compound.
  std::span<const Term> arguments(Term term) const {
    return is_compound(term) ? rows_[id_of(term)].subspan(1) : std::span<const Term>();
  }
  size_t arity(Term term) const {
    return arguments(term).size();
  }
  Term argument(Term term, size_t index) const {
    return rows_[id_of(term)][index + 1];
  }
  /// Name and arity in one number, to compare or look up predicates by.
  uint64_t signature(Term term) const {
    return signature(functor(term), arity(term));
  }
  static uint64_t signature(Term name, size_t arity) {
    return (static_cast<uint64_t>(arity) << 32U) | id_of(name);
  }

  /// Of an atom or a compound.
  std::string_view name(Term term) const;
  uint32_t variable_index(Term variable) const {
    return id_of(rows_[id_of(variable)][1]);
  }
  int64_t integer_value(Term integer) const;
  /// Of an integer or a real.
  double number_value(Term number) const;
  /// The items of a list that ends in [].
  std::optional<std::vector<Term>> list_items(Term list) const;

  size_t size() const {
    return traits_.size();
  }
  size_t bytes() const;

 private:
  struct Traits {
    TermKind kind;
    bool ground;
  };

  Term leaf(TermKind kind, uint64_t payload);
  uint64_t payload(Term leaf) const;

  Interner<Term> rows_;  // a compound: name, arguments; a leaf: kind tag, low word, high word
  Interner<char> names_;
  std::vector<Traits> traits_;
  std::vector<Term> scratch_;
};

}  // namespace lohmm
