#include "lohmm/init.h"

#include <fmt/core.h>

#include "logic/characters.h"
#include "logic/diagnostic.h"
#include "logic/writer.h"
#include "lohmm/init/known.h"
#include "lohmm/init/states.h"
#include "lohmm/rounding.h"
#include "lohmm/state_names.h"
#include "lohmm/unseen.h"

namespace lohmm {
namespace {

using initial::Plan;

void name_parts(Terms& terms, Plan& plan) {
  const auto text_of = [&](Term pattern) {
    return terms.is_variable(pattern) ? "other" : write_term(terms, pattern);
  };
  StateNames kinds;
  for (const initial::Kind& kind : plan.kinds) {
    const Term output = initial::output_of(terms, plan.census, kind);
    const bool is_known = plan.has_known_states && kind.key;
    plan.kind_names.push_back(
        kinds.like(text_of(is_known ? terms.argument(output, kind.key->argument) : output)));
  }
  StateNames domains;
  for (const initial::Family& family : plan.census.families) {
    for (size_t argument = 0; argument < family.domains.size(); ++argument) {
      if (family.domains[argument] == plan.domain_names.size()) {
        const std::string suffix =
            terms.is_variable(family.pattern) ? "atoms" : "arg" + std::to_string(argument + 1);
        plan.domain_names.push_back(domains.like(text_of(family.pattern) + " " + suffix));
      }
    }
  }
  plan.domain_names.push_back(domains.like("blocks_ahead"));
}

/// An upper bound, as a double since the options may be absurd.
double transitions_for(size_t kinds, const initial::Blocks& blocks, const InitOptions& options) {
  const double states = static_cast<double>(kinds) * static_cast<double>(options.hidden);
  const double bodies = 1 + states * static_cast<double>(2 * blocks.size() - 1);
  return 1 + bodies * (states + (options.end ? 1 : 0));
}

void refuse_if_huge(double transitions) {
  constexpr double too_many = 200'000;
  if (transitions > too_many) {
    throw InputError(fmt::format("the model would have {:.0f} transitions", transitions),
                     "ask for fewer hidden values or fewer blocks");
  }
}

size_t most_kinds(const initial::Blocks& blocks, const InitOptions& options) {
  if (!options.is_plain) {
    return initial::most_kinds;
  }
  size_t kinds = 1;
  while (transitions_for(kinds + 1, blocks, options) <= static_cast<double>(options.transitions)) {
    ++kinds;
  }
  return kinds;
}

/// Each hidden value gets a part of the data, and so a part of the pseudocounts.
Smoothing smoothing_for(const Plan& plan, const InitOptions& options) {
  const auto hidden = static_cast<double>(options.hidden);
  const double selections =
      plan.has_known_states ? initial::known_pseudocount : plan.evidence.selections / hidden;
  return {with_digits(plan.evidence.transitions / hidden, 2),
          plan.census.domains.empty() ? 0 : with_digits(selections, 2)};
}

std::string describe_blocks(const initial::Blocks& blocks) {
  std::string text = fmt::format(
      "\n_b1 to _b{} are blocks of positions, each with probabilities of its own. A state's last\n"
      "argument lists the block of each position ahead, up to the first of the last block.\n",
      blocks.size());
  for (size_t block = 0; block < blocks.size(); ++block) {
    text += fmt::format("  _b{}: from position {}\n", block + 1, blocks.starts[block] + 1);
  }
  return text;
}

std::string describe(Terms& terms, const Plan& plan, const InitOptions& options) {
  size_t atoms = 0;
  for (const std::vector<uint32_t>& sequence : plan.census.sequences) {
    atoms += sequence.size();
  }
  const size_t sequences = plan.census.sequences.size();
  std::string text = fmt::format(
      "A model made from {} sequence{} with {} atom{}.\n\n"
      "A state is named after the kind of atom that it has just emitted, and holds its values:\n",
      sequences, sequences == 1 ? "" : "s", atoms, atoms == 1 ? "" : "s");
  size_t width = 0;
  for (const std::string& name : plan.kind_names) {
    width = std::max(width, count_characters(name));
  }
  for (size_t kind = 0; kind < plan.kinds.size(); ++kind) {
    const Term output = initial::output_of(terms, plan.census, plan.kinds[kind]);
    const std::string meaning =
        terms.is_variable(output)
            ? "any atom of the rarer predicates"
            : write_term(terms, output, {.variable_names = {}, .spaced = true, .max_length = 60});
    text += fmt::format("  {:{}}  {}\n", plan.kind_names[kind], width, meaning);
  }
  if (options.hidden > 1) {
    text += fmt::format(
        "\n_h1 to _h{} are hidden values, whose meaning training finds. Each has predicates of "
        "its\n"
        "own, so that it has its own selections. They start from a seeded guess.\n",
        options.hidden);
  }
  if (plan.blocks.size() > 1) {
    text += describe_blocks(plan.blocks);
  }
  if (plan.steps) {
    text +=
        "\nA state lists only the steps that the data takes from it. For any other, it goes\n"
        "silently to `any`.\n";
  }
  if (options.spelling) {
    text += "\nlike(Shape, Ending) stands for each unlisted value with that shape and ending.\n";
  }
  if (!plan.census.domains.empty()) {
    text += "\nThe domains are open: in a selection, _ stands for any value that is not listed.\n";
  }
  return text;
}

}  // namespace

InitialModel initial_model(Terms& terms, std::span<const Atoms> sequences,
                           const InitOptions& options, std::span<const double> weights) {
  if (options.hidden == 0 || options.blocks == 0) {
    throw InputError(fmt::format("the number of {} must be at least 1",
                                 options.hidden == 0 ? "hidden values" : "blocks"),
                     "1 means none");
  }
  Plan plan;
  plan.blocks = initial::choose_blocks(sequences, weights, options.blocks);
  refuse_if_huge(transitions_for(1, plan.blocks, options));
  const size_t kinds = most_kinds(plan.blocks, options);
  plan.census = initial::take_census(terms, sequences, kinds, weights);
  if (plan.census.families.empty()) {
    throw InputError("the data has no atoms to make a model from");
  }
  plan.has_known_states = !options.state_argument.empty();
  plan.kinds = plan.has_known_states
                   ? initial::known_kinds(terms, plan.census, options.state_argument)
                   : initial::choose_kinds(plan.census, plan.blocks, kinds, options);
  plan.counts = initial::count_cases(plan.census, plan.kinds, plan.blocks);
  plan.evidence = initial::evidence_of(plan.counts, options.is_plain);
  if (plan.kinds.size() > 1 && transitions_for(plan.kinds.size(), plan.blocks, options) >
                                   static_cast<double>(options.transitions)) {
    plan.steps = initial::choose_steps(plan.counts, options.hidden);
    refuse_if_huge(plan.steps->transitions);
  }
  name_parts(terms, plan);

  InitialModel made{initial::build_model(terms, plan, options), describe(terms, plan, options), {}};
  if (!options.is_plain) {
    made.model.smoothing = smoothing_for(plan, options);
    made.model.smoothing->unseen = unseen_weight(terms, sequences, plan.census.weights);
  }
  if (plan.blocks.size() < options.blocks) {
    made.notes.push_back(fmt::format("the sequences have room for only {} of the {} blocks",
                                     plan.blocks.size(), options.blocks));
  }
  if (plan.census.pooled_predicates > 0) {
    made.notes.push_back(
        fmt::format("the {} rarest predicates share their states, to keep the model small",
                    plan.census.pooled_predicates));
  }
  return made;
}

}  // namespace lohmm
