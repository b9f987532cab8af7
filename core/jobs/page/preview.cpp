#include "jobs/page/preview.h"

#include <algorithm>

#include "data/file_names.h"
#include "data/readers/table/shape.h"
#include "jobs/data/listing.h"
#include "jobs/frame/loaded.h"

namespace lohmm::jobs {
namespace {

constexpr size_t head_bytes = 4U << 20U;
constexpr size_t cell_bytes = 300;
constexpr size_t most_cells = 1000;
constexpr size_t most_atoms = 200;

std::string abridged(std::string_view text) {
  const std::string_view head = first_lines(text, cell_bytes);
  return std::string(head) + (head.size() < text.size() ? "..." : "");
}

/// The part of a file's first lines that is a valid file by itself, if some part is known to be.
std::optional<std::string_view> whole_records(std::string_view text, const Format& format,
                                              const ImportOptions& options) {
  if (format.name == "table") {
    table::RowReader reader = table::find_shape(text, options).rows(text);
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

void show_table(std::string_view text, const ImportOptions& options, size_t rows,
                PreviewResult& result) {
  const table::Shape shape = table::find_shape(text, options);
  result.separator = shape.separator == '\t' ? "tab" : std::string(1, shape.separator);
  result.header_line = shape.header_line;
  result.columns = shape.names;
  result.columns.resize(std::min(result.columns.size(), most_cells));
  table::RowReader reader = shape.rows(text);
  for (table::Row row; result.rows.size() < rows && reader.next(row);) {
    PreviewRow& shown = result.rows.emplace_back();
    shown.line = row.place.line;
    for (size_t column = 0; column < std::min(row.cells.size(), most_cells); ++column) {
      shown.cells.push_back(abridged(row.cells[column]));
    }
  }
}

void show_lines(std::string_view text, size_t rows, PreviewResult& result) {
  for (size_t begin = 0; begin < text.size() && result.rows.size() < rows;) {
    const std::string_view line = text.substr(begin, text.find('\n', begin) - begin);
    result.rows.push_back({result.rows.size() + 1, {abridged(line)}, {}});
    begin += line.size() + 1;
  }
}

void show_atoms(const ImportedData& imported, ImportTrace& trace, size_t rows,
                PreviewResult& result) {
  const Dataset& data = imported.data;
  const bool is_traced = !trace.atoms.empty();
  for (size_t index = 0; index < data.size(); ++index) {
    if (index < rows) {
      result.sequences.push_back(listed(imported, index, most_atoms));
    }
    if (!is_traced && data.line(index) <= trace.last_line) {
      trace.atoms[data.line(index)].assign(data.atoms(index).begin(), data.atoms(index).end());
    }
  }
  for (PreviewRow& row : result.rows) {
    row.atoms = short_texts(imported.terms, trace.atoms[row.line], most_atoms);
  }
  result.sequence_count = data.size();
}

void append(PreviewResult& result, const std::vector<Diagnostic>& diagnostics) {
  result.diagnostics.insert(result.diagnostics.end(), diagnostics.begin(), diagnostics.end());
}

void preview_file(Source file, const ImportSettings& settings, size_t rows, PreviewResult& result) {
  validate(settings.given);
  const DecodedText head = decode_text(file, settings.limits, {.head = head_bytes});
  const std::string_view text = head.source.text;
  const Format& format = choose_format(head.source, settings);
  result.format = format.name;
  if (format.name == "table") {
    show_table(text, result.import, rows, result);
  } else {
    show_lines(text, rows, result);
  }
  if (const auto part = head.is_cut ? whole_records(text, format, result.import) : std::nullopt) {
    file.text = *part;
    result.partial = true;
    append(result, head.diagnostics);
  }
  ImportedData imported;
  ImportTrace trace{result.rows.empty() ? 0 : result.rows.back().line};
  try {
    import_into(imported, {{file}}, settings, &trace);
    append(result, imported.diagnostics);
    result.ok = true;
  } catch (const InputError& error) {
    append(result, error.diagnostics());
  }
  result.import = overlay(imported.options, result.import);
  show_atoms(imported, trace, rows, result);
}

}  // namespace

PreviewResult preview(Workspace& workspace, const PreviewRequest& request) {
  PreviewResult result;
  for (const DataFile& file : workspace.data_files(request.data)) {
    if (file.path_in_folder.empty() || !accompanies_data(file.path_in_folder)) {
      result.files.emplace_back(file.bytes.name);
    }
  }
  if (request.file >= result.files.size()) {
    throw InputError(result.files.empty()
                         ? "there are no data files"
                         : "'file' must be below " + std::to_string(result.files.size()));
  }
  try {
    const ImportSettings settings{request.import, saved_import(workspace, request.model),
                                  workspace.limits()};
    result.import = overlay(settings.given, settings.saved);
    preview_file(workspace.file(result.files[request.file]), settings, request.rows, result);
  } catch (const InputError& error) {
    append(result, error.diagnostics());
  }
  return result;
}

}  // namespace lohmm::jobs
