#include "learn/hidden/hidden_search.h"

#include <algorithm>

#include "learn/draft.h"
#include "learn/hidden/hidden_writer.h"
#include "learn/hidden/moves.h"

namespace lohmm::learn {
namespace {

/// On all the data, once the structure is chosen.
constexpr size_t last_updates = 12;

/// Moves the counts by `step` towards those of a batch, which is a `share` of the data.
void update(Automaton& automaton, const Expectation& seen, double share, double step) {
  const auto blend = [&](float& count, float found) {
    count = static_cast<float>((1 - step) * count + step * found / share);
  };
  for (size_t index = 0; index < automaton.edges.size(); ++index) {
    blend(automaton.edges[index].count, seen.counts[index]);
  }
  for (size_t state = 0; state < automaton.backoffs.size(); ++state) {
    blend(automaton.backoffs[state], seen.backoffs[state]);
  }
}

std::vector<float> counts_of(const Automaton& automaton) {
  std::vector<float> counts;
  counts.reserve(automaton.edges.size());
  for (const Automaton::Edge& edge : automaton.edges) {
    counts.push_back(edge.count);
  }
  return counts;
}

/// One state that emits each symbol as often as the strings have it.
Automaton simplest(std::vector<float> floor, const Strings& strings) {
  Automaton automaton(std::move(floor));
  std::vector<float> counts(automaton.floor.size());
  for (uint32_t id = 0; id < strings.distinct.size(); ++id) {
    for (const uint32_t symbol : strings.distinct[id]) {
      counts[symbol] += strings.copies[id];
    }
  }
  const uint32_t only = automaton.state_count();
  automaton.backoffs.push_back(1);
  for (uint32_t symbol = 0; symbol < counts.size(); ++symbol) {
    const uint32_t to = symbol == Automaton::end ? Automaton::usual : only;
    if (symbol == automaton.opening()) {
      automaton.edges.push_back({symbol, Automaton::first, to, counts[symbol] + 1});
    } else if (counts[symbol] > 1) {
      automaton.edges.push_back({symbol, only, to, counts[symbol]});
    }
  }
  return automaton;
}

/// After a surprise the run is in `usual`, and needs a way back: for each symbol, to the states
/// that it most often leads to.
void add_ways_back(Automaton& automaton) {
  std::vector<Automaton::Edge> ways;
  std::vector<float> arrivals(automaton.state_count());
  for (size_t first = 0, end = 0; first < automaton.edges.size(); first = end) {
    const uint32_t symbol = automaton.edges[first].symbol;
    std::fill(arrivals.begin(), arrivals.end(), 0.0F);
    for (; end < automaton.edges.size() && automaton.edges[end].symbol == symbol; ++end) {
      arrivals[automaton.edges[end].to] += automaton.edges[end].count;
    }
    const auto likeliest = static_cast<uint32_t>(
        std::max_element(arrivals.begin(), arrivals.end()) - arrivals.begin());
    if (symbol != automaton.opening()) {
      ways.push_back({symbol, Automaton::usual, likeliest, 1});
    }
  }
  automaton.edges.insert(automaton.edges.end(), ways.begin(), ways.end());
  automaton.tidy();
}

}  // namespace

HiddenSearch::HiddenSearch(const Setting& setting)
    : setting_(setting),
      random_(setting.seed, 1),
      heldout_(deal_strings(
                   setting.corpus, [](uint8_t fold) { return fold == Corpus::held_out; }, 1)
                   .front()) {
  constexpr size_t smallest_batch = 4000;
  constexpr size_t most_batches = 256;
  size_t count = 1;
  while (count < most_batches && setting.corpus.size() / (2 * count) >= smallest_batch) {
    count *= 2;
  }
  batches_.push_back(deal_strings(
      setting.corpus, [](uint8_t fold) { return fold != Corpus::held_out; }, count));
  while (batches_.front().size() > 1) {
    const std::vector<Strings>& finer = batches_.front();
    std::vector<Strings> coarser;
    for (size_t index = 0; index < finer.size(); index += 2) {
      coarser.push_back(joined(std::span(finer).subspan(index, 2)));
    }
    batches_.insert(batches_.begin(), std::move(coarser));
  }
  setting.budget.spend(static_cast<double>(30 * setting.corpus.size() * batches_.size()));
}

/// The next of the smallest batches that have this many events, or all the training strings.
const Strings& HiddenSearch::batch(size_t events) {
  // Near an optimum the noise of small batches hides what is left to gain.
  constexpr size_t most_doublings = 4;
  events <<= std::min(setbacks_, most_doublings);
  size_t level = batches_.size() - 1;
  while (level > 0 && batches_[level].back().events < static_cast<double>(events)) {
    --level;
  }
  return batches_[level][batches_taken_++ % batches_[level].size()];
}

/// Stepwise EM: each update sees a batch that is just large enough for the automaton.
void HiddenSearch::train(Automaton& automaton, size_t updates) {
  constexpr size_t events_an_edge = 10;
  constexpr double step = 0.7;
  for (size_t done = 0; done < updates && !setting_.budget.is_past(); ++done) {
    const Strings& strings = batch(events_an_edge * automaton.edges.size());
    const Expectation seen = expect(automaton, strings, Gather::counts, setting_.threads);
    const double share = strings.events / batches_[0][0].events;
    update(automaton, seen, share, share < 1 ? step : 1);
    setting_.budget.spend(seen.work);
  }
}

size_t HiddenSearch::most_edges(const Automaton& automaton) const {
  const size_t overhead = overhead_of(setting_.corpus, automaton.state_count());
  return setting_.max_transitions - std::min(overhead, setting_.max_transitions);
}

/// Two updates on all the training strings. Between them go the edges that the data hardly needs.
HiddenSearch::Trained HiddenSearch::settle(Automaton automaton) {
  // Just over what an edge has that is certainly taken once.
  constexpr float least_evidence = 1.05F;
  // Of an edge, in log-likelihood. Akaike's 1 would be right for edges that were not searched for.
  constexpr double price = 1.5;
  Expectation seen;
  for (const bool prunes : {true, false}) {
    seen = expect(automaton, batches_[0][0], Gather::evidence, setting_.threads);
    update(automaton, seen, 1, 1);
    setting_.budget.spend(seen.work);
    if (prunes) {
      drop_edges(automaton, seen.evidence, least_evidence, most_edges(automaton));
    }
  }
  const double score = seen.loglik - price * static_cast<double>(automaton.edges.size());
  return {std::move(automaton), std::move(seen), score};
}

void HiddenSearch::simplify(Automaton& automaton, bool adds_edges) {
  constexpr size_t events_an_edge = 30;
  constexpr size_t fewest_events = 30'000;
  // An edge is cheap to try, since it is pruned again. A merge is judged before any retraining.
  constexpr double price_to_add = 0.7;
  constexpr double price_to_merge = 2;
  const Strings& strings = batch(std::max(events_an_edge * automaton.edges.size(), fewest_events));
  const Survey seen = survey(automaton, strings, setting_.threads);
  setting_.budget.spend(seen.work);
  const double share = strings.events / batches_[0][0].events;
  add_edges(automaton, seen, share, price_to_add, adds_edges ? automaton.edges.size() / 4 + 10 : 0);
  merge_states(automaton, seen, share, price_to_merge);
}

/// Splits states, and returns how many updates they need to part.
size_t HiddenSearch::grow(Automaton& automaton) {
  constexpr size_t most_states = 500;
  constexpr size_t most_cells = 2'000'000;  // of states by symbols
  constexpr size_t most_doubled = 40;
  constexpr size_t updates = 10;
  const size_t states = automaton.state_count();
  const size_t room = std::clamp<size_t>(most_cells / automaton.floor.size(), 8, most_states);
  setting_.budget.spend(3000 * static_cast<double>(automaton.edges.size()));
  if (idle_rounds_ % 4 == 2 && states <= std::min(room / 2, most_doubled)) {
    double_states(automaton, random_);
    return 2 * updates;
  }
  const size_t most = std::min(std::max<size_t>(states / 2, 4), room - std::min(room, states));
  split_states(automaton, current_->seen, most, idle_rounds_ == 0 ? 1 : 1 + states / 8, random_);
  return updates;
}

void HiddenSearch::round() {
  if (!current_) {
    const Frequencies frequencies(setting_.corpus, Fit::as_judged);
    current_ = settle(simplest(frequencies.floor(setting_.corpus), batches_[0][0]));
  }
  constexpr float least_count = 0.2F;
  Automaton automaton = current_->automaton;
  const size_t updates = grow(automaton);
  train(automaton, updates);
  drop_edges(automaton, counts_of(automaton), least_count, SIZE_MAX);
  add_ways_back(automaton);
  train(automaton, updates);
  for (const bool adds_edges : {true, false}) {
    if (setting_.budget.is_past()) {
      return;
    }
    simplify(automaton, adds_edges);
    train(automaton, updates);
  }
  if (setting_.budget.is_past()) {
    return;
  }
  Trained trained = settle(std::move(automaton));
  constexpr double least_gain = 3;
  idle_rounds_ = trained.score > best_score_ + least_gain ? 0 : idle_rounds_ + 1;
  setbacks_ += idle_rounds_ > 0 ? 1 : 0;
  best_score_ = std::max(best_score_, trained.score);
  offer(trained);
  // A round may lose a little, and so leave a local optimum.
  const double slack = least_gain + static_cast<double>(trained.automaton.edges.size()) / 20;
  if (trained.score > best_score_ - slack) {
    current_ = std::move(trained);
  } else {
    current_ = settle(std::move(current_->automaton));
    best_score_ = std::max(best_score_, current_->score);
  }
}

void HiddenSearch::offer(const Trained& trained) {
  const Automaton& automaton = trained.automaton;
  const Expectation judged = expect(automaton, heldout_, Gather::likelihood, setting_.threads);
  setting_.budget.spend(judged.work);
  Candidate candidate;
  candidate.kind = "states";
  candidate.description = amount(automaton.state_count() - 2, "hidden state");
  candidate.transitions =
      automaton.edges.size() + overhead_of(setting_.corpus, automaton.state_count());
  candidate.heldout_loglik = judged.loglik;
  candidate.loglik = trained.seen.loglik + judged.loglik;
  candidate.work_an_event =
      300 + 15 * automaton.state_count() +
      3 * static_cast<double>(automaton.edges.size()) / static_cast<double>(automaton.floor.size());
  candidate.refit_work = last_updates * trained.seen.work;
  candidate.write = [this, automaton](Fit fit) {
    return write(automaton, fit);
  };
  best_heldout_.push_back(
      std::max(judged.loglik, best_heldout_.empty() ? -HUGE_VAL : best_heldout_.back()));
  setting_.offer(std::move(candidate));
}

double HiddenSearch::hope() const {
  constexpr size_t span = 3;
  if (best_heldout_.size() <= span) {
    return HUGE_VAL;
  }
  const double last = best_heldout_.back();
  return last + 3 * (last - best_heldout_[best_heldout_.size() - 1 - span]) +
         0.002 * std::abs(last);
}

Written HiddenSearch::write(Automaton automaton, Fit fit) {
  const Frequencies frequencies(setting_.corpus, fit);
  if (fit == Fit::to_all) {
    const Strings all = deal_strings(
                            setting_.corpus, [](uint8_t) { return true; }, 1)
                            .front();
    automaton.floor = Automaton(frequencies.floor(setting_.corpus)).floor;
    for (size_t done = 0; done < last_updates && (done == 0 || !setting_.budget.is_stopped());
         ++done) {
      update(automaton, expect(automaton, all, Gather::evidence, setting_.threads), 1, 1);
    }
  }
  return write_hidden_model(setting_.terms, setting_.corpus, automaton, frequencies);
}

}  // namespace lohmm::learn
