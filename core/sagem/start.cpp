#include "sagem/start.h"

#include <fmt/core.h>

#include <set>

#include "logic/diagnostic.h"
#include "logic/traverse.h"
#include "logic/writer.h"
#include "lohmm/init/census.h"
#include "lohmm/translate/unreached.h"
#include "sagem/revision.h"

namespace lohmm::sagem {
namespace {

class StartBuilder {
 public:
  StartBuilder(Terms& terms, initial::Census census, const StartOptions& options)
      : terms_(terms), census_(std::move(census)), options_(options) {
    declare_domains();
    for (const initial::Family& family : census_.families) {
      declare_state(family);
    }
  }

  Model build(bool has_empty) {
    const Term begin = fresh_name("begin", 0);
    if (options_.remember) {
      add(begin, known::start, std::nullopt);
    } else if (options_.end && has_empty) {
      add(known::end, known::start, std::nullopt);
    }
    add_body(options_.remember ? begin : known::start, std::nullopt);
    for (size_t family = 0; family < census_.families.size(); ++family) {
      add_body(state(family, 0, std::nullopt), family);
    }
    normalise(model_.transitions);
    return std::move(model_);
  }

 private:
  /// With one predicate, the command is its first argument. Otherwise it is the predicate.
  bool command_is_argument() const {
    return census_.families.size() == 1 && !census_.families[0].domains.empty();
  }

  std::string name_of(const initial::Family& family) const {
    if (terms_.is_variable(family.pattern)) {
      return "rare";
    }
    return terms_.is_callable(family.pattern) ? std::string(terms_.name(family.pattern))
                                              : write_term(terms_, family.pattern);
  }

  Term fresh_name(std::string name, size_t arity) {
    while (!taken_.insert(Terms::signature(terms_.atom(name), arity)).second) {
      name += "_";
    }
    return terms_.atom(name);
  }

  size_t add_domain(const std::string& name, DomainKind kind, std::vector<Term> values) {
    model_.domains.push_back({fresh_name(name, UINT32_MAX), kind, std::move(values), 0});
    return model_.domains.size() - 1;
  }

  void declare_domains() {
    std::vector<std::string> names(census_.domains.size());
    std::vector<Term> commands{terms_.atom("none")};
    for (const initial::Family& family : census_.families) {
      for (size_t argument = 0; argument < family.domains.size(); ++argument) {
        std::string& name = names[family.domains[argument]];
        name = name.empty() ? fmt::format("{}_arg{}", name_of(family), argument + 1) : name;
      }
      if (const Term name = terms_.atom(name_of(family));
          std::find(commands.begin(), commands.end(), name) == commands.end()) {
        commands.push_back(name);
      }
    }
    for (size_t domain = 0; domain < names.size(); ++domain) {
      add_domain(names[domain], DomainKind::open, census_.domains[domain]);
    }
    if (options_.remember) {
      extra_domains_.push_back(command_is_argument()
                                   ? census_.families[0].domains[0]
                                   : add_domain("before", DomainKind::closed, commands));
    }
    std::vector<Term> hidden;
    for (size_t value = 1; value <= options_.hidden; ++value) {
      hidden.push_back(terms_.atom(fmt::format("h{}", value)));
    }
    if (hidden.size() > 1) {
      extra_domains_.push_back(add_domain("mode", DomainKind::closed, hidden));
    }
  }

  void declare_state(const initial::Family& family) {
    Predicate predicate;
    for (const std::vector<size_t>& domains : {family.domains, extra_domains_}) {
      for (const size_t domain : domains) {
        predicate.arguments.push_back(uniform_selection(model_, domain));
      }
    }
    if (terms_.is_variable(family.pattern)) {
      // To this domain every frequent atom is unlisted, so training would send them all here.
      std::vector<Parameter>& shares = predicate.arguments[0].parameters;
      constexpr double unlisted = 1e-9;
      shares.assign(shares.size(),
                    {(1 - unlisted) / static_cast<double>(shares.size() - 1), false});
      shares.back() = {unlisted, true};
    }
    const std::string name = command_is_argument() ? "hid" : "after_" + name_of(family);
    predicate.name =
        fresh_name(options_.remember ? name : name_of(family), predicate.arguments.size());
    states_.push_back(predicate);
    if (!predicate.arguments.empty()) {
      model_.predicates.push_back(predicate);
    }
  }

