#pragma once

#include <optional>
#include <vector>

#include "data/binner.h"
#include "data/import.h"
#include "data/judge/doubts.h"

namespace lohmm {

/// One reading of one file. Its sequences go to the end of `result`.
class FileReading : private SequenceSink {
 public:
  FileReading(ImportedData& result, const ImportSettings& settings, Binner& binner,
              ImportTrace* trace);

  /// Throws InputError, and `options` then has what was guessed so far.
  void read(const DataFile& file);

  std::vector<Atoms> sequences() const;
  std::optional<Doubt> doubt() const;
  /// Takes its sequences out of `result` again.
  void withdraw();

  OpenedFile opened;
  ImportOptions options;
  Guesswork guesswork;
  std::vector<std::string> step_names;
  std::vector<Diagnostic> diagnostics;

 private:
  void add(Atoms atoms, std::string_view id, std::string_view label, size_t line) override;
  void weigh_last(double weight) override;
  void name_steps(std::vector<std::string> names) override;
  void trace(size_t line, Atoms atoms) override;

  Atoms binned(Atoms atoms);
  std::optional<std::string_view> label_from_path(std::string_view path) const;
  std::vector<Diagnostic> placed_in_file(std::vector<Diagnostic> remarks) const;

  ImportedData& result_;
  const ImportSettings& settings_;
  Binner& binner_;
  ImportTrace* trace_;
  size_t first_;  // of its sequences
  uint32_t file_ = 0;
  std::optional<std::string_view> label_;  // for every sequence of the file
  std::vector<Term> binned_;
};

}  // namespace lohmm
