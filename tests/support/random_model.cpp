#include "support/random_model.h"

#include <cstdlib>

#include "logic/unify.h"
#include "lohmm/layout.h"
#include "lohmm/sampler.h"

namespace lohmm::testing {
namespace {

class Generator {
 public:
  Generator(RandomCase& made, uint64_t seed)
      : terms_(made.terms), model_(made.model), data_(made.data), random_(seed) {}

  void declare() {
    const Term a = terms_.atom("a");
    const Term b = terms_.atom("b");
    const Term x = terms_.atom("x");
    const Term y = terms_.atom("y");
    add_domain("pair", {a, b});
    add_domain("unnamed", {b, x, y});
    add_domain("nested", {a, x, terms_.compound("f", {a}), terms_.compound("f", {x})});
    std::vector<Term> many{a, b, x};
    while (many.size() < 17) {
      many.push_back(terms_.integer(static_cast<int64_t>(many.size())));
    }
    add_domain("many", many);
    // Only t/1 may draw from the large domain, which keeps the enumerator's work bounded.
    for (const auto& [name, arity] : {std::pair("s", 2), {"t", 1}, {"o", 2}, {"p", 1}}) {
      Predicate predicate{terms_.atom(name), {}};
      for (int argument = 0; argument < arity; ++argument) {
        const bool is_large = name == std::string("t") && chance(0.4);
        predicate.arguments.push_back(uniform_selection(model_, is_large ? 3 : random_.below(3)));
      }
      model_.predicates.push_back(predicate);
    }
  }

  void add_transitions() {
    const bool with_end = chance(0.4);
    add_body(known::start, with_end && chance(0.2));
    for (const Term body : closed_bodies()) {
      add_body(body, with_end && chance(0.7));
    }
  }

  /// Silent transitions lead from s/2 to t/1 to u, so that there is no cycle but that of t(f(X)).
  void add_silent_transitions() {
    const bool with_end = chance(0.4);
    std::vector<Term> bodies = closed_bodies();
    if (chance(0.5)) {
      model_.ordered.push_back(Terms::signature(terms_.atom("s"), 2));
      random_.shuffle(bodies);
      std::erase_if(bodies, [&](Term body) { return terms_.arity(body) == 2 && chance(0.3); });
      std::stable_partition(bodies.begin(), bodies.end(),
                            [&](Term body) { return body != general_pair(); });
      if (std::none_of(bodies.begin(), bodies.end(),
                       [&](Term body) { return terms_.arity(body) == 2; })) {
        model_.ordered.clear();
      }
    }
    add_body(known::start, false);
    for (size_t index = 0; index < bodies.size(); ++index) {
      const Term body = bodies[index];
      if (chance(0.8)) {
        add_body(body, with_end && chance(0.7));
      } else {
        model_.transitions.push_back(
            make_transition(terms_, 1, random_atom("stu", 3), body, random_atom("opq", 2)));
      }
      if (has_fallback(bodies, index) && chance(0.6)) {
        add_silent(known::otherwise, body);
      }
      for (size_t count = random_.below(3); count > 0; --count) {
        const Term head = random_atom("stu", 4);
        if (terms_.arity(head) < terms_.arity(body)) {
          add_silent(head, body);
        }
      }
      if (terms_.arity(body) == 1 && terms_.is_compound(terms_.argument(body, 0))) {
        add_silent(terms_.compound("t", {terms_.argument(terms_.argument(body, 0), 0)}), body);
      }
    }
  }

  void add_dense_transitions() {
    std::vector<Term> names(3 + random_.below(8));
    for (size_t state = 0; state < names.size(); ++state) {
      names[state] = terms_.atom("h" + std::to_string(state));
      model_.predicates.push_back(
          {names[state], {uniform_selection(model_, 1 + random_.below(2))}});
    }
    const Term shown = terms_.variable(0);
    const Term other = terms_.variable(1);
    const bool draws_early = chance(0.5);
    const bool with_end = chance(0.4);
    const Term output = draws_early || chance(0.5)
                            ? terms_.compound("p", {shown})
                            : terms_.compound("o", {shown, terms_.variable(2)});
    const auto add = [&](Term head, Term body, std::optional<Term> emitted) {
      model_.transitions.push_back(make_transition(terms_, 1, head, body, emitted));
    };
    for (const Term from : names) {
      const Term body = terms_.compound(from, {draws_early ? shown : other});
      add(terms_.compound(from, {shown}), known::start, std::nullopt);
      for (const Term to : names) {
        const Term head = terms_.compound(to, {draws_early ? other : shown});
        for (size_t copies = chance(0.1) ? 2 : 1; copies > 0 && (to == from || chance(0.8));
             --copies) {
          add(head, body, chance(0.1) ? terms_.atom("q") : output);
        }
      }
      if (with_end) {
        add(known::end, body, std::nullopt);
      }
    }
  }

  void add_probabilities() {
    const Layout layout(terms_, model_);
    std::vector<double> weights(layout.groups.parameter_count());
    for (const Groups::Range range : layout.groups.ranges()) {
      for (size_t index = range.first; index < range.end(); ++index) {
        weights[index] = index > range.first && chance(0.03) ? 0 : 0.1 + random_.uniform();
      }
    }
    std::vector<double> probabilities(weights.size());
    layout.groups.maximise(weights, 0, probabilities);
    layout.store(probabilities, model_);
  }

