#include "data/import.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "data/archives.h"
#include "data/bytes/foreign_formats.h"
#include "data/file_names.h"
#include "data/file_reading.h"
#include "data/judge/question.h"
#include "data/judge/unused_options.h"
#include "data/words.h"
#include "logic/option_names.h"

namespace lohmm {
namespace {

/// See `Trial`.
std::optional<std::string> try_reading(const DataFile& file, ImportSettings settings,
                                       const ImportOptions& offered) {
  settings.given = overlay(offered, settings.given);
  settings.head = std::min<size_t>(settings.head, 1U << 18U);
  ImportedData scratch;
  scratch.options = overlay(settings.given, settings.saved);
  Binner binner(scratch.options.bins.value_or(std::vector<Binning>()));
  FileReading reading(scratch, settings, binner, nullptr);
  try {
    reading.read(file);
  } catch (const Unclear&) {
    return "";
  } catch (const InputError&) {
    return std::nullopt;
  }
  // In the first part of a log, each case may have only begun.
  const std::optional<Doubt> doubt = reading.doubt();
  const bool may_be_too_soon = reading.opened.text.is_cut && !reading.guesswork.has_sequence_a_line;
  if (scratch.data.atom_count() == 0 || (doubt && doubt->is_decisive && !may_be_too_soon)) {
    return std::nullopt;
  }
  return first_atoms_of(scratch.terms, reading.sequences());
}

/// Reads all files once.
class Pass {
 public:
  Pass(ImportedData& result, const ImportSettings& settings, Binner& binner, ImportTrace* trace)
      : result_(result), settings_(settings), binner_(binner), trace_(trace) {
    result_.options = overlay(settings.given, settings.saved);
    result_.options.format = settings.saved.format;
    result_.version = ReadingVersion(settings.given.reading_version.value_or(settings.version));
    if (result_.version.number() > 1 && needs_version_2(settings.given)) {
      result_.version.departs();
    }
  }

  void read_all(const std::vector<DataFile>& files) {
    for (const DataFile& file : files) {
      if (is_archive(file, settings_.limits)) {
        result_.version.departs();
        for_each_member(file, settings_.limits, may_be_data,
                        [&](const DataFile& member) { read_or_skip(member); });
      } else {
        read_or_skip(file);
      }
    }
    sum_up(files.empty());
  }

 private:
  struct Repeats {
    size_t files = 0;
    std::string last_file;
    bool is_abridged = false;
  };

  void read_or_skip(const DataFile& file) {
    if (!may_be_data(file)) {
      skipped_.emplace_back(file.bytes.name);
      return;
    }
    const size_t size_before = result_.data.size();
    const ImportOptions options_before = result_.options;
    try {
      read(file);
    } catch (const InputError& error) {
      // A workbook beside other files is often their codebook.
      const bool is_aside = dynamic_cast<const NotText*>(&error) != nullptr ||
                            file_extension(file.bytes.name) == "xlsx";
      if (file.path_in_folder.empty() || !is_aside) {
        throw;
      }
      result_.data.truncate(size_before);
      result_.options = options_before;
      Diagnostic why = error.diagnostics().front();
      why.severity = Severity::warning;
      why.message.insert(0, "skipped: ");
      result_.diagnostics.push_back(why);
      refusals_.push_back(error.diagnostics().front());
    }
  }

  /// Each choice that is made for the user may open another, as a sheet does for its columns.
  void read(const DataFile& file) {
    constexpr size_t most_choices = 3;
    ImportSettings settings = settings_;
    ImportOptions chosen;
    for (size_t round = 0;; ++round) {
      const ImportOptions before = result_.options;
      std::optional<Hearing> hearing = attempt(file, settings);
      if (!hearing) {
        return;
      }
      hearing->may_decide = hearing->may_decide && round < most_choices;
      for (Offer& offer : hearing->offers) {
        offer.options = overlay(offer.options, chosen);
      }
      const Offer offer = settle(*hearing, [&](const ImportOptions& offered) {
        return try_reading(file, settings, offered);
      });
      chosen = offer.options;
      settings.given = overlay(chosen, settings_.given);
      result_.options = before;
      keep_new({{Severity::note,
                 fmt::format("guessed that {}: {}", offer.description, as_settings(chosen)), "",
                 std::string(file.bytes.name)}});
    }
  }

