#include "data/bytes/encodings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "logic/characters.h"

namespace lohmm {
namespace {

using namespace std::string_view_literals;

/// From 0x80. The five bytes that have no character keep their numbers, as all the others do.
constexpr std::array<uint16_t, 32> windows_1252{
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

uint32_t unit_at(std::string_view bytes, size_t at, WideEncoding encoding) {
  uint32_t unit = 0;
  for (size_t place = 0; place < encoding.unit_bytes; ++place) {
    const size_t offset = encoding.big_endian ? place : encoding.unit_bytes - 1 - place;
    unit = (unit << 8U) | static_cast<unsigned char>(bytes[at + offset]);
  }
  return unit;
}

/// zsh writes some bytes as 0x83 and the byte with its bit 5 flipped.
std::string without_zsh_escapes(std::string_view line) {
  std::string bytes;
  for (size_t at = 0; at < line.size(); ++at) {
    const bool is_escape = line[at] == '\x83' && at + 1 < line.size() && line[at + 1] != '\n';
    bytes += is_escape ? static_cast<char>(line[++at] ^ 0x20) : line[at];
  }
  return bytes;
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
}

void append_windows_1252(std::string& utf8, char letter) {
  const auto byte = static_cast<unsigned char>(letter);
  append_utf8(utf8, byte >= 0x80 && byte < 0xA0 ? windows_1252.at(byte - 0x80) : byte);
}

/// In other encodings, a sequence of bytes that is also UTF-8 is a rare accident.
bool is_mostly_utf8(std::string_view text) {
  size_t letters = 0;
  size_t strays = 0;
  for (size_t at = 0; at < text.size();) {
    if (static_cast<unsigned char>(text[at]) < 0x80) {
      ++at;
      continue;
    }
    const Character character = character_at(text, at);
    letters += character.bytes > 1 ? 1 : 0;
    strays += character.type == CharacterClass::invalid ? 1 : 0;
    at += character.bytes;
  }
  return letters >= strays;
}

}  // namespace

std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return WideEncoding{4, bytes[0] == '\0'};
  }
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return WideEncoding{2, bytes[0] == '\xFE'};
  }
  // Separators, digits and line ends are ASCII in any script, and so have a zero high byte.
  const size_t units = std::min<size_t>(bytes.size(), 4096) / 2;
  std::array<size_t, 2> zeros{};
  for (size_t at = 0; at < 2 * units; ++at) {
    zeros.at(at % 2) += bytes[at] == '\0' ? 1 : 0;
  }
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (5 * more > units && 10 * fewer < more) {
    return WideEncoding{2, zeros[0] > zeros[1]};
  }
  return std::nullopt;
}

std::string wide_to_utf8(Source file, WideEncoding encoding, bool is_cut) {
  const std::string_view bytes = file.text;
  const size_t step = encoding.unit_bytes;
  std::string text;
  text.reserve(bytes.size() / step);
  size_t at = 0;
  while (at + step <= bytes.size()) {
    uint32_t code = unit_at(bytes, at, encoding);
    const bool is_high = step == 2 && code >> 10U == 0x36 && at + 2 * step <= bytes.size();
    const uint32_t low = is_high ? unit_at(bytes, at + step, encoding) : 0;
    if (low >> 10U == 0x37) {
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (low & 0x3FFU);
      at += step;
    } else if (code >> 11U == 0x1B || code > 0x10FFFF) {
      break;
    }
    append_utf8(text, code);
    at += step;
  }
  if (at < bytes.size() && !(is_cut && bytes.size() - at < 4)) {
    throw InputError(diagnose({file.name, text}, {text.size(), text.size()},
                              fmt::format("the UTF-{} text is damaged here", 8 * step),
                              "save the file again, as UTF-8"));
  }
  return text;
}

size_t find_invalid_utf8(std::string_view text) {
  size_t at = 0;
  while (at < text.size()) {
    uint64_t eight = UINT64_MAX;
    if (at + sizeof eight <= text.size()) {
      std::memcpy(&eight, text.data() + at, sizeof eight);
    }
    if ((eight & 0x8080808080808080U) == 0) {
      at += sizeof eight;
      continue;
    }
    const Character character = character_at(text, at);
    if (character.type == CharacterClass::invalid) {
      return at;
    }
    at += character.bytes;
  }
  return std::string_view::npos;
}

std::string windows_1252_to_utf8(std::string_view text) {
  std::string utf8;
  utf8.reserve(text.size() + text.size() / 16);
  for (const char letter : text) {
    append_windows_1252(utf8, letter);
  }
  return utf8;
}

size_t legacy_to_utf8(std::string_view text, std::string& utf8, ReadingVersion& version) {
  const bool has_only_strays = is_mostly_utf8(text);
  size_t first = std::string_view::npos;
  utf8.reserve(text.size() + text.size() / 16);
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    if (find_invalid_utf8(line) == std::string_view::npos) {
      utf8 += line;
      continue;
    }
    if (const std::string bytes = without_zsh_escapes(line);
        !is_ascii(bytes) && find_invalid_utf8(bytes) == std::string_view::npos) {
      utf8 += bytes;
      continue;
    }
    for (size_t at = 0; at < line.size();) {
      const Character character = character_at(line, at);
      if (character.bytes > 1 && has_only_strays && version.departs()) {
        utf8 += line.substr(at, character.bytes);
        at += character.bytes;
        continue;
      }
      first = static_cast<unsigned char>(line[at]) >= 0x80 ? std::min(first, utf8.size()) : first;
      append_windows_1252(utf8, line[at++]);
    }
  }
  return first;
}

}  // namespace lohmm
