#include <algorithm>

#include "data/import.h"
#include "data/importer.h"
#include "data/readers/scan.h"
#include "data/seq_file.h"
#include "targets.h"

namespace lohmm::fuzz {
namespace {

/// A word that is none of these, such as "detect", changes nothing.
void apply(std::string_view word, ImportOptions& options) {
  const auto formats = all_formats();
  if (std::any_of(formats.begin(), formats.end(),
                  [&](const Format& format) { return format.name == word; })) {
    options.format = word;
  } else if (word == "paths" || word == "directory") {
    options.shell_form = word;
  } else if (word == "filter") {
    options.keep_after = "mkdir";
  } else if (word == "tree") {
    options.rna_form = word;
  } else if (word == "events" || word == "sequences" || word == "structures") {
    options.layout = word;
  } else if (word == "dmy" || word == "mdy") {
    options.date_order = word;
  } else if (word == "weights") {
    options.weight_column = "weight";
  } else if (word == "periods") {
    options.end_column = "end";
    options.period = "month";
  } else if (word == "shift_jis") {
    options.encoding = word;
  } else if (word == "first-rules") {
    options.reading_version = 1;
  } else if (word == "headless") {
    options.header_line = 0;
  } else if (word == "bins" || word == "widths") {
    options.argument_columns = {{"cost"}};
    options.bins = {{.column = "cost", .method = word == "bins" ? "quantile" : "width"}};
  }
}

/// Sets `written` to the data as a .seq file, or to the reason why they were refused.
std::optional<ImportOptions> convert(Source source, const ImportSettings& settings,
                                     std::string& written) {
  try {
    const ImportedData imported = import_files({{source}}, settings);
    written = write_seq_file(imported.terms, imported.data);
    return imported.options;
  } catch (const InputError& error) {
    written = error.what();
    return std::nullopt;
  }
}

}  // namespace

void fuzz_import(std::string_view settings, std::string_view text) {
  // Low limits keep each input quick, and put the refusals within the fuzzer's reach.
  const Limits limits{.file_megabytes = 1, .nesting = 200, .memory_megabytes = 20};
  ImportOptions options;
  while (!settings.empty()) {
    apply(scan::take_word(settings), options);
  }
  std::string written;
  const std::optional<ImportOptions> saved = convert({"f", text}, {options, {}, limits}, written);
  if (!saved || written.empty()) {
    return;
  }
  std::string again;
  convert({"f", written}, {.given = {.format = "seq", .label_from = "content"}}, again);
  require(again == written, "converted data read back as themselves", written + "\n" + again);
  // A saved format or encoding yields to what a file shows of its own, so these are given again.
  const ImportOptions given{.format = options.format,
                            .encoding = options.encoding,
                            .reading_version = options.reading_version};
  convert({"f", text}, {given, *saved, limits}, again);
  require(again == written, "saved options read a file as before", written + "\n" + again);
}

}  // namespace lohmm::fuzz
