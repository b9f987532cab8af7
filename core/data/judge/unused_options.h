#pragma once

#include <set>
#include <string>
#include <vector>

#include "data/importer.h"

namespace lohmm {

/// Finds the settings that the user gave, and that none of the files has a use for.
class UnusedOptions {
 public:
  /// `options` are those that the reader has completed.
  void add_file(const Format& format, const ImportOptions& options);
  std::vector<Diagnostic> warnings(ImportOptions given) const;

 private:
  std::set<std::string> used_;       // keys
  std::vector<std::string> places_;  // "the format text"
};

}  // namespace lohmm
