#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/import_options.h"
#include "logic/diagnostic.h"

// What a reader says about its guesses, so that they can be judged.

namespace lohmm {

/// One way to read a file.
struct Offer {
  std::string description;  ///< "a letter is an atom"
  ImportOptions options;    ///< They name it.
  bool is_likely = false;   ///< It may be taken unasked, where it is the only such one that works.
};

struct Guesswork {
  /// The reading that was taken. Unset where the format leaves nothing to guess.
  std::optional<Offer> own;
  bool is_named = false;  ///< By the user or a model, so that a doubt is only a warning.
  bool allows_single_atoms = false;
  bool has_sequence_a_line = false;
  bool has_free_first_line = false;  ///< Nothing has checked whether it is a heading.
  std::string doubt;                 ///< Why another reading is as good as this one, if one is.
  std::vector<Offer> others;
};

/// A reader cannot go on until one of these is chosen.
class Unclear : public InputError {
 public:
  Unclear(Diagnostic diagnostic, std::vector<Offer> offers)
      : InputError(std::move(diagnostic)), offers_(std::move(offers)) {}

  const std::vector<Offer>& offers() const {
    return offers_;
  }

 private:
  std::vector<Offer> offers_;
};

}  // namespace lohmm
