#pragma once

#include <algorithm>
#include <vector>

#include "learn/hidden/strings.h"
#include "stats/parallel.h"

// A pass over the data splits its strings by their size alone, and adds up in order, so results do
// not depend on the number of threads.

namespace lohmm::learn {

template <class T>
void add_up(std::vector<T>& sums, const std::vector<T>& more) {
  std::transform(sums.begin(), sums.end(), more.begin(), sums.begin(), std::plus());
}

/// Calls `pass(first, stride)` for each of up to `most` slices of the strings.
template <class Result, class Pass>
std::vector<Result> in_slices(const Strings& strings, size_t most, size_t threads, Pass pass) {
  constexpr size_t worthwhile = 1500;
  const size_t slices = std::clamp<size_t>(strings.length / worthwhile / 2 * 2, 1, most);
  std::vector<Result> results(slices);
  parallel_for(slices, threads, [&](size_t slice) {
    results[slice] = pass(static_cast<uint32_t>(slice), static_cast<uint32_t>(slices));
  });
  return results;
}

}  // namespace lohmm::learn
