#pragma once

#include <functional>
#include <string>

#include "logic/limits.h"

namespace lohmm {

/// Each call gives the next part of a file, which is valid until the call after it. An empty part
/// is the end. Throws InputError.
using Blocks = std::function<std::string_view()>;

bool is_gzip(std::string_view bytes);

/// The content of every member of a gzip file, or just its first `wanted` bytes. Throws InputError
/// if the file is damaged, or the result is past the limit on a file's size.
std::string gunzip(Source file, const Limits& limits, size_t wanted = SIZE_MAX);

/// The file's content, after gunzip if it needs that, without ever holding all of it.
Blocks blocks_of(Source file, const Limits& limits);

std::string join_blocks(const Blocks& blocks);

}  // namespace lohmm
