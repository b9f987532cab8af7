#include "lohmm/text/smoothing.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "logic/writer.h"
#include "lohmm/text/names.h"

namespace lohmm::text {
namespace {

struct SmoothingPart {
  const char* name;
  double Smoothing::*amount;
  double most;
};

constexpr std::array<SmoothingPart, 4> smoothing_parts{{
    {"transitions", &Smoothing::transitions, 1e12},
    {"selections", &Smoothing::selections, 1e12},
    {"as_written", &Smoothing::as_written, 1e12},
    {"unseen", &Smoothing::unseen, 1},
}};

}  // namespace

void read_smoothing(Terms& terms, const Clause& clause, Model& model, Remarks& remarks) {
  if (model.smoothing) {
    return remarks.error(clause.span(clause.root()), "a model has only one smoothing fact",
                         "join the two lists");
  }
  Smoothing& smoothing = model.smoothing.emplace();
  const Clause::List list = clause.list(clause.arguments(clause.root()).front());
  if (list.tail) {
    return remarks.error(clause.span(*list.tail), "expected a list of amounts",
                         std::string("it is written like ") + smoothing_example);
  }
  std::vector<const SmoothingPart*> given;
  for (const Clause::Node item : list.items) {
    const auto* const part =
        std::find_if(smoothing_parts.begin(), smoothing_parts.end(),
                     [&](SmoothingPart one) { return clause.is(item, terms.atom(one.name), 1); });
    if (part == smoothing_parts.end()) {
      remarks.error(clause.span(item),
                    "expected transitions(M), selections(M), as_written(W) or unseen(P)");
      continue;
    }
    const Term written = terms.argument(clause.term(terms, item), 0);
    const double amount = terms.is_number(written) ? terms.number_value(written) : -1;
    if (amount < 0 || amount > part->most) {
      remarks.error(clause.span(item),
                    fmt::format("{} needs a number from 0 to {:g}", part->name, part->most));
    } else if (std::find(given.begin(), given.end(), part) != given.end()) {
      remarks.error(clause.span(item), fmt::format("{} is given twice", part->name));
    }
    given.push_back(part);
    smoothing.*part->amount = amount;
  }
}

void read_by_spelling(Terms& terms, const Clause& clause, Model& model, Remarks& remarks) {
  const Clause::Node node = clause.arguments(clause.root()).front();
  const Term name = clause.term(terms, node);
  for (Domain& domain : model.domains) {
    if (domain.name == name && domain.kind == DomainKind::open) {
      domain.goes_by_spelling = true;
      return;
    }
  }
  remarks.error(clause.span(node), "there is no open domain " + brief(terms, name),
                "declare it like domain(word, [dog, like(lower, ing) | _])");
}

std::string format_smoothing(const Smoothing& smoothing) {
  std::string amounts;
  for (const SmoothingPart part : smoothing_parts) {
    if (smoothing.*part.amount > 0) {
      amounts += fmt::format("{}{}({})", amounts.empty() ? "" : ", ", part.name,
                             write_real(smoothing.*part.amount));
    }
  }
  return "smoothing([" + amounts + "]).\n";
}

}  // namespace lohmm::text
