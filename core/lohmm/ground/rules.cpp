#include "lohmm/ground/rules.h"

#include "lohmm/ground/lookahead.h"

namespace lohmm {
namespace {

constexpr uint32_t scope_count = 5;

size_t occurrences(const Terms& terms, Term variable, Term term) {
  size_t count = 0;
  for_each_subterm(terms, term, [&](Term part) {
    count += part == variable ? 1 : 0;
    return !terms.is_ground(part);
  });
  return count;
}

Rules::Rule scoped_rule(Terms& terms, const Model& model, const Layout& layout,
                        const Lookahead& lookahead, size_t index) {
  const Transition& transition = model.transitions[index];
  Rules::Rule rule;
  rule.transition = static_cast<uint32_t>(index);
  rule.head = into_scope(terms, transition.head, Scope::transition);
  if (transition.output) {
    rule.output = into_scope(terms, *transition.output, Scope::transition);
  }
  for (const Layout::PlacedDraw& draw : layout.draws[index]) {
    rule.draws.push_back({into_scope(terms, draw.variable, Scope::transition), draw.selection});
  }
  rule.is_silent = transition.is_silent();
  rule.backs_off = transition.backs_off();
  rule.shown = rule.output;
  rule.needs_no_atom = !rule.output;
  if (rule.is_silent) {
    const Term next =
        rule.backs_off ? into_scope(terms, transition.body, Scope::transition) : rule.head;
    rule.shown = lookahead.shown_by(next);
    rule.needs_no_atom = lookahead.may_end(next);
  }
  return rule;
}

std::vector<Term> as_rivals(Terms& terms, const std::vector<Rules::Branch>& branches) {
  std::vector<Term> bodies;
  bodies.reserve(branches.size());
  for (const Rules::Branch& branch : branches) {
    bodies.push_back(into_scope(terms, canonical(terms, branch.body), Scope::rival));
  }
  return bodies;
}

}  // namespace

Term scoped_variable(Terms& terms, Scope scope, size_t number) {
  return terms.variable(static_cast<uint32_t>(number) * scope_count + static_cast<uint32_t>(scope));
}

uint32_t variable_number(const Terms& terms, Term scoped) {
  return terms.variable_index(scoped) / scope_count;
}

Term into_scope(Terms& terms, Term term, Scope scope) {
  if (terms.is_ground(term)) {
    return term;
  }
  return map_variables(terms, term, [&](Term variable) {
    return scoped_variable(terms, scope, terms.variable_index(variable));
  });
}

Rules::Rules(Terms& terms, const Model& model, const Layout& layout) : terms_(terms) {
  const Lookahead lookahead(terms, model);
  for (size_t index = 0; index < layout.bodies.size(); ++index) {
    const Body& body = layout.bodies[index];
    Family& family = families_[terms.signature(body.term)];
    family.is_read.resize(terms.arity(body.term));
    Branch& branch = family.branches.emplace_back();
    branch.body_index = index;
    branch.body = into_scope(terms, body.term, Scope::transition);
    for (const size_t transition : body.transitions) {
      branch.rules.push_back(scoped_rule(terms, model, layout, lookahead, transition));
      const std::optional<Term> shown = branch.rules.back().shown;
      if (shown &&
          std::find(branch.shown.begin(), branch.shown.end(), *shown) == branch.shown.end()) {
        branch.shown.push_back(*shown);
      }
    }
  }
  for (auto& [signature, family] : families_) {
    if (is_ordered(terms, model, family.branches.front().body)) {
      keep_written_order(family);
    } else {
      order_by_specificity(family);
    }
    link_and_index(family);
  }
  find_read_arguments();
}

void Rules::order_by_specificity(Family& family) {
  const std::vector<Term> bodies = as_rivals(terms_, family.branches);
  family.rival_lists.resize(bodies.size());
  Bindings bindings(terms_);
  for (size_t general = 0; general < bodies.size(); ++general) {
    Branch& branch = family.branches[general];
    for (size_t other = 0; other < bodies.size() && !terms_.is_ground(branch.body); ++other) {
      if (other != general && bindings.match(branch.body, bodies[other])) {
        family.rival_lists[general].push_back(bodies[other]);
      }
      bindings.undo(0);
    }
    branch.rivals = family.rival_lists[general];
  }
  std::stable_sort(family.branches.begin(), family.branches.end(),
                   [](const Branch& left, const Branch& right) {
                     return left.rivals.size() < right.rivals.size();
                   });
}

void Rules::keep_written_order(Family& family) {
  const std::span<const Term> bodies =
      family.rival_lists.emplace_back(as_rivals(terms_, family.branches));
  for (size_t index = 0; index < bodies.size(); ++index) {
    family.branches[index].rivals = bodies.first(index);
  }
}

void Rules::link_and_index(Family& family) {
  constexpr size_t worth_indexing = 16;
  if (family.branches.size() >= worth_indexing) {
    std::vector<Term> bodies;
    for (const Branch& branch : family.branches) {
      bodies.push_back(branch.body);
    }
    family.index.emplace(terms_, bodies);
  }
  std::vector<const Branch*> candidates;
  for (Branch& branch : family.branches) {
    if (std::none_of(branch.rules.begin(), branch.rules.end(),
                     [](const Rule& rule) { return rule.backs_off; })) {
      continue;
    }
    candidates_for(branch.body, BodyIndex::Fit::covers, candidates);
    const Term specific = into_scope(terms_, canonical(terms_, branch.body), Scope::rival);
    Bindings bindings(terms_);
    const auto found = std::find_if(candidates.begin(), candidates.end(), [&](const Branch* other) {
      bindings.undo(0);
      return other > &branch && bindings.match(other->body, specific);
    });
    branch.fallback = found == candidates.end() ? nullptr : *found;
  }
}

void Rules::candidates_for(Term state, BodyIndex::Fit fit,
                           std::vector<const Branch*>& candidates) const {
  candidates.clear();
  const auto found = families_.find(terms_.signature(state));
  if (found == families_.end()) {
    return;
  }
  const Family& family = found->second;
  if (family.index) {
    family.index->for_each_candidate(
        terms_, state, fit, [&](size_t index) { candidates.push_back(&family.branches[index]); });
    return;
  }
  for (const Branch& branch : family.branches) {
    if (may_unify(terms_, branch.body, state)) {
      candidates.push_back(&branch);
    }
  }
}

const Rules::Branch* Rules::match(Term state, Bindings& bindings, const Branch* fallback) const {
  std::vector<const Branch*> candidates{fallback};
  if (fallback == nullptr) {
    candidates_for(state, BodyIndex::Fit::covers, candidates);
  }
  for (const Branch* branch : candidates) {
    bindings.undo(0);
    if (bindings.match(branch->body, state)) {
      return branch;
    }
  }
  return nullptr;
}

bool Rules::is_read(Term state, size_t argument) const {
  const auto family = families_.find(terms_.signature(state));
  return family != families_.end() && family->second.is_read[argument];
}

bool Rules::reads(const Branch& branch, size_t argument) const {
  const Term variable = terms_.argument(branch.body, argument);
  if (!terms_.is_variable(variable) || occurrences(terms_, variable, branch.body) > 1) {
    return true;
  }
  for (const Rule& rule : branch.rules) {
    if (rule.output && occurrences(terms_, variable, *rule.output) > 0) {
      return true;
    }
    for (size_t index = 0; index < terms_.arity(rule.head); ++index) {
      if (occurrences(terms_, variable, terms_.argument(rule.head, index)) > 0 &&
          is_read(rule.head, index)) {
        return true;
      }
    }
  }
  return false;
}

void Rules::find_read_arguments() {
  // Copying into an argument that is read is reading too, so repeat until nothing changes.
  for (bool changed = true; changed;) {
    changed = false;
    for (auto& [signature, family] : families_) {
      for (size_t argument = 0; argument < family.is_read.size(); ++argument) {
        const auto reads_it = [&](const Branch& branch) {
          return reads(branch, argument);
        };
        if (!family.is_read[argument] &&
            std::any_of(family.branches.begin(), family.branches.end(), reads_it)) {
          family.is_read[argument] = true;
          changed = true;
        }
      }
    }
  }
}

std::span<const Rules::Branch> Rules::branches_for(Term state) const {
  const auto family = families_.find(terms_.signature(state));
  return family == families_.end() ? std::span<const Branch>() : family->second.branches;
}

Term Rules::without_unread(Term state) const {
  std::vector<Term> arguments(terms_.arity(state));
  for (size_t index = 0; index < arguments.size(); ++index) {
    arguments[index] = is_read(state, index) ? terms_.argument(state, index) : known::nil;
  }
  return terms_.compound(terms_.functor(state), arguments);
}

}  // namespace lohmm
