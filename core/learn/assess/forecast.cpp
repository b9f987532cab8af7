#include "learn/assess/forecast.h"

#include <algorithm>
#include <map>

namespace lohmm::learn {
namespace {

struct Next {
  std::vector<WeightedAtom> atoms;
  double end = 0;
};

/// The atom with the parts so far, and a blank for each of the others.
Term atom_from(Terms& terms, const std::vector<Term>& parts) {
  std::vector<Term> arguments(parts.begin() + 1, parts.end());
  for (uint32_t blank = 0; arguments.size() < terms.arity(parts.front()); ++blank) {
    arguments.push_back(terms.variable(blank));
  }
  return terms.compound(terms.functor(parts.front()), arguments);
}

/// Best first through the parts of an atom: no atom is likelier than its first parts are.
Next likeliest_next(Terms& terms, Filter& filter, size_t most) {
  struct Partial {
    std::vector<Term> parts;
    bool is_whole;
  };
  Next next;
  std::multimap<double, Partial, std::greater<>> open{{1, {{}, false}}};
  while (!open.empty() && next.atoms.size() < most) {
    const auto [probability, partial] = *open.begin();
    open.erase(open.begin());
    if (partial.is_whole) {
      next.atoms.push_back(
          {partial.parts.empty() ? terms.variable(0) : atom_from(terms, partial.parts),
           probability});
      continue;
    }
    const Outlook outlook = filter.look(partial.parts);
    for (const Outlook::Option option : outlook.options) {
      if (option.value == the_end) {
        next.end = option.probability;
      } else if (option.probability > 0) {
        std::vector<Term> parts = partial.parts;
        parts.push_back(option.value);
        const bool is_whole = parts.size() > terms.arity(parts.front());
        open.insert({option.probability, {std::move(parts), is_whole}});
      }
    }
    if (outlook.of_new > 0) {
      open.insert({outlook.of_new, {partial.parts, true}});
    }
  }
  return next;
}

}  // namespace

std::vector<Ahead> look_ahead(Terms& terms, Filter& filter, size_t steps, size_t most_atoms) {
  constexpr size_t most_states = 2000;
  const Filter::Belief now = filter.belief();
  Random random(1);
  std::vector<Ahead> all;
  Ahead ahead;
  double going_on = 1;
  while (all.size() < steps) {
    const Next next = likeliest_next(terms, filter, most_atoms);
    ahead.ended += going_on * next.end;
    ahead.atoms = next.atoms;
    for (WeightedAtom& atom : ahead.atoms) {
      atom.probability *= going_on;
    }
    all.push_back(ahead);
    if (all.size() < steps) {
      going_on *= filter.advance(terms.variable(0));
      ahead.is_exact = !filter.thin(most_states, random) && ahead.is_exact;
    }
  }
  filter.resume(now);
  return all;
}

std::vector<Future> likeliest_futures(Terms& terms, Filter& filter, size_t steps, size_t most) {
  struct Branch {
    Future future;
    size_t parent;
  };
  const size_t width = std::max<size_t>(3 * most, 20);
  const Filter::Belief now = filter.belief();
  std::vector<Branch> beam{{{}, 0}};
  std::vector<Filter::Belief> beliefs{now};  // of the parents
  for (size_t step = 0; step < steps; ++step) {
    std::vector<Branch> longer;
    std::vector<Filter::Belief> later;
    for (const auto& [future, parent] : beam) {
      if (future.ends) {
        longer.push_back({future, 0});
        continue;
      }
      filter.resume(beliefs[parent]);
      if (step > 0) {
        filter.advance(future.atoms.back());
      }
      later.push_back(filter.belief());
      const Next next = likeliest_next(terms, filter, width);
      if (next.end > 0) {
        longer.push_back({{future.atoms, true, future.probability * next.end}, 0});
      }
      for (const WeightedAtom atom : next.atoms) {
        longer.push_back(
            {{future.atoms, false, future.probability * atom.probability}, later.size() - 1});
        longer.back().future.atoms.push_back(atom.atom);
      }
    }
    std::stable_sort(longer.begin(), longer.end(), [](const Branch& left, const Branch& right) {
      return left.future.probability > right.future.probability;
    });
    longer.resize(std::min(longer.size(), step + 1 < steps ? width : most));
    beam = std::move(longer);
    beliefs = std::move(later);
  }
  filter.resume(now);
  std::vector<Future> futures;
  for (Branch& branch : beam) {
    futures.push_back(std::move(branch.future));
  }
  return futures;
}

}  // namespace lohmm::learn
