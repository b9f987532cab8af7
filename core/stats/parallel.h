#pragma once

#include <cstddef>
#include <functional>

namespace lohmm {

/// Calls `task(0)` to `task(count - 1)` on up to `threads` threads, this one among them; 0 means
/// one a core, and WebAssembly has only one. If tasks throw, the lowest one's exception is
/// rethrown. For results that do not depend on `threads`, neither may the split into tasks.
void parallel_for(size_t count, size_t threads, const std::function<void(size_t)>& task);

/// Likewise, but this thread asks `go_on` before each task that it takes, and no further task
/// begins once that is false. Returns whether all tasks were done.
bool parallel_while(size_t count, size_t threads, const std::function<void(size_t)>& task,
                    const std::function<bool()>& go_on);

}  // namespace lohmm
