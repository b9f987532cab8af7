#include "learn/hidden/expect.h"

#include <utility>

#include "learn/hidden/beam.h"
#include "learn/hidden/slices.h"

namespace lohmm::learn {
namespace {

/// The backward pass over the states that the beam kept.
class Counter {
 public:
  Counter(const Chances& chances, const Beam& beam, Expectation& sums)
      : chances_(chances),
        beam_(beam),
        sums_(sums),
        later_(chances.backoffs.size()),
        now_(later_.size()) {}

  template <bool with_evidence>
  void count(std::span<const uint32_t> string, float copies) {
    for (const Beam::Live one : beam_.live(string.size())) {
      later_[one.state] = 1;
    }
    for (size_t position = string.size(); position-- > 0;) {
      const uint32_t* starts = chances_.starts_for(string[position]);
      const float scale = beam_.scale(position);
      const bool is_followed = position + 1 < string.size();
      const uint32_t follower = is_followed ? string[position + 1] % symbol_classes : 0;
      const auto gather = [&](uint32_t state, float alpha) {
        float beta = 0;
        for (uint32_t edge = starts[state]; edge < starts[state + 1]; ++edge) {
          const Chances::Arrow arrow = chances_.arrows[edge];
          const float onward = arrow.probability * later_[arrow.to];
          const float posterior = alpha * scale * onward;
          beta += onward;
          sums_.counts[edge] += copies * posterior;
          if constexpr (with_evidence) {
            sums_.evidence[edge] += copies * posterior * posterior;
            sums_.followers[edge * symbol_classes + follower] +=
                is_followed ? copies * posterior : 0;
          }
        }
        return beta * scale;
      };
      const float by_floor = chances_.to_floor(string[position]) * later_[Automaton::usual] * scale;
      const float from_usual = by_floor + gather(Automaton::usual, beam_.in_usual(position));
      const bool opens = string[position] == chances_.floor.size() - 1;
      sums_.backoffs[Automaton::usual] += opens ? 0 : copies * beam_.in_usual(position) * by_floor;
      for (const Beam::Live one : beam_.live(position)) {
        if (one.state == Automaton::usual) {
          now_[one.state] = from_usual;
          continue;
        }
        const float backing_off = chances_.backoffs[one.state] * from_usual;
        sums_.backoffs[one.state] += copies * one.alpha * backing_off;
        now_[one.state] = backing_off + gather(one.state, one.alpha);
      }
      forget(position + 1);
      std::swap(now_, later_);
    }
    forget(0);
  }

 private:
  void forget(size_t position) {
    for (const Beam::Live one : beam_.live(position)) {
      later_[one.state] = 0;
    }
  }

  const Chances& chances_;
  const Beam& beam_;
  Expectation& sums_;
  std::vector<float> later_;  // by state; 0 outside the beam
  std::vector<float> now_;
};

}  // namespace

Expectation expect(const Automaton& automaton, const Strings& strings, Gather gather,
                   size_t threads) {
  const Chances chances(automaton);
  // The more that hangs on a pass, the wider its beam.
  const float width = gather == Gather::counts ? 1e-3F : gather == Gather::evidence ? 1e-4F : 1e-5F;
  auto parts = in_slices<Expectation>(strings, 8, threads, [&](uint32_t first, uint32_t stride) {
    Expectation sums;
    sums.counts.resize(gather == Gather::likelihood ? 0 : automaton.edges.size());
    sums.backoffs.resize(automaton.state_count());
    sums.evidence.resize(gather == Gather::evidence ? automaton.edges.size() : 0);
    sums.followers.resize(sums.evidence.size() * symbol_classes);
    Beam beam(chances, width);
    Counter counter(chances, beam, sums);
    for (uint32_t id = first; id < strings.distinct.size(); id += stride) {
      sums.loglik += strings.copies[id] * beam.forward(strings.distinct[id]);
      if (gather == Gather::evidence) {
        counter.count<true>(strings.distinct[id], strings.copies[id]);
      } else if (gather == Gather::counts) {
        counter.count<false>(strings.distinct[id], strings.copies[id]);
      }
    }
    sums.work = beam.work * (gather == Gather::likelihood ? 1
                             : gather == Gather::counts   ? 2
                                                          : 2.5) +
                static_cast<double>(sums.counts.size() + sums.followers.size());
    return sums;
  });
  Expectation& all = parts.front();
  for (const Expectation& part : std::span(parts).subspan(1)) {
    all.loglik += part.loglik;
    all.work += part.work;
    add_up(all.counts, part.counts);
    add_up(all.backoffs, part.backoffs);
    add_up(all.evidence, part.evidence);
    add_up(all.followers, part.followers);
  }
  all.work += 1e5 + static_cast<double>(2 * chances.starts.size() + 20 * automaton.edges.size());
  return std::move(all);
}

}  // namespace lohmm::learn
