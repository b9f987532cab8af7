#include "learn/hidden/moves.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>

namespace lohmm::learn {
namespace {

using Profile = std::array<double, symbol_classes>;

/// A state as a mixture of two, fitted to the counts of its ways in against the next symbol.
struct Division {
  uint32_t state = 0;
  std::vector<uint32_t> ways_in;
  std::vector<double> shares;       // by way in: what goes to the second copy
  std::array<Profile, 2> profiles;  // each copy's counts of next symbols
  double gain = 0;
};

Profile normalised(Profile counts) {
  constexpr double trace = 1e-3;
  const double total = std::accumulate(counts.begin(), counts.end(), trace * symbol_classes);
  for (double& count : counts) {
    count = (count + trace) / total;
  }
  return counts;
}

/// One update of EM. Returns the log-likelihood before it.
double refit(Division& division, std::span<const float> followers, bool wants_loglik) {
  const std::array before{normalised(division.profiles[0]), normalised(division.profiles[1])};
  division.profiles = {};
  double loglik = 0;
  for (size_t index = 0; index < division.ways_in.size(); ++index) {
    const auto counts =
        followers.subspan(size_t{division.ways_in[index]} * symbol_classes, symbol_classes);
    const double share = division.shares[index];
    double total = 0;
    double second = 0;
    for (size_t symbol = 0; symbol < symbol_classes; ++symbol) {
      if (counts[symbol] > 0) {
        const double chance = (1 - share) * before[0][symbol] + share * before[1][symbol];
        const double part = counts[symbol] * share * before[1][symbol] / chance;
        division.profiles[0][symbol] += counts[symbol] - part;
        division.profiles[1][symbol] += part;
        total += counts[symbol];
        second += part;
        loglik += wants_loglik ? counts[symbol] * std::log(chance) : 0;
      }
    }
    division.shares[index] = (second + 0.05) / (total + 0.1);
  }
  return loglik;
}

void divide(Division& division, std::span<const float> followers, Random& random) {
  constexpr size_t updates = 25;
  division.shares.assign(division.ways_in.size(), 0.5);
  division.profiles = {};
  refit(division, followers, false);
  const double undivided = refit(division, followers, true);
  for (double& share : division.shares) {
    share = random.uniform();
  }
  for (size_t update = 0; update < updates; ++update) {
    refit(division, followers, false);
  }
  const auto symbols = std::count_if(division.profiles[0].begin(), division.profiles[0].end(),
                                     [](double count) { return count > 0.1; });
  // Each new parameter gains about a half by chance.
  division.gain = refit(division, followers, true) - undivided -
                  0.5 * static_cast<double>(division.ways_in.size() + static_cast<size_t>(symbols));
}

void apply(Automaton& automaton, const std::vector<Division>& divisions, Random& random) {
  constexpr double jitter = 0.3;
  constexpr double soft = 0.05;  // the least share of either copy, since EM cannot revive a 0
  const uint32_t first_new = automaton.state_count();
  std::vector<uint32_t> division_of(first_new, UINT32_MAX);
  std::vector<double> share_in(automaton.edges.size());
  for (uint32_t index = 0; index < divisions.size(); ++index) {
    const Division& division = divisions[index];
    division_of[division.state] = index;
    for (size_t way = 0; way < division.ways_in.size(); ++way) {
      share_in[division.ways_in[way]] = std::clamp(division.shares[way], soft, 1 - soft);
    }
    automaton.backoffs.push_back(automaton.backoffs[division.state] /= 2);
  }
  std::vector<Automaton::Edge> edges;
  for (size_t index = 0; index < automaton.edges.size(); ++index) {
    const Automaton::Edge edge = automaton.edges[index];
    double share_out = 0;
    if (division_of[edge.from] != UINT32_MAX) {
      const auto& profiles = divisions[division_of[edge.from]].profiles;
      const size_t symbol = edge.symbol % symbol_classes;
      share_out =
          std::clamp((profiles[1][symbol] + 0.5) / (profiles[0][symbol] + profiles[1][symbol] + 1),
                     soft, 1 - soft);
    }
    for (const bool from_copy : {false, true}) {
      for (const bool to_copy : {false, true}) {
        const double share = (from_copy ? share_out : 1 - share_out) *
                             (to_copy ? share_in[index] : 1 - share_in[index]);
        if (share > 0) {
          const double noise = share < 1 ? 1 + jitter * (2 * random.uniform() - 1) : 1;
          edges.push_back({edge.symbol, from_copy ? first_new + division_of[edge.from] : edge.from,
                           to_copy ? first_new + division_of[edge.to] : edge.to,
                           static_cast<float>(edge.count * share * noise)});
        }
      }
    }
  }
  automaton.edges = std::move(edges);
  automaton.tidy();
}

}  // namespace

void split_states(Automaton& automaton, const Expectation& seen, size_t most, size_t by_chance,
                  Random& random) {
  std::vector<Division> divisions(automaton.state_count());
  for (uint32_t index = 0; index < automaton.edges.size(); ++index) {
    if (automaton.edges[index].symbol != Automaton::end) {
      divisions[automaton.edges[index].to].ways_in.push_back(index);
    }
  }
  for (uint32_t state = 0; state < divisions.size(); ++state) {
    divisions[state].state = state;
    divide(divisions[state], seen.followers, random);
  }
  std::erase_if(divisions, [](const Division& division) { return division.ways_in.empty(); });
  std::stable_sort(
      divisions.begin(), divisions.end(),
      [](const Division& left, const Division& right) { return left.gain > right.gain; });
  const double least_gain = std::max(4.0, divisions.empty() ? 0 : divisions.front().gain / 20);
  size_t count = 0;
  while (count < std::min(most, divisions.size()) && divisions[count].gain > least_gain) {
    ++count;
  }
  const std::vector<double> visits = automaton.visits();
  for (size_t extra = 0; extra < by_chance && count < std::min(most, divisions.size()); ++extra) {
    std::vector<double> running;
    for (const Division& division : std::span(divisions).subspan(count)) {
      running.push_back((running.empty() ? 0 : running.back()) +
                        std::sqrt(visits[division.state] + 1));
    }
    std::swap(divisions[count], divisions[count + random.pick(running)]);
    // What differs only after the next symbol needs ways in that differ to begin with.
    for (double& share : divisions[count++].shares) {
      share = (share + random.uniform()) / 2;
    }
  }
  divisions.resize(count);
  apply(automaton, divisions, random);
}

void double_states(Automaton& automaton, Random& random) {
  constexpr double crossing = 0.02;
  constexpr uint32_t fixed = Automaton::first + 1;
  const uint32_t offset = automaton.state_count() - fixed;
  for (uint32_t state = fixed; state < fixed + offset; ++state) {
    automaton.backoffs.push_back(automaton.backoffs[state] /= 2);
  }
  std::vector<Automaton::Edge> edges;
  for (const Automaton::Edge& edge : automaton.edges) {
    const double leaning = 0.2 + 0.6 * random.uniform();
    for (const uint32_t from : {0U, offset}) {
      for (const uint32_t to : {0U, offset}) {
        const double share_out = from == 0 ? leaning : 1 - leaning;
        const double share_in = edge.from < fixed ? 0.5 : from == to ? 1 - crossing : crossing;
        edges.push_back({edge.symbol, edge.from < fixed ? edge.from : edge.from + from,
                         edge.to < fixed ? edge.to : edge.to + to,
                         static_cast<float>(edge.count * share_out * share_in)});
      }
    }
  }
  automaton.edges = std::move(edges);
  automaton.tidy();
}

void merge_states(Automaton& automaton, const Survey& seen, double share, double price) {
  const uint32_t states = automaton.state_count();
  std::vector<double> sizes(states, 1);
  for (const Automaton::Edge& edge : automaton.edges) {
    sizes[edge.from] += 0.5;
    sizes[edge.to] += 0.5;
  }
  std::vector<std::tuple<double, uint32_t, uint32_t>> pairs;
  for (uint32_t low = Automaton::first + 1; low < states; ++low) {
    for (uint32_t high = low + 1; high < states; ++high) {
      const double cost =
          seen.merge_losses[low * states + high] / share / std::min(sizes[low], sizes[high]);
      if (cost < price) {
        pairs.emplace_back(cost, low, high);
      }
    }
  }
  std::sort(pairs.begin(), pairs.end());
  std::vector<uint32_t> numbers(states);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::vector<bool> is_merged(states);
  for (const auto& [cost, low, high] : pairs) {
    if (!is_merged[low] && !is_merged[high]) {
      is_merged[low] = true;
      is_merged[high] = true;
      numbers[high] = low;
    }
  }
  automaton.rename(numbers, states);
  automaton.tidy();
}

// By Newton's method, an edge with slope g and curvature h, out of a state with n visits, would
// get the probability (g - n) / h and gain (g - n)^2 / 2h.
void add_edges(Automaton& automaton, const Survey& seen, double share, double price, size_t most) {
  const size_t states = automaton.state_count();
  std::vector<bool> is_present(seen.slopes.size());
  for (size_t index = 0; index < automaton.edges.size() && !is_present.empty(); ++index) {
    const Automaton::Edge& edge = automaton.edges[index];
    is_present[(edge.symbol * states + edge.from) * states + edge.to] = true;
  }
  std::vector<std::pair<double, Automaton::Edge>> offers;
  for (size_t at = 0; at < seen.slopes.size(); ++at) {
    const auto to = static_cast<uint32_t>(at % states);
    const auto from = static_cast<uint32_t>(at / states % states);
    const auto symbol = static_cast<uint32_t>(at / states / states);
    const double excess = seen.slopes[at] - seen.visits[from];
    const bool is_allowed = to != Automaton::first &&
                            (symbol != Automaton::end || to == Automaton::usual) &&
                            from != Automaton::usual;
    if (is_allowed && !is_present[at] && excess > 0 &&
        excess * excess > 2 * price * seen.curvatures[at]) {
      const double count = std::min(excess / seen.curvatures[at], 0.1) * seen.visits[from] / share;
      offers.push_back({excess * excess / seen.curvatures[at],
                        {symbol, from, to, static_cast<float>(std::max(count / 2, 1.0))}});
    }
  }
  std::stable_sort(offers.begin(), offers.end(),
                   [](const auto& left, const auto& right) { return left.first > right.first; });
  // Edges that differ only in their target compete for the same events.
  constexpr uint8_t most_alike = 2;
  std::vector<uint8_t> taken(automaton.floor.size() * states);
  size_t count = 0;
  for (const auto& [gain, edge] : offers) {
    uint8_t& alike = taken[edge.symbol * states + edge.from];
    if (alike < most_alike && count < most) {
      ++alike;
      ++count;
      automaton.edges.push_back(edge);
    }
  }
}

void drop_edges(Automaton& automaton, std::span<const float> merits, float least, size_t most) {
  if (merits.size() > most) {
    std::vector<float> ranked(merits.begin(), merits.end());
    std::nth_element(ranked.begin(), ranked.begin() + static_cast<ptrdiff_t>(most), ranked.end(),
                     std::greater());
    least = std::max(least, std::nextafter(ranked[most], HUGE_VALF));
  }
  std::vector<Automaton::Edge> kept;
  for (size_t index = 0; index < merits.size(); ++index) {
    const Automaton::Edge& edge = automaton.edges[index];
    if (merits[index] >= least) {
      kept.push_back(edge);
    } else {
      // Its events may have nowhere else to go.
      automaton.backoffs[edge.from] += std::min(merits[index], edge.count) / 4;
    }
  }
  automaton.edges = std::move(kept);
  automaton.tidy();
}

}  // namespace lohmm::learn
