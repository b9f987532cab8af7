#pragma once

#include <optional>
#include <string>

#include "logic/diagnostic.h"

namespace lohmm {

struct Recoded {
  std::string text;  ///< In UTF-8, up to the first fault.
  bool is_whole = true;
};

/// Gives nothing if it knows no encoding by this label.
using Recoder = std::optional<Recoded> (*)(std::string_view bytes, const std::string& label);

/// Natively it is iconv. In WebAssembly it is null until the engine lends it JavaScript's.
Recoder& recoder();

/// From the encoding of this name to UTF-8: by iconv natively, and by TextDecoder in WebAssembly.
/// Throws InputError for an unknown name, or for bytes that the encoding does not have.
std::string named_encoding_to_utf8(Source file, std::string_view encoding);

}  // namespace lohmm
