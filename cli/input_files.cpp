#include "cli/input_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <functional>
#include <memory>

#include "cli/command.h"
#include "data/file_names.h"
#include "data/opened_file.h"

namespace lohmm::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* standard_input_name = "<stdin>";
constexpr size_t block_bytes = 1U << 16U;

/// The near name of a neighbour, for a file that does not exist.
std::string suggest_neighbour(const fs::path& path) {
  std::error_code ignored;
  std::vector<std::string> names;
  const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (entry.path().filename() != path.filename()) {
      names.push_back(entry.path().filename().string());
    }
  }
  std::sort(names.begin(), names.end());
  return suggest(path.filename().string(), names);
}

[[noreturn]] void cannot_read(const std::string& path, int error) {
  throw InputError(fmt::format("cannot read '{}': {}", path, std::strerror(error)),
                   error == ENOENT ? suggest_neighbour(path) : "");
}

std::string read_stream(std::FILE* stream, const std::string& name, size_t expected_size,
                        const Limits& limits) {
  const size_t limit = megabytes_to_bytes(limits.file_megabytes);
  if (expected_size > limit) {
    throw file_too_large(name, limits);
  }
  std::string bytes;
  bytes.reserve(expected_size);
  std::array<char, block_bytes> block;
  while (const size_t size = std::fread(block.data(), 1, block.size(), stream)) {
    if (size > limit - bytes.size()) {
      throw file_too_large(name, limits);
    }
    bytes.append(block.data(), size);
  }
  if (std::ferror(stream) != 0) {
    cannot_read(name, errno);
  }
  return bytes;
}

std::shared_ptr<std::FILE> open_to_read(const std::string& path) {
  std::FILE* const stream = std::fopen(path.c_str(), "rb");
  if (stream == nullptr) {
    cannot_read(path, errno);
  }
  return {stream, [](std::FILE* open) {
            std::fclose(open);
          }};
}

/// 0 for a pipe or the like.
size_t size_on_disk(const std::string& path) {
  std::error_code no_size;
  const uintmax_t size = fs::file_size(path, no_size);
  return no_size ? 0 : size;
}

Blocks blocks_on_disk(const std::string& path) {
  return [path, stream = open_to_read(path), block = std::string(block_bytes, '\0')]() mutable {
    const size_t size = std::fread(block.data(), 1, block.size(), stream.get());
    if (std::ferror(stream.get()) != 0) {
      cannot_read(path, errno);
    }
    return std::string_view(block).substr(0, size);
  };
}

}  // namespace

std::vector<FolderEntry> entries_under(const std::string& folder) {
  std::vector<FolderEntry> entries;
  try {
    for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
      const fs::path& path = entry->path();
      const std::string name = path.filename().string();
      if (name.starts_with('.')) {
        entry.disable_recursion_pending();
      }
      if (name.starts_with('.') || entry->is_regular_file()) {
        entries.push_back({path.string(), !accompanies_data(name)});
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw InputError(fmt::format("cannot list all of '{}': {}", folder, error.code().message()));
  }
  return entries;
}

std::string InputFiles::file(const std::string& path) {
  if (path != "-") {
    workspace_.put_file(
        path, read_stream(open_to_read(path).get(), path, size_on_disk(path), workspace_.limits()));
    return path;
  }
  if (standard_input_read_) {
    throw UsageError("standard input (-) can be read only once");
  }
  standard_input_read_ = true;
  workspace_.put_file(standard_input_name,
                      read_stream(stdin, standard_input_name, 0, workspace_.limits()));
  return standard_input_name;
}

std::string InputFiles::data_file(const std::string& path) {
  const size_t size = path == "-" ? 0 : size_on_disk(path);
  if (size > block_bytes && size <= megabytes_to_bytes(workspace_.limits().file_megabytes)) {
    std::string beginning(blocks_on_disk(path)());
    if (is_streamed({path, beginning})) {
      workspace_.put_stream(path, std::move(beginning), [path] { return blocks_on_disk(path); });
      return path;
    }
  }
  return file(path);
}

std::vector<std::string> InputFiles::data(const std::vector<std::string>& paths) {
  std::vector<std::string> names;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (path != "-" && fs::is_directory(path, ignored)) {
      const std::vector<FolderEntry> entries = entries_under(path);
      if (std::none_of(entries.begin(), entries.end(), std::mem_fn(&FolderEntry::is_data))) {
        throw InputError(fmt::format("the folder '{}' has no data files", path));
      }
      // The import reports what it skips, and needs only the names for that.
      for (const FolderEntry& entry : entries) {
        if (entry.is_data) {
          data_file(entry.path);
        } else if (!workspace_.has_file(entry.path)) {
          workspace_.put_file(entry.path, "");
        }
      }
      names.push_back(path);
    } else {
      names.push_back(data_file(path));
    }
  }
  return names;
}

}  // namespace lohmm::cli
