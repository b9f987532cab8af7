#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "data/bytes/gunzip.h"

namespace lohmm {

bool is_zip(std::string_view bytes);

/// A zip archive in memory. All that is unpacked from it counts as one file towards the limit on a
/// file's size. Throws InputError.
class ZipArchive {
 public:
  ZipArchive(Source file, const Limits& limits);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive();

  /// Of its files, without folders, in alphabetical order.
  std::vector<std::string> names() const;
  bool has(const std::string& name) const;
  /// Valid until another member is opened.
  Blocks open(const std::string& name);
  std::string read(const std::string& name);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Whether this is a zip archive that holds an Excel workbook.
bool is_workbook(Source file, const Limits& limits);

}  // namespace lohmm
