#include "data/import.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "data/binner.h"
#include "data/decoded_text.h"
#include "data/file_names.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm {
namespace {

const Format& format_named(std::string_view name) {
  const auto formats = all_formats();
  return *std::find_if(formats.begin(), formats.end(),
                       [&](const Format& format) { return format.name == name; });
}

Source head_of(Source text) {
  return {text.name, first_lines(text.text, 1U << 16U)};
}

const Format* first_format(Source head, Match match) {
  for (const Format& format : all_formats()) {
    if (format.detect(head) == match) {
      return &format;
    }
  }
  return nullptr;
}

/// These would pass for plain text or a table, and give nonsense.
void refuse_markup(Source head) {
  std::string start;
  for (const char letter : head.text.substr(0, 200)) {
    start.append(letter == ' ' || letter == '\t' || letter == '\n' ? 0 : 1, letter);
  }
  const bool is_xml = start.starts_with("<?xml") || start.starts_with("<!") ||
                      start.starts_with("<html") || start.starts_with("<logx");
  if (is_xml || start.starts_with("{\"") || start.starts_with("[{")) {
    throw NotText(fmt::format("'{}' is {}, which is not a format of sequences here", head.name,
                              is_xml ? "XML or HTML" : "JSON"),
                  "export the data as CSV, with an event a row");
  }
}

/// Reads all files once.
class Pass : public SequenceSink {
 public:
  Pass(ImportedData& result, const ImportSettings& settings, Binner& binner, ImportTrace* trace)
      : result_(result),
        settings_(settings),
        start_(overlay(settings.given, settings.saved)),
        binner_(binner),
        trace_(trace) {
    result_.options = start_;
    result_.options.format = settings.saved.format;
  }

  void read_all(const std::vector<DataFile>& files) {
    for (const DataFile& file : files) {
      if (file.path_in_folder.empty()) {
        read(file.bytes);
      } else {
        read_or_skip(file);
      }
    }
    if (!skipped_.empty()) {
      const std::string message = "skipped, as not data: " + join_words(skipped_, 10);
      if (result_.formats.empty()) {
        throw InputError("there are no data files; " + message);
      }
      remark(Severity::note, message, "name a file by itself to have it read");
    }
    for (const auto& [message, repeats] : repeats_) {
      if (repeats.is_abridged) {
        remark(Severity::warning, fmt::format("in {} files in all: {}", repeats.files, message));
      }
    }
    if (result_.formats.size() > 1) {
      remark(Severity::note, "the files have several formats: " + join_words(format_examples_));
    }
  }

  void add(Atoms atoms, std::string_view id, std::string_view label, size_t line) override {
    result_.data.add(binned(atoms), id, label_ ? *label_ : label,
                     {file_, static_cast<uint32_t>(line)});
    check_data_size(result_.data.bytes() + result_.terms.bytes(), settings_.limits);
  }

  void weigh_last(double weight) override {
    result_.data.weigh_last(weight);
  }

  void trace(size_t line, Atoms atoms) override {
    if (trace_ != nullptr && line <= trace_->last_line) {
      // A copy, so that these numbers do not count twice towards the edges.
      Binner binner(binner_.binnings());
      for (const Term atom : atoms) {
        trace_->atoms[line].push_back(binner.bin_arguments(result_.terms, atom));
      }
    }
  }

 private:
  struct Repeats {
    size_t files = 0;
    std::string last_file;
    bool is_abridged = false;
  };

  Atoms binned(Atoms atoms) {
    if (!binner_.bins_arguments()) {
      return atoms;
    }
    binned_.clear();
    for (const Term atom : atoms) {
      binned_.push_back(binner_.bin_arguments(result_.terms, atom));
    }
    return binned_;
  }

  void read_or_skip(const DataFile& file) {
    try {
      if (!accompanies_data(file.path_in_folder)) {
        read(file.bytes);
        return;
      }
      skipped_.emplace_back(file.bytes.name);
    } catch (const NotText& error) {
      const Diagnostic& why = error.diagnostics().front();
      remark(Severity::warning, "skipped: " + why.message, why.hint);
    }
  }

  void read(Source bytes) {
    const DecodedText text = decode_text(bytes, settings_.limits);
    const Format& format = choose_format(text.source, settings_);
    if (std::count(result_.formats.begin(), result_.formats.end(), format.name) == 0) {
      result_.formats.emplace_back(format.name);
      format_examples_.push_back(fmt::format("{} ({})", format.name, bytes.name));
    }
    remember(format, text.source);
    file_ = result_.data.add_file(std::string(bytes.name));
    label_ = label_from_path(bytes.name);
    // What an earlier file proved helps where this one is ambiguous.
    ImportOptions options = start_;
    options.date_order = result_.options.date_order;
    options.decimal = result_.options.decimal;

    Remarks remarks(text.source);
    Import import{result_.terms,    text.source, options, settings_.given,
                  settings_.limits, binner_,     remarks, *this};
    const size_t size_before = result_.data.size();
    try {
      format.read(import);
    } catch (const InputError&) {
      keep_guesses(options);
      throw;
    }
    keep_guesses(options);
    if (remarks.error_count() > 0) {
      throw InputError(remarks.diagnostics());
    }
    keep_new(text.diagnostics);
    keep_new(remarks.diagnostics());
    if (result_.data.size() == size_before) {
      remark(Severity::warning, fmt::format("'{}' has no sequences", bytes.name));
    }
  }

