#include "lessons/lesson.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <utility>

#include "lessons/views.h"

namespace lohmm::lessons {
namespace {

using Slots = std::map<std::string, std::string*>;

constexpr std::string_view signature = "lohmm lesson";
constexpr std::string_view heading_mark = "== ";
constexpr std::string_view blanks = " \t\r\n";

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Takes the text up to the first of `ends` off the front of `rest`, and that character too.
std::string_view take(std::string_view& rest, std::string_view ends) {
  const std::string_view taken = rest.substr(0, rest.find_first_of(ends));
  rest.remove_prefix(std::min(taken.size() + 1, rest.size()));
  return taken;
}

/// The first line keeps its indentation.
std::string_view without_blank_lines(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(blanks) + 1);
  return text.substr(text.rfind('\n', text.find_first_not_of(blanks)) + 1);
}

/// It must not lead out of examples/, nor be read as a URL.
bool is_plain_path(std::string_view path) {
  constexpr std::string_view allowed =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  return !path.empty() && path.find_first_not_of(allowed) == std::string_view::npos &&
         path.find("..") == std::string_view::npos && !path.ends_with('/');
}

std::string advice(std::string_view word, const std::vector<std::string>& known) {
  const std::string nearest = suggest(word, known);
  return nearest.empty() ? fmt::format("use one of {}", fmt::join(known, ", ")) : nearest;
}

/// A program may hold its own data.
bool is_program(std::string_view file) {
  return file.ends_with(".psm") || file.ends_with(".lpad");
}

struct Section {
  std::string_view heading;
  std::string_view body;
  size_t line = 0;
};

std::vector<Section> sections_of(std::string_view rest) {
  std::vector<Section> sections;
  for (size_t number = 1; sections.empty() || !rest.empty(); ++number) {
    const std::string_view line = take(rest, "\n");
    if (sections.empty() || line.starts_with(heading_mark)) {
      sections.push_back({line, rest.substr(0, 0), number});
    } else {
      std::string_view& body = sections.back().body;
      body = {body.data(), static_cast<size_t>(line.data() - body.data()) + line.size()};
    }
  }
  return sections;
}

class LessonReader {
 public:
  explicit LessonReader(Source source) : source_(source), remarks_(source) {}

  Lesson read() {
    const std::vector<Section> sections = sections_of(source_.text);
    read_version(sections.front().heading);
    read_fields(sections.front().body);
    for (size_t index = 1; index < sections.size(); ++index) {
      read_section(sections[index]);
    }
    // What is missing is often only misspelt, and has been reported as that.
    if (remarks_.error_count() == 0 && faults_.empty()) {
      require_whole(sections.front().heading);
    }
    const std::vector<Diagnostic> others = remarks_.diagnostics();
    faults_.insert(faults_.begin(), others.begin(), others.end());
    if (!faults_.empty()) {
      throw InputError(std::move(faults_));
    }
    return std::move(lesson_);
  }

 private:
  Span span_of(std::string_view part) const {
    const auto begin = static_cast<size_t>(part.data() - source_.text.data());
    return {begin, begin + part.size()};
  }

  void error(std::string_view part, std::string message, std::string hint = {}) {
    remarks_.error(span_of(part), std::move(message), std::move(hint));
  }

  void read_version(std::string_view line) const {
    if (!line.starts_with(signature)) {
      throw InputError(diagnose(source_, span_of(line), "this is not a lesson",
                                "a lesson's first line is: lohmm lesson 1"));
    }
    if (trimmed(line.substr(signature.size())) != "1") {
      throw InputError(diagnose(source_, span_of(line), "this lohmm reads lessons of version 1",
                                "a later version needs a later lohmm"));
    }
  }

  void fill(const Slots& slots, std::string_view name, std::string_view value,
            std::vector<std::string> other_names) {
    const auto slot = slots.find(std::string(name));
    if (slot == slots.end()) {
      for (const auto& [known, unused] : slots) {
        other_names.push_back(known);
      }
      error(name, fmt::format("a lesson has no '{}' here", name), advice(name, other_names));
    } else if (!slot->second->empty()) {
      error(name, fmt::format("'{}' is given twice", name));
    } else {
      *slot->second = value;
    }
  }

  void read_fields(std::string_view rest) {
    const Slots fields{{"title", &lesson_.title},      {"summary", &lesson_.summary},
                       {"view", &lesson_.view},        {"sampled", &lesson_.sampled},
                       {"real", &lesson_.real},        {"ask", &lesson_.ask},
                       {"settings", &lesson_.settings}};
    const std::vector<std::string> views = view_ids();
    while (!rest.empty()) {
      std::string_view line = trimmed(take(rest, "\n"));
      if (line.empty() || line.starts_with('%')) {
        continue;
      }
      if (line.find(':') == std::string_view::npos) {
        error(line, "expected 'name: value', or a heading such as '== text'",
              "a value stays on one line");
        continue;
      }
      const std::string_view name = trimmed(take(line, ":"));
      const std::string_view value = trimmed(line);
      fill(fields, name, value, {});
      if (name == "view" && std::find(views.begin(), views.end(), value) == views.end()) {
        error(value, fmt::format("there is no view '{}'", value), advice(value, views));
      }
      if (name == "settings" && !(value.starts_with('{') && nlohmann::json::accept(value))) {
        error(value, "the settings are not a JSON object",
              R"(write one such as {"train": {"iterations": 20}})");
      }
    }
  }

