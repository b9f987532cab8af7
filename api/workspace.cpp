#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "boundary.h"
#include "jobs/page/limits.h"

namespace lohmm {
namespace {

std::string read_file(const std::string& path, const Limits& limits) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (file) {
    file.read(block.data(), block.size());
    bytes.append(block.data(), file.gcount());
    if (bytes.size() > megabytes_to_bytes(limits.file_megabytes)) {
      throw file_too_large(path, limits);
    }
  }
  if (!file.eof()) {
    const std::string cause = std::strerror(errno);
    throw InputError("cannot read '" + path + "': " + cause);
  }
  return bytes;
}

}  // namespace

Workspace::Workspace() : state_(std::make_unique<State>()) {}
Workspace::Workspace(Workspace&& other) noexcept = default;
Workspace& Workspace::operator=(Workspace&& other) noexcept = default;
Workspace::~Workspace() = default;

void Workspace::put(const std::string& name, std::string bytes) {
  api::guarded([&] { state_->files.put_file(name, std::move(bytes)); });
}

void Workspace::load(const std::string& path) {
  put(path, api::guarded([&] { return read_file(path, state_->files.limits()); }));
}

void Workspace::remove(const std::string& name) {
  api::guarded([&] { state_->files.remove_file(name); });
}

void Workspace::set_limits(const ResourceLimits& limits) {
  const jobs::LimitsRequest request{.file_megabytes = limits.file_megabytes,
                                    .nesting = limits.nesting,
                                    .states = limits.states,
                                    .memory_megabytes = limits.memory_megabytes};
  api::guarded([&] { jobs::limits(state_->files, request); });
}

std::string v1::version() {
  return LOHMM_VERSION;
}

}  // namespace lohmm
