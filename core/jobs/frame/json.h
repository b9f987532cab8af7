#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "logic/diagnostic.h"
#include "logic/fields.h"

// The JSON form of any struct with LOHMM_FIELDS. The library that does the work is slow to
// compile, so it stays behind the two small classes here.

namespace lohmm {
struct ImportOptions;
}  // namespace lohmm

namespace lohmm::jobs {

struct CountRange;

/// Builds a JSON document from the top down. Inside an object, `key` comes before each value.
class JsonWriter {
 public:
  JsonWriter();
  ~JsonWriter();
  JsonWriter(const JsonWriter&) = delete;
  JsonWriter& operator=(const JsonWriter&) = delete;

  void begin_object();
  void begin_array();
  void end();
  void key(std::string_view name);
  void null();
  void boolean(bool value);
  void integer(uint64_t value);
  void number(double value);
  void string(std::string_view value);
  std::string text() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// A place in a parsed document. Asking for the wrong type throws an InputError that names it.
class JsonReader {
 public:
  /// Throws InputError for text that is no JSON, or is nested far deeper than any of ours.
  explicit JsonReader(std::string_view text);

  bool is_null() const;
  bool is_number() const;
  bool boolean() const;
  uint64_t integer(uint64_t largest) const;
  double number() const;
  std::string string() const;
  size_t array_size() const;
  JsonReader item(size_t index) const;
  std::optional<JsonReader> member(std::string_view name) const;
  void allow_only(const std::vector<std::string>& names) const;

 private:
  struct Place;
  explicit JsonReader(std::shared_ptr<const Place> place);

  std::shared_ptr<const Place> place_;
};

void write_json(JsonWriter& out, const Diagnostic& diagnostic);
void read_json(const JsonReader& in, Diagnostic& diagnostic);
/// Without the unset keys that files of version 1 do not have.
void write_json(JsonWriter& out, const ImportOptions& options);
void write_json(JsonWriter& out, const CountRange& range);
/// From a number or a string.
void read_json(const JsonReader& in, CountRange& range);

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;
template <class T>
inline constexpr bool is_vector = false;
template <class T>
inline constexpr bool is_vector<std::vector<T>> = true;

template <class T>
void write_json(JsonWriter& out, const T& value);

/// A struct's fields, into an object that is open.
template <class T>
void write_members(JsonWriter& out, const T& value, std::string_view left_out = {}) {
  for_each_field(value, [&](const std::string& key, const auto& field) {
    if (key != left_out) {
      out.key(key);
      write_json(out, field);
    }
  });
}

template <class T>
void write_json(JsonWriter& out, const T& value) {
  if constexpr (std::is_same_v<T, bool>) {
    out.boolean(value);
  } else if constexpr (std::is_unsigned_v<T>) {
    out.integer(value);
  } else if constexpr (std::is_floating_point_v<T>) {
    out.number(value);
  } else if constexpr (std::is_same_v<T, std::string>) {
    out.string(value);
  } else if constexpr (is_optional<T>) {
    value ? write_json(out, *value) : out.null();
  } else if constexpr (is_vector<T>) {
    out.begin_array();
    for (const auto& item : value) {
      write_json(out, item);
    }
    out.end();
  } else {
    out.begin_object();
    write_members(out, value);
    out.end();
  }
}

template <class T>
void read_json(const JsonReader& in, T& value) {
  if constexpr (std::is_same_v<T, bool>) {
    value = in.boolean();
  } else if constexpr (std::is_unsigned_v<T>) {
    value = static_cast<T>(in.integer(static_cast<T>(-1)));
  } else if constexpr (std::is_floating_point_v<T>) {
    value = in.number();
  } else if constexpr (std::is_same_v<T, std::string>) {
    value = in.string();
  } else if constexpr (is_optional<T>) {
    in.is_null() ? value.reset() : read_json(in, value.emplace());
  } else if constexpr (is_vector<T>) {
    value.resize(in.array_size());
    for (size_t index = 0; index < value.size(); ++index) {
      read_json(in.item(index), value[index]);
    }
  } else {
    in.allow_only(keys_of<T>());
    for_each_field(value, [&](const std::string& key, auto& field) {
      if (const auto member = in.member(key)) {
        read_json(*member, field);
      }
    });
  }
}

template <class T>
std::string to_json(const T& value) {
  JsonWriter out;
  write_json(out, value);
  return out.text();
}

/// Keys that are left out keep their defaults; unknown keys are an InputError.
template <class T>
T from_json(std::string_view text) {
  T value;
  read_json(JsonReader(text), value);
  return value;
}

}  // namespace lohmm::jobs
