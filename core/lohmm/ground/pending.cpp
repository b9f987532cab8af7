#include "lohmm/ground/pending.h"

#include <array>

namespace lohmm {

PendingTypes::PendingTypes(Terms& terms, const Model& model, const Layout& layout, Lifter& lifter,
                           Trellis& trellis)
    : terms_(terms), model_(model), layout_(layout), lifter_(lifter), trellis_(trellis) {
  for (const Domain& domain : model.domains) {
    spellings_.emplace_back(terms, domain);
    Interner<Term>& values = values_.emplace_back();
    for (const Term& value : domain.values) {
      values.intern({&value, 1});
    }
  }
  for (uint32_t selection = 0; selection < layout.selections.size(); ++selection) {
    intern({selection, any_value});
  }
}

const Domain& PendingTypes::domain_of(uint32_t type) const {
  return model_.domains[layout_.selections[selection_of(type)].domain];
}

std::optional<uint32_t> PendingTypes::index_in(size_t domain, Term value) const {
  return values_[domain].find({&value, 1});
}

Trellis::Sum PendingTypes::sum_of(const std::vector<uint32_t>& row) const {
  if (row[1] == one || row[1] == unseen) {
    return {0, {}, {}, row[1] == one ? 1 : model_.smoothing.value_or(Smoothing()).unseen};
  }
  const Layout::PlacedSelection& selection = layout_.selections[row[0]];
  const Domain& domain = model_.domains[selection.domain];
  if (row[1] == unlisted_weight) {
    return {
        row[0], {}, {}, domain.kind == DomainKind::identifier ? domain.identifier_probability : 0};
  }
  if (domain.kind == DomainKind::identifier) {
    return {row[0], {}, {}, 1};
  }
  if (row[1] == unlisted_value) {
    return {row[0], {selection.range.end() - 1, 1}, {}, 0};
  }
  Trellis::Sum sum{row[0], selection.range, {}, 0};
  for (const uint32_t value : std::span(row).subspan(2)) {
    if (const auto index = index_in(selection.domain, Term{value})) {
      sum.excluded.push_back(selection.range.first + *index);
    }
  }
  std::sort(sum.excluded.begin(), sum.excluded.end());
  return sum;
}

uint32_t PendingTypes::intern(const std::vector<uint32_t>& row) {
  const auto [type, is_new] = types_.intern(row);
  if (is_new) {
    trellis_.sums.push_back(sum_of(row));
  }
  return type;
}

bool PendingTypes::admits(uint32_t type, Term value) {
  const auto row = types_[type];
  const size_t domain = layout_.selections[row[0]].domain;
  const bool takes_unlisted = model_.domains[domain].kind != DomainKind::closed;
  if (is_register(terms_, value)) {
    return takes_unlisted || lifter_.lists(domain, value);
  }
  if (lifter_.registers_in(value) != 0) {
    return true;  // once the registers are filled, a value outside the domain weighs 0
  }
  if (std::binary_search(row.begin() + 2, row.end(), id_of(value))) {
    return false;
  }
  return index_in(domain, value) ? row[1] == any_value : takes_unlisted;
}

bool PendingTypes::has_listed_values(uint32_t type) const {
  return types_[type][1] == any_value && !domain_of(type).values.empty();
}

std::span<const Term> PendingTypes::listed_values(uint32_t type) {
  if (!has_listed_values(type)) {
    return {};
  }
  lifter_.need_values_of(layout_.selections[selection_of(type)].domain);
  return domain_of(type).values;
}

std::optional<uint32_t> PendingTypes::without(uint32_t type, Term value) {
  if (lifter_.registers_in(value) != 0) {
    lifter_.give_up();  // a type outlives the register
  }
  std::vector<uint32_t> row(types_[type].begin(), types_[type].end());
  row.insert(std::upper_bound(row.begin() + 2, row.end(), id_of(value)), id_of(value));
  const Domain& domain = domain_of(type);
  if (domain.kind == DomainKind::closed && row.size() - 2 == domain.values.size()) {
    return std::nullopt;
  }
  return intern(row);
}

std::optional<uint32_t> PendingTypes::without_listed(uint32_t type) {
  if (domain_of(type).kind == DomainKind::closed) {
    return std::nullopt;
  }
  std::vector<uint32_t> row(types_[type].begin(), types_[type].end());
  row[1] = unlisted_value;
  return intern(row);
}

uint32_t PendingTypes::slot_of_value(uint32_t selection, Term value) {
  const Layout::PlacedSelection& placed = layout_.selections[selection];
  if (const auto index = index_in(placed.domain, value)) {
    return placed.range.first + *index;
  }
  if (model_.domains[placed.domain].kind == DomainKind::open) {
    trellis_.unlisted.intern(std::array{static_cast<uint32_t>(placed.domain), id_of(value)});
    return placed.range.first +
           spellings_[placed.domain].find(terms_, value).value_or(placed.range.size - 1);
  }
  return slot_of_sum(intern({selection, unlisted_weight}));
}

uint32_t PendingTypes::type_of_one() {
  return intern({0, one});
}

uint32_t PendingTypes::type_of_unseen() {
  return intern({0, unseen});
}

uint32_t PendingTypes::slot_of_sum(uint32_t type) const {
  return static_cast<uint32_t>(layout_.groups.parameter_count()) + type;
}

}  // namespace lohmm
