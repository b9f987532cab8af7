#include "support/files.h"

#include <filesystem>
#include <fstream>
#include <sstream>

namespace lohmm::testing {

std::string read_file(const std::string& path) {
  const std::ifstream file(std::filesystem::path(LOHMM_SOURCE_DIR) / path, std::ios::binary);
  if (!file) {
    throw std::runtime_error("cannot read " + path);
  }
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

jobs::Workspace workspace_with(std::string model, std::string data) {
  jobs::Workspace workspace;
  workspace.put_file("m.lohmm", std::move(model));
  workspace.put_file("d.seq", std::move(data));
  return workspace;
}

jobs::Workspace case_workspace(const std::string& name) {
  return workspace_with(read_file("tests/cases/" + name + ".lohmm"),
                        read_file("tests/cases/" + name + ".seq"));
}

}  // namespace lohmm::testing
