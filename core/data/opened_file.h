#pragma once

#include <functional>
#include <string>
#include <vector>

#include "data/bytes/gunzip.h"
#include "data/decoded_text.h"
#include "data/importer.h"

// From a file's bytes to the text that a reader gets.

namespace lohmm {

struct DataFile {
  Source bytes;  ///< As they are on the disk.
  /// The end of its name, where the user named only a folder. It may then be no data at all.
  std::string_view path_in_folder;
  /// Set for a file that is too large to hold. `bytes` are then only its beginning.
  std::function<Blocks()> stream;
};

struct ImportSettings {
  ImportOptions given;  ///< By the user.
  ImportOptions saved;  ///< With a model.
  Limits limits;
  size_t version = ReadingVersion::latest;  ///< Unless `given` has one.
  /// Reads only about so many bytes of each text, where its format allows that.
  size_t head = SIZE_MAX;
  /// Sequences of one atom are plausible, as they are among an LPAD's examples.
  bool allows_single_atoms = false;
};

struct OpenedFile {
  const Format* format = nullptr;
  DecodedText text;
  /// Where `text` is a table that was made of the file: the file's line for each of its lines.
  std::vector<uint32_t> lines;
  ImportOptions implied;
  std::vector<std::string> sheets;

  size_t line_in_file(size_t line) const {
    return line > 0 && line <= lines.size() ? lines[line - 1] : line;
  }
};

/// Unpacks and decodes a file, and finds its format. Throws InputError.
OpenedFile open_file(const DataFile& file, const ImportSettings& settings, ReadingVersion& version);

/// The first format that matches so well. Null if there is none.
const Format* first_format(Source text, Match match, ReadingVersion& version);

/// Whether a file that begins so is read as a stream, and so need not be held in memory.
bool is_streamed(Source beginning);

}  // namespace lohmm
