#include "data/bytes/zip.h"

#include <fmt/core.h>
#include <unzip.h>

#include <algorithm>
#include <map>

#include "data/bytes/encodings.h"
#include "data/words.h"

namespace lohmm {
namespace {

/// What minizip takes for a file.
struct MemoryFile {
  std::string_view bytes;
  size_t at = 0;

  static MemoryFile& of(voidpf pointer) {
    return *static_cast<MemoryFile*>(pointer);
  }
};

zlib_filefunc64_def functions_on(MemoryFile& memory) {
  zlib_filefunc64_def functions{};
  functions.opaque = &memory;
  functions.zopen64_file = [](voidpf opaque, const void* /*name*/, int /*mode*/) {
    return opaque;
  };
  functions.zread_file = [](voidpf opaque, voidpf /*stream*/, void* buffer, uLong size) -> uLong {
    MemoryFile& file = MemoryFile::of(opaque);
    const size_t copied = file.bytes.copy(static_cast<char*>(buffer), size, file.at);
    file.at += copied;
    return copied;
  };
  functions.ztell64_file = [](voidpf opaque, voidpf /*stream*/) -> ZPOS64_T {
    return MemoryFile::of(opaque).at;
  };
  functions.zseek64_file = [](voidpf opaque, voidpf /*stream*/, ZPOS64_T offset, int from) -> long {
    MemoryFile& file = MemoryFile::of(opaque);
    const size_t base = from == ZLIB_FILEFUNC_SEEK_END   ? file.bytes.size()
                        : from == ZLIB_FILEFUNC_SEEK_CUR ? file.at
                                                         : 0;
    if (offset > file.bytes.size() - base) {
      return -1;
    }
    file.at = base + static_cast<size_t>(offset);
    return 0;
  };
  functions.zclose_file = [](voidpf /*opaque*/, voidpf /*stream*/) {
    return 0;
  };
  functions.zerror_file = functions.zclose_file;
  return functions;
}

}  // namespace

struct ZipArchive::State {
  struct Member {
    unz64_file_pos place;
    unz_file_info64 info;
  };

  State(Source source, const Limits& bounds)
      : name(source.name), limits(bounds), memory{source.text} {}
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    if (handle != nullptr) {
      unzClose(handle);
    }
  }

  void require(bool holds) const {
    if (!holds) {
      throw InputError(fmt::format("the zip file '{}' is damaged or cut short", name),
                       "copy or download it again");
    }
  }

  void list_members() {
    std::string buffer(UINT16_MAX, '\0');
    unz_global_info64 whole{};
    require(unzGetGlobalInfo64(handle, &whole) == UNZ_OK);
    for (ZPOS64_T index = 0; index < whole.number_entry; ++index) {
      require((index == 0 ? unzGoToFirstFile(handle) : unzGoToNextFile(handle)) == UNZ_OK);
      Member member{};
      require(unzGetCurrentFileInfo64(handle, &member.info, buffer.data(), buffer.size(), nullptr,
                                      0, nullptr, 0) == UNZ_OK);
      require(unzGetFilePos64(handle, &member.place) == UNZ_OK);
      std::string path;
      ReadingVersion version;
      legacy_to_utf8(std::string_view(buffer).substr(0, member.info.size_filename), path, version);
      std::replace(path.begin(), path.end(), '\\', '/');
      if (!path.empty() && !path.ends_with('/')) {
        require(members.emplace(std::move(path), member).second);
      }
    }
  }

  std::string_view next_block() {
    const int size = unzReadCurrentFile(handle, block.data(), static_cast<unsigned>(block.size()));
    require(size > 0 || (size == 0 && unzCloseCurrentFile(handle) == UNZ_OK));
    unpacked += static_cast<uint64_t>(size);
    if (unpacked > megabytes_to_bytes(limits.file_megabytes)) {
      throw file_too_large(name, limits, " after unpacking");
    }
    return {block.data(), static_cast<size_t>(size)};
  }

  std::string_view name;
  Limits limits;
  MemoryFile memory;
  unzFile handle = nullptr;
  std::map<std::string, Member> members;
  std::string block = std::string(1U << 16U, '\0');
  uint64_t unpacked = 0;
};

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

ZipArchive::ZipArchive(Source file, const Limits& limits)
    : state_(std::make_unique<State>(file, limits)) {
  if (file.text.size() > megabytes_to_bytes(limits.file_megabytes)) {
    throw file_too_large(file.name, limits);
  }
  zlib_filefunc64_def functions = functions_on(state_->memory);
  state_->handle = unzOpen2_64("", &functions);
  state_->require(state_->handle != nullptr);
  state_->list_members();
}

ZipArchive::~ZipArchive() = default;

std::vector<std::string> ZipArchive::names() const {
  std::vector<std::string> all;
  all.reserve(state_->members.size());
  for (const auto& [name, member] : state_->members) {
    all.push_back(name);
  }
  return all;
}

bool ZipArchive::has(const std::string& name) const {
  return state_->members.count(name) > 0;
}

Blocks ZipArchive::open(const std::string& name) {
  State& state = *state_;
  state.require(has(name));
  const auto& [place, info] = state.members.at(name);
  const bool is_encrypted = (info.flag & 1U) != 0;
  if (is_encrypted || (info.compression_method != 0 && info.compression_method != Z_DEFLATED)) {
    throw InputError(
        fmt::format("{} in '{}' is {}", in_quotes(name), state.name,
                    is_encrypted ? "encrypted" : "packed by another method than deflate"),
        "unpack it first");
  }
  if (info.uncompressed_size > megabytes_to_bytes(state.limits.file_megabytes)) {
    throw file_too_large(state.name, state.limits, " after unpacking");
  }
  state.require(unzGoToFilePos64(state.handle, &place) == UNZ_OK &&
                unzOpenCurrentFile(state.handle) == UNZ_OK);
  return [&state] {
    return state.next_block();
  };
}

std::string ZipArchive::read(const std::string& name) {
  return join_blocks(open(name));
}

bool is_workbook(Source file, const Limits& limits) {
  return is_zip(file.text) && file.text.find("xl/workbook.xml") != std::string_view::npos &&
         ZipArchive(file, limits).has("xl/workbook.xml");
}

}  // namespace lohmm
