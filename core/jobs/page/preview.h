#pragma once

#include "data/judge/question.h"
#include "jobs/data/describe.h"
#include "jobs/frame/job.h"

namespace lohmm::jobs {

struct PreviewRequest {
  std::vector<std::string> data;
  ImportOptions import;
  std::string model;  ///< If given, its saved import settings apply.
  size_t file = 0;    ///< The one to show, as an index into the result's `files`.
  size_t rows = 50;   ///< The most rows, and the most sequences.
  LOHMM_FIELDS(data, import, model, file, rows)
};

struct PreviewRow {
  size_t line = 0;
  std::vector<std::string> cells;  ///< For a format that is no table, the line as one cell.
  std::vector<std::string> atoms;  ///< The first of those that it became.
  LOHMM_FIELDS(line, cells, atoms)
};

struct PreviewResult {
  bool ok = false;  ///< No diagnostic is an error.
  /// With folders and archives expanded, and without READMEs and the like.
  std::vector<std::string> files;
  std::string format;     ///< Empty for a file that is no text.
  bool is_table = false;  ///< Or it has been made into one.
  std::vector<std::string> sheets;
  /// The request's, with what was guessed. Send back only what the user changes: a guess that is
  /// sent back is an order for every file, and is saved as one.
  ImportOptions import;
  std::string separator;   ///< Of a table: one character, "tab" or "blanks".
  size_t header_line = 0;  ///< Of a table; 0 if it has no header.
  std::vector<std::string> columns;
  std::vector<PreviewRow> rows;
  std::vector<ListedSequence> sequences;
  size_t sequence_count = 0;
  /// Only the file's beginning was read, so counts, bin edges and sequences may be incomplete.
  bool partial = false;
  std::vector<Diagnostic> diagnostics;
  std::vector<ReadingChoice> choices;  ///< Where the error is a question.
  LOHMM_FIELDS(ok, files, format, is_table, sheets, import, separator, header_line, columns, rows,
               sequences, sequence_count, partial, diagnostics, choices)
};

/// Shows how one file would be read. Its faults are diagnostics here, not exceptions, and the
/// columns and raw rows are given even then.
PreviewResult preview(Workspace& workspace, const PreviewRequest& request);
struct Preview : PageJob<"preview", preview> {};

}  // namespace lohmm::jobs