  /// The first file to settle something decides what is saved; a model's own settings stay.
  void keep_guesses(const ImportOptions& completed) {
    const std::optional<std::string> format = result_.options.format;
    result_.options = overlay(result_.options, completed);
    result_.options.format = format;
  }

  /// A format is saved only where a like file might be taken for another, since a saved format
  /// keeps files with no marks from being read as what they seem to be.
  void remember(const Format& format, Source text) {
    const Source head = head_of(text);
    const Format* detected = first_format(head, Match::surely);
    if (detected == nullptr &&
        (format.name == "text" || format.name == "table" || format.name == "seq")) {
      detected = first_format(head, Match::maybe);
    }
    if (detected != &format) {
      result_.options.format = format.name;
    }
  }

  std::optional<std::string_view> label_from_path(std::string_view path) const {
    if (start_.label_from == "file") {
      return file_stem(path);
    }
    if (settings_.given.label_from == "folder" && parent_folder(path).empty()) {
      throw InputError(
          fmt::format("'{}' shows no folder to take a label from", path),
          "give its path with the folder's name, or use " + option_setting("label-from", "file"));
    }
    if (start_.label_from == "folder") {
      return parent_folder(path);
    }
    return start_.label_from == "none" ? std::optional(std::string_view()) : std::nullopt;
  }

  /// A note that many files share is shown for the first alone, and a warning for the first few.
  void keep_new(const std::vector<Diagnostic>& diagnostics) {
    constexpr size_t most_warnings = 3;
    for (const Diagnostic& diagnostic : diagnostics) {
      Repeats& repeats = repeats_[diagnostic.message];
      repeats.files += repeats.last_file == diagnostic.file && repeats.files > 0 ? 0 : 1;
      repeats.last_file = diagnostic.file;
      const bool is_note = diagnostic.severity == Severity::note;
      if (repeats.files <= (is_note ? 1 : most_warnings)) {
        result_.diagnostics.push_back(diagnostic);
      } else if (!is_note) {
        repeats.is_abridged = true;
      }
    }
  }

  void remark(Severity severity, std::string message, std::string hint = {}) {
    result_.diagnostics.push_back({severity, std::move(message), std::move(hint)});
  }

  ImportedData& result_;
  const ImportSettings& settings_;
  const ImportOptions start_;
  Binner& binner_;
  ImportTrace* trace_;
  uint32_t file_ = 0;
  std::optional<std::string_view> label_;  // for every sequence of the file
  std::vector<Term> binned_;
  std::map<std::string, Repeats> repeats_;  // by message
  std::vector<std::string> skipped_;
  std::vector<std::string> format_examples_;
};

}  // namespace

const Format& choose_format(Source text, const ImportSettings& settings) {
  if (settings.given.format) {
    return format_named(*settings.given.format);
  }
  const Source head = head_of(text);
  if (const Format* const sure = first_format(head, Match::surely)) {
    return *sure;
  }
  refuse_markup(head);
  if (settings.saved.format) {
    return format_named(*settings.saved.format);
  }
  return *first_format(head, Match::maybe);  // plain text says so of everything
}

void import_into(ImportedData& result, const std::vector<DataFile>& files,
                 const ImportSettings& settings, ImportTrace* trace) {
  validate(settings.given);
  validate(settings.saved);
  const std::vector<Binning> none;
  Binner binner(overlay(settings.given, settings.saved).bins.value_or(none));
  Pass(result, settings, binner, trace).read_all(files);
  // Those that the user gave come first.
  for (size_t index = 0; index < settings.given.bins.value_or(none).size(); ++index) {
    if (!binner.is_used(index)) {
      throw InputError(
          "there are no numbers to bin in " + in_quotes(binner.binnings()[index].column),
          "name one of the " + option_name("argument-columns") +
              ", steps, or an argument such as he:2");
    }
  }
  if (binner.settle()) {
    result = {};
    if (trace != nullptr) {
      trace->atoms.clear();
    }
    Pass(result, settings, binner, trace).read_all(files);
  }
  result.options.bins = binner.binnings().empty() ? std::nullopt : std::optional(binner.binnings());
}

ImportedData import_files(const std::vector<DataFile>& files, const ImportSettings& settings) {
  ImportedData result;
  import_into(result, files, settings);
  return result;
}

}  // namespace lohmm
