#pragma once

#include "data/readers/table/rows.h"
#include "data/reading_version.h"

// Telling a table's header from its titles and its data, by the first rows.

namespace lohmm::table {

/// The first row that is more than a title.
size_t first_table_row(const Sample& sample, ReadingVersion& version);

bool is_header(const Sample& sample, size_t index, ReadingVersion& version);

/// Whether every row below this one begins with a name that the header has no cell for, as R's
/// write.table does it.
bool has_row_names(const Sample& sample, size_t header);

/// Whether lines of words are rather a table with blanks between its cells.
bool is_table_of_words(const Sample& sample);

/// The one column, if any, whose cells are sequences, where the others are single words.
std::optional<size_t> only_sequence_column(const Sample& rows);

}  // namespace lohmm::table
