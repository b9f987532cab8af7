#pragma once

#include <memory>
#include <string>
#include <vector>

#include "data/reading_version.h"
#include "logic/limits.h"

namespace lohmm {

struct DecodeOptions {
  size_t head = SIZE_MAX;  ///< Decode only the whole lines in about this many bytes.
  bool keep_crlf = false;  ///< For a text that will be written back.
  /// Empty to detect it. Unless the user gave it for this file, it yields to UTF-8 and UTF-16.
  std::string encoding;
  bool is_encoding_given = false;
  ReadingVersion* version = nullptr;  ///< Null for the latest.
};

/// A file as valid UTF-8 with LF line ends and no byte-order mark. A file that is so already is not
/// copied, and must outlive this.
struct DecodedText {
  Source source;
  bool is_cut = false;  ///< The file goes on.
  std::vector<Diagnostic> diagnostics;
  std::shared_ptr<const std::string> storage;

  void replace(std::string text);
};

/// Throws InputError.
DecodedText decode_text(Source file, const Limits& limits, const DecodeOptions& options = {});

/// The whole lines in the first `bytes` of `text`; of a longer first line, its whole characters.
std::string_view first_lines(std::string_view text, size_t bytes);

}  // namespace lohmm
