#include "jobs/hmm/cluster_account.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "jobs/data/listing.h"
#include "jobs/model/portions.h"
#include "learn/cluster/portrait.h"

namespace lohmm::jobs {
namespace {

learn::Memberships memberships_in(Inputs& inputs, const learn::Clustering& clustering,
                                  size_t threads) {
  learn::Memberships memberships;
  for (size_t cluster = 0; cluster < clustering.models.size(); ++cluster) {
    memberships.push_back(
        logliks_of(inputs, clustering.models[cluster], inputs.data().sequences(), threads));
    for (double& joint : memberships.back()) {
      joint += std::log(clustering.shares[cluster]);
    }
  }
  learn::to_memberships(memberships);
  return memberships;
}

std::string in_runs(const Terms& terms, Atoms atoms) {
  constexpr size_t longest = 90;
  std::string text;
  for (size_t first = 0, end = 0; first < atoms.size(); first = end) {
    if (text.size() > longest) {
      return text + " ...";
    }
    while (end < atoms.size() && atoms[end] == atoms[first]) {
      ++end;
    }
    text += (first == 0 ? "" : " ") + short_text(terms, atoms[first]);
    text += end - first > 1 ? fmt::format("*{}", end - first) : "";
  }
  return text;
}

void assign_sequences(const Dataset& data, const learn::Memberships& memberships,
                      ClusterResult& result) {
  std::map<std::string_view, std::vector<double>> by_label;
  for (size_t sequence = 0; sequence < data.size(); ++sequence) {
    std::vector<double> own;
    for (const std::vector<double>& cluster : memberships) {
      own.push_back(cluster[sequence]);
    }
    const auto best = static_cast<size_t>(std::max_element(own.begin(), own.end()) - own.begin());
    result.sequences.push_back({std::string(data.id(sequence)), std::string(data.label(sequence)),
                                best + 1, own[best], own});
    ++result.summary[best].size;
    if (!data.label(sequence).empty()) {
      by_label.try_emplace(data.label(sequence), own.size()).first->second[best] +=
          data.weight(sequence);
    }
  }
  for (const auto& [label, counts] : by_label) {
    result.labels.push_back({std::string(label), counts});
  }
}

}  // namespace

void account_for(Inputs& inputs, const learn::Weighted& data, const learn::Clustering& clustering,
                 size_t threads, ClusterResult& result) {
  const learn::Memberships memberships = memberships_in(inputs, clustering, threads);
  learn::Memberships of_distinct(memberships.size());
  for (size_t cluster = 0; cluster < memberships.size(); ++cluster) {
    for (const size_t sequence : data.firsts) {
      of_distinct[cluster].push_back(memberships[cluster][sequence]);
    }
  }
  const Terms& terms = inputs.terms;
  for (const learn::Portrait& portrait : learn::portraits_of(data, of_distinct)) {
    ClusterSummary summary{clustering.shares[result.summary.size()]};
    for (const size_t index : portrait.typical) {
      summary.typical.push_back({data.firsts[index] + 1, in_runs(terms, data.sequences[index])});
    }
    for (const learn::Portrait::Step& step : portrait.telling) {
      summary.telling.push_back(
          {step.from ? std::optional(short_text(terms, *step.from)) : std::nullopt,
           short_text(terms, step.to), step.count, step.inside, step.outside});
    }
    result.summary.push_back(std::move(summary));
  }
  assign_sequences(inputs.data(), memberships, result);
}

}  // namespace lohmm::jobs
