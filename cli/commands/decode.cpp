#include "jobs/model/decode.h"

#include <fmt/core.h>

#include "cli/command.h"
#include "cli/console.h"
#include "cli/input_files.h"
#include "cli/table.h"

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

/// A row for each state, with the atom that is emitted on leaving it.
std::string path_table(const jobs::DecodedSequence& sequence) {
  Table table({{"t", Align::right}, {"state"}, {"emits"}, {"reached by"}, {"posterior"}}, "  ");
  const size_t length = sequence.states.size();
  for (size_t step = 0; step < length; ++step) {
    table.add({std::to_string(step + 1), abridged(sequence.states[step]),
               item_or_blank(sequence.atoms, step),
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

class Decode : public Command {
 public:
  About about() const override {
    return {"decode",
            "Find each sequence's likeliest path, posteriors and next atom",
            {"lohmm decode model.lohmm data.seq",
             "lohmm decode model.lohmm data.seq --transitions --json",
             "lohmm decode model.lohmm data.seq --sequence 3 --posteriors --next 5"}};
  }

  void declare(Options& options) override {
    options.model(request_.model);
    options.data(request_.data, request_.import);
    options.flag("--transitions", "Find the best states and transitions together",
                 request_.transitions);
    options.flag("--posteriors", "Give the distribution of the state at each step",
                 request_.posteriors);
    options.count({"--next", "K", "Give the K likeliest atoms to come next"}, request_.next);
    options.count({"--sequence", "I", "Decode only this sequence, counted from 1"},
                  request_.sequence, {.lowest = 1});
  }

  Status run(const Common& common) override {
    InputFiles inputs(common.limits);
    request_.model = inputs.file(request_.model);
    request_.data = inputs.data(request_.data);

    const jobs::DecodeResult result = jobs::decode(inputs.workspace(), request_);
    print_diagnostics(result.diagnostics);
    if (common.json) {
      print_json(result);
      return Status::done;
    }
    size_t number = request_.sequence.value_or(1);
    for (const jobs::DecodedSequence& sequence : result.sequences) {
      print(heading(number++, sequence) + path_table(sequence) +
            (sequence.next ? "\n" + next_table(*sequence.next) : "") + "\n");
    }
    print(fmt::format("total log-probability  {}\n", figure(result.logprob)));
    return Status::done;
  }

 private:
  jobs::DecodeRequest request_;
};

}  // namespace

std::unique_ptr<Command> decode_command() {
  return std::make_unique<Decode>();
}

}  // namespace lohmm::cli