  void read_section(const Section& section) {
    std::string_view words = trimmed(section.heading.substr(heading_mark.size()));
    const std::string_view name = take(words, " \t");
    if (name == "data") {
      lesson_.data.push_back(attachment(section, trimmed(words)));
    } else if (name == "model") {
      read_model(section, trimmed(words));
    } else if (!words.empty()) {
      error(words, fmt::format("nothing may follow '{}' in a heading", name));
    } else if (name == "checks") {
      read_conditions(section);
    } else {
      const Slots prose{{"text", &lesson_.text},
                        {"exercise", &lesson_.exercise},
                        {"hint", &lesson_.hint},
                        {"solved", &lesson_.solved}};
      fill(prose, name, without_blank_lines(section.body), {"checks", "model", "data"});
    }
  }

  void read_model(const Section& section, std::string_view file) {
    if (!lesson_.model.name.empty()) {
      error(section.heading, "a lesson has only one model");
    }
    lesson_.model = attachment(section, file);
    if (!file.empty() && !file.ends_with(".lohmm") && !is_program(file)) {
      error(file, "lessons know no model of this kind",
            "its name must end in .lohmm, .psm or .lpad");
    }
  }

  Attachment attachment(const Section& section, std::string_view file) {
    constexpr std::string_view folder = "examples/";
    const std::string_view body = without_blank_lines(section.body);
    Attachment result{std::string(file.substr(file.rfind('/') + 1)), "", "", section.line};
    if (file.empty()) {
      error(section.heading, "this heading needs a file name, such as dice.lohmm or rolls.seq");
    } else if (file.starts_with(folder) && is_plain_path(file)) {
      result.example = file.substr(folder.size());
      if (!body.empty()) {
        error(file, "this names a bundled file, but text follows it", "leave out one of the two");
      }
    } else if (file != result.name) {
      error(file, "a lesson can name only the files in examples/",
            "give a name with no folder, and put the file's text under this heading");
    } else if (body.empty()) {
      error(file, "the file's text is missing", "put it under this heading");
    } else {
      result.text = std::string(body) + "\n";
      result.line += static_cast<size_t>(std::count(section.body.data(), body.data(), '\n'));
    }
    if (std::any_of(lesson_.data.begin(), lesson_.data.end(),
                    [&](const Attachment& other) { return other.name == result.name; })) {
      error(file, "two files have this name");
    }
    return result;
  }

  void read_conditions(const Section& section) {
    if (std::exchange(has_checks_, true)) {
      error(section.heading, "'checks' is given twice");
      return;
    }
    // Blank lines in front make the reader count lines as the whole file does.
    const std::string padded = std::string(section.line, '\n') + std::string(section.body);
    Remarks remarks({source_.name, padded});
    lesson_.checks = read_checks(remarks);
    if (remarks.error_count() > 0) {
      faults_ = remarks.diagnostics();
    }
    for (const Check& check : lesson_.checks) {
      for (const Formula* figure : check.condition.all(Formula::Kind::figure)) {
        lesson_.figures.push_back(figure->text);
      }
    }
  }

  void require_whole(std::string_view first_line) {
    const auto require = [&](bool holds, std::string_view what) {
      if (!holds) {
        error(first_line, fmt::format("the lesson needs {}", what));
      }
    };
    require(!lesson_.title.empty(), "a line 'title: ...'");
    require(!lesson_.summary.empty(), "a line 'summary: ...'");
    require(lesson_.sampled.empty() != lesson_.real.empty(),
            "either 'sampled: from what' or 'real: whose data it is'");
    require(!lesson_.text.empty(), "a section '== text'");
    require(!lesson_.exercise.empty(), "a section '== exercise'");
    require(!lesson_.checks.empty(), "a section '== checks' with at least one check");
    require(!lesson_.model.name.empty(), "a section '== model NAME.lohmm'");
    require(!lesson_.data.empty() || is_program(lesson_.model.name),
            "a section '== data NAME.seq'");
    const bool reads_answer = std::any_of(
        lesson_.checks.begin(), lesson_.checks.end(),
        [](const Check& check) { return !check.condition.all(Formula::Kind::answer).empty(); });
    require(!reads_answer || !lesson_.ask.empty(), "a line 'ask: ...', as a check reads 'answer'");
    require(reads_answer || lesson_.ask.empty(), "a check that reads 'answer', as it has 'ask'");
  }

  Source source_;
  Remarks remarks_;
  std::vector<Diagnostic> faults_;
  Lesson lesson_;
  bool has_checks_ = false;
};

}  // namespace

Lesson read_lesson(Source source) {
  return LessonReader(source).read();
}

}  // namespace lohmm::lessons