  void add_sequences() {
    Sampler sampler(terms_, model_);
    for (size_t count = 0; count < 6; ++count) {
      std::vector<Term> atoms = sampler.run(random_, random_.below(5)).atoms;
      if (!atoms.empty() && chance(0.5)) {
        Term& atom = atoms[random_.below(atoms.size())];
        atom = chance(0.3) ? atoms[random_.below(atoms.size())] : with_gaps(atom);
      }
      data_.add(atoms);
    }
  }

 private:
  bool chance(double probability) {
    return random_.uniform() < probability;
  }

  Term general_pair() {
    return terms_.compound("s", {terms_.variable(0), terms_.variable(1)});
  }

  void add_silent(Term head, Term body) {
    model_.transitions.push_back(make_transition(terms_, 1, head, body, std::nullopt));
  }

  bool has_fallback(const std::vector<Term>& bodies, size_t index) {
    const bool ordered = is_ordered(terms_, model_, bodies[index]);
    std::vector<Term> above;
    for (size_t other = ordered ? index : 0; other < bodies.size(); ++other) {
      if (other != index && subsumes(terms_, bodies[other], bodies[index])) {
        above.push_back(bodies[other]);
      }
    }
    return std::any_of(above.begin(), above.end(), [&](Term lowest) {
      return ordered || std::all_of(above.begin(), above.end(),
                                    [&](Term other) { return subsumes(terms_, other, lowest); });
    });
  }

  void add_domain(std::string_view name, std::vector<Term> values) {
    model_.domains.push_back({terms_.atom(name), DomainKind::closed, std::move(values), 0});
  }

  Term random_variable(size_t count) {
    return terms_.variable(static_cast<uint32_t>(random_.below(count)));
  }

  Term random_argument(size_t variables) {
    if (chance(0.7)) {
      return random_variable(variables);
    }
    if (chance(0.3)) {
      return terms_.compound("f", {random_variable(variables)});
    }
    return terms_.atom(chance(0.5) ? "a" : "b");
  }

  /// `names` has one letter for each arity: 2, 1 and 0.
  Term random_atom(std::string_view names, size_t variables) {
    const size_t which = chance(0.15) ? 2 : random_.below(2);
    std::vector<Term> arguments(2 - which);
    for (Term& argument : arguments) {
      argument = random_argument(variables);
    }
    return terms_.compound(terms_.atom(names.substr(which, 1)), arguments);
  }

  std::vector<Term> closed_bodies() {
    std::vector<Term> bodies;
    const auto add = [&](Term body) {
      if (std::find(bodies.begin(), bodies.end(), body) == bodies.end()) {
        bodies.push_back(body);
      }
    };
    for (const Term general : {terms_.compound("s", {terms_.variable(0), terms_.variable(1)}),
                               terms_.compound("t", {terms_.variable(0)}), terms_.atom("u")}) {
      if (chance(0.95)) {
        add(general);
      }
    }
    for (size_t count = random_.below(6); count > 0; --count) {
      add(canonical(terms_, random_atom("stu", 2)));
    }
    for (size_t later = 0; later < bodies.size(); ++later) {
      for (size_t earlier = 0; earlier < later; ++earlier) {
        add(greatest_lower_bound(terms_, bodies[earlier], bodies[later]).value_or(bodies[0]));
      }
    }
    return bodies;
  }

  void add_body(Term body, bool may_end) {
    const bool emits = body != known::start;
    std::optional<Term> output;
    for (size_t count = 1 + random_.below(3); count > 0; --count) {
      // Transitions that share an output can lead to the same ground state.
      if (emits && (!output || chance(0.5))) {
        output = random_atom("opq", 4);
      }
      model_.transitions.push_back(make_transition(terms_, 1, random_atom("stu", 4), body, output));
    }
    for (size_t count = may_end ? 1 + random_.below(2) : 0; count > 0; --count) {
      model_.transitions.push_back(
          make_transition(terms_, 1, known::end, body, chance(0.5) ? output : std::nullopt));
    }
  }

  Term with_gaps(Term atom) {
    uint32_t gaps = 0;
    return Rewriter()(terms_, atom, [&](Term& part) {
      if (terms_.is_variable(part) || chance(0.35)) {
        part = terms_.variable(gaps++);
      }
      return true;
    });
  }

  Terms& terms_;
  Model& model_;
  Dataset& data_;
  Random random_;
};

}  // namespace

RandomCase::RandomCase(uint64_t seed, Kind kind) {
  Generator generator(*this, seed);
  generator.declare();
  if (kind == Kind::dense) {
    generator.add_dense_transitions();
  } else if (kind == Kind::silent) {
    generator.add_silent_transitions();
  } else {
    generator.add_transitions();
  }
  generator.add_probabilities();
  generator.add_sequences();
}

uint64_t seed_count() {
  const char* wanted = std::getenv("LOHMM_SEEDS");
  return wanted != nullptr ? std::strtoull(wanted, nullptr, 10) : 150;
}

}  // namespace lohmm::testing
