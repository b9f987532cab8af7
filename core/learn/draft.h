#pragma once

#include <map>
#include <set>

#include "learn/base.h"
#include "learn/candidate.h"

namespace lohmm::learn {

/// A model under construction, with named variables and names that the data does not use.
class Draft {
 public:
  Draft(Terms& terms, const Corpus& corpus);

  /// A name for a state or a marker: `wanted`, with a number if the data or the draft has it.
  Term name(const std::string& wanted);
  Term variable(const std::string& name);
  /// Variable V1, V2, ... for a `number` from 0.
  Term blank(size_t number);
  /// The stem for the names of a part's states: "next", or "cd_1" for an argument.
  std::string part_name(uint32_t part) const;
  Term state(Term name, const std::vector<Term>& arguments) {
    return terms_.compound(name, arguments);
  }

  void add(double probability, Term head, Term body, std::optional<Term> output = {});
  void note(Term body, std::string comment);
  /// Makes argument `argument` of `atom`'s predicate draw a value of `part` by `base`. The end is
  /// no value to draw, nor is a predicate with arguments: returns the share of `base` that is
  /// drawn.
  double draw_from(Term atom, size_t argument, uint32_t part, const Base& base);

  /// Rounds the probabilities.
  Written finish();

  Written written;

 private:
  size_t domain_named(const std::string& wanted, std::vector<Term> values);
  void freeze_new_atoms();

  Terms& terms_;
  const Corpus& corpus_;
  Term drawing_atoms_{};  // the state whose first argument draws a whole atom
  std::set<Term> taken_;
  std::map<std::string, Term> variables_;
  std::vector<std::string> variable_names_;  // by index
  std::map<std::vector<Term>, size_t> domains_;
};

/// "`cd(src)`", cut short if it is long. Variables are written `_`.
std::string quoted(Terms& terms, Term term);
/// "1 rule", "12 rules"
std::string amount(size_t count, std::string_view noun);
/// "92%", or "under 1%".
std::string percent(double share);

}  // namespace lohmm::learn
