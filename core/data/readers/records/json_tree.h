#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "logic/interner.h"
#include "logic/limits.h"

namespace lohmm {

/// The text as JSON, if it has Python's spellings: single quotes, tuples, None, True or NaN. The
/// lines stay as they were.
std::optional<std::string> python_to_json(std::string_view text);

/// Reads the JSON values of a text one after another, each into a compact tree.
class JsonTree {
 public:
  using Node = uint32_t;
  enum class Kind : uint8_t { null, word, string, list, object };  // a word: a number, true, false

  static constexpr Node root = 0;

  JsonTree(Source source, const Limits& limits) : source_(source), limits_(limits) {}

  bool has_more() const;
  /// Replaces the tree with that of the next value. Throws InputError.
  void read_next();

  Kind kind(Node node) const {
    return nodes_[node].kind;
  }
  bool has_parts(Node node) const {
    return kind(node) == Kind::list || kind(node) == Kind::object;
  }
  std::vector<Node> parts(Node node) const;
  /// Its first part's kind, or `null`.
  Kind first_kind(Node node) const;
  /// How many values it holds at any depth.
  size_t size(Node node) const {
    return nodes_[node].end - node - 1;
  }
  /// Empty but in an object.
  std::string_view key(Node node) const;
  /// Empty but for a word or a string.
  std::string_view text(Node node) const;
  size_t line(Node node) const {
    return nodes_[node].line;
  }

 private:
  class Builder;

  struct Entry {
    Kind kind;
    uint32_t key;
    uint32_t line;
    Node end;         // after its last part
    size_t text_end;  // in `texts_`
  };

  Source source_;
  Limits limits_;
  size_t at_ = 0;
  uint32_t line_ = 1;
  std::vector<Entry> nodes_;
  std::string texts_;
  Interner<char> keys_;
};

}  // namespace lohmm