  /// Returns nothing if the file has been read.
  std::optional<Hearing> attempt(const DataFile& file, const ImportSettings& settings) {
    FileReading reading(result_, settings, binner_, trace_);
    try {
      reading.read(file);
    } catch (const Unclear& unclear) {
      keep_guesses(reading.options);
      reading.withdraw();
      if (!result_.version.departs()) {
        throw;
      }
      return Hearing{unclear.diagnostics().front(), unclear.offers(), true};
    } catch (const InputError&) {
      keep_guesses(reading.options);
      throw;
    }
    keep_guesses(reading.options);
    if (const std::optional<Doubt> doubt = reading.doubt()) {
      Hearing hearing = hearing_on(reading, *doubt);
      if (!reading.guesswork.is_named && result_.version.departs()) {
        reading.withdraw();
        return hearing;
      }
      reading.diagnostics.push_back(as_warning(hearing));
    }
    accept(reading);
    return std::nullopt;
  }

  Hearing hearing_on(const FileReading& reading, const Doubt& doubt) const {
    const Offer own = reading.guesswork.own.value_or(Offer());
    return {{Severity::error, fmt::format("if {}, {}", own.description, doubt.message), "",
             std::string(reading.opened.text.source.name)},
            reading.guesswork.others,
            doubt.is_decisive,
            ReadingChoice{own.description + ", after all", own.options,
                          first_atoms_of(result_.terms, reading.sequences())}};
  }

  static Diagnostic as_warning(const Hearing& hearing) {
    Diagnostic warning = hearing.reason;
    warning.severity = Severity::warning;
    for (const Offer& offer : hearing.offers) {
      if (offer.is_likely && warning.hint.empty()) {
        warning.hint = fmt::format("if {}, use {}", offer.description, as_settings(offer.options));
      }
    }
    return warning;
  }

  void accept(const FileReading& reading) {
    const Format& format = *reading.opened.format;
    const std::string_view name = reading.opened.text.source.name;
    if (std::count(result_.formats.begin(), result_.formats.end(), format.name) == 0) {
      result_.formats.emplace_back(format.name);
      format_examples_.push_back(fmt::format("{} ({})", format.name, name));
    }
    if (format.tabulate == nullptr) {
      remember(format, reading.opened.text.source);
    }
    if (result_.step_names.empty()) {
      result_.step_names = reading.step_names;
    }
    unused_.add_file(format, reading.options);
    keep_new(reading.diagnostics);
    if (result_.data.size() == accepted_) {
      remark(Severity::warning, fmt::format("'{}' has no sequences", name));
    }
    accepted_ = result_.data.size();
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
    const Format* detected = first_format(text, Match::surely, result_.version);
    if (detected == nullptr &&
        (format.name == "text" || format.name == "table" || format.name == "seq")) {
      detected = first_format(text, Match::maybe, result_.version);
    }
    if (detected != &format) {
      result_.options.format = format.name;
    }
  }

  void sum_up(bool had_no_files) {
    if (result_.formats.empty() && !refusals_.empty()) {
      throw InputError(refusals_.front());
    }
    const std::string skipped = "skipped, as not data: " + join_words(skipped_, 10);
    if (result_.formats.empty() && !had_no_files) {
      throw InputError("there are no data files" + (skipped_.empty() ? "" : "; " + skipped));
    }
    if (!skipped_.empty()) {
      remark(Severity::note, skipped, "name a file by itself to have it read");
    }
    for (const auto& [message, repeats] : repeats_) {
      if (repeats.is_abridged) {
        remark(Severity::warning, fmt::format("in {} files in all: {}", repeats.files, message));
      }
    }
    if (result_.formats.size() > 1) {
      remark(Severity::note, "the files have several formats: " + join_words(format_examples_));
    }
    keep_new(unused_.warnings(settings_.given));
    const ReadingVersion& version = result_.version;
    if (version.matters() && version.number() == 1) {
      remark(Severity::note,
             "the data is read by the rules of version 1, and today's may read it otherwise",
             ask_for_option("reading-version", {"2"}) + " for today's reading");
    }
    result_.options.reading_version =
        version.matters() ? version.number() : settings_.saved.reading_version;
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
  Binner& binner_;
  ImportTrace* trace_;
  size_t accepted_ = 0;                     // sequences
  std::map<std::string, Repeats> repeats_;  // by message
  std::vector<std::string> skipped_;
  std::vector<Diagnostic> refusals_;  // of the files that were skipped after a look
  std::vector<std::string> format_examples_;
  UnusedOptions unused_;
};

}  // namespace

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
