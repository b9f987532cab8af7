#include "data/bytes/normal_form.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

#include "logic/characters.h"

namespace lohmm {
namespace {

/// Nothing below U+0300, whose first byte this is, changes or joins the letter before it.
bool may_change(char byte) {
  return static_cast<unsigned char>(byte) >= 0xCC;
}

bool joins_previous(uint32_t code) {
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
  const bool is_later_jamo = code >= 0x1160 && code <= 0x11FF;
  return is_later_jamo || category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC;
}

/// Sorting the marks on one letter takes quadratic time, so a piece is bounded.
size_t end_of_piece(std::string_view text, size_t begin) {
  constexpr size_t usual_bytes = 256;
  size_t at = begin;
  while (at < text.size() && may_change(text[at]) && at - begin < 2 * usual_bytes) {
    const Character character = character_at(text, at);
    if (at - begin >= usual_bytes && !joins_previous(character.code)) {
      break;
    }
    at += character.bytes;
  }
  return at;
}

std::string composed_piece(std::string_view piece) {
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(piece.data()),
                   static_cast<utf8proc_ssize_t>(piece.size()), &bytes,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) {
    throw std::bad_alloc();
  }
  return size < 0 ? std::string(piece)
                  : std::string(reinterpret_cast<const char*>(bytes), static_cast<size_t>(size));
}

}  // namespace

std::optional<std::string> composed(std::string_view text) {
  std::string result;
  size_t copied = 0;
  for (size_t at = 0;;) {
    const size_t first = std::find_if(text.begin() + at, text.end(), may_change) - text.begin();
    if (first == text.size()) {
      break;
    }
    size_t begin = first;  // with the letter before it
    while (begin > at && (begin == first || is_continuation(text[begin]))) {
      --begin;
    }
    at = end_of_piece(text, first);
    const std::string_view piece = text.substr(begin, at - begin);
    if (const std::string normal = composed_piece(piece); normal != piece) {
      result.append(text.substr(copied, begin - copied)).append(normal);
      copied = at;
    }
  }
  if (copied == 0) {
    return std::nullopt;
  }
  result.append(text.substr(copied));
  return result;
}

}  // namespace lohmm
