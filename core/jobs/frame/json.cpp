#include "jobs/frame/json.h"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "data/import_options.h"

namespace lohmm::jobs {

using Json = nlohmann::ordered_json;

struct JsonWriter::State {
  Json root;
  std::vector<Json*> open;
  std::string key;

  Json& add(Json value) {
    if (open.empty()) {
      root = std::move(value);
      return root;
    }
    Json& parent = *open.back();
    Json& slot = parent.is_array() ? parent.emplace_back() : parent[key];
    slot = std::move(value);
    return slot;
  }
};

JsonWriter::JsonWriter() : state_(std::make_unique<State>()) {}
JsonWriter::~JsonWriter() = default;

void JsonWriter::begin_object() {
  state_->open.push_back(&state_->add(Json::object()));
}

void JsonWriter::begin_array() {
  state_->open.push_back(&state_->add(Json::array()));
}

void JsonWriter::end() {
  state_->open.pop_back();
}

void JsonWriter::key(std::string_view name) {
  state_->key = name;
}

void JsonWriter::null() {
  state_->add(nullptr);
}

void JsonWriter::boolean(bool value) {
  state_->add(value);
}

void JsonWriter::integer(uint64_t value) {
  state_->add(value);
}

void JsonWriter::number(double value) {
  state_->add(value);
}

void JsonWriter::string(std::string_view value) {
  state_->add(value);
}

std::string JsonWriter::text() const {
  return state_->root.dump(-1, ' ', false, Json::error_handler_t::replace);
}

struct JsonReader::Place {
  std::shared_ptr<const Json> document;
  const Json* value;
  std::string name;  // the nearest key

  const Json& expect(bool is_right, std::string_view wanted) const {
    if (!is_right) {
      const std::string found = value->is_structured() ? value->type_name() : value->dump();
      throw InputError(name + " must be " + std::string(wanted) + ", not " + found);
    }
    return *value;
  }
};

namespace {

/// The library copies values by recursion, and looks a key up among all those before it.
void check_json_bounds(std::string_view text) {
  constexpr size_t deepest = 64;
  constexpr size_t most_keys = 10'000;
  std::vector<size_t> keys{0};  // of each open value
  bool is_in_string = false;
  for (size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (is_in_string) {
      at += letter == '\\' ? 1 : 0;
      is_in_string = letter != '"';
    } else if (letter == '"') {
      is_in_string = true;
    } else if (letter == '[' || letter == '{') {
      keys.push_back(0);
    } else if ((letter == ']' || letter == '}') && keys.size() > 1) {
      keys.pop_back();
    } else if (letter == ':' && ++keys.back() > most_keys) {
      throw InputError("an object of the JSON has more than " + std::to_string(most_keys) +
                       " keys");
    }
    if (keys.size() > deepest + 1) {
      throw InputError("the JSON is nested more than " + std::to_string(deepest) + " deep");
    }
  }
}

}  // namespace

JsonReader::JsonReader(std::shared_ptr<const Place> place) : place_(std::move(place)) {}

JsonReader::JsonReader(std::string_view text) {
  check_json_bounds(text);
  try {
    auto document = std::make_shared<const Json>(Json::parse(text));
    place_ = std::make_shared<const Place>(Place{document, document.get(), "the JSON text"});
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw InputError("invalid JSON:" + std::string(what.substr(what.find(']') + 1)));
  }
}

bool JsonReader::is_null() const {
  return place_->value->is_null();
}

bool JsonReader::is_number() const {
  return place_->value->is_number();
}

bool JsonReader::boolean() const {
  return place_->expect(place_->value->is_boolean(), "true or false").get<bool>();
}

uint64_t JsonReader::integer(uint64_t largest) const {
  const Json& value = *place_->value;
  if (!value.is_number_unsigned() || value.get<uint64_t>() > largest) {
    place_->expect(false, "a whole number from 0 to " + std::to_string(largest));
  }
  return value.get<uint64_t>();
}

double JsonReader::number() const {
  return place_->expect(place_->value->is_number(), "a number").get<double>();
}

std::string JsonReader::string() const {
  return place_->expect(place_->value->is_string(), "a string").get<std::string>();
}

size_t JsonReader::array_size() const {
  return place_->expect(place_->value->is_array(), "an array").size();
}

JsonReader JsonReader::item(size_t index) const {
  const Json* value = &place_->value->at(index);
  return JsonReader(std::make_shared<const Place>(Place{place_->document, value, place_->name}));
}

std::optional<JsonReader> JsonReader::member(std::string_view name) const {
  const Json& object = place_->expect(place_->value->is_object(), "an object");
  const auto found = object.find(std::string(name));
  if (found == object.end()) {
    return std::nullopt;
  }
  const Place place{place_->document, &*found, "'" + std::string(name) + "'"};
  return JsonReader(std::make_shared<const Place>(place));
}

void JsonReader::allow_only(const std::vector<std::string>& names) const {
  for (const auto& entry : place_->expect(place_->value->is_object(), "an object").items()) {
    if (std::find(names.begin(), names.end(), entry.key()) == names.end()) {
      throw InputError("unknown key '" + entry.key() + "'", suggest(entry.key(), names));
    }
  }
}

namespace {

constexpr std::array<std::string_view, 3> severities{"error", "warning", "note"};

template <class AnyDiagnostic, class Visit>
void for_each_plain_field(AnyDiagnostic& diagnostic, Visit visit) {
  visit("message", diagnostic.message);
  visit("hint", diagnostic.hint);
  visit("file", diagnostic.file);
  visit("line", diagnostic.line);
  visit("column", diagnostic.column);
  visit("length", diagnostic.length);
  visit("excerpt", diagnostic.excerpt);
}

}  // namespace

void write_json(JsonWriter& out, const ImportOptions& options) {
  out.begin_object();
  for_each_field(options, [&](const std::string& key, const auto& field) {
    if (field || !is_later_setting(key)) {
      out.key(key);
      write_json(out, field);
    }
  });
  out.end();
}

void write_json(JsonWriter& out, const Diagnostic& diagnostic) {
  out.begin_object();
  out.key("severity");
  out.string(severities.at(static_cast<size_t>(diagnostic.severity)));
  for_each_plain_field(diagnostic, [&](std::string_view key, const auto& field) {
    out.key(key);
    write_json(out, field);
  });
  out.end();
}

void read_json(const JsonReader& in, Diagnostic& diagnostic) {
  const auto severity = in.member("severity");
  for (size_t index = 0; severity && index < severities.size(); ++index) {
    if (severity->string() == severities.at(index)) {
      diagnostic.severity = static_cast<Severity>(index);
    }
  }
  for_each_plain_field(diagnostic, [&](std::string_view key, auto& field) {
    if (const auto member = in.member(key)) {
      read_json(*member, field);
    }
  });
}

}  // namespace lohmm::jobs
