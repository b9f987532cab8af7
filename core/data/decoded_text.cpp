#include "data/decoded_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "data/bytes/code_pages.h"
#include "data/bytes/encodings.h"
#include "data/bytes/foreign_formats.h"
#include "data/bytes/gunzip.h"
#include "logic/characters.h"
#include "logic/option_names.h"

namespace lohmm {
namespace {

using namespace std::string_view_literals;

constexpr size_t npos = std::string_view::npos;

/// Traces of terminals have stray control characters, so a few are no proof.
void refuse_other_binary(Source file) {
  const std::string_view head = file.text.substr(0, 1U << 16U);
  const auto controls = std::count_if(head.begin(), head.end(), [](char letter) {
    return static_cast<unsigned char>(letter) < ' ' && "\t\n\r\f\x1B"sv.find(letter) == npos;
  });
  if (controls > 1 && 20 * static_cast<size_t>(controls) > head.size()) {
    throw NotText(fmt::format("'{}' is a binary file, not text", file.name),
                  "give a text file, such as CSV");
  }
}

std::string with_line_feeds(std::string_view text, bool keep_crlf) {
  std::string result;
  result.reserve(text.size());
  for (size_t end = text.find('\r'); end != npos; end = text.find('\r')) {
    // CR CR LF is what a CR LF becomes when it is written in text mode once more.
    const size_t next = std::min(text.find_first_not_of('\r', end), text.size());
    result += text.substr(0, end);
    if (next == text.size() || text[next] != '\n') {
      result.append(next - end, '\n');
    } else if (keep_crlf) {
      result += '\r';
    }
    text.remove_prefix(next);
  }
  result += text;
  return result;
}

void mend_encoding(DecodedText& decoded, ReadingVersion& version) {
  std::string utf8;
  const size_t first = legacy_to_utf8(decoded.source.text, utf8, version);
  decoded.replace(std::move(utf8));
  if (first != npos) {
    decoded.diagnostics.push_back(
        diagnose(decoded.source, {first, first}, "this is not UTF-8, and was read as Windows-1252",
                 "if the letters are wrong, save the file as UTF-8, or for data " +
                     ask_for_option("encoding"),
                 Severity::warning));
  }
}

/// Of a file that is cut, the last few bytes may be half a character.
void apply_encoding(DecodedText& decoded, const DecodeOptions& options) {
  std::string_view& text = decoded.source.text;
  const std::optional<WideEncoding> wide = detect_wide_encoding(text);
  const bool has_mark = text.starts_with(byte_order_mark) || text.starts_with("\xFF\xFE") ||
                        text.starts_with("\xFE\xFF");
  const std::string_view lines = decoded.is_cut ? first_lines(text, text.size() - 1) : text;
  const bool is_named = !options.encoding.empty() && !has_mark &&
                        (options.is_encoding_given || (!wide && find_invalid_utf8(lines) != npos));
  if (is_named) {
    text = wide ? text.substr(0, text.size() - (decoded.is_cut ? text.size() % 4 : 0)) : lines;
    decoded.replace(named_encoding_to_utf8(decoded.source, options.encoding));
  } else if (wide) {
    decoded.replace(wide_to_utf8(decoded.source, *wide, decoded.is_cut));
  }
}

}  // namespace

void DecodedText::replace(std::string text) {
  storage = std::make_shared<const std::string>(std::move(text));
  source.text = *storage;
}

std::string_view first_lines(std::string_view text, size_t bytes) {
  if (text.size() <= bytes) {
    return text;
  }
  if (const size_t last = text.substr(0, bytes).find_last_of("\n\r"); last != npos) {
    return text.substr(0, last + 1);
  }
  while (bytes > 0 && is_continuation(text[bytes])) {
    --bytes;
  }
  return text.substr(0, bytes);
}

DecodedText decode_text(Source file, const Limits& limits, const DecodeOptions& options) {
  if (file.text.size() > megabytes_to_bytes(limits.file_megabytes)) {
    throw file_too_large(file.name, limits);
  }
  DecodedText decoded{file};
  std::string_view& text = decoded.source.text;
  const size_t wanted = options.head + (options.head == SIZE_MAX ? 0 : 1);
  // Browsers and servers sometimes compress a compressed file.
  for (size_t layer = 0; layer < 2 && is_gzip(text); ++layer) {
    std::string content = gunzip(decoded.source, limits, wanted);
    if (is_gzip(content) && content.size() == wanted) {
      content = gunzip(decoded.source, limits);
    }
    decoded.replace(std::move(content));
  }
  refuse_known_binary(decoded.source);
  decoded.is_cut = text.size() > options.head;
  text = text.substr(0, wanted);
  apply_encoding(decoded, options);
  refuse_other_binary(decoded.source);
  if (decoded.is_cut && !text.empty()) {
    text = first_lines(text, text.size() - 1);
  }
  while (text.starts_with(byte_order_mark)) {
    text.remove_prefix(byte_order_mark.size());
  }
  if (text.ends_with('\x1A')) {  // the end-of-file mark of DOS
    text.remove_suffix(1);
  }
  if (text.find('\r') != npos) {
    decoded.replace(with_line_feeds(text, options.keep_crlf));
  }
  if (find_invalid_utf8(text) != npos) {
    ReadingVersion latest;
    mend_encoding(decoded, options.version != nullptr ? *options.version : latest);
  }
  return decoded;
}

}  // namespace lohmm
