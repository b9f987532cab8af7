#include "data/opened_file.h"

#include <algorithm>

#include "data/bytes/foreign_formats.h"
#include "data/bytes/normal_form.h"
#include "data/bytes/zip.h"
#include "data/readers/records/made_table.h"
#include "data/readers/records/xes.h"
#include "data/readers/table/shape.h"

namespace lohmm {
namespace {

constexpr size_t detected_bytes = 1U << 16U;

const Format& format_named(std::string_view name) {
  const auto formats = all_formats();
  return *std::find_if(formats.begin(), formats.end(),
                       [&](const Format& format) { return format.name == name; });
}

const Format& choose_format(Source text, const ImportSettings& settings, ReadingVersion& version) {
  if (settings.given.format) {
    return format_named(*settings.given.format);
  }
  if (const Format* const sure = first_format(text, Match::surely, version)) {
    return *sure;
  }
  refuse_foreign_text({text.name, first_lines(text.text, detected_bytes)}, version);
  if (settings.saved.format && settings.saved.format != "xlsx") {
    return format_named(*settings.saved.format);
  }
  return *first_format(text, Match::maybe, version);  // plain text says so of everything
}

/// The part of a file's first lines that is a valid file by itself, if some part is known to be.
std::optional<std::string_view> whole_records(std::string_view text, const Format& format,
                                              const ImportOptions& options) {
  if (format.name == "table") {
    ReadingVersion version;
    table::RowReader reader = table::find_shape(text, options, version).rows(text);
    size_t end = reader.place().offset;
    for (table::Row row; reader.next(row);) {
      end = reader.place().offset;
    }
    return text.substr(0, end);
  }
  if (format.name == "seq" || format.name == "stockholm") {
    const size_t end = text.rfind(format.name == "seq" ? ").\n" : "//\n");
    return end == std::string_view::npos ? std::nullopt : std::optional(text.substr(0, end + 3));
  }
  return format.can_be_cut ? std::optional(text) : std::nullopt;
}

class Opener {
 public:
  Opener(const DataFile& file, const ImportSettings& settings, ReadingVersion& version)
      : file_(file),
        settings_(settings),
        options_(overlay(settings.given, settings.saved)),
        version_(version) {}

  OpenedFile open() {
    const std::optional<std::string>& named = settings_.given.format;
    if (named ? named == "xlsx" || (named == "table" && is_workbook(file_.bytes, settings_.limits))
              : is_workbook(file_.bytes, settings_.limits) && version_.departs()) {
      opened_.format = &format_named("xlsx");
      tabulate({.file = file_.bytes});
    } else if (!settings_.given.encoding &&
               (named ? named == "xes" : is_xes() && version_.departs())) {
      opened_.format = &format_named("xes");
      tabulate(
          {.file = file_.bytes,
           .blocks = file_.stream ? file_.stream() : blocks_of(file_.bytes, settings_.limits)});
    } else {
      open_text();
    }
    return std::move(opened_);
  }

 private:
  bool is_xes() const {
    const std::string_view bytes = file_.bytes.text;
    if (!is_gzip(bytes) && bytes.substr(0, 64).find('<') == std::string_view::npos) {
      return false;
    }
    const DecodedText head = decode_text(file_.bytes, settings_.limits, {.head = detected_bytes});
    return detect_xes(head.source) == Match::surely;
  }

  void decode(Source bytes, size_t head) {
    opened_.text = decode_text(bytes, settings_.limits,
                               {.head = head,
                                .encoding = options_.encoding.value_or(""),
                                .is_encoding_given = settings_.given.encoding.has_value(),
                                .version = &version_});
    compose();
  }

  void compose() {
    if (auto normal = composed(opened_.text.source.text); normal && version_.departs()) {
      opened_.text.replace(std::move(*normal));
    }
  }

  void open_text() {
    DecodedText whole{file_.bytes};
    if (file_.stream) {
      if (!settings_.given.format && !settings_.given.encoding) {
        refuse_foreign_text(file_.bytes, version_);
      }
      whole.replace(join_blocks(file_.stream()));
    }
    DecodedText& text = opened_.text;
    decode(whole.source, settings_.head);
    opened_.format = &choose_format(text.source, settings_, version_);
    if (text.is_cut) {
      if (const auto part = whole_records(text.source.text, *opened_.format, options_)) {
        text.source.text = *part;
      } else {
        decode(whole.source, SIZE_MAX);
      }
    }
    text.storage = text.storage ? text.storage : whole.storage;
    if (opened_.format->tabulate != nullptr) {
      tabulate({.file = text.source});
    }
  }

  void tabulate(Tabulation input) {
    input.options = options_;
    input.given = settings_.given;
    input.limits = settings_.limits;
    input.head = settings_.head;
    MadeTable table = opened_.format->tabulate(input);
    DecodedText& text = opened_.text;
    text.source.name = file_.bytes.name;
    text.replace(std::move(table.csv));
    text.is_cut = text.is_cut || table.is_cut;
    text.diagnostics.insert(text.diagnostics.end(), table.diagnostics.begin(),
                            table.diagnostics.end());
    compose();
    opened_.lines = std::move(table.lines);
    opened_.implied = std::move(table.implied);
    opened_.sheets = std::move(table.sheets);
  }

  const DataFile& file_;
  const ImportSettings& settings_;
  const ImportOptions options_;
  ReadingVersion& version_;
  OpenedFile opened_;
};

}  // namespace

const Format* first_format(Source text, Match match, ReadingVersion& version) {
  const Source head{text.name, first_lines(text.text, detected_bytes)};
  // Its table would pass for an ordinary log's, though it has no cases.
  if (match == Match::surely && is_ocel(head.text) && version.departs()) {
    return nullptr;
  }
  for (const Format& format : all_formats()) {
    const auto matches = [&](Format::Detector detect) {
      return detect != nullptr && detect(head) == match;
    };
    if (matches(format.detect) || (matches(format.detect_more) && version.departs())) {
      return &format;
    }
  }
  return nullptr;
}

OpenedFile open_file(const DataFile& file, const ImportSettings& settings,
                     ReadingVersion& version) {
  return Opener(file, settings, version).open();
}

bool is_streamed(Source beginning) {
  return detect_xes(beginning) == Match::surely;
}

}  // namespace lohmm
