#include "data/readers/records/xml.h"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <new>

#include "logic/option_names.h"

namespace lohmm {
namespace {

constexpr size_t deepest_element = 200;
/// Expat reads an unfinished tag anew with each block.
constexpr size_t longest_tag = 1U << 20U;

/// Names are short, so one loop is quicker than the library's two.
std::string_view without_prefix(const char* name) {
  const char* end = name;
  for (; *end != '\0'; ++end) {
    name = *end == ':' ? end + 1 : name;
  }
  return {name, static_cast<size_t>(end - name)};
}

}  // namespace

/// No exception may pass through Expat, which is C.
template <class Step>
void XmlReader::guarded(void* reader, Step step) {
  XmlReader& self = *static_cast<XmlReader*>(reader);
  if (self.is_stopped_) {
    return;
  }
  try {
    step(self);
  } catch (...) {
    self.failure_ = std::current_exception();
    self.stop();
  }
}

void XmlReader::listen() {
  XML_SetUserData(parser_, this);
  XML_SetStartElementHandler(parser_, [](void* reader, const char* name, const char** attributes) {
    guarded(reader, [&](XmlReader& self) {
      if (++self.depth_ > deepest_element) {
        throw InputError(self.remark(
            Severity::error, fmt::format("the XML nests more than {} deep", deepest_element)));
      }
      self.attributes_ = attributes;
      self.open(without_prefix(name));
    });
  });
  XML_SetEndElementHandler(parser_, [](void* reader, const char* name) {
    guarded(reader, [&](XmlReader& self) {
      self.close(without_prefix(name));
      --self.depth_;
    });
  });
  if (wants_text()) {
    XML_SetCharacterDataHandler(parser_, [](void* reader, const char* part, int size) {
      guarded(reader, [&](XmlReader& self) { self.text({part, static_cast<size_t>(size)}); });
    });
  }
  XML_SetStartDoctypeDeclHandler(
      parser_, [](void* reader, const char*, const char*, const char*, int has_definitions) {
        guarded(reader, [&](const XmlReader& self) {
          if (has_definitions != 0) {
            throw InputError(self.remark(Severity::error,
                                         "entities and other definitions in a DOCTYPE are not read",
                                         "remove the DOCTYPE, or export the file again"));
          }
        });
      });
}

void XmlReader::parse(std::string name, const Blocks& blocks, bool is_decoded) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(
      XML_ParserCreate(is_decoded ? "UTF-8" : nullptr), XML_ParserFree);
  if (!parser) {
    throw std::bad_alloc();
  }
  parser_ = parser.get();
  name_ = std::move(name);
  listen();
  size_t fed = 0;
  for (bool is_last = false; !is_last && !is_stopped_;) {
    const std::string_view block = blocks();
    is_last = block.empty();
    fed += block.size();
    const XML_Status status =
        XML_Parse(parser_, block.data(), static_cast<int>(block.size()), is_last ? 1 : 0);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (status != XML_STATUS_OK && !is_stopped_) {
      fail_on_syntax();
    }
    const auto done = static_cast<size_t>(std::max<XML_Index>(XML_GetCurrentByteIndex(parser_), 0));
    if (!is_stopped_ && !is_last && fed - done > longest_tag) {
      throw InputError(remark(Severity::error, "this tag or comment is longer than 1 MB"));
    }
  }
}

void XmlReader::fail_on_syntax() const {
  const XML_Error code = XML_GetErrorCode(parser_);
  if (code == XML_ERROR_NO_MEMORY) {
    throw std::bad_alloc();
  }
  if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN) {
    throw InputError(remark(Severity::error, "the XML ends before its last closing tag",
                            "the file may have been cut short"));
  }
  const bool may_be_encoding = code == XML_ERROR_INVALID_TOKEN ||
                               code == XML_ERROR_UNKNOWN_ENCODING ||
                               code == XML_ERROR_INCORRECT_ENCODING;
  throw InputError(
      remark(Severity::error, fmt::format("invalid XML: {}", XML_ErrorString(code)),
             may_be_encoding ? "if the text is not UTF-8, " + ask_for_option("encoding") : ""));
}

std::string_view XmlReader::attribute(std::string_view name) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == name) {
      return pair[1];
    }
  }
  return {};
}

Diagnostic XmlReader::remark(Severity severity, std::string message, std::string hint) const {
  const size_t column = XML_GetCurrentColumnNumber(parser_) + 1;
  return {severity, std::move(message), std::move(hint), name_, line(), column};
}

size_t XmlReader::line() const {
  return XML_GetCurrentLineNumber(parser_);
}

void XmlReader::stop() {
  is_stopped_ = true;
  XML_StopParser(parser_, XML_FALSE);
}

}  // namespace lohmm
