#include "jobs/train/training_set.h"

#include <fmt/core.h>

#include <cmath>

#include "logic/option_checks.h"
#include "logic/writer.h"

namespace lohmm::jobs {

void validate(const TrainRequest& request) {
  check_options(request);
  if (request.holdout > 0 && !request.validation.empty()) {
    throw InputError("give a held-out share or validation files, not both");
  }
}

std::vector<std::string> joined_files(std::vector<std::string> training,
                                      const std::vector<std::string>& apart) {
  for (const std::string& name : apart) {
    if (std::find(training.begin(), training.end(), name) != training.end()) {
      throw InputError(fmt::format("{} is given both to train on and to be held out", name));
    }
  }
  training.insert(training.end(), apart.begin(), apart.end());
  return training;
}

bool comes_from(const Dataset& data, size_t sequence, const std::vector<std::string>& names) {
  const std::string_view file = data.file(sequence);
  return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    return file == name || file.starts_with(name.ends_with('/') ? name : name + "/");
  });
}

void freeze(const Terms& terms, const Model& model, const std::vector<std::string>& names,
            Layout& layout) {
  std::vector<std::pair<std::string, Groups::Range>> choices;
  for (size_t body = 0; body < layout.bodies.size(); ++body) {
    choices.emplace_back("transitions", layout.groups.ranges()[body]);
  }
  choices.emplace_back("selections", Groups::Range());
  for (const Layout::PlacedSelection& placed : layout.selections) {
    const Predicate& predicate = model.predicates[placed.predicate];
    choices.emplace_back("selections", placed.range);
    choices.emplace_back(fmt::format("{}/{}:{}", write_term(terms, predicate.name),
                                     predicate.arguments.size(), placed.argument + 1),
                         placed.range);
  }
  for (const std::string& name : names) {
    std::vector<std::string> others;
    for (const auto& [choice, range] : choices) {
      if (choice == name) {
        layout.groups.freeze(range);
      } else {
        others.push_back(choice);
      }
    }
    if (others.size() == choices.size()) {
      const std::string hint = suggest(name, others);
      throw InputError(
          fmt::format("the model has no '{}' to freeze", name),
          hint.empty() ? "name transitions, selections, or one selection as emacs/2:1" : hint);
    }
  }
}

Split hold_out(std::vector<size_t> sequences, double share, uint64_t seed) {
  if (sequences.size() < 2) {
    throw InputError("holding sequences out needs at least 2 of them");
  }
  Random random(seed, UINT64_MAX);
  random.shuffle(sequences);
  const auto wanted =
      static_cast<size_t>(std::round(share * static_cast<double>(sequences.size())));
  const auto cut = sequences.begin() +
                   static_cast<ptrdiff_t>(std::clamp<size_t>(wanted, 1, sequences.size() - 1));
  Split split{{cut, sequences.end()}, {sequences.begin(), cut}};
  std::sort(split.training.begin(), split.training.end());
  std::sort(split.heldout.begin(), split.heldout.end());
  return split;
}

size_t count_atoms(const Dataset& data, std::span<const size_t> sequences) {
  size_t atoms = 0;
  for (const size_t sequence : sequences) {
    atoms += data.atoms(sequence).size();
  }
  return atoms;
}

}  // namespace lohmm::jobs
