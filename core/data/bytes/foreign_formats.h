#pragma once

#include "data/reading_version.h"
#include "logic/diagnostic.h"

// Files that are not read. Each is refused by its name, with the way to export it.

namespace lohmm {

/// The refusal of a file that holds no data in any format that is read.
class NotText : public InputError {
 public:
  using InputError::InputError;
};

/// Throws NotText if the bytes begin as those of a known binary format do.
void refuse_known_binary(Source file);

/// Throws NotText for a text that would pass for plain text or a table, and give nonsense.
void refuse_foreign_text(Source head, ReadingVersion& version);

/// Whether the text begins an object-centric event log, in JSON, XML or CSV.
bool is_ocel(std::string_view head);

}  // namespace lohmm
