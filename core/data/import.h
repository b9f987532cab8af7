#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "data/dataset.h"
#include "data/import_options.h"
#include "data/opened_file.h"

namespace lohmm {

struct ImportedData {
  Terms terms;
  Dataset data;
  /// With what was guessed, and ready to be saved: it reads new files as these were read.
  ImportOptions options;
  ReadingVersion version;
  std::vector<std::string> formats;     ///< The distinct ones, in order of first sight.
  std::vector<std::string> step_names;  ///< By position, where the first wide table has them.
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes.
};

/// Decodes each file, detects its format, reads it and judges the result. Throws InputError, which
/// is a Question where a file has no one plausible reading.
ImportedData import_files(const std::vector<DataFile>& files, const ImportSettings& settings);

/// What the first lines of a file became.
struct ImportTrace {
  /// Called before each reading of the file. Returns the last line to trace.
  std::function<size_t(const OpenedFile&, const ImportOptions&)> on_open;
  size_t last_line = 0;
  std::map<size_t, std::vector<Term>> atoms;      ///< By line, where the reader tells.
  std::map<size_t, std::vector<Term>> sequences;  ///< By the line where each begins.
};

/// Like `import_files`, but what was read and guessed before an error stays in `result`.
void import_into(ImportedData& result, const std::vector<DataFile>& files,
                 const ImportSettings& settings, ImportTrace* trace = nullptr);

}  // namespace lohmm
