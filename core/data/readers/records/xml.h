#pragma once

#include <exception>
#include <string>

#include "data/bytes/gunzip.h"

struct XML_ParserStruct;

namespace lohmm {

/// Reads XML as a stream, and calls the functions that a subclass overrides. Names come without
/// their prefixes. A document may define no entities, and so cannot grow as it is read.
class XmlReader {
 public:
  virtual ~XmlReader() = default;

  /// `name` is for messages. `is_decoded` overrules the encoding that the text declares. Throws
  /// InputError.
  void parse(std::string name, const Blocks& blocks, bool is_decoded = false);

 protected:
  virtual void open(std::string_view element) = 0;
  virtual void close(std::string_view /*element*/) {}
  /// A run of text may come in several parts.
  virtual void text(std::string_view /*part*/) {}
  virtual bool wants_text() const {
    return true;
  }

  /// Of the element that `open` was called for; empty if it has none.
  std::string_view attribute(std::string_view name) const;
  /// Of the element at hand; the root has 1.
  size_t depth() const {
    return depth_;
  }
  Diagnostic remark(Severity severity, std::string message, std::string hint = {}) const;
  size_t line() const;
  /// Leaves the rest unread.
  void stop();

 private:
  template <class Step>
  static void guarded(void* reader, Step step);
  void listen();
  [[noreturn]] void fail_on_syntax() const;

  XML_ParserStruct* parser_ = nullptr;
  std::string name_;
  const char** attributes_ = nullptr;
  size_t depth_ = 0;
  bool is_stopped_ = false;
  std::exception_ptr failure_;
};

}  // namespace lohmm
