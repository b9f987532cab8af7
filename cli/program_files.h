#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cli/command.h"
#include "jobs/prism/prism.h"

namespace lohmm::cli {

/// The files that a PRISM program may read and write. The user gives a file by `--file`, or by
/// naming it in the goal or an argument. With a program come the `.psm`, `.pl` and `.dat` files in
/// its folder that it declares.
class ProgramFiles {
 public:
  ProgramFiles(const jobs::PrismRequest& request, const Common& common);

  std::optional<std::string> read(const std::string& name, bool is_declared) const;
  /// A file that the user did not give may only be a new one, in the current folder.
  void write(const jobs::NamedText& file) const;

 private:
  /// The path of the given file that goes by this name.
  std::optional<std::string> given(const std::string& name) const;
  std::optional<std::string> beside_program(const std::string& name) const;

  const jobs::PrismRequest& request_;
  Common common_;
  std::set<std::string> named_;
};

}  // namespace lohmm::cli
