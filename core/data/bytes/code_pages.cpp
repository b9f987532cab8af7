#include "data/bytes/code_pages.h"

#include <fmt/core.h>

#include <array>

#include "data/bytes/encodings.h"
#include "data/words.h"
#include "logic/option_names.h"

#ifndef __EMSCRIPTEN__
#include <iconv.h>

#include <cerrno>
#endif

namespace lohmm {
namespace {

#ifdef __EMSCRIPTEN__
constexpr Recoder recode_with_iconv = nullptr;
#else
std::optional<Recoded> recode_with_iconv(std::string_view bytes, const std::string& label) {
  iconv_t converter = iconv_open("UTF-8", label.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return std::nullopt;
  }
  Recoded recoded;
  std::array<char, 4096> block{};
  char* from = const_cast<char*>(bytes.data());
  for (size_t left = bytes.size(); left > 0 && recoded.is_whole;) {
    char* to = block.data();
    size_t room = block.size();
    recoded.is_whole = iconv(converter, &from, &left, &to, &room) != SIZE_MAX || errno == E2BIG;
    // Some code pages hold a letter back, to see whether an accent follows.
    if (left == 0 && room >= 8) {
      iconv(converter, nullptr, nullptr, &to, &room);
    }
    recoded.text.append(block.data(), to);
  }
  iconv_close(converter);
  return recoded;
}
#endif

/// Python's and R's names, as both iconv and TextDecoder know them.
std::string label_of_encoding(std::string_view name) {
  constexpr auto aliases = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"utf8", "utf-8"},
      {"utf8sig", "utf-8"},
      {"utf8bom", "utf-8"},
      {"utf16", "utf-16"},
      {"utf16le", "utf-16le"},
      {"utf16be", "utf-16be"},
      {"macroman", "macintosh"},
      {"shiftjis", "shift_jis"},
      {"eucjp", "euc-jp"},
      {"euckr", "euc-kr"},
      {"koi8r", "koi8-r"},
  });
  for (const auto& [alias, label] : aliases) {
    if (fold_name(name) == alias) {
      return std::string(label);
    }
  }
  return std::string(name);
}

}  // namespace

Recoder& recoder() {
  static Recoder current = recode_with_iconv;
  return current;
}

std::string named_encoding_to_utf8(Source file, std::string_view encoding) {
  // Browsers take Latin-1 to mean Windows-1252 too.
  const std::string folded = fold_name(encoding);
  if (folded == "latin1" || folded == "iso88591" || folded == "cp1252" || folded == "windows1252") {
    return windows_1252_to_utf8(file.text);
  }
  // To iconv, "" is the locale's encoding, and "//IGNORE" drops what it cannot read.
  const bool is_name = !folded.empty() && encoding.find('/') == std::string_view::npos;
  auto recoded = is_name && recoder() != nullptr ? recoder()(file.text, label_of_encoding(encoding))
                                                 : std::nullopt;
  if (!recoded) {
    throw InputError(
        fmt::format("{} is not a known {}", in_quotes(encoding), option_name("encoding")),
        "usual ones are utf-8, latin1, windows-1250, windows-1251, shift_jis and gbk");
  }
  const size_t end = std::min(recoded->text.size(), find_invalid_utf8(recoded->text));
  if (!recoded->is_whole || end < recoded->text.size()) {
    throw InputError(diagnose({file.name, recoded->text}, {end, end},
                              fmt::format("the text is not {} here", in_quotes(encoding)),
                              "check " + option_name("encoding")));
  }
  return std::move(recoded->text);
}

}  // namespace lohmm
