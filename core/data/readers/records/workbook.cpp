#include "data/readers/records/workbook.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "data/numbers.h"
#include "data/readers/records/xml.h"
#include "data/readers/scan.h"
#include "data/readers/table/timestamps.h"

namespace lohmm {
namespace {

/// Passes on each element, and each text with the path to it.
class PartReader : public XmlReader {
 public:
  using XmlReader::attribute;

  std::function<void(const PartReader&)> on_open;
  std::function<void(const PartReader&, std::string_view)> on_text;

  bool is_at(std::string_view parent, std::string_view element) const {
    return path_.size() >= 2 && path_.back() == element && path_[path_.size() - 2] == parent;
  }

 private:
  void open(std::string_view element) override {
    path_.emplace_back(element);
    on_open(*this);
  }
  void close(std::string_view /*element*/) override {
    path_.pop_back();
  }
  void text(std::string_view part) override {
    if (on_text) {
      on_text(*this, part);
    }
  }

  std::vector<std::string> path_;
};

}  // namespace

Workbook::Workbook(Source file, const Limits& limits)
    : archive(file, limits), name_(file.name), limits_(limits) {
  if (!archive.has("xl/workbook.xml")) {
    throw InputError(fmt::format("'{}' is no xlsx workbook", name_));
  }
  read_sheets();
  read_strings();
  read_styles();
}

template <class Open, class Text>
void Workbook::read_part(const std::string& path, Open open, Text text) {
  if (!archive.has(path)) {
    return;
  }
  size_t elements = 0;
  PartReader reader;
  reader.on_open = [&](const PartReader& part) {
    check_data_size(++elements * 32, limits_);
    open(part);
  };
  reader.on_text = text;
  reader.parse(fmt::format("{}/{}", name_, path), archive.open(path));
}

void Workbook::read_sheets() {
  std::map<std::string, std::string, std::less<>> paths;
  const auto take_path = [&](const PartReader& part) {
    const std::string target(part.attribute("Target"));
    if (part.attribute("Type").ends_with("/worksheet")) {
      paths.emplace(part.attribute("Id"),
                    target.starts_with('/') ? target.substr(1) : "xl/" + target);
    }
  };
  read_part("xl/_rels/workbook.xml.rels", take_path, nullptr);
  const auto take_sheet = [&](const PartReader& part) {
    if (part.is_at("workbook", "workbookPr")) {
      const std::string_view flag = part.attribute("date1904");
      counts_from_1904_ = counts_from_1904_ || flag == "1" || flag == "true";
    }
    const auto path =
        part.is_at("sheets", "sheet") ? paths.find(part.attribute("id")) : paths.end();
    if (path != paths.end()) {
      const std::string_view state = part.attribute("state");
      sheets.push_back({std::string(part.attribute("name")), std::move(path->second),
                        state == "hidden" || state == "veryHidden"});
      paths.erase(path);
    }
  };
  read_part("xl/workbook.xml", take_sheet, nullptr);
}

void Workbook::read_strings() {
  size_t bytes = 0;
  const auto begin = [&](const PartReader& part) {
    if (part.is_at("sst", "si")) {
      strings_.emplace_back();
    }
  };
  // A text within <rPh> only says how to pronounce the string.
  const auto append = [&](const PartReader& part, std::string_view text) {
    if (!strings_.empty() && (part.is_at("si", "t") || part.is_at("r", "t"))) {
      check_data_size(bytes += text.size(), limits_);
      strings_.back() += text;
    }
  };
  read_part("xl/sharedStrings.xml", begin, append);
}

void Workbook::read_styles() {
  std::map<int64_t, Shown> own_formats;
  const auto take = [&](const PartReader& part) {
    const int64_t format = scan::integer(part.attribute("numFmtId")).value_or(0);
    if (part.is_at("numFmts", "numFmt")) {
      own_formats[format] = shown_by(part.attribute("formatCode"));
    } else if (part.is_at("cellXfs", "xf")) {
      const auto own = own_formats.find(format);
      styles_.push_back(own == own_formats.end() ? shown_by_built_in(format) : own->second);
    }
  };
  read_part("xl/styles.xml", take, nullptr);
}

/// ECMA-376, part 1, 18.8.30. Those from 27 to 58, but for 37 to 49, are East Asian.
Workbook::Shown Workbook::shown_by_built_in(int64_t format) {
  if ((format >= 18 && format <= 21) || (format >= 32 && format <= 35) ||
      (format >= 45 && format <= 47)) {
    return Shown::time;
  }
  const bool is_date = (format >= 14 && format <= 17) || (format >= 27 && format <= 36) ||
                       (format >= 50 && format <= 58);
  return is_date ? Shown::date : format == 22 ? Shown::date_and_time : Shown::number;
}

Workbook::Shown Workbook::shown_by(std::string_view format_code) {
  std::string letters;
  for (size_t at = 0; at < format_code.size(); ++at) {
    const char mark = format_code[at];
    if (mark == '"' || mark == '[') {
      at = std::min(format_code.find(mark == '"' ? '"' : ']', at + 1), format_code.size());
    } else if (mark == '\\' || mark == '_' || mark == '*') {
      ++at;
    } else {
      letters += mark;
    }
  }
  const auto has = [&](std::string_view marks) {
    return letters.find_first_of(marks) != std::string::npos;
  };
  if (has("hHsS:")) {
    return has("yYdD") ? Shown::date_and_time : Shown::time;
  }
  return has("yYdDmM") ? Shown::date : Shown::number;
}

std::string Workbook::moment(double days, Shown shown) const {
  constexpr int64_t day_length = 86'400'000;  // milliseconds
  const int64_t total = std::llround(days * day_length);
  const auto day = static_cast<int>(total / day_length);
  const int64_t rest = total % day_length;
  std::string clock =
      fmt::format("{:02}:{:02}:{:02}", rest / 3'600'000, rest / 60'000 % 60, rest / 1000 % 60);
  clock += rest % 1000 == 0 ? "" : fmt::format(".{:03}", rest % 1000);
  if (shown == Shown::time && day == 0) {
    return clock;
  }
  // Excel counts a 29 February 1900, as its day 60.
  const int first_of_1970 = counts_from_1904_ ? 24'107 : day < 60 ? 25'568 : 25'569;
  const auto [year, month, day_of_month] = table::date_of_day(day - first_of_1970);
  const std::string date = fmt::format("{:04}-{:02}-{:02}", year, month, day_of_month);
  return shown == Shown::date && rest == 0 ? date : date + " " + clock;
}

std::string Workbook::cell_text(std::string_view type, std::string_view style,
                                std::string value) const {
  const auto index_of = [](std::string_view text) {
    return static_cast<uint64_t>(scan::integer(text).value_or(-1));
  };
  if (type == "s" && !value.empty()) {
    if (index_of(value) >= strings_.size()) {
      throw InputError(fmt::format("the workbook '{}' is damaged: a cell's text is lost", name_),
                       "save it again, or as CSV");
    }
    return strings_[static_cast<size_t>(index_of(value))];
  }
  if (type == "b") {
    return value == "1" ? "TRUE" : "FALSE";
  }
  const auto number = type.empty() || type == "n" ? parse_number(value, '.') : std::nullopt;
  if (!number) {
    return value;
  }
  const Shown shown = index_of(style) < styles_.size()
                          ? styles_[static_cast<size_t>(index_of(style))]
                          : Shown::number;
  constexpr double last_day = 2'958'465;  // of the year 9999
  if (shown != Shown::number && *number >= 0 && *number < last_day) {
    return moment(*number, shown);
  }
  // Excel stores 17 digits, and shows 15.
  return parse_plain_integer(value) ? value : fmt::format("{:.15g}", *number);
}

}  // namespace lohmm
