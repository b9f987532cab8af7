#include "stats/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace lohmm {
namespace {

size_t usable_threads([[maybe_unused]] size_t wanted) {
#if defined(__wasm__)
  return 1;
#else
  static const size_t cores = std::max(1U, std::thread::hardware_concurrency());
  return wanted == 0 ? cores : wanted;
#endif
}

}  // namespace

void parallel_for(size_t count, size_t threads, const std::function<void(size_t)>& task) {
  std::atomic<size_t> next = 0;
  std::vector<std::exception_ptr> failures(count);
  const auto work = [&] {
    for (size_t index = next++; index < count; index = next++) {
      try {
        task(index);
      } catch (...) {
        failures[index] = std::current_exception();
        next = count;
      }
    }
  };
  std::vector<std::thread> others;
  const size_t wanted = std::min(count, usable_threads(threads));
  others.reserve(wanted);
  try {
    while (others.size() + 1 < wanted) {
      others.emplace_back(work);
    }
  } catch (const std::system_error&) {
    // The system allows no more threads; those that started do all the work.
  }
  work();
  for (std::thread& other : others) {
    other.join();
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) {
      std::rethrow_exception(failure);
    }
  }
}

bool parallel_while(size_t count, size_t threads, const std::function<void(size_t)>& task,
                    const std::function<bool()>& go_on) {
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<bool> stopped = count > 0 && !go_on();
  parallel_for(count, threads, [&](size_t index) {
    if (std::this_thread::get_id() == caller && !stopped) {
      stopped = !go_on();
    }
    if (!stopped) {
      task(index);
    }
  });
  return !stopped;
}

}  // namespace lohmm