  /// With variables from number `first` on.
  Term state(size_t family, uint32_t first, std::optional<Term> before) {
    std::vector<Term> arguments;
    for (uint32_t index = 0; index < states_[family].arguments.size(); ++index) {
      arguments.push_back(terms_.variable(first + index));
    }
    if (before) {
      arguments[census_.families[family].domains.size()] = *before;
    }
    return terms_.compound(states_[family].name, arguments);
  }

  Term atom(size_t family, uint32_t first) {
    return map_variables(terms_, census_.families[family].pattern, [&](Term variable) {
      return terms_.variable(first + terms_.variable_index(variable));
    });
  }

  void add(Term head, Term body, std::optional<Term> output) {
    model_.transitions.push_back(make_transition(terms_, 1, head, body, output));
  }

  void add_body(Term body, std::optional<size_t> family) {
    const auto first = static_cast<uint32_t>(terms_.arity(body));
    std::optional<Term> output;
    std::optional<Term> before;
    if (options_.remember) {
      before = terms_.atom(family ? name_of(census_.families[*family]) : "none");
      before = family && command_is_argument() ? terms_.variable(0) : before;
    } else if (family) {
      output = atom(*family, 0);
    }
    for (size_t next = 0; next < census_.families.size(); ++next) {
      add(state(next, first, before), body, options_.remember ? atom(next, first) : output);
    }
    if (options_.end && body != known::start) {
      add(known::end, body, output);
    }
  }

  Terms& terms_;
  initial::Census census_;
  const StartOptions& options_;
  Model model_;
  std::vector<Predicate> states_;      // by family
  std::vector<size_t> extra_domains_;  // of the arguments after an atom's own
  std::set<uint64_t> taken_{Terms::signature(known::start, 0), Terms::signature(known::end, 0)};
};

}  // namespace

Model most_general_model(Terms& terms, std::span<const Atoms> sequences,
                         const StartOptions& options) {
  constexpr size_t most_hidden = 16;
  if (options.hidden < 1 || options.hidden > most_hidden) {
    throw InputError(fmt::format("the number of hidden values must be from 1 to {}, not {}",
                                 most_hidden, options.hidden));
  }
  initial::Census census = initial::take_census(terms, sequences, options.predicates);
  if (census.families.empty()) {
    throw InputError("the data has no atom to make a model from");
  }
  const bool has_empty =
      std::any_of(sequences.begin(), sequences.end(), [](Atoms atoms) { return atoms.empty(); });
  return StartBuilder(terms, std::move(census), options).build(has_empty);
}

bool drop_backoff(Terms& terms, Model& model) {
  if (has_plain_steps(model) || !model.ordered.empty()) {
    return false;
  }
  Model plain = model;
  for (const Body& body : bodies_of(model)) {
    double kept = 0;
    for (const size_t index : body.transitions) {
      const Transition& transition = model.transitions[index];
      if (transition.is_silent() && (!transition.parameter.frozen || transition.backs_off())) {
        return false;
      }
      kept += transition.is_silent() ? 0 : transition.parameter.probability;
    }
    for (const size_t index : body.transitions) {
      plain.transitions[index].parameter.probability /= kept > 0 ? kept : 1;
    }
  }
  std::erase_if(plain.transitions, [](const Transition& one) { return one.is_silent(); });
  drop_unreached_bodies(terms, plain);
  model = std::move(plain);
  return true;
}

}  // namespace lohmm::sagem
