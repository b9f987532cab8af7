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

Lookout::Lookout(Terms& terms, const Model& model, GroundingLimits limits)
    : terms_(terms), sampler_(terms, model) {
  constexpr size_t most_states = 2000;
  limits.states = std::min(limits.states, most_states);
  narrow_.emplace(terms, model, limits);
}

void Lookout::add_exact(Atoms prefix, size_t steps, size_t most_atoms, std::vector<Ahead>& all) {
  Filter& filter = narrow_.value();
  filter.restart();
  for (const Term atom : prefix) {
    filter.advance(atom);
  }
  double going_on = 1;
  while (all.size() < steps) {
    going_on *= filter.advance(terms_.variable(0));
    Next next = likeliest_next(terms_, filter, most_atoms);
    for (WeightedAtom& atom : next.atoms) {
      atom.probability *= going_on;
    }
    all.push_back({next.atoms, all.back().ended + going_on * next.end});
  }
}

void Lookout::add_sampled(Filter& filter, size_t steps, size_t most_atoms,
                          std::vector<Ahead>& all) {
  constexpr size_t runs = 2000;
  const size_t first = all.size();
  all.resize(steps, {{}, 0, false});
  Random random(1);
  const auto new_value = [&](const Domain& domain) {
    return sampler_.new_value(domain);
  };
  for (size_t done = 0; done < runs; ++done) {
    const Sampler::Run run =
        sampler_.run(random, steps, nullptr, filter.draw_state(random, new_value));
    for (size_t step = first; step < steps; ++step) {
      if (step < run.atoms.size()) {
        all[step].atoms.push_back({run.atoms[step], 1.0 / runs});
      } else if (run.outcome == Sampler::Outcome::finished) {
        all[step].ended += 1.0 / runs;
      }
    }
  }
  for (Ahead& ahead : std::span(all).subspan(first)) {
    ahead.atoms = tally(std::move(ahead.atoms));
    ahead.atoms.resize(std::min(ahead.atoms.size(), most_atoms));
  }
}

std::vector<Ahead> Lookout::look_ahead(Filter& filter, Atoms prefix, size_t steps,
                                       size_t most_atoms) {
  const Next next = likeliest_next(terms_, filter, most_atoms);
  std::vector<Ahead> all{{next.atoms, next.end}};
  if (narrow_ && steps > 1) {
    try {
      add_exact(prefix, steps, most_atoms, all);
    } catch (const InputError&) {
      narrow_.reset();
    }
  }
  if (all.size() < steps) {
    add_sampled(filter, steps, most_atoms, all);
  }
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
