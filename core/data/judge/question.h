#pragma once

#include <functional>
#include <string>
#include <vector>

#include "data/dataset.h"
#include "data/judge/guesswork.h"
#include "logic/fields.h"

// Choosing among the readings of a file, or asking the user to.

namespace lohmm {

struct ReadingChoice {
  std::string description;
  ImportOptions import;     ///< To lay over the settings that were given.
  std::string first_atoms;  ///< Empty where this choice leads to a further question.
  LOHMM_FIELDS(description, import, first_atoms)
};

/// The refusal of a file that has no one plausible reading. Its hint lists the choices as flags.
class Question : public InputError {
 public:
  Question(Diagnostic reason, std::vector<ReadingChoice> choices);

  /// Without the choices in its hint.
  const Diagnostic& reason() const {
    return reason_;
  }
  const std::vector<ReadingChoice>& choices() const {
    return choices_;
  }

 private:
  Diagnostic reason_;
  std::vector<ReadingChoice> choices_;
};

/// Why a file is not read yet, and what else might be tried.
struct Hearing {
  Diagnostic reason;
  std::vector<Offer> offers;
  bool may_decide = false;           ///< The first reading is out of the running.
  std::optional<ReadingChoice> own;  ///< The doubted reading, for a user who insists.
};

/// Reads the file's beginning with more settings. Gives its first atoms, or none if that reading
/// fails or is implausible.
using Trial = std::function<std::optional<std::string>(const ImportOptions&)>;

/// The one likely offer that stands its trial. Otherwise throws a Question.
Offer settle(const Hearing& hearing, const Trial& trial);

/// "[a, b, c, ...] [d, e] ..."
std::string first_atoms_of(const Terms& terms, std::span<const Atoms> sequences);

/// As a user would give them: "--format text --split letters".
std::string as_settings(ImportOptions options);

}  // namespace lohmm
