#include "jobs/page/preview.h"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "data/archives.h"
#include "data/import.h"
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

void show_table(const OpenedFile& file, const ImportOptions& options, size_t rows,
                PreviewResult& result) {
  const std::string_view text = file.text.source.text;
  ReadingVersion version(options.reading_version.value_or(ReadingVersion::latest));
  const table::Shape shape = table::find_shape(text, overlay(options, file.implied), version);
  result.separator = shape.separator_name();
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

/// Returns the last line that is shown.
size_t show_file(const OpenedFile& file, const ImportOptions& options, size_t rows,
                 PreviewResult& result) {
  result.format = file.format->name;
  result.is_table = file.format->is_table;
  result.sheets = file.sheets;
  result.partial = file.text.is_cut;
  result.columns.clear();
  result.rows.clear();
  if (result.is_table) {
    show_table(file, options, rows, result);
  } else {
    show_lines(file.text.source.text, rows, result);
  }
  return result.rows.empty() ? 0 : result.rows.back().line;
}

void show_atoms(const ImportedData& imported, ImportTrace& trace, size_t rows,
                PreviewResult& result) {
  for (size_t index = 0; index < std::min(imported.data.size(), rows); ++index) {
    result.sequences.push_back(listed(imported, index, most_atoms));
  }
  auto& atoms_by_line = trace.atoms.empty() ? trace.sequences : trace.atoms;
  for (PreviewRow& row : result.rows) {
    row.atoms = short_texts(imported.terms, atoms_by_line[row.line], most_atoms);
  }
  result.sequence_count = imported.data.size();
}

/// Null if the file cannot be read like this.
std::shared_ptr<const ImportedData> try_preview(const DataFile& file,
                                                const ImportSettings& settings, size_t rows,
                                                PreviewResult& result) {
  const auto imported = std::make_shared<ImportedData>();
  ImportTrace trace;
  trace.on_open = [&](const OpenedFile& opened, const ImportOptions& options) {
    return show_file(opened, options, rows, result);
  };
  try {
    import_into(*imported, {file}, settings, &trace);
    result.diagnostics = imported->diagnostics;
    result.ok = true;
  } catch (const Question& question) {
    result.diagnostics = {question.reason()};
    result.choices = question.choices();
  } catch (const InputError& error) {
    result.diagnostics = error.diagnostics();
  }
  result.import = overlay(imported->options, overlay(settings.given, settings.saved));
  show_atoms(*imported, trace, rows, result);
  return result.ok ? imported : nullptr;
}

PreviewResult preview_file(const Workspace& workspace, DataFile file,
                           const PreviewRequest& request) {
  file.path_in_folder = {};
  std::map<size_t, PreviewResult> by_version;
  try {
    const SavedReading saved = saved_reading(workspace, request.model);
    const auto chosen = read_for_model(saved, request.import, [&](size_t version) {
      PreviewResult& result = by_version[version];
      const ImportSettings settings{request.import, saved.options, workspace.limits(), version,
                                    head_bytes};
      const auto imported = try_preview(file, settings, request.rows, result);
      return imported ? imported : throw InputError(result.diagnostics);
    });
    return by_version.at(chosen->version.number());
  } catch (const InputError& error) {
    return by_version.empty() ? PreviewResult{.diagnostics = error.diagnostics()}
                              : by_version.rbegin()->second;
  }
}

}  // namespace

PreviewResult preview(Workspace& workspace, const PreviewRequest& request) {
  const Limits& limits = workspace.limits();
  PreviewResult result;
  std::vector<std::string> names;
  const auto is_shown = [&](const DataFile& file) {
    return may_be_data(file) && names.size() == request.file;
  };
  const auto visit = [&](const DataFile& file) {
    if (is_shown(file)) {
      result = preview_file(workspace, file, request);
    }
    if (may_be_data(file)) {
      names.emplace_back(file.bytes.name);
    }
  };
  for (const DataFile& file : workspace.data_files(request.data)) {
    const size_t before = names.size();
    try {
      is_archive(file, limits) ? for_each_member(file, limits, is_shown, visit) : visit(file);
    } catch (const InputError&) {
      // A damaged archive is shown as one file, with its fault.
      names.resize(before);
      visit(file);
    }
  }
  if (request.file >= names.size()) {
    throw InputError(names.empty() ? "there are no data files"
                                   : "'file' must be below " + std::to_string(names.size()));
  }
  result.files = std::move(names);
  return result;
}

}  // namespace lohmm::jobs
