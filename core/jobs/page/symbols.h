#pragma once

#include "jobs/data/describe.h"
#include "jobs/frame/job.h"

// The data as symbols to colour. A symbol is a whole atom, or a predicate such as "emacs/1".

namespace lohmm::jobs {

struct SymbolsRequest {
  std::vector<std::string> data;
  bool whole_atoms = false;
  size_t most_symbols = 12;
  ImportOptions import;
  LOHMM_FIELDS(data, whole_atoms, most_symbols, import)
};

struct SymbolsResult {
  std::vector<NamedCount> symbols;  ///< The most frequent, from the top.
  size_t other_symbols = 0;         ///< How many are left out.
  size_t bin_width = 1;             ///< Positions in a bin.
  size_t longest = 0;
  /// By bin: the count of each symbol, then that of all the others.
  std::vector<std::vector<size_t>> counts;
  std::vector<std::string> step_names;  ///< By position, where the table names them.
  LOHMM_FIELDS(symbols, other_symbols, bin_width, longest, counts, step_names)
};

/// The distribution of symbols by position.
SymbolsResult symbols(Workspace& workspace, const SymbolsRequest& request);
struct Symbols : PageJob<"symbols", symbols> {};

struct RowsRequest {
  std::vector<std::string> data;
  bool whole_atoms = false;
  /// "file", "label", "length", or "start", which puts sequences that begin alike together.
  std::string order = "file";
  size_t first = 0;  ///< In that order, from 0.
  size_t count = 100;
  size_t first_position = 0;  ///< From 0.
  size_t positions = 200;
  ImportOptions import;
  LOHMM_FIELDS(data, whole_atoms, order, first, count, first_position, positions, import)
};

struct RowAtom {
  std::string text;
  std::string symbol;
  LOHMM_FIELDS(text, symbol)
};

struct SequenceRow {
  size_t sequence = 0;  ///< From 0.
  std::string id;
  std::string label;
  std::vector<size_t> atoms;  ///< Indices into the result's.
  LOHMM_FIELDS(sequence, id, label, atoms)
};

struct RowsResult {
  size_t first = 0;
  std::vector<RowAtom> atoms;
  std::vector<SequenceRow> rows;
  LOHMM_FIELDS(first, atoms, rows)
};

/// Some positions of some sequences.
RowsResult rows(Workspace& workspace, const RowsRequest& request);
struct ListRows : PageJob<"rows", rows> {};

struct SequenceTableRequest {
  std::vector<std::string> data;
  ImportOptions import;
  LOHMM_FIELDS(data, import)
};

struct SequenceTable {
  std::string csv;
  LOHMM_FIELDS(csv)
};

/// A line for each sequence: id, label, length, and the atoms with spaces between.
SequenceTable sequence_table(Workspace& workspace, const SequenceTableRequest& request);
struct TabulateSequences : PageJob<"sequence_table", sequence_table> {};

}  // namespace lohmm::jobs
