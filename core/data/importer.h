#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "data/dataset.h"
#include "data/import_options.h"
#include "data/judge/guesswork.h"
#include "data/reading_version.h"
#include "logic/limits.h"
#include "logic/remarks.h"

// What a reader of one format gets, and what it gives. Readers live in data/readers/, and each has
// a line in data/formats.cpp.

namespace lohmm {

class Binner;
struct MadeTable;
struct Tabulation;

/// Receives what a reader finds in one file.
class SequenceSink {
 public:
  virtual ~SequenceSink() = default;

  /// `id` and `label` are empty where the file has none. `line` counts from 1. Labels from the
  /// file's name or folder are no concern of a reader's. Throws InputError past the memory limit.
  virtual void add(Atoms atoms, std::string_view id, std::string_view label, size_t line) = 0;
  /// The sequence just added counts so many times. The weight is from `checked_weight`.
  virtual void weigh_last(double weight) = 0;
  /// What the positions are called, such as months.
  virtual void name_steps(std::vector<std::string> names) = 0;
  /// For a preview, where a sequence spans many lines: `line` of the file became `atoms`. A reader
  /// that never calls this has each sequence shown beside its own line.
  virtual void trace(size_t line, Atoms atoms) = 0;
};

/// One file being read.
struct Import {
  Terms& terms;
  /// Valid UTF-8 with LF line ends and no byte-order mark. The last line may lack its LF.
  Source source;
  /// The user's, over those saved with a model. A reader fills in each one that it used and that
  /// decides what the atoms are, so that later files are read alike. Fields with a fixed set of
  /// values have been checked.
  ImportOptions& options;
  /// The user's alone.
  const ImportOptions& given;
  /// Where `source` is a table that was made of another format: the settings that follow from that.
  const ImportOptions& implied;
  const Limits& limits;
  ReadingVersion& version;
  Guesswork& guesswork;
  Binner& binner;
  /// On `source`. Any error here fails the import, as does throwing an InputError.
  Remarks& remarks;
  SequenceSink& sink;
};

enum class Match : uint8_t {
  no,
  maybe,   ///< Yields to any format that is sure, and to a format saved with the model.
  surely,  ///< The text has the format's own marks.
};

struct Format {
  /// Gets the file's name and its first 64 KB or so, in whole lines where it has line ends.
  using Detector = Match (*)(Source head);

  std::string_view name;
  Detector detect = nullptr;       ///< What every version knows it by.
  Detector detect_more = nullptr;  ///< What only versions after the first know it by.
  void (*read)(Import& import) = nullptr;
  /// If set, this makes a table of the file, and `read` reads that.
  MadeTable (*tabulate)(const Tabulation& input) = nullptr;
  /// Whether the first lines of a file are a valid file, so that a preview may read just those.
  bool can_be_cut = false;
  bool is_table = false;
  /// The keys of the settings that it uses, beside those of every format or every table.
  std::string_view settings = {};
};

/// In the order in which they are tried.
std::span<const Format> all_formats();
std::span<const std::string_view> format_names();

}  // namespace lohmm
