#include "data/bytes/gunzip.h"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <new>

namespace lohmm {
namespace {

class Inflater {
 public:
  explicit Inflater(Source file) : name_(file.name), rest_(file.text) {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~Inflater() {
    inflateEnd(&stream_);
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;

  bool done() const {
    return done_;
  }

  /// Valid until the next call.
  std::string_view next_block() {
    const auto offered = static_cast<uInt>(std::min<size_t>(rest_.size(), 1U << 30U));
    stream_.next_in = reinterpret_cast<const Bytef*>(rest_.data());
    stream_.avail_in = offered;
    stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
    stream_.avail_out = static_cast<uInt>(block_.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    rest_.remove_prefix(offered - stream_.avail_in);
    if (status == Z_STREAM_END) {
      // Tape-style padding may follow the last member.
      done_ = rest_.find_first_not_of('\0') == std::string_view::npos;
      inflateReset(&stream_);
    } else if (status == Z_MEM_ERROR) {
      throw std::bad_alloc();
    } else if (status == Z_BUF_ERROR) {
      fail("is cut short");
    } else if (status != Z_OK) {
      fail(fmt::format("is damaged ({})", stream_.msg != nullptr ? stream_.msg : "bad data"));
    }
    return {block_.data(), block_.size() - stream_.avail_out};
  }

 private:
  [[noreturn]] void fail(const std::string& fault) const {
    throw InputError(fmt::format("the gzip file '{}' {}", name_, fault),
                     "copy or download it again");
  }

  std::string_view name_;
  std::string_view rest_;
  z_stream stream_{};
  std::string block_ = std::string(1U << 16U, '\0');
  bool done_ = false;
};

}  // namespace

bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

std::string gunzip(Source file, const Limits& limits, size_t wanted) {
  // A large content is only measured at first, so that refusing it takes no memory.
  const size_t kept_at_first = megabytes_to_bytes(32);
  const size_t limit = megabytes_to_bytes(limits.file_megabytes);
  std::string text;
  size_t size = 0;
  for (Inflater inflater(file); !inflater.done() && size < wanted;) {
    const std::string_view block = inflater.next_block();
    if (block.size() > limit - size) {
      throw file_too_large(file.name, limits, " after gunzip");
    }
    size += block.size();
    if (size <= kept_at_first) {
      text += block;
    }
  }
  if (text.size() < size) {
    text.clear();
    text.reserve(size);
    for (Inflater inflater(file); text.size() < size;) {
      text += inflater.next_block();
    }
  }
  text.resize(std::min(size, wanted));
  return text;
}

Blocks blocks_of(Source file, const Limits& limits) {
  if (file.text.size() > megabytes_to_bytes(limits.file_megabytes)) {
    throw file_too_large(file.name, limits);
  }
  if (!is_gzip(file.text)) {
    return [rest = file.text]() mutable {
      const std::string_view block = rest.substr(0, 1U << 16U);
      rest.remove_prefix(block.size());
      return block;
    };
  }
  return [inflater = std::make_shared<Inflater>(file), name = file.name, limits,
          room = megabytes_to_bytes(limits.file_megabytes)]() mutable {
    std::string_view block;
    while (block.empty() && !inflater->done()) {
      block = inflater->next_block();
    }
    if (block.size() > room) {
      throw file_too_large(name, limits, " after gunzip");
    }
    room -= block.size();
    return block;
  };
}

std::string join_blocks(const Blocks& blocks) {
  std::string bytes;
  for (std::string_view block = blocks(); !block.empty(); block = blocks()) {
    bytes += block;
  }
  return bytes;
}

}  // namespace lohmm
