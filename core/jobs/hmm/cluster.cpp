#include "jobs/hmm/cluster.h"

#include <fmt/core.h>

#include <deque>

#include "jobs/frame/weights.h"
#include "jobs/hmm/cluster_account.h"
#include "jobs/hmm/contest.h"
#include "jobs/model/impossible.h"
#include "jobs/model/portions.h"
#include "learn/draft.h"
#include "logic/option_checks.h"
#include "logic/option_names.h"

namespace lohmm::jobs {
namespace {

constexpr size_t most_clusters = 100;

/// The default range ends where the data has no more sequences.
CountRange::Ends sizes_for(const ClusterRequest& request, const Dataset& data) {
  double sequences = 0;
  for (const size_t sequence : sequences_that_count(data)) {
    sequences += std::max(data.weight(sequence), 1.0);
  }
  const auto room = static_cast<size_t>(std::clamp(sequences, 1.0, 1e9));
  CountRange::Ends sizes = request.clusters.ends("clusters", most_clusters);
  if (request.clusters.text == ClusterRequest().clusters.text) {
    sizes.most = std::min(sizes.most, room);
  }
  check_room(sizes.most, "cluster", room);
  return sizes;
}

void require_possible(Inputs& inputs, const learn::Weighted& data, size_t threads) {
  std::vector<size_t> impossible =
      impossible_among(logliks_of(inputs, inputs.model, data.sequences, threads));
  for (size_t& sequence : impossible) {
    sequence = data.firsts[sequence];
  }
  if (!impossible.empty()) {
    throw InputError(remark_on_impossible(inputs, impossible, Severity::error));
  }
}

/// A cluster leaves out much of what the data has, so it needs less smoothing than all of that.
Model chain_for_clusters(Terms& terms, const learn::Weighted& data, bool with_end) {
  Model chain = learn::markov_chain(terms, data, with_end);
  Smoothing& smoothing = chain.smoothing.value();
  smoothing.transitions = std::min(smoothing.transitions, 0.1);
  smoothing.selections = std::min(smoothing.selections, 0.1);
  return chain;
}

/// The kind of model that the clusters have, and the views of the data that they start from.
class ClusterSetup {
 public:
  ClusterSetup(Inputs& inputs, const ClusterRequest& request, const learn::Weighted& data,
               learn::Means means) {
    Terms& terms = inputs.terms;
    const auto view_by = [&](Model model) {
      views.emplace_back(pooled_.emplace_back(terms, std::move(model), data, inputs.limits, means),
                         data.weights);
    };
    view_by(request.model.empty() ? chain_for_clusters(terms, data, request.end) : inputs.model);
    if (!request.states) {
      return;
    }
    // HMMs gain most from groups that use different atoms, which a chain does not look for.
    means.effort = 0.15;
    for (const size_t states : {size_t{1}, *request.states}) {
      hmms_ = learn::hmm_family(terms, data, {states, request.end, request.left_to_right});
      view_by(hmms_->model(terms, hmms_->start(data.weights, means), data.weights));
    }
  }

  const learn::Family& family() const {
    if (hmms_) {
      return *hmms_;
    }
    return pooled_.front();
  }

  std::vector<learn::Profiles> views;

