#pragma once

#include <string>
#include <vector>

#include "jobs/frame/workspace.h"

namespace lohmm::cli {

/// Reads the files that a command line names into a workspace. "-" is standard input. Both
/// functions return the names for a request, and throw InputError for what cannot be read.
class InputFiles {
 public:
  explicit InputFiles(const Limits& limits) {
    workspace_.set_limits(limits);
  }

  std::string file(const std::string& path);
  /// A folder stands for the data files under it, in the order of their paths.
  std::vector<std::string> data(const std::vector<std::string>& paths);

  jobs::Workspace& workspace() {
    return workspace_;
  }

 private:
  /// Leaves a file on the disk if its format is read as a stream.
  std::string data_file(const std::string& path);

  jobs::Workspace workspace_;
  bool standard_input_read_ = false;
};

struct FolderEntry {
  std::string path;
  bool is_data = false;  ///< As far as its name tells.
};

/// The files under a folder, at any depth. A hidden folder is one entry. Throws InputError.
std::vector<FolderEntry> entries_under(const std::string& folder);

}  // namespace lohmm::cli
