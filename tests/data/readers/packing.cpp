#include "data/readers/packing.h"

#include <zlib.h>

#include <cstdint>

namespace lohmm::testing {
namespace {

constexpr int largest_window = 15;

std::string deflated(std::string_view text, int window) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, window, 8, Z_DEFAULT_STRATEGY);
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  deflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

std::string little_endian(uint64_t number, size_t bytes) {
  std::string text;
  for (; text.size() < bytes; number >>= 8U) {
    text += static_cast<char>(number & 0xFFU);
  }
  return text;
}

}  // namespace

std::string gzip(std::string_view text) {
  constexpr int with_gzip_header = 16;
  return deflated(text, largest_window + with_gzip_header);
}

// The records are those of PKWARE's APPNOTE, section 4.3.
std::string zip(const std::map<std::string, std::string>& files) {
  std::string members;
  std::string directory;
  const std::string version = little_endian(20, 2);
  for (const auto& [path, text] : files) {
    const std::string packed = deflated(text, -largest_window);
    const uLong checksum =
        crc32(0, reinterpret_cast<const Bytef*>(text.data()), static_cast<uInt>(text.size()));
    const std::string facts = version + little_endian(0, 2) + little_endian(Z_DEFLATED, 2) +
                              little_endian(0, 4) + little_endian(checksum, 4) +
                              little_endian(packed.size(), 4) + little_endian(text.size(), 4) +
                              little_endian(path.size(), 2) + little_endian(0, 2);
    directory.append("PK\1\2").append(version).append(facts).append(10, '\0');
    directory.append(little_endian(members.size(), 4)).append(path);
    members.append("PK\3\4").append(facts).append(path).append(packed);
  }
  const std::string count = little_endian(files.size(), 2);
  return members + directory + "PK\5\6" + little_endian(0, 4) + count + count +
         little_endian(directory.size(), 4) + little_endian(members.size(), 4) +
         little_endian(0, 2);
}

}  // namespace lohmm::testing
