#include "lohmm/translate/to_prism.h"

#include <fmt/format.h>

#include <set>

#include "logic/unify.h"
#include "logic/writer.h"
#include "lohmm/ground/rules.h"

namespace lohmm {
namespace {

constexpr std::string_view driver = R"prolog(
% Unseen lists the unlisted values that have been drawn but not shown, each as Variable-Domain.
lohmm(Atoms) :-
    move(start, Atoms, State, Rest, [], Unseen),
    run(Rest, State, Unseen).

run(Atoms, State, _) :- finishes(State), Atoms = [].
run(Atoms, State, Unseen0) :-
    State \== end,
    move(State, Atoms, Next, Rest, Unseen0, Unseen),
    run(Rest, Next, Unseen).

move(State, Atoms, Next, Rest, Unseen0, Unseen) :-
    body(Pattern, Body),
    fits(Pattern, State), !,
    move_by(Body, State, Atoms, Next, Rest, Unseen0, Unseen).

% A silent transition leads to silently(Head) or otherwise(Body), and the same move goes on.
move_by(Body, State, Atoms, Next, Rest, Unseen0, Unseen) :-
    msw(body(Body), Number),
    transition(Number, State, Way, Atoms, Rest1, Draws),
    draw_all(Draws, Unseen0, Unseen1),
    (   Way = to(Next), Rest = Rest1, reveal(Unseen1, Next, Unseen)
    ;   Way = silently(Head), move(Head, Atoms, Next, Rest, Unseen1, Unseen)
    ;   Way = otherwise(General), move_by(General, State, Atoms, Next, Rest, Unseen1, Unseen)
    ).

fits(Pattern, State) :-
    term_variables(State, Unknown),
    \+ \+ ( Pattern = State, term_variables(Unknown, Still), Unknown == Still ).

draw_all([], Unseen, Unseen).
draw_all([Value-Domain|Draws], Unseen0, Unseen) :-
    (   Domain = closed(Switch), msw(Switch, [Value]), Unseen1 = Unseen0
    ;   Domain = open(Switch), msw(Switch, Outcome),
        ( Outcome = [Value], Unseen1 = Unseen0 ; Outcome = [], Unseen1 = [Value-Domain|Unseen0] )
    ;   Domain = identifier(_), Unseen1 = [Value-Domain|Unseen0]
    ),
    draw_all(Draws, Unseen1, Unseen).

reveal([], _, []).
reveal([Value-Domain|Rest], State, Unseen) :-
    (   ground(Value)
    ->  Unseen = Unseen1,
        (   Domain = open(Switch) -> get_values(Switch, Listed), \+ member([Value], Listed)
        ;   msw(Domain, this)
        )
    ;   term_variables(State, Kept), member(One, Kept), One == Value -> Unseen = [Value-Domain|Unseen1]
    ;   Unseen = Unseen1
    ),
    reveal(Rest, State, Unseen1).

:- p_not_table move/6, move_by/7, draw_all/3, reveal/3.
)prolog";

class Exporter {
 public:
  Exporter(Terms& terms, const Model& model)
      : terms_(terms), model_(model), layout_(terms, model), rules_(terms, model, layout_) {
    operators_.add(0, Fixity::xfx, {"<-", "emits", "::"});
  }

  std::string text() {
    text_ =
        "% A logical HMM as a PRISM program: lohmm(Atoms) says that a run emits just these "
        "atoms.\n";
    text_ += has_end(model_) ? "\nfinishes(end).\n" : "\nfinishes(_).\n";
    add_bodies();
    add_transitions();
    add_switches();
    return text_ + std::string(driver);
  }

 private:
  Term number(size_t value) {
    return terms_.integer(static_cast<int64_t>(value));
  }

  void add_fact(Term fact, std::span<const std::string> names = {}) {
    text_ += write_term(terms_, fact,
                        {.variable_names = names, .spaced = true, .operators = &operators_}) +
             ".\n";
  }

  void add_bodies() {
    text_ += "\n% The first that fits a state is the one that applies.\n";
    fallbacks_.resize(model_.transitions.size());
    std::set<uint64_t> written;
    for (const Body& body : layout_.bodies) {
      if (!written.insert(terms_.signature(body.term)).second) {
        continue;
      }
      for (const Rules::Branch& branch : rules_.branches_for(body.term)) {
        const size_t index = branch.body_index;
        add_fact(terms_.compound("body", {layout_.bodies[index].term, number(index + 1)}));
        for (const Rules::Rule& rule : branch.rules) {
          fallbacks_[rule.transition] = rule.backs_off ? branch.fallback->body_index : 0;
        }
      }
    }
  }

