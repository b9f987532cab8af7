#include "jobs/page/step_text.h"

#include <fmt/core.h>

#include <array>

#include "logic/writer.h"

namespace lohmm::jobs {

std::string write_for_reading(const Terms& terms, Term term,
                              std::span<const std::string> variable_names) {
  return write_term(terms, term,
                    {.variable_names = variable_names, .spaced = true, .max_length = 300});
}

std::vector<std::string> variable_names_in(const Terms& terms, const Transition& transition) {
  const std::array parts{transition.body, transition.head, transition.output.value_or(known::nil)};
  return name_variables(terms, parts, transition.variable_names);
}

std::string write_selection(const Terms& terms, const Model& model,
                            const Layout::PlacedSelection& selection) {
  const Predicate& predicate = model.predicates[selection.predicate];
  return fmt::format("argument {} of {}", selection.argument + 1,
                     write_signature(terms, predicate.name, predicate.arguments.size()));
}

std::string write_outcome(const Terms& terms, const Domain& domain, size_t outcome) {
  return outcome < domain.values.size() ? write_for_reading(terms, domain.values[outcome])
                                        : "any unlisted value";
}

}  // namespace lohmm::jobs
