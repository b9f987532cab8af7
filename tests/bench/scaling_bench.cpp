#include <fmt/format.h>

#include <numeric>

#include "bench/bench.h"
#include "bench/problem.h"
#include "jobs/train/train.h"
#include "support/dense_hmm.h"

namespace lohmm::bench {
namespace {

/// `rules` emit cp(A, B) over a domain `file`.
Files copying(const std::string& rules, size_t values) {
  std::vector<size_t> domain(values);
  std::iota(domain.begin(), domain.end(), 0);
  std::string sequences;
  for (const std::vector<int>& row : testing::random_symbols(1000, 200, values, 1)) {
    sequences += "sequence([";
    for (size_t at = 0; at < row.size(); at += 2) {
      sequences += fmt::format("{}cp({}, {})", at > 0 ? ", " : "", row[at], row[at + 1]);
    }
    sequences += "]).\n";
  }
  return from_texts(fmt::format("domain(file, [{}]).\n{}", fmt::join(domain, ", "), rules),
                    sequences);
}

Files dense(size_t symbols, size_t count, size_t length) {
  return from_texts(testing::DenseHmm(8, symbols, 1).text(),
                    testing::seq_text(testing::random_symbols(count, length, symbols, 1)));
}

/// From the files' bytes to the trained model's.
double whole_run(const Files& unread) {
  return least_seconds([&] {
    Files files = unread;
    jobs::train(
        files.workspace,
        {.model = "model", .data = {files.data}, .iterations = 20, .tolerance = 0, .threads = 1});
  });
}

void compare(const std::string& title, Files small, Files large) {
  report(title + ": reading and 20 updates", whole_run(large) / whole_run(small), "times");
  report(title + ": an update", Problem(large).update() / Problem(small).update(), "times");
  report(title + ": grounding and 20 updates", training(large, 20) / training(small, 20), "times");
}

const Benchmark domains("engine-domain", [] {
  const std::string early =
      "predicate(s(file, file)).\ns(_, _) <- start.\ns(_, _) <- s(A, B) emits cp(A, B).\n";
  compare("domain x 100, drawn early", copying(early, 20), copying(early, 2000));
  compare("domain x 100, 8 states", dense(20, 1000, 100), dense(2000, 1000, 100));
});

const Benchmark sizes("engine-size", [] {
  compare("ten times the sequences", dense(20, 1000, 100), dense(20, 10'000, 100));
  compare("ten times the length", dense(20, 1000, 100), dense(20, 1000, 1000));
});

Benchmark memory(size_t count, size_t length) {
  return {fmt::format("engine-memory-{}x{}", count, length), [=] {
            Files files = dense(20, count, length);
            training(files, 2);
            report_peak_memory();
          }};
}

[[maybe_unused]] const std::array memories{memory(1000, 100), memory(10'000, 100),
                                           memory(1000, 1000)};

}  // namespace
}  // namespace lohmm::bench