  Term way_of(size_t index) {
    const Transition& transition = model_.transitions[index];
    return transition.backs_off()
               ? terms_.compound("otherwise", {number(fallbacks_[index] + 1)})
               : terms_.compound(transition.is_silent() ? "silently" : "to", {transition.head});
  }

  Term switch_of(const Layout::PlacedSelection& placed) {
    const Predicate& predicate = model_.predicates[placed.predicate];
    const Domain& domain = model_.domains[placed.domain];
    return domain.kind == DomainKind::identifier
               ? terms_.compound("identifier", {domain.name})
               : terms_.compound("selection", {predicate.name, number(predicate.arguments.size()),
                                               number(placed.argument + 1)});
  }

  void add_transitions() {
    text_ += "\n% transition(Number, Body, to(Head), Atoms, AtomsAfterIt, Draws)\n";
    for (size_t index = 0; index < model_.transitions.size(); ++index) {
      const Transition& transition = model_.transitions[index];
      std::vector<Term> draws;
      for (const Layout::PlacedDraw& draw : layout_.draws[index]) {
        const Layout::PlacedSelection& placed = layout_.selections[draw.selection];
        const DomainKind kind = model_.domains[placed.domain].kind;
        const Term source = kind == DomainKind::identifier
                                ? switch_of(placed)
                                : terms_.compound(kind == DomainKind::open ? "open" : "closed",
                                                  {switch_of(placed)});
        draws.push_back(terms_.compound("-", {draw.variable, source}));
      }
      const Term whole = terms_.compound(
          "t", {transition.body, transition.head, transition.output.value_or(known::nil)});
      const Term rest = terms_.variable(static_cast<uint32_t>(variables_of(terms_, whole).size()));
      const Term atoms =
          transition.output ? terms_.compound(known::cons, {*transition.output, rest}) : rest;
      add_fact(terms_.compound("transition", {number(index + 1), transition.body, way_of(index),
                                              atoms, rest, terms_.list(draws)}),
               transition.variable_names);
    }
  }

  void add_switch(Term name, const std::vector<Term>& outcomes,
                  const std::vector<Parameter>& parameters) {
    std::vector<Term> probabilities;
    bool all_frozen = true;
    for (const Parameter parameter : parameters) {
      probabilities.push_back(terms_.real(parameter.probability));
      all_frozen &= parameter.frozen;
    }
    add_fact(terms_.compound("values", {name, terms_.list(outcomes), terms_.list(probabilities)}));
    text_ += all_frozen ? fmt::format(":- fix_sw({}).\n", write_term(terms_, name)) : "";
  }

  void add_switches() {
    text_ +=
        "\n% A selection's outcomes are [Value], and [] for all that an open domain does not "
        "list.\n";
    for (size_t body = 0; body < layout_.bodies.size(); ++body) {
      std::vector<Term> numbers;
      std::vector<Parameter> parameters;
      for (const size_t transition : layout_.bodies[body].transitions) {
        numbers.push_back(number(transition + 1));
        parameters.push_back(model_.transitions[transition].parameter);
      }
      add_switch(terms_.compound("body", {number(body + 1)}), numbers, parameters);
    }
    for (const Layout::PlacedSelection& placed : layout_.selections) {
      std::vector<Term> outcomes(placed.range.size, known::nil);
      const std::vector<Term>& values = model_.domains[placed.domain].values;
      std::transform(values.begin(), values.end(), outcomes.begin(), [&](const Term& value) {
        return terms_.list({&value, 1});
      });
      if (placed.drawn && !outcomes.empty()) {
        add_switch(switch_of(placed), outcomes,
                   model_.predicates[placed.predicate].arguments[placed.argument].parameters);
      }
    }
    for (const Domain& domain : model_.domains) {
      if (domain.kind == DomainKind::identifier) {
        add_switch(
            terms_.compound("identifier", {domain.name}),
            {terms_.atom("this"), terms_.atom("other")},
            {{domain.identifier_probability, true}, {1 - domain.identifier_probability, true}});
      }
    }
  }

  Terms& terms_;
  const Model& model_;
  Layout layout_;
  Rules rules_;
  std::vector<size_t> fallbacks_;  // by transition that backs off: the body that takes over
  OperatorTable operators_ = OperatorTable::standard();
  std::string text_;
};

}  // namespace

std::string to_prism(Terms& terms, const Model& model) {
  return Exporter(terms, model).text();
}

}  // namespace lohmm
