#include "lpad/learn/bias.h"

#include <numeric>

#include "logic/components.h"
#include "lpad/builtins.h"
#include "lpad/ground_facts.h"

namespace lohmm::lpad {
namespace {

std::vector<Term> without_repeats(const std::vector<Term>& items) {
  std::vector<Term> kept;
  Interner<Term> seen;
  std::copy_if(items.begin(), items.end(), std::back_inserter(kept), [&](const Term& item) {
    return seen.intern({&item, 1}).is_new;
  });
  return kept;
}

}  // namespace

Bias read_bias(Terms& terms, Source source, size_t max_depth) {
  Bias bias;
  GroundFacts facts(terms, source, max_depth);
  while (const auto parts = facts.next("bias", 2, 3, "bias([Head, ...], [Literal, ...])")) {
    Template& made = bias.emplace_back();
    made.heads = without_repeats(facts.list((*parts)[0], false));
    made.may_be_none = std::erase(made.heads, terms.atom("")) > 0;
    made.literals = without_repeats(facts.list((*parts)[1], true));
    made.given = parts->size() == 3 ? facts.list((*parts)[2], true) : std::vector<Term>();
    if (made.heads.empty()) {
      facts.error(parts->front(), "a bias needs an atom for the head");
    }
  }
  if (bias.empty()) {
    throw InputError(diagnose(source, {}, "there is no bias in this file",
                              "write facts such as bias([wet, dry], [rain, \\+ rain])."));
  }
  return bias;
}

Bias bias_from(Terms& terms, const Cases& cases) {
  Bias bias;
  std::vector<Cover> taken;
  for (const Term atom : cases.atoms()) {
    const Cover own = cases.where(atom);
    size_t group = 0;
    while (group < bias.size() && taken[group].meets(own)) {
      ++group;
    }
    bias.resize(std::max(bias.size(), group + 1));
    taken.resize(bias.size(), Cover(cases.size()));
    bias[group].heads.push_back(atom);
    taken[group] |= own;
  }
  std::vector<Term> earlier;
  for (size_t group = 0; group < bias.size(); ++group) {
    Template& own = bias[group];
    own.may_be_none = !cases.all().is_within(taken[group]);
    own.literals = earlier;
    for (const Term atom : own.heads) {
      earlier.push_back(atom);
      if (own.may_be_none) {
        earlier.push_back(terms.compound("\\+", {atom}));
      }
    }
  }
  return bias;
}

std::optional<Term> cycle_in(const Terms& terms, const Bias& bias) {
  // The templates come first, then a vertex for each term.
  const auto vertex_of = [&](Term literal) {
    const Term atom = is_negation(terms, literal) ? terms.argument(literal, 0) : literal;
    return static_cast<uint32_t>(bias.size() + id_of(atom));
  };
  Graph graph(bias.size() + terms.size());
  std::vector<uint32_t> roots(bias.size());
  std::iota(roots.begin(), roots.end(), 0);
  for (const uint32_t index : roots) {
    for (const Term head : bias[index].heads) {
      graph[vertex_of(head)].push_back(index);
    }
    for (const auto* part : {&bias[index].literals, &bias[index].given}) {
      std::transform(part->begin(), part->end(), std::back_inserter(graph[index]), vertex_of);
    }
  }
  for (const std::vector<uint32_t>& component : components_of(graph, roots)) {
    if (component.size() > 1) {
      const uint32_t atom = *std::max_element(component.begin(), component.end());
      return Term{static_cast<uint32_t>(atom - bias.size())};
    }
  }
  return std::nullopt;
}

}  // namespace lohmm::lpad
