#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

// The whole public interface of the library. Structs only ever gain members, at their ends.
// An option means what the flag of the same name means on the command line.

namespace lohmm {
inline namespace v1 {

/// Such as "0.1.0".
std::string version();

/// The names that `Workspace::run` takes.
std::vector<std::string> job_names();

/// `what()` is ready to show, with the file, line and column where there are any.
class Error : public std::runtime_error {
 public:
  enum class Kind { input, memory, internal };

  Error(Kind kind, const std::string& message);
  ~Error() override;
  Kind kind() const noexcept;

 private:
  Kind kind_;
};

/// Follows and stops a long job. Either function may be empty. Both are called on the caller's
/// thread, and must not use the workspace. What they throw ends the job and reaches its caller.
template <class Report>
struct Monitor {
  /// Called about ten times a second.
  std::function<void(const Report&)> on_progress;
  /// Once it returns true, the job returns its best result so far.
  std::function<bool()> should_stop;
};

struct Progress {
  size_t steps = 0;                ///< Updates in this run of training, or moves of a search.
  std::optional<double> loglik;    ///< After those steps.
  std::optional<double> fraction;  ///< An estimate of the work done, from 0 to 1.
};

struct ResourceLimits {
  size_t file_megabytes = 500;
  size_t nesting = 10'000;
  size_t states = 200'000;
  size_t memory_megabytes = 600;
};

struct InitOptions {
  size_t hidden = 2;  ///< Values of the hidden argument; 1 for none.
  size_t blocks = 1;  ///< Left-to-right blocks of positions; 1 for none.
  bool end = false;   ///< Model the length too.
  uint64_t seed = 1;
  std::string import;  ///< Import settings as a JSON object; empty to guess them.
};

struct InitResult {
  std::string text;  ///< A .lohmm file.
  std::vector<std::string> warnings;
};

struct TrainOptions {
  size_t iterations = 1000;  ///< The most updates in one run.
  double tolerance = 0.1;    ///< Stop at a smaller gain; 0 never stops.
  double pseudocount = 1;
  size_t restarts = 0;  ///< Further runs from random probabilities.
  double holdout = 0;   ///< The share of sequences set aside to stop early.
  uint64_t seed = 1;
  size_t threads = 0;  ///< 0 for one a core.
  std::string import;
  bool own_smoothing =
      true;  ///< While `pseudocount` is 1, a model's own smoothing takes its place.
};

struct TrainResult {
  std::string text;  ///< A .lohmm file.
  double loglik = 0;
  std::optional<double> heldout_loglik;
  std::vector<double> history;  ///< The best run's log-likelihood after 0, 1, 2, ... updates.
  std::string stop_reason;      ///< "converged", "iterations", "heldout" or "stopped".
  std::vector<std::string> warnings;
};

/// With a `model`, or another `score`, `beam` or `max_moves` than here, the search is SAGEM.
struct SearchOptions {
  std::string model;          ///< Where SAGEM starts; empty for the most general model of the data.
  std::string score = "mdl";  ///< Or "bic" or "heldout".
  size_t beam = 1;
  size_t max_moves = 200;
  double seconds =
      0;  ///< The time budget. With 0, SAGEM has none, and the default search one of work.
  uint64_t seed = 1;
  size_t threads = 0;
  std::string import;
  std::string method = "auto";            ///< Or "predictive" or "sagem".
  bool end = false;                       ///< Model the length too.
  std::optional<size_t> max_transitions;  ///< Not for SAGEM.
};

struct SearchResult {
  std::string text;  ///< A .lohmm file.
  double loglik = 0;
  std::vector<std::string> steps;  ///< A sentence for the start, and one for each move.
  std::string stop_reason;         ///< "converged", "moves", "time" or "stopped".
  std::vector<std::string> warnings;
};

struct ScoreOptions {
  size_t threads = 0;
  std::string import;
};

/// The log-likelihood of what is impossible is minus infinity.
struct ScoreResult {
  double loglik = 0;
  std::vector<double> logliks;  ///< Of each sequence.
  std::vector<std::string> warnings;
};

struct DecodeOptions {
  std::string import;
};

struct BestPath {
  double logprob = 0;               ///< Minus infinity, with no states, if there is no path.
  std::vector<std::string> states;  ///< One more than the sequence has atoms.
};

struct DecodeResult {
  std::vector<BestPath> paths;  ///< Of each sequence.
  std::vector<std::string> warnings;
};

struct SampleOptions {
  size_t count = 10;
  std::optional<size_t> length;  ///< Of each sequence; for a model with `end`, the most allowed.
  uint64_t seed = 1;
};

struct SampleResult {
  std::string text;  ///< A .seq file.
  std::vector<std::string> warnings;
};

/// Named files in memory, and the jobs on them: `model` and `data` are such names. One thread at
/// a time may use a workspace. After a move, it can only be assigned to or destroyed.
class Workspace {
 public:
  using Names = std::vector<std::string>;

  Workspace();
  Workspace(Workspace&& other) noexcept;
  Workspace& operator=(Workspace&& other) noexcept;
  ~Workspace();

  /// Adds a file, or replaces the one of that name.
  void put(const std::string& name, std::string bytes);
  /// Reads a file from disk, and puts it under the name `path`.
  void load(const std::string& path);
  void remove(const std::string& name);
  void set_limits(const ResourceLimits& limits);

  InitResult init(const Names& data, const InitOptions& options = {});
  TrainResult train(const std::string& model, const Names& data, const TrainOptions& options = {},
                    const Monitor<Progress>& monitor = {});
  SearchResult search(const Names& data, const SearchOptions& options = {},
                      const Monitor<Progress>& monitor = {});
  ScoreResult score(const std::string& model, const Names& data, const ScoreOptions& options = {});
  DecodeResult decode(const std::string& model, const Names& data,
                      const DecodeOptions& options = {});
  SampleResult sample(const std::string& model, const SampleOptions& options = {});

  /// Any of `job_names()`, with all its options. The request, progress and result are JSON.
  std::string run(std::string_view job, std::string_view request,
                  const Monitor<std::string>& monitor = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace v1
}  // namespace lohmm
