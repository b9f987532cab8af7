#pragma once

#include <optional>
#include <string>

#include "data/reading_version.h"
#include "logic/diagnostic.h"

// From the encodings that text files come in to UTF-8.

namespace lohmm {

/// UTF-16 or UTF-32.
struct WideEncoding {
  size_t unit_bytes = 2;
  bool big_endian = false;
};

/// By the byte-order mark, or else by where the zero bytes are.
std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes);

/// A byte-order mark stays one. Throws InputError for half a character, unless the bytes are
/// known to be only the beginning of a file.
std::string wide_to_utf8(Source file, WideEncoding encoding, bool is_cut);

/// The offset of the first byte that is not UTF-8, or npos.
size_t find_invalid_utf8(std::string_view text);

std::string windows_1252_to_utf8(std::string_view text);

/// Reads each line that is not UTF-8 as Windows-1252, or as zsh writes UTF-8 into its history. In
/// a text that is mostly UTF-8, only the stray bytes are read so. Returns the offset in `utf8` of
/// the first character from Windows-1252, or npos.
size_t legacy_to_utf8(std::string_view text, std::string& utf8, ReadingVersion& version);

}  // namespace lohmm
