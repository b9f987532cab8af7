#include "logic/terms.h"

#include <array>
#include <cstring>
#include <string>

namespace lohmm {

Terms::Terms() {
  // In the order of the constants in `known`.
  for (const char* name : {"[]", ".", "start", "end", "otherwise"}) {
    atom(name);
  }
}

Term Terms::leaf(TermKind kind, uint64_t payload) {
  // Tags count down from the top, where no compound's name can be.
  const std::array row{Term{UINT32_MAX - static_cast<uint32_t>(kind)},
                       Term{static_cast<uint32_t>(payload)},
                       Term{static_cast<uint32_t>(payload >> 32U)}};
  const auto [id, is_new] = rows_.intern(row);
  if (is_new) {
    traits_.push_back({kind, kind != TermKind::variable});
  }
  return Term{id};
}

uint64_t Terms::payload(Term leaf) const {
  const auto row = rows_[id_of(leaf)];
  return (static_cast<uint64_t>(id_of(row[2])) << 32U) | id_of(row[1]);
}

Term Terms::variable(uint32_t index) {
  return leaf(TermKind::variable, index);
}

Term Terms::integer(int64_t value) {
  return leaf(TermKind::integer, static_cast<uint64_t>(value));
}

Term Terms::real(double value) {
  uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return leaf(TermKind::real, bits);
}

Term Terms::atom(std::string_view name) {
  if (const auto id = names_.find(name)) {
    return leaf(TermKind::atom, *id);
  }
  const std::string copy(name);  // `name` may be part of a name that the store is about to move
  return leaf(TermKind::atom, names_.intern(copy).id);
}

Term Terms::compound(Term name, std::span<const Term> arguments) {
  if (arguments.empty()) {
    return name;
  }
  // For a few arguments a loop is quicker than a call of memmove.
  scratch_.clear();
  scratch_.push_back(name);
  for (const Term argument : arguments) {
    scratch_.push_back(argument);
  }
  const auto [id, is_new] = rows_.intern(scratch_);
  if (is_new) {
    const bool ground =
        std::all_of(scratch_.begin(), scratch_.end(), [&](Term part) { return is_ground(part); });
    traits_.push_back({TermKind::compound, ground});
  }
  return Term{id};
}

Term Terms::compound(Term name, std::initializer_list<Term> arguments) {
  return compound(name, std::span(arguments.begin(), arguments.size()));
}

Term Terms::compound(std::string_view name, std::initializer_list<Term> arguments) {
  return compound(atom(name), arguments);
}

Term Terms::list(std::span<const Term> items, Term tail) {
  const std::vector<Term> copy(items.begin(), items.end());  // `items` may lie in the store
  for (auto item = copy.rbegin(); item != copy.rend(); ++item) {
    tail = compound(known::cons, {*item, tail});
  }
  return tail;
}

std::string_view Terms::name(Term term) const {
  const auto letters = names_[static_cast<uint32_t>(payload(functor(term)))];
  return {letters.data(), letters.size()};
}

int64_t Terms::integer_value(Term integer) const {
  return static_cast<int64_t>(payload(integer));
}

double Terms::number_value(Term number) const {
  if (kind(number) == TermKind::integer) {
    return static_cast<double>(integer_value(number));
  }
  const uint64_t bits = payload(number);
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

std::optional<std::vector<Term>> Terms::list_items(Term list) const {
  std::vector<Term> items;
  while (signature(list) == signature(known::cons, 2)) {
    items.push_back(argument(list, 0));
    list = argument(list, 1);
  }
  if (list != known::nil) {
    return std::nullopt;
  }
  return items;
}

size_t Terms::bytes() const {
  return rows_.bytes() + names_.bytes() + traits_.size() * sizeof(Traits);
}

}  // namespace lohmm
