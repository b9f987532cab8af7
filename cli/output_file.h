#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"

namespace lohmm::cli {

/// The file of `-o`. It is written whole or not at all: what was there stays until the new bytes
/// are on the disk.
class OutputFile {
 public:
  /// Throws at once if `path` cannot be written, so that no long work is done in vain.
  OutputFile(std::string path, const Common& common);

  /// Throws UsageError if writing would destroy one of these files, or data in these folders.
  void must_not_replace(const std::vector<std::string>& inputs) const;
  bool is_same_as(const OutputFile& other) const;
  void write(std::string_view bytes) const;
  /// Prints to standard output, or to standard error if the file has taken that.
  void print_summary(std::string_view text) const;
  /// For a summary: the path, or "standard output".
  std::string name() const;

 private:
  enum class Kind : uint8_t { standard_output, device, regular };

  std::string path_;
  Kind kind_ = Kind::regular;
};

}  // namespace lohmm::cli
