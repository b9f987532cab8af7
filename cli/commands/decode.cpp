#include <fmt/core.h>

#include "cli/console.h"
#include "cli/job_command.h"
#include "cli/table.h"
#include "jobs/model/decode.h"

namespace lohmm::cli {
namespace {

/// The table shows this many states of each posterior; the JSON has them all.
constexpr size_t posterior_states_shown = 3;

std::string heading(size_t number, const jobs::DecodedSequence& sequence) {
  std::string text = fmt::format("sequence {}", number);
  if (!sequence.id.empty()) {
    text += fmt::format(" ({})", sequence.id);
  }
  if (!sequence.label.empty()) {
    text += fmt::format(", label {}", sequence.label);
  }
  if (sequence.impossible) {
    return text + fmt::format(": impossible at position {}: {}\n", sequence.impossible->position,
                              sequence.impossible->reason);
  }
  return text + fmt::format(": log-probability {}\n", figure(sequence.logprob));
}

/// A state that holds a memory can fill a page. The JSON has it whole.
std::string abridged(const std::string& text) {
  constexpr size_t longest = 120;
  const size_t cut = text.size() > longest ? text.rfind(',', longest) : std::string::npos;
  return cut == std::string::npos ? text : text.substr(0, cut + 1) + "...";
}

std::string likeliest(const std::vector<jobs::WeightedTerm>& posterior) {
  std::string text;
  for (size_t rank = 0; rank < posterior.size(); ++rank) {
    if (rank == posterior_states_shown) {
      return text + "...";
    }
    text += fmt::format("{} {}  ", probability(posterior[rank].probability),
                        abridged(posterior[rank].term));
  }
  return text;
}

std::string item_or_blank(const std::vector<std::string>& items, size_t index) {
  return index < items.size() ? items[index] : "";
}

/// A row for each state, with the atom that is emitted on leaving it, or else on reaching it.
std::string path_table(const jobs::DecodedSequence& sequence, bool on_arrival) {
  const size_t shift = on_arrival ? 1 : 0;
  Table table({{"t", Align::right},
               {"state"},
               {on_arrival ? "has emitted" : "emits"},
               {"reached by"},
               {"posterior"}},
              "  ");
  const size_t length = sequence.states.size();
  for (size_t step = 0; step < length; ++step) {
    table.add({std::to_string(step + 1 - shift), abridged(sequence.states[step]),
               step < shift ? "" : item_or_blank(sequence.atoms, step - shift),
               abridged(item_or_blank(sequence.transitions, step)),
               step < sequence.posteriors.size() ? likeliest(sequence.posteriors[step]) : ""});
  }
  if (sequence.transitions.size() > length) {
    table.add({"", "end", "", abridged(sequence.transitions.back()), ""});
  }
  return table.text();
}

std::string next_table(const jobs::NextAtoms& next) {
  Table table({{"next atom"}, {"probability", Align::right}}, "  ");
  for (const jobs::WeightedTerm& atom : next.atoms) {
    table.add({atom.term, probability(atom.probability)});
  }
  if (next.end > 0) {
    table.add({"(the sequence ends)", probability(next.end)});
  }
  return table.text();
}

class DecodeCommand final : public JobCommand<jobs::Decode> {
  About about() const override {
    return {"Find each sequence's likeliest path, posteriors and next atom",
            {"lohmm decode model.lohmm data.seq",
             "lohmm decode model.lohmm data.seq --transitions --json",
             "lohmm decode model.lohmm data.seq --sequence 3 --posteriors --next 5",
             "lohmm decode model.lohmm data.seq -o states.csv"}};
  }

  void declare_own(OptionList& options) override {
    declare_output(options, "OUT.csv", false, "Write a row for each atom here");
  }

  void refuse_conflicts(const Common& common) const override {
    if (has_output() && !common.json && (request.posteriors || request.next > 0)) {
      throw UsageError(
          "the table of -o has no place for --posteriors or --next; add --json, or leave -o out");
    }
  }

  std::string summary(const Result& result) const {
    size_t atoms = 0;
    size_t impossible = 0;
    for (const jobs::DecodedSequence& sequence : result.sequences) {
      atoms += sequence.atoms.size();
      impossible += sequence.impossible ? 1 : 0;
    }
    const std::string remark = fmt::format("There are no states for {}; `lohmm score` says why.\n",
                                           counted(impossible, "impossible sequence"));
    return (impossible > 0 ? remark : "") +
           fmt::format("Wrote {} of {} to {}.\n", counted(atoms, "atom"),
                       counted(result.sequences.size(), "sequence"), output->name());
  }

  std::string report(const Result& result) const override {
    if (output) {
      return summary(result);
    }
    std::string text;
    size_t number = request.sequence.value_or(1);
    for (const jobs::DecodedSequence& sequence : result.sequences) {
      text += heading(number++, sequence) + path_table(sequence, result.emits_on_arrival);
      text += (sequence.next ? "\n" + next_table(*sequence.next) : "") + "\n";
    }
    return text + fmt::format("total log-probability  {}\n", figure(result.logprob));
  }
};

}  // namespace

template <>
std::unique_ptr<Command> make_command<jobs::Decode>() {
  return std::make_unique<DecodeCommand>();
}

}  // namespace lohmm::cli