 private:
  std::deque<learn::ModelFamily> pooled_;
  std::unique_ptr<learn::Family> hmms_;
};

std::string mixture_header(const ClusterRequest& request, const Dataset& data, size_t clusters) {
  const std::string kind = request.states ? "an HMM with " + learn::amount(*request.states, "state")
                           : request.model.empty() ? "a Markov chain"
                                                   : "a copy of a given model";
  return fmt::format(
      "A mixture of {}, fitted to {}. Each cluster is {}.\n\n"
      "A run chooses its cluster at the start and stays in it. The states of cluster 1 end in "
      "_c1.\n",
      learn::amount(clusters, "cluster"), learn::amount(data.size(), "sequence"), kind);
}

}  // namespace

void ClusterRequest::list_options(OptionList& options) {
  options.data(data);
  options.add(clusters.text, {.placeholder = "G|A..B",
                              .help = "The number of clusters, or a range to choose from"});
  options.add(states, {.placeholder = "K",
                       .help = "Each is an HMM with so many states, and not a Markov chain",
                       .least = 1,
                       .most = most_hmm_states});
  options.file(model, {.placeholder = "MODEL", .help = "Each is a copy of this model instead"});
  options.add(left_to_right, {.help = "No state of an HMM leads back to an earlier one"});
  options.add(end, {.help = "Model the sequences' lengths too"});
  options.seed(seed, "For the starts");
  options.threads(threads);
  options.include(import);
}

void validate(const ClusterRequest& request) {
  check_options(request);
  request.clusters.ends("clusters", most_clusters);
  if (!request.model.empty() && (request.states || request.end)) {
    throw InputError(fmt::format("{} and {} shape the model that {} replaces",
                                 option_name("states"), option_name("end"), option_name("model")));
  }
  if (request.left_to_right && !request.states) {
    throw InputError(option_name("left-to-right") + " goes with " + option_name("states"));
  }
}

ClusterResult cluster(Workspace& workspace, const ClusterRequest& request,
                      const Monitor<FitProgress>& monitor, bool /*snapshots*/) {
  validate(request);
  const bool is_given = !request.model.empty();
  Inputs inputs = is_given ? load(workspace, request.model, request.data, request.import)
                           : load_data(workspace, request.data, request.import);
  Terms& terms = inputs.terms;
  const CountRange::Ends sizes = sizes_for(request, inputs.data());
  const learn::Weighted data(inputs.data().sequences(), inputs.data().weights());
  check_room(request.states.value_or(1), "state", room_for_states(data));
  if (is_given) {
    require_possible(inputs, data, request.threads);
  }
  Contest contest(inputs, monitor, request.seed, request.threads);
  const ClusterSetup setup(inputs, request, data, contest.means());

  ClusterResult result;
  learn::Clustering best;
  for (size_t clusters = sizes.least; clusters <= sizes.most && contest.begin(clusters, sizes);
       ++clusters) {
    learn::Clustering found = learn::find_clusters(terms, setup.family(), setup.views, data.weights,
                                                   clusters, contest.means());
    Model model = learn::joined_model(terms, found);
    const Contest::Figures figures = contest.settle(model, data);
    const double evidence = figures.loglik - found.overfit;
    result.candidates.push_back({clusters, figures.loglik, figures.free_parameters, figures.bic,
                                 evidence, starts_of(found.agreement)});
    if (clusters == sizes.least || evidence > result.loglik - best.overfit) {
      const BodyNotes notes{{known::start, "The shares of the clusters."}};
      result.text =
          write_model(terms, model, mixture_header(request, inputs.data(), clusters), notes);
      result.loglik = figures.loglik;
      result.clusters = clusters;
      result.free_parameters = figures.free_parameters;
      result.bic = figures.bic;
      result.starts = starts_of(found.agreement);
      best = std::move(found);
    }
  }
  contest.finish();
  result.text = with_import_of(*inputs.loaded, result.text);
  result.stop_reason = contest.stop_reason();
  account_for(inputs, data, best, request.threads, result);
  result.diagnostics = inputs.diagnostics;
  if (!setup.family().tied().empty()) {
    result.diagnostics.push_back(
        {Severity::note, "the clusters share the selections that the model's outputs draw from",
         "to let them differ, draw those values in a state"});
  }
  if (result.clusters == sizes.most && sizes.least < sizes.most) {
    result.diagnostics.push_back(
        {Severity::note, "the largest candidate is the best, so more clusters may be better still",
         "give a wider range to " + option_name("clusters")});
  }
  return result;
}

}  // namespace lohmm::jobs
