#include "lohmm/translate/emission_table.h"

#include <algorithm>

#include "logic/unify.h"
#include "logic/writer.h"
#include "lohmm/spelling.h"
#include "lohmm/translate/flat.h"

namespace lohmm {

size_t EmissionTable::number_of(Term output, const std::vector<Draw>& draws) {
  std::vector<const Selection*> selections;
  for (const Term variable : variables_of(terms_, output)) {
    const Draw& draw = *std::find_if(draws.begin(), draws.end(),
                                     [&](const Draw& one) { return one.variable == variable; });
    selections.push_back(&model_.predicates[find_predicate(terms_, model_, draw.atom).value()]
                              .arguments[draw.argument]);
  }
  const Term pattern = canonical(terms_, output);
  const auto [known, is_new] = numbers_.try_emplace({pattern, selections}, distributions.size());
  if (!is_new) {
    return known->second;
  }
  std::vector<std::pair<Term, double>> instances{{pattern, 1}};
  for (uint32_t place = 0; place < selections.size(); ++place) {
    const Domain& domain = model_.domains[selections[place]->domain];
    const Term drawn = terms_.variable(place);
    std::vector<std::pair<Term, double>> listed;
    double total = 0;
    for (size_t index = 0; index < domain.values.size(); ++index) {
      if (!is_spelling(terms_, domain, domain.values[index])) {
        total += listed
                     .emplace_back(domain.values[index],
                                   selections[place]->parameters[index].probability)
                     .second;
      }
    }
    if (total == 0) {
      throw InputError("the model has no matrices: the domain " + write_term(terms_, domain.name) +
                       " lists no symbols");
    }
    if (listed.size() > most_symbols_ / instances.size()) {
      throw too_many_transitions("matrix", most_symbols_);
    }
    drops_unlisted = drops_unlisted || domain.kind != DomainKind::closed;
    std::vector<std::pair<Term, double>> narrower;
    for (const auto& instance : instances) {
      for (const auto& value : listed) {
        narrower.emplace_back(
            map_variables(terms_, instance.first,
                          [&](Term one) { return one == drawn ? value.first : one; }),
            instance.second * value.second / total);
      }
    }
    instances = std::move(narrower);
  }
  std::vector<Entry>& entries = distributions.emplace_back();
  for (const auto& [symbol, probability] : instances) {
    const auto [entry, is_first] = symbol_numbers_.try_emplace(symbol, symbols.size());
    if (is_first) {
      symbols.push_back(symbol);
    }
    entries.push_back({entry->second, probability});
  }
  return known->second;
}

}  // namespace lohmm
