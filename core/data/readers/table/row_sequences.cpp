#include <algorithm>

#include "data/binner.h"
#include "data/readers/cells/splitter.h"
#include "data/readers/rna/molecules.h"
#include "data/readers/table/column_names.h"
#include "data/readers/table/layouts.h"
#include "data/structure_codes.h"
#include "data/words.h"

namespace lohmm::table {
namespace {

std::string_view label_in(Table& table, const Roles& roles, const Row& row) {
  return roles.label && !table.take_as_missing(row, *roles.label) ? row.cell(*roles.label) : "";
}

std::string_view id_in(const Roles& roles, const Row& row) {
  return roles.id ? row.cell(*roles.id) : "";
}

void weigh_row(Table& table, const Roles& roles, const Row& row) {
  if (roles.weight) {
    table.import.sink.weigh_last(table.weight(row, *roles.weight));
  }
}

void add_row(Table& table, const Roles& roles, const Row& row, Atoms atoms) {
  table.import.sink.add(atoms, id_in(roles, row), label_in(table, roles, row), row.place.line);
  weigh_row(table, roles, row);
}

void read_sequence_cells(Table& table, const Roles& roles, size_t column) {
  Import& import = table.import;
  const std::string predicate = import.options.predicate.value_or("");
  const bool has_predicate = !predicate.empty() && import.version.departs();
  cells::Splitter splitter(import);
  std::vector<Term> wrapped;
  for (Row row; table.next(row);) {
    const bool is_empty = table.take_as_missing(row, column);
    const Atoms atoms = is_empty ? Atoms() : splitter.read(row.cell(column), row.span(column));
    wrapped.clear();
    for (const Term atom : has_predicate ? atoms : Atoms()) {
      wrapped.push_back(import.terms.compound(predicate, {atom}));
    }
    add_row(table, roles, row, has_predicate ? wrapped : atoms);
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
  if (roles.sequence) {
    read_sequence_cells(table, roles, *roles.sequence);
    return;
  }
  Import& import = table.import;
  Terms& terms = import.terms;
  const std::string predicate = import.options.predicate.value_or("");
  const std::optional<size_t> binning = import.binner.find("steps");
  std::vector<size_t> steps = roles.steps;
  if (!binning) {
    table.look_for_codes(steps, "steps");
  }
  if (table.shape.header_line > 0) {
    std::vector<std::string> names;
    names.reserve(steps.size());
    for (const size_t column : steps) {
      names.push_back(table.shape.names[column]);
    }
    import.sink.name_steps(std::move(names));
  }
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

void read_rna(Table& table, const Roles& roles) {
  RnaMolecules molecules(table.import);
  for (Row row; table.next(row);) {
    WrappedText bases;
    WrappedText structure;
    bases.append(trim_blanks(untrimmed(table, row, roles.sequence)));
    structure.append(trim_blanks(untrimmed(table, row, roles.structure)));
    if (bases.text().empty() || structure.text().empty()) {
      table.import.remarks.error(row.span(0), "this row lacks its bases or their structure");
    } else if (const std::optional<BasePairs> pairs = molecules.read_structure(structure)) {
      molecules.add(bases, *pairs, id_in(roles, row), label_in(table, roles, row), row.place.line);
    }
    if (table.import.remarks.error_count() == 0) {
      weigh_row(table, roles, row);
    }
  }
  molecules.finish();
}

}  // namespace lohmm::table
