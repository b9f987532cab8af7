#pragma once

#include <memory>

#include "data/decoded_text.h"
#include "data/import.h"
#include "data/judge/saved_reading.h"
#include "jobs/frame/workspace.h"
#include "lohmm/ground/limits.h"
#include "lohmm/model.h"

// Internal: a request's files, parsed.

namespace lohmm::jobs {

/// A model and data that share a store of their own.
struct Inputs {
  Terms terms;
  Model model;
  DecodedText model_text;  ///< Empty where there is no model file.
  std::shared_ptr<const ImportedData> loaded;
  GroundingLimits limits;
  std::vector<Diagnostic> diagnostics;  ///< Warnings and notes on both.
  bool skips_every_atom = false;        ///< The model can score the data only as unseen.

  const Dataset& data() const {
    return loaded->data;
  }
};

/// Reads the data with `import`, over the settings that the model has saved. Throws InputError for
/// errors in either.
Inputs load(Workspace& workspace, const std::string& model, const std::vector<std::string>& data,
            const ImportOptions& import);

/// The data alone, with an empty model.
Inputs load_data(Workspace& workspace, const std::vector<std::string>& data,
                 const ImportOptions& import, const SavedReading& saved = {});

/// A file of Prolog text, such as a model, in any encoding. It keeps CR LF line ends, and gets its
/// last full stop if that is missing. Throws InputError.
DecodedText prolog_file(const Workspace& workspace, const std::string& name);

/// What such a file says about reading data; nothing for the name "".
SavedReading saved_reading(const Workspace& workspace, const std::string& name);

/// The text of a model or a classifier, with the settings that `data` was read with.
std::string with_import_of(const ImportedData& data, std::string_view text);

GroundingLimits grounding_limits(const Workspace& workspace);

/// A remark placed at the line where `sequence` was read.
Diagnostic remark_on(const Dataset& data, size_t sequence, std::string message, Severity severity);

}  // namespace lohmm::jobs
