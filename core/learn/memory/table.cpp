#include "learn/memory/table.h"

#include <algorithm>
#include <cmath>

namespace lohmm::learn {
namespace {

using Kind = Feature::Kind;

/// The arguments of a part's own predicate, then those of the most frequent predicates.
std::vector<uint32_t> telling_arguments(const Corpus& corpus, uint32_t part) {
  constexpr uint32_t most_own = 6;
  constexpr uint32_t most_others = 6;
  std::vector<uint32_t> chosen;
  if (part != Corpus::predicate_part) {
    chosen.push_back(part);
    const uint32_t predicate = corpus.parts[part].predicate;
    for (uint32_t argument = 0; argument < std::min(corpus.arity(predicate), most_own);
         ++argument) {
      chosen.push_back(corpus.first_part[predicate] + argument);
    }
  }
  for (uint32_t other = 1; other < corpus.parts.size() && other <= most_others; ++other) {
    chosen.push_back(other);
  }
  std::sort(chosen.begin(), chosen.end());
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  return chosen;
}

std::vector<Feature> features_for(const Corpus& corpus, uint32_t part, Reach reach) {
  constexpr uint32_t furthest_argument = 3;
  std::vector<Feature> features;
  const uint32_t first_own = part - corpus.parts[part].argument;
  for (uint32_t earlier = first_own; earlier < part; ++earlier) {
    features.push_back({Kind::recent, 0, earlier});
  }
  const std::vector<uint32_t> arguments = telling_arguments(corpus, part);
  for (uint32_t lag = 1; lag <= reach.atoms; ++lag) {
    features.push_back({Kind::recent, lag, Corpus::predicate_part});
    for (size_t index = 0; index < arguments.size() && lag <= furthest_argument; ++index) {
      features.push_back({Kind::recent, lag, arguments[index]});
    }
  }
  for (uint32_t earlier = first_own; earlier < part; ++earlier) {
    for (const uint32_t other : arguments) {
      if (corpus.parts[other].type == corpus.parts[earlier].type) {
        features.push_back({Kind::repeat, 1, other, earlier});
      }
    }
  }
  return features;
}

uint16_t value_of(const Corpus& corpus, Feature feature, uint32_t event) {
  if (feature.lag > corpus.position[event]) {
    return feature.part == Corpus::predicate_part ? Feature::before_start : Feature::untestable;
  }
  const uint32_t value = corpus.value_in(corpus.at(event - feature.lag), feature.part);
  if (feature.kind == Kind::repeat) {
    return value == corpus.value_in(corpus.at(event), feature.other) ? 1 : Feature::untestable;
  }
  return value == Corpus::missing
             ? Feature::untestable
             : static_cast<uint16_t>(std::min<uint32_t>(value, Feature::untestable));
}

std::vector<uint16_t> fact_column(const Corpus& corpus, Feature fact,
                                  const std::vector<uint32_t>& events) {
  std::vector<uint16_t> column;
  column.reserve(events.size());
  uint32_t next = 0;  // the first event not looked at yet
  bool has_happened = false;
  for (const uint32_t event : events) {
    if (const uint32_t first = event - corpus.position[event]; next <= first) {
      next = first;
      has_happened = false;
    }
    for (; next < event; ++next) {
      has_happened = has_happened || corpus.value_in(corpus.at(next), fact.part) == fact.other;
    }
    column.push_back(has_happened ? 1 : 0);
  }
  return column;
}

}  // namespace

Reach::Reach(const Corpus& corpus) {
  // The states that one sequence's missing values may multiply to.
  const double most_doubt = std::log(300.0);
  const auto doubt_of = [&](const Corpus::Symbol& symbol) {
    double doubt = symbol.predicate == Corpus::missing
                       ? std::log(static_cast<double>(corpus.symbols.size()))
                       : 0;
    for (size_t argument = 0; argument < symbol.arguments.size(); ++argument) {
      const Corpus::Part& part = corpus.parts[corpus.first_part[symbol.predicate] + argument];
      doubt += symbol.arguments[argument] == Corpus::missing
                   ? std::log1p(static_cast<double>(part.values.size()))
                   : 0;
    }
    return doubt;
  };
  double in_sequence = 0;
  for (size_t event = 0; event < corpus.size(); ++event) {
    in_sequence = corpus.position[event] == 0 ? 0 : in_sequence;
    if (corpus.at(event).is_complete) {
      continue;
    }
    in_sequence += doubt_of(corpus.at(event));
    is_long = is_long && in_sequence <= most_doubt;
    double in_window = 0;
    for (uint32_t lag = 0; lag < atoms && lag <= corpus.position[event]; ++lag) {
      in_window += doubt_of(corpus.at(event - lag));
      atoms = in_window > most_doubt ? std::max(lag, 1U) : atoms;
    }
  }
}

Table::Table(const Corpus& corpus, uint32_t part, std::vector<uint32_t> events, Reach reach,
             const std::vector<Feature>& facts)
    : part(part),
      events(std::move(events)),
      target_count(corpus.parts[part].values.size()),
      value_limit(std::min<size_t>(corpus.values.size(), Feature::untestable)) {
  const std::vector<uint32_t>& values = corpus.parts[part].values;
  for (const uint32_t event : this->events) {
    const uint32_t value = corpus.value_in(corpus.at(event), part);
    targets.push_back(static_cast<uint32_t>(std::lower_bound(values.begin(), values.end(), value) -
                                            values.begin()));
  }
  features = features_for(corpus, part, reach);
  for (const Feature feature : features) {
    std::vector<uint16_t>& column = columns.emplace_back();
    column.reserve(size());
    for (const uint32_t event : this->events) {
      column.push_back(value_of(corpus, feature, event));
    }
  }
  for (const Feature fact : facts) {
    features.push_back(fact);
    columns.push_back(fact_column(corpus, fact, this->events));
  }
  for (const Feature feature : features) {
    implied.emplace_back();
    if (feature.lag > 0 && feature.part != Corpus::predicate_part) {
      const auto general = std::find_if(features.begin(), features.end(),
                                        [&](Feature other) { return other.lag == feature.lag; });
      implied.back().emplace(general - features.begin(), corpus.parts[feature.part].predicate);
    }
  }
}

std::vector<std::vector<uint32_t>> events_by_part(const Corpus& corpus) {
  std::vector<std::vector<uint32_t>> events(corpus.parts.size());
  for (uint32_t event = 0; event < corpus.size(); ++event) {
    const Corpus::Symbol& symbol = corpus.at(event);
    if (symbol.is_complete) {
      events[Corpus::predicate_part].push_back(event);
      for (size_t argument = 0; argument < symbol.arguments.size(); ++argument) {
        events[corpus.first_part[symbol.predicate] + argument].push_back(event);
      }
    }
  }
  return events;
}

}  // namespace lohmm::learn
