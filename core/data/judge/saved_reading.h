#pragma once

#include <functional>
#include <memory>

#include "data/decoded_text.h"
#include "data/import.h"

namespace lohmm {

/// What a model or a classifier says about how its data was read.
struct SavedReading {
  ImportOptions options;
  size_t version = ReadingVersion::latest;  ///< Of its file's format.
  /// Prolog text that has the names and numbers that it knows. Empty where there is no model.
  DecodedText vocabulary;
  bool allows_single_atoms = false;  ///< See `ImportSettings`.
};

/// That of a model file's text. Throws InputError for faults in its import settings.
SavedReading saved_reading_in(DecodedText model, size_t max_depth);

using ReadByVersion = std::function<std::shared_ptr<const ImportedData>(size_t version)>;

/// Reads by the version that the model was made with. The other version wins only if this one
/// fails, or if the model knows that one's atoms much better. Throws InputError.
std::shared_ptr<const ImportedData> read_for_model(const SavedReading& saved,
                                                   const ImportOptions& given,
                                                   const ReadByVersion& read);

}  // namespace lohmm
