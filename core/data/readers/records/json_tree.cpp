#include "data/readers/records/json_tree.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <nlohmann/json.hpp>

namespace lohmm {
namespace {

constexpr size_t deepest_value = 64;

/// Lets the tree see how far the parser has read.
struct SharedPlace {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  std::string_view text;
  size_t* at;
  uint32_t* line;

  const char& operator*() const {
    return text[*at];
  }
  SharedPlace& operator++() {
    *line += text[(*at)++] == '\n' ? 1 : 0;
    return *this;
  }
  /// It is compared with the end alone.
  bool operator==(const SharedPlace& /*end*/) const {
    return *at == text.size();
  }
};

/// Past the closing quote, or at the end of the line.
size_t end_of_string(std::string_view text, size_t quote) {
  size_t at = quote + 1;
  while (at < text.size() && text[at] != text[quote] && text[at] != '\n') {
    at += text[at] == '\\' ? 2 : 1;
  }
  return std::min(at + 1, text.size());
}

std::string with_double_quotes(std::string_view quoted) {
  std::string json;
  for (size_t at = 0; at < quoted.size(); ++at) {
    const char letter = quoted[at];
    if (letter == '\\' && at + 1 < quoted.size()) {
      json.append(quoted[at + 1] == '\'' ? 0 : 1, letter).push_back(quoted[at + 1]);
      ++at;
    } else {
      json.append(letter == '"' ? 1 : 0, '\\').push_back(letter == '\'' ? '"' : letter);
    }
  }
  return json;
}

}  // namespace

std::optional<std::string> python_to_json(std::string_view text) {
  constexpr auto spellings =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"None", "null"},
                                                                    {"NaN", "null"},
                                                                    {"nan", "null"},
                                                                    {"True", "true"},
                                                                    {"False", "false"},
                                                                    {"(", "["},
                                                                    {")", "]"}});
  std::string json;
  size_t copied = 0;
  for (size_t at = text.find_first_of("\"'NnTF()"); at < text.size();) {
    const size_t begin = at;
    const auto replace = [&](std::string_view with) {
      json.append(text.substr(copied, begin - copied)).append(with);
      copied = at;
    };
    const bool is_string = text[at] == '"' || text[at] == '\'';
    at = is_string ? end_of_string(text, at) : at + 1;
    if (text[begin] == '\'') {
      replace(with_double_quotes(text.substr(begin, at - begin)));
    }
    for (const auto& [python, own] : spellings) {
      if (!is_string && text.substr(begin).starts_with(python)) {
        at = begin + python.size();
        replace(own);
      }
    }
    at = text.find_first_of("\"'NnTF()", at);
  }
  return copied == 0 ? std::nullopt : std::optional(std::move(json.append(text.substr(copied))));
}

/// What nlohmann's parser reports to.
class JsonTree::Builder {
 public:
  explicit Builder(JsonTree& tree) : tree_(tree), key_(tree.keys_.intern({}).id) {}

  bool null() {
    return add(Kind::null);
  }
  bool boolean(bool value) {
    return add(Kind::word, value ? "true" : "false");
  }
  bool number_integer(int64_t value) {
    return add(Kind::word, std::to_string(value));
  }
  bool number_unsigned(uint64_t value) {
    return add(Kind::word, std::to_string(value));
  }
  bool number_float(double /*value*/, const std::string& spelling) {
    return add(Kind::word, spelling);
  }
  bool string(const std::string& value) {
    return add(Kind::string, value);
  }
  bool binary(const nlohmann::json::binary_t& /*value*/) {
    return null();
  }
  bool key(const std::string& name) {
    key_ = tree_.keys_.intern(name).id;
    return true;
  }
  bool start_object(size_t /*size*/) {
    return open(Kind::object);
  }
  bool start_array(size_t /*size*/) {
    return open(Kind::list);
  }
  bool end_object() {
    tree_.nodes_[open_.back()].end = static_cast<Node>(tree_.nodes_.size());
    open_.pop_back();
    return true;
  }
  bool end_array() {
    return end_object();
  }

  [[noreturn]] bool parse_error(size_t /*position*/, const std::string& /*token*/,
                                const nlohmann::json::exception& error) const {
    std::string_view cause = error.what();
    const size_t dash = cause.find(" - ");
    cause.remove_prefix(dash == std::string_view::npos ? cause.find(']') + 2 : dash + 3);
    cause = cause.substr(0, std::min(cause.find("; last read"), cause.find(" parsing '")));
    fail(fmt::format("invalid JSON: {}", cause),
         tree_.has_more() ? "" : "the file may have been cut short");
  }

 private:
  [[noreturn]] void fail(std::string message, std::string hint) const {
    const size_t place = tree_.at_ - (tree_.at_ > 0 ? 1 : 0);
    throw InputError(diagnose(tree_.source_, {place, place}, std::move(message), std::move(hint)));
  }

  bool add(Kind kind, std::string_view text = {}) {
    std::vector<Entry>& nodes = tree_.nodes_;
    tree_.texts_ += text;
    nodes.push_back(
        {kind, key_, tree_.line_, static_cast<Node>(nodes.size() + 1), tree_.texts_.size()});
    key_ = 0;
    check_data_size(nodes.size() * sizeof(Entry) + tree_.texts_.size() + tree_.keys_.bytes(),
                    tree_.limits_);
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() == deepest_value) {
      fail(fmt::format("the JSON nests more than {} deep", deepest_value), "");
    }
    open_.push_back(static_cast<Node>(tree_.nodes_.size()));
    return add(kind);
  }

  JsonTree& tree_;
  uint32_t key_;  // of the value to come; 0 is none
  std::vector<Node> open_;
};

bool JsonTree::has_more() const {
  return source_.text.find_first_not_of(" \t\n", at_) != std::string_view::npos;
}

void JsonTree::read_next() {
  nodes_.clear();
  texts_.clear();
  Builder builder(*this);
  const SharedPlace place{source_.text, &at_, &line_};
  nlohmann::json::sax_parse(place, place, &builder, nlohmann::json::input_format_t::json, false);
}

std::vector<JsonTree::Node> JsonTree::parts(Node node) const {
  std::vector<Node> found;
  for (Node part = node + 1; part < nodes_[node].end; part = nodes_[part].end) {
    found.push_back(part);
  }
  return found;
}

JsonTree::Kind JsonTree::first_kind(Node node) const {
  return size(node) > 0 ? kind(node + 1) : Kind::null;
}

std::string_view JsonTree::key(Node node) const {
  const auto name = keys_[nodes_[node].key];
  return {name.data(), name.size()};
}

std::string_view JsonTree::text(Node node) const {
  const size_t begin = node == 0 ? 0 : nodes_[node - 1].text_end;
  return std::string_view(texts_).substr(begin, nodes_[node].text_end - begin);
}

}  // namespace lohmm
