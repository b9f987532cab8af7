// Lends the core JavaScript's TextDecoder, which spares the engine the tables of the code pages.

#include <emscripten.h>
#include <emscripten/bind.h>

#include "data/bytes/code_pages.h"

// It gives the size of the text, or -1 for an unknown label, and fills `out` if that has room.
// clang-format off
EM_JS(int, lohmm_decode_text, (const char* label, const char* bytes, int size, char* out, int room), {  // NOLINT
  try {
    const text = new TextDecoder(UTF8ToString(label)).decode(HEAPU8.subarray(bytes, bytes + size));
    const utf8 = new TextEncoder().encode(text);
    if (utf8.length <= room) {
      HEAPU8.set(utf8, out);
    }
    return utf8.length;
  } catch (error) {
    return -1;
  }
})
// clang-format on

namespace lohmm {
namespace {

std::optional<Recoded> recode(std::string_view bytes, const std::string& label) {
  std::string text;
  const auto decode = [&] {
    return lohmm_decode_text(label.c_str(), bytes.data(), static_cast<int>(bytes.size()),
                             text.data(), static_cast<int>(text.size()));
  };
  const int size = decode();
  if (size < 0) {
    return std::nullopt;
  }
  text.resize(static_cast<size_t>(size));
  decode();
  const size_t fault = text.find("\xEF\xBF\xBD");  // the replacement character
  return Recoded{text.substr(0, fault), fault == std::string::npos};
}

}  // namespace
}  // namespace lohmm

EMSCRIPTEN_BINDINGS(text_decoder) {
  lohmm::recoder() = lohmm::recode;
}
