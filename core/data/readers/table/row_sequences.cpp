#include <algorithm>

#include "data/binner.h"
#include "data/readers/plain_text.h"
#include "data/readers/table/column_names.h"
#include "data/readers/table/layouts.h"
#include "data/structure_codes.h"

namespace lohmm::table {
namespace {

void add_row(Table& table, const Roles& roles, const Row& row, Atoms atoms) {
  const bool has_label = roles.label && !table.take_as_missing(row, *roles.label);
  table.import.sink.add(atoms, roles.id ? row.cell(*roles.id) : "",
                        has_label ? row.cell(*roles.label) : "", row.place.line);
  if (roles.weight) {
    table.import.sink.weigh_last(table.weight(row, *roles.weight));
  }
}

/// One column holds all of each sequence, written as in plain text.
void read_lines_in_cells(Table& table, const Roles& roles) {
  Import& import = table.import;
  const size_t column = roles.steps.front();
  LineOfAtoms splitter(import);
  for (Row row; table.next(row);) {
    const bool is_empty = table.take_as_missing(row, column);
    add_row(table, roles, row,
            is_empty ? Atoms() : splitter.read(row.cell(column), row.span(column).begin));
  }
}

/// With the spaces that stand for residues, which trimming took away.
std::string_view untrimmed(const Table& table, const Row& row, std::optional<size_t> column) {
  if (!column || table.is_missing(row.cell(*column))) {
    return {};
  }
  const Span span = row.span(*column);
  const std::string_view text = table.import.source.text.substr(span.begin, span.end - span.begin);
  const size_t quote = text.find('"');
  return quote == std::string_view::npos ? text
                                         : text.substr(quote + 1, text.rfind('"') - quote - 1);
}

std::optional<size_t> optional_column(const Table& table, std::string_view name) {
  const std::vector<size_t> found = columns_called(name, table.shape.names);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

}  // namespace

void read_steps(Table& table, const Roles& roles) {
  if (roles.steps.size() == 1 && !roles.steps_go_on) {
    read_lines_in_cells(table, roles);
    return;
  }
  Import& import = table.import;
  Terms& terms = import.terms;
  const std::string predicate = import.options.predicate.value_or("");
  const std::optional<size_t> binning = import.binner.find("steps");
  std::vector<size_t> steps = roles.steps;
  size_t width = table.shape.names.size();
  std::vector<Term> atoms;
  for (Row row; table.next(row);) {
    for (; roles.steps_go_on && width < row.cells.size(); ++width) {
      steps.push_back(width);
    }
    // A sequence ends at its last value; gaps before that are missing values.
    size_t length = steps.size();
    while (length > 0 && table.take_as_missing(row, steps[length - 1])) {
      --length;
    }
    atoms.clear();
    for (size_t index = 0; index < length; ++index) {
      const std::optional<Term> value = table.value(row, steps[index], binning);
      const Term step = value ? *value : terms.variable(0);
      atoms.push_back(predicate.empty() ? step : terms.compound(predicate, {step}));
    }
    add_row(table, roles, row, atoms);
  }
}

void read_structures(Table& table, const Roles& roles) {
  const std::optional<size_t> bridge1 = optional_column(table, "bridge1");
  const std::optional<size_t> bridge2 = optional_column(table, "bridge2");
  Import& import = table.import;
  for (Row row; table.next(row);) {
    const std::string_view codes = untrimmed(table, row, roles.structure);
    const std::string_view trimmed = row.cell(*roles.structure);
    if (!codes.empty() && !std::all_of(trimmed.begin(), trimmed.end(), is_structure_code)) {
      import.remarks.error(row.span(*roles.structure), "these are not all DSSP codes",
                           "the codes are H, G, I, E, B, T, S, P and C or - for a loop");
    }
    add_row(table, roles, row,
            structure_atoms(import.terms, codes, untrimmed(table, row, bridge1),
                            untrimmed(table, row, bridge2)));
  }
}

}  // namespace lohmm::table
