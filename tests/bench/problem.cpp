#include "bench/problem.h"

#include <filesystem>

#include "bench/bench.h"
#include "jobs/train/train.h"
#include "lohmm/infer/evaluator.h"

namespace lohmm::bench {

Files from_texts(std::string model, std::string sequences) {
  Files files;
  files.workspace.put_file("model", std::move(model));
  files.workspace.put_file(files.data, std::move(sequences));
  return files;
}

Files from_disk(const std::string& path, ImportOptions import) {
  Files files{{}, path, std::move(import)};
  if (!std::filesystem::is_directory(path)) {
    files.workspace.put_file(path, read_file(path));
    return files;
  }
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (entry.is_regular_file()) {
      files.workspace.put_file(entry.path().string(), read_file(entry.path().string()));
    }
  }
  return files;
}

Problem::Problem(Files& files)
    : inputs(jobs::load(files.workspace, "model", {files.data}, files.import)),
      layout(inputs.terms, inputs.model),
      trellis(ground(inputs.terms, inputs.model, layout, inputs.data().sequences())) {}

double Problem::update(size_t threads) const {
  Evaluator evaluator(trellis, threads);
  std::vector<double> probabilities = layout.probabilities(inputs.model);
  std::vector<double> counts(probabilities.size());
  return least_seconds([&] {
    std::fill(counts.begin(), counts.end(), 0.0);
    evaluator.expect(probabilities, counts);
    layout.groups.log_prior(probabilities, 1);
    layout.groups.maximise(counts, 1, probabilities);
  });
}

double Problem::loglik() const {
  return Evaluator(trellis).loglik(layout.probabilities(inputs.model));
}

double training(Files& files, size_t updates) {
  jobs::TrainRequest request{
      .model = "model", .data = {files.data}, .threads = 1, .import = files.import};
  if (updates > 0) {
    request.iterations = updates;
    request.tolerance = 0;
  }
  return least_seconds([&] { jobs::train(files.workspace, request); });
}

}  // namespace lohmm::bench
