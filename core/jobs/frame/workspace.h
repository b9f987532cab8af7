#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "data/bytes/gunzip.h"
#include "data/import_options.h"
#include "logic/diagnostic.h"
#include "logic/limits.h"

namespace lohmm {
struct DataFile;
struct ImportedData;
struct SavedReading;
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

  /// Internal. Adds a data file that is read from `open` whenever it is needed, and never held.
  void put_stream(const std::string& name, std::string beginning, std::function<Blocks()> open);
  /// Internal. The bytes as they were put. Throws InputError for an unknown name.
  Source file(const std::string& name) const;
  /// Internal. With each folder replaced by its files, in the order of their names.
  std::vector<DataFile> data_files(const std::vector<std::string>& names) const;
  /// Internal. Imports the files, unless they were the last to be imported, and in the same way.
  std::shared_ptr<const ImportedData> data(const std::vector<std::string>& names,
                                           const ImportOptions& given, const SavedReading& saved);
  std::shared_ptr<const ImportedData> data(const std::vector<std::string>& names,
                                           const ImportOptions& given);

 private:
  DataFile data_file(const std::string& name, size_t folder_length) const;

  std::map<std::string, std::string> files_;
  std::map<std::string, std::function<Blocks()>> streams_;
  Limits limits_;
  std::vector<std::string> loaded_names_;
  std::string loaded_settings_;
  std::map<size_t, std::shared_ptr<const ImportedData>> loaded_;  // by the version of the reading
};

}  // namespace lohmm::jobs
