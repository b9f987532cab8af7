#include "learn/memory/recall.h"

#include <algorithm>
#include <optional>

namespace lohmm::learn {
namespace {

/// The part itself, then the most frequent others of its type.
std::vector<uint32_t> sources_for(const Corpus& corpus, uint32_t part) {
  constexpr size_t most_sources = 6;
  std::vector<uint32_t> sources{part};
  for (uint32_t other = 1; other < corpus.parts.size() && sources.size() < most_sources; ++other) {
    if (other != part && corpus.parts[other].type == corpus.parts[part].type) {
      sources.push_back(other);
    }
  }
  return sources;
}

/// A value such as `none`, which a quarter of the part's events have, among many values.
uint32_t filler_of(const Corpus& corpus, uint32_t part) {
  constexpr size_t many = 20;
  const Corpus::Part& own = corpus.parts[part];
  if (part == Corpus::predicate_part || own.values.size() < many) {
    return Corpus::missing;
  }
  std::vector<size_t> counts(corpus.values.size());
  for (size_t event = 0; event < corpus.size(); ++event) {
    ++counts[corpus.value_in(corpus.at(event), part)];
  }
  counts[Corpus::missing] = 0;
  const auto commonest = std::max_element(counts.begin(), counts.end());
  return 4 * *commonest >= own.events ? static_cast<uint32_t>(commonest - counts.begin())
                                      : Corpus::missing;
}

/// The share of the sources in the atom `lag` steps back that have the event's value. None if
/// the recall passes that atom by.
std::optional<double> agreement(const Corpus& corpus, uint32_t part, const Recall& recall,
                                uint32_t event, uint32_t lag) {
  const Corpus::Symbol& own = corpus.at(event);
  const Corpus::Symbol& earlier = corpus.at(event - lag);
  double offered = 0;
  double agreeing = 0;
  for (const uint32_t source : recall.sources) {
    const uint32_t value = corpus.value_in(earlier, source);
    if (value != Corpus::missing) {
      offered += 1;
      agreeing += value == corpus.value_in(own, part) ? 1 : 0;
    }
  }
  if (offered == 0 ||
      (recall.skipped != Corpus::missing && corpus.value_in(earlier, part) == recall.skipped)) {
    return std::nullopt;
  }
  if (recall.kind == Recall::Kind::alike &&
      !std::equal(own.arguments.begin(), own.arguments.begin() + corpus.parts[part].argument,
                  earlier.arguments.begin())) {
    return std::nullopt;
  }
  if (recall.kind == Recall::Kind::follower) {
    const uint32_t key = corpus.value_in(corpus.at(event - 1), part);
    if (lag == std::min(corpus.position[event], recall_window) || key == Corpus::missing ||
        corpus.value_in(corpus.at(event - lag - 1), part) != key) {
      return std::nullopt;
    }
  }
  return agreeing / offered;
}

}  // namespace

std::vector<Recall> possible_recalls(const Corpus& corpus, uint32_t part, Reach reach) {
  constexpr size_t fewest_events = 50;
  const Corpus::Part& own = corpus.parts[part];
  // A predicate is copied as a whole atom, so only if none has arguments.
  if (own.events < fewest_events || own.values.size() < 3 ||
      (part == Corpus::predicate_part && corpus.parts.size() > 1)) {
    return {};
  }
  std::vector<Recall> recalls;
  const std::vector<uint32_t> sources = sources_for(corpus, part);
  for (uint32_t lag = 1; lag <= std::min(reach.atoms, 2U); ++lag) {
    for (const uint32_t source : sources) {
      recalls.push_back({Recall::Kind::direct, {source}, lag});
    }
  }
  if (reach.is_long) {
    recalls.push_back({Recall::Kind::recent, sources, 0, filler_of(corpus, part)});
    recalls.push_back({Recall::Kind::follower, {part}});
    if (own.argument > 0 || sources.size() > 1) {
      recalls.push_back({Recall::Kind::alike, {part}});
    }
  }
  return recalls;
}

std::vector<std::vector<Recalled>> try_recall(const Corpus& corpus, const Table& table,
                                              const Recall& recall, std::span<const double> takes) {
  std::vector<std::vector<Recalled>> results(takes.size(), std::vector<Recalled>(table.size()));
  const bool is_direct = recall.kind == Recall::Kind::direct;
  for (size_t row = 0; row < table.size(); ++row) {
    const uint32_t event = table.events[row];
    const uint32_t furthest =
        std::min(corpus.position[event], is_direct ? recall.lag : recall_window);
    for (uint32_t lag = is_direct ? recall.lag : 1; lag <= furthest; ++lag) {
      const std::optional<double> share = agreement(corpus, table.part, recall, event, lag);
      for (size_t index = 0; share && index < takes.size(); ++index) {
        Recalled& result = results[index][row];
        result.hit += static_cast<float>(result.rest * takes[index] * *share);
        result.rest *= static_cast<float>(1 - takes[index]);
      }
    }
  }
  return results;
}

}  // namespace lohmm::learn
