#include "data/file_reading.h"

#include <fmt/core.h>

#include "data/file_names.h"
#include "logic/option_names.h"

namespace lohmm {

FileReading::FileReading(ImportedData& result, const ImportSettings& settings, Binner& binner,
                         ImportTrace* trace)
    : options(overlay(settings.given, settings.saved)),
      result_(result),
      settings_(settings),
      binner_(binner),
      trace_(trace),
      first_(result.data.size()) {
  guesswork.allows_single_atoms = settings.allows_single_atoms;
  // What an earlier file proved helps where this one is ambiguous.
  options.date_order = settings.given.date_order ? options.date_order : result.options.date_order;
  options.decimal = settings.given.decimal ? options.decimal : result.options.decimal;
}

void FileReading::read(const DataFile& file) {
  opened = open_file(file, settings_, result_.version);
  if (trace_ != nullptr) {
    trace_->atoms.clear();
    trace_->sequences.clear();
    trace_->last_line = trace_->on_open(opened, options);
  }
  file_ = result_.data.add_file(std::string(file.bytes.name));
  label_ = label_from_path(file.bytes.name);
  const Source source = opened.text.source;
  Remarks remarks(source);
  Import import{
      result_.terms,   source,    options, settings_.given, opened.implied, settings_.limits,
      result_.version, guesswork, binner_, remarks,         *this};
  try {
    opened.format->read(import);
  } catch (const Unclear& error) {
    throw Unclear(placed_in_file(error.diagnostics()).front(), error.offers());
  } catch (const InputError& error) {
    throw InputError(placed_in_file(error.diagnostics()));
  }
  const std::vector<Diagnostic> found = placed_in_file(remarks.diagnostics());
  if (remarks.error_count() > 0) {
    throw InputError(found);
  }
  diagnostics = opened.text.diagnostics;
  diagnostics.insert(diagnostics.end(), found.begin(), found.end());
}

std::vector<Atoms> FileReading::sequences() const {
  std::vector<Atoms> own;
  own.reserve(result_.data.size() - first_);
  for (size_t index = first_; index < result_.data.size(); ++index) {
    own.push_back(result_.data.atoms(index));
  }
  return own;
}

std::optional<Doubt> FileReading::doubt() const {
  return guesswork.own ? doubt_about(result_.terms, sequences(), guesswork) : std::nullopt;
}

void FileReading::withdraw() {
  result_.data.truncate(first_);
}

void FileReading::add(Atoms atoms, std::string_view id, std::string_view label, size_t line) {
  atoms = binned(atoms);
  result_.data.add(atoms, id, label_.value_or(label),
                   {file_, static_cast<uint32_t>(opened.line_in_file(line))});
  check_data_size(result_.data.bytes() + result_.terms.bytes(), settings_.limits);
  if (trace_ != nullptr && line <= trace_->last_line) {
    trace_->sequences[line].assign(atoms.begin(), atoms.end());
  }
}

void FileReading::weigh_last(double weight) {
  result_.data.weigh_last(weight);
}

void FileReading::name_steps(std::vector<std::string> names) {
  step_names = std::move(names);
}

void FileReading::trace(size_t line, Atoms atoms) {
  if (trace_ != nullptr && line <= trace_->last_line) {
    // A copy, so that these numbers do not count twice towards the edges.
    Binner binner(binner_.binnings());
    for (const Term atom : atoms) {
      trace_->atoms[line].push_back(binner.bin_arguments(result_.terms, atom));
    }
  }
}

Atoms FileReading::binned(Atoms atoms) {
  if (!binner_.bins_arguments()) {
    return atoms;
  }
  binned_.clear();
  for (const Term atom : atoms) {
    binned_.push_back(binner_.bin_arguments(result_.terms, atom));
  }
  return binned_;
}

std::optional<std::string_view> FileReading::label_from_path(std::string_view path) const {
  if (options.label_from == "file") {
    return file_stem(path);
  }
  if (settings_.given.label_from == "folder" && parent_folder(path).empty()) {
    throw InputError(
        fmt::format("'{}' shows no folder to take a label from", path),
        "give its path with the folder's name, or use " + option_setting("label-from", "file"));
  }
  if (options.label_from == "folder") {
    return parent_folder(path);
  }
  return options.label_from == "none" ? std::optional(std::string_view()) : std::nullopt;
}

/// The excerpt from a table that was made of the file stays, but its columns are not the file's.
std::vector<Diagnostic> FileReading::placed_in_file(std::vector<Diagnostic> remarks) const {
  for (Diagnostic& remark : remarks) {
    if (!opened.lines.empty() && remark.line > 0) {
      remark.line = opened.line_in_file(remark.line);
      remark.column = 1;
    }
  }
  return remarks;
}

}  // namespace lohmm
