#pragma once

#include <string>

#include "data/import_options.h"
#include "logic/clause.h"
#include "logic/remarks.h"

// Import settings as a fact in the file of a model or a classifier:
//   import([layout(events), id_column(case_id), bins([bin(crp, quantile, 2, [96.0])])]).

namespace lohmm {

/// With a final newline; empty if nothing is set.
std::string write_import_fact(const ImportOptions& options);

bool is_import_fact(Terms& terms, const Clause& clause);

/// Faults go to `remarks`.
ImportOptions read_import_fact(Terms& terms, const Clause& clause, Remarks& remarks);

/// The settings in a file of Prolog text, if it has any. Throws InputError for faults in that
/// fact, and leaves the other clauses to their own reader.
ImportOptions find_import_fact(Source source, size_t max_depth);

/// Whether a file of Prolog text says that it has format version 2.
bool declares_version_2(Source source, size_t max_depth);

/// `text` with these settings, in place of its own or else at its end. Its format version rises if
/// they need that.
std::string with_import_fact(std::string_view text, ImportOptions options);

}  // namespace lohmm
