#include "lohmm/infer/paths.h"

#include "logic/writer.h"
#include "lohmm/ground/lifter.h"
#include "lohmm/ground/rules.h"

namespace lohmm {

std::string write_with_blanks(const Terms& terms, Term term, size_t max_length) {
  // The writer would give a repeated `_` a letter. No written term has this byte in it.
  static const std::string blank = "\1";
  WriteOptions options;
  options.variable_names = {&blank, 1};
  options.max_length = max_length;
  std::string text = write_term(terms, term, options);
  std::replace(text.begin(), text.end(), blank.front(), '_');
  return text;
}

Paths::Paths(Terms& terms, const Model& model, const Layout& layout,
             std::span<const Atoms> sequences, const GroundingOptions& options)
    : terms_(terms),
      trellis_(ground(terms, model, layout, sequences, options)),
      unknown_(terms.variable(0)),
      values_(trellis_.parameter_count, unknown_),
      transitions_(model.transitions.size()) {
  for (size_t transition = 0; transition < transitions_.size(); ++transition) {
    transitions_[layout.parameter_of[transition]] = transition;
  }
  for (const Layout::PlacedSelection& selection : layout.selections) {
    const std::vector<Term>& listed = model.domains[selection.domain].values;
    std::copy(listed.begin(), listed.end(), values_.data() + selection.range.first);
  }
}

GroundMove Paths::fill(uint32_t bound_step, size_t edge, Term target_draws,
                       std::span<const Term> summed_out) {
  const auto registers = trellis_.bindings[bound_step].subspan(1);
  const size_t kept = terms_.arity(target_draws);
  const auto replace = [&](Term& part) {
    if (terms_.is_variable(part)) {
      const size_t number = variable_number(terms_, part);
      part = number < kept ? terms_.argument(target_draws, number) : summed_out[number - kept];
      return false;
    }
    if (is_register(terms_, part)) {
      part = Term{registers[register_number(terms_, part)]};
      return false;
    }
    return !registers.empty() || !terms_.is_ground(part);
  };
  const Term instance = trellis_.details[edge].instance;
  parts_.clear();
  for (size_t index = 0; index < terms_.arity(instance); ++index) {
    parts_.push_back(rewriter_(terms_, terms_.argument(instance, index), replace));
  }
  return {parts_[0], parts_[1], parts_[2],
          terms_.compound(known::cons, std::span(parts_).subspan(3))};
}

}  // namespace lohmm
