#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "data/import_options.h"
#include "logic/diagnostic.h"
#include "logic/limits.h"

namespace lohmm {
struct DataFile;
struct ImportedData;
}  // namespace lohmm

namespace lohmm::jobs {

/// The files that jobs may read, by name. Requests name files and never hold their bytes, so a
/// large data set is handed over and parsed once for many jobs. In a request's `data`, the name
/// "a" or "a/" also stands for a folder: all files named "a/...", but those that are not data.
class Workspace {
 public:
  /// Adds a file or replaces the one of that name.
  void put_file(const std::string& name, std::string bytes);
  void remove_file(const std::string& name);
  bool has_file(const std::string& name) const {
    return files_.count(name) > 0;
  }

  /// They hold for every job.
  const Limits& limits() const {
    return limits_;
  }
  void set_limits(const Limits& limits);

  /// Internal. The bytes as they were put. Throws InputError for an unknown name.
  Source file(const std::string& name) const;
  /// Internal. With each folder replaced by its files, in the order of their names.
  std::vector<DataFile> data_files(const std::vector<std::string>& names) const;
  /// Internal. Imports the files, unless they were the last to be imported, and in the same way.
  std::shared_ptr<const ImportedData> data(const std::vector<std::string>& names,
                                           const ImportOptions& given,
                                           const ImportOptions& saved = {});

 private:
  std::map<std::string, std::string> files_;
  Limits limits_;
  std::vector<std::string> loaded_names_;
  std::string loaded_settings_;
  std::shared_ptr<const ImportedData> loaded_;
};

}  // namespace lohmm::jobs
