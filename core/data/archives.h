#pragma once

#include <functional>

#include "data/opened_file.h"

namespace lohmm {

/// Whether the user named a zip archive that is no document. It stands for its files, as a folder
/// does. Throws InputError if it is damaged.
bool is_archive(const DataFile& file, const Limits& limits);

/// Unpacks one member at a time, as "ARCHIVE/PATH". Those that `is_wanted` turns down come with no
/// bytes. Throws InputError.
void for_each_member(const DataFile& archive, const Limits& limits,
                     const std::function<bool(const DataFile&)>& is_wanted,
                     const std::function<void(const DataFile&)>& visit);

/// Whether a file is worth reading: it was named, or is of no kind that lies beside data.
bool may_be_data(const DataFile& file);

}  // namespace lohmm
