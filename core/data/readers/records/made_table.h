#pragma once

#include <string>
#include <vector>

#include "data/bytes/gunzip.h"
#include "data/import_options.h"
#include "logic/interner.h"

// Formats that hold records become CSV first. So one reader finds the roles of columns, orders
// events and bins numbers for them all.

namespace lohmm {

struct Tabulation {
  Source file;    ///< Decoded text, but for a workbook and where there are `blocks`.
  Blocks blocks;  ///< If set, the bytes come from here.
  ImportOptions options;
  ImportOptions given;
  Limits limits;
  size_t head = SIZE_MAX;  ///< The table may end after about so many bytes.
};

struct MadeTable {
  std::string csv;
  std::vector<uint32_t> lines;  ///< The file's line for each line of `csv`.
  ImportOptions implied;
  bool is_cut = false;
  std::vector<Diagnostic> diagnostics;
  std::vector<std::string> sheets;
};

/// Builds a table a cell at a time. Throws InputError past the limits.
class TableWriter {
 public:
  static constexpr size_t most_columns = 16'384;

  explicit TableWriter(const Tabulation& input) : input_(input) {}

  /// The column of that name, which is added if it is new.
  size_t column(std::string_view name);
  std::vector<std::string> names() const;
  /// `id`, with a number after it if it has been used before.
  std::string unused_id(std::string_view id);

  void set(size_t column, std::string_view cell);
  void end_row(size_t line);
  /// Forgets all rows and columns.
  void clear();
  size_t row_count() const {
    return table_.lines.size();
  }
  /// Whether the caller may stop. The table is then marked as cut.
  bool is_full();

  /// With the names of the columns as its first line.
  MadeTable finish_with_header();
  /// As a spreadsheet would export it: from the first column in use, with rows of one width.
  MadeTable finish_as_grid();

 private:
  const Tabulation& input_;
  MadeTable table_;
  Interner<char> names_;
  Interner<char> ids_;
  std::vector<std::string> cells_;  // of the open row
  size_t used_ = 0;                 // of those
  size_t first_column_ = SIZE_MAX;
  std::vector<uint16_t> widths_;  // by row
};

}  // namespace lohmm
