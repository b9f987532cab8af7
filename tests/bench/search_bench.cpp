#include <fmt/core.h>

#include <cmath>

#include "bench/bench.h"
#include "jobs/frame/loaded.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/search/search.h"
#include "sagem/neighbours.h"
#include "sagem/refine.h"
#include "sagem/rescore.h"

namespace lohmm::bench {
namespace {

std::string case_text(const std::string& name) {
  return read_file(LOHMM_SOURCE_DIR "/tests/cases/" + name + ".lohmm");
}

/// A generator as "true", and the start of the editing experiment as "start".
jobs::Workspace sampled(const std::string& generator, size_t count, size_t length, uint64_t seed) {
  jobs::Workspace workspace;
  workspace.put_file("true", case_text(generator));
  workspace.put_file("start", case_text("editing-start"));
  workspace.put_file("data", jobs::sample(workspace, {"true", count, length, seed}).text);
  return workspace;
}

double per_test_atom(jobs::Workspace& workspace, const std::string& model) {
  workspace.put_file("model", model);
  const jobs::ScoreResult result = jobs::score(workspace, {"model", {"test"}});
  return result.loglik.value() / static_cast<double>(result.atoms);
}

void recover(const std::string& generator, jobs::SearchRequest request, const std::string& title) {
  request.data = {"data"};
  request.threads = 1;
  double start = 0;
  double truth = 0;
  double least_closed = HUGE_VAL;
  double most_lost = 0;
  double longest = 0;
  size_t most_added = 0;
  for (request.seed = 1; request.seed <= 5; ++request.seed) {
    jobs::Workspace workspace = sampled(generator, 2000, 15, request.seed);
    workspace.put_file("test", jobs::sample(workspace, {"true", 5000, 15, 99}).text);
    jobs::SearchResult result;
    longest = std::max(longest, seconds([&] { result = jobs::search(workspace, request); }, 1));
    jobs::SearchRequest start_only = request;
    start_only.max_moves = 0;
    start = per_test_atom(workspace, jobs::search(workspace, start_only).text);
    truth = per_test_atom(workspace, case_text(generator));
    const double found = per_test_atom(workspace, result.text);
    least_closed = std::min(least_closed, (found - start) / (truth - start));
    most_lost = std::max(most_lost, truth - found);
    most_added = std::max(most_added, result.transitions - result.steps.front().transitions);
  }
  report(fmt::format("{}: least of the gap {:.3f} to {:.3f} closed", title, start, truth),
         100 * least_closed, "%");
  report(title + ": most transitions added", static_cast<double>(most_added), "");
  report(title + ": most lost against the generator", most_lost, "an atom");
  report(title + ": longest search", longest, "s");
}

const Benchmark generators("search-generators", [] {
  recover("editing", {.model = "start"}, "editing");
  recover("editing", {}, "editing, predictive");
  for (const std::string name : {"files", "exceptions", "moods", "dice", "echo", "structureless"}) {
    recover("generators/" + name, {.method = "sagem", .remember = name == "echo"}, name);
    recover("generators/" + name, {}, name + ", predictive");
  }
});

/// The paper's experiment: all minimal specialisations of the trained start, scored three ways.
void score_neighbours(size_t count, size_t length) {
  jobs::Workspace workspace = sampled("editing", count, length, 1);
  jobs::Inputs inputs = jobs::load(workspace, "start", {"data"}, {});
  Terms& terms = inputs.terms;
  const std::vector<Atoms> sequences = inputs.data().sequences();
  const sagem::SearchOptions options;
  const sagem::SearchObserver nobody;
  sagem::Judge judge(terms, {sequences, {}}, options, nobody);
  const Model model = judge.train(inputs.model, 100).model;
  sagem::Types types(terms, model);
  const std::vector<sagem::Revision> revisions =
      sagem::Refiner(terms, types, model).minimal_specialisations();
  const auto each = [&](double taken) {
    return 1e6 * taken / static_cast<double>(revisions.size());
  };
  const std::vector<sagem::GroundCount> counts = sagem::ground_counts(terms, model, sequences, 1);
  const std::string size = fmt::format("{} x {}, ", count, length);
  for (const sagem::MStep method : {sagem::MStep::em, sagem::MStep::gradient}) {
    double gains = 0;
    const double taken = seconds([&] {
      sagem::CountTable table(terms, types, model, counts);
      sagem::Rescorer rescorer(table, {.method = method, .prune = false});
      gains = 0;
      for (sagem::Revision revision : revisions) {
        rescorer.score(revision);
        gains += revision.gain;
      }
    });
    report(fmt::format("{}{} on counts (mean gain {:.1f})", size,
                       method == sagem::MStep::em ? "EM" : "gradient",
                       gains / static_cast<double>(revisions.size())),
           each(taken), "us a neighbour");
  }
  const auto train_all = [&] {
    for (const sagem::Revision& revision : revisions) {
      judge.train(sagem::with_transitions(model, sagem::revised(model.transitions, revision)), 100);
    }
  };
  report(size + "naive", each(seconds(train_all, 1)), "us a neighbour");
}

const Benchmark speed_up("search-speed-up", [] {
  for (const auto& [count, length] : {std::pair(10, 10), {100, 10}, {100, 100}, {1000, 100}}) {
    score_neighbours(count, length);
  }
});

const Benchmark real("search-real", [] {
  for (const std::string name : {"unix/novice-programmers/novice-1", "unix/non-programmers/non-4",
                                 "proteins/folds.seq", "events/sepsis.csv"}) {
    const auto path = real_data(name);
    if (!path) {
      continue;
    }
    jobs::Workspace workspace;
    workspace.put_file(name, read_file(*path));
    jobs::SearchResult result;
    const auto search = [&] {
      result = jobs::search(workspace,
                            {.data = {name}, .method = "sagem", .holdout = 0.2, .threads = 1});
    };
    const double taken = seconds(search, 1);
    const auto atoms = static_cast<double>(result.heldout_atoms);
    report(fmt::format("{}: {:.3f} to {:.3f}, {} moves", name.substr(name.rfind('/') + 1),
                       result.start_heldout_loglik.value() / atoms,
                       result.heldout_loglik.value() / atoms, result.steps.size() - 1),
           taken, "s");
  }
});

}  // namespace
}  // namespace lohmm::bench
