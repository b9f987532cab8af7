#include "views/step/sequence_field.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

constexpr size_t longest_text = 100'000;
constexpr size_t most_sequences = 100;
constexpr size_t most_atoms = 500;

std::vector<Choice> choices_for(const std::optional<jobs::ListResult>& list) {
  std::vector<Choice> choices{{"sample", "Sample one from the model"}};
  for (size_t index = 0; list && index < list->sequences.size(); ++index) {
    const jobs::ListedSequence& sequence = list->sequences[index];
    const auto start = std::span(sequence.atoms).first(std::min<size_t>(sequence.atoms.size(), 12));
    choices.push_back({std::to_string(index + 1),
                       fmt::format("{}:  {}", index + 1, fmt::join(start, ", ")),
                       counted(sequence.length, "atom")});
  }
  return choices;
}

}  // namespace

SequenceField::SequenceField(const Session& session)
    : session_(session),
      kept_typed_("infer.sequence", typed_,
                  [this](std::string& text) {
                    at_most_bytes(longest_text)(text);
                    origin_.clear();
                  }),
      kept_typed_for_("infer.typed-for", typed_for_),
      choices_(choices_for({})) {
  example_job_.on_reply = [this] {
    // Whatever made it fail is reported by the inference on the empty sequence.
    example_ = example_job_.result.value_or(jobs::ExampleResult{});
  };
  sample_job_.on_reply = [this] {
    if (sample_job_.result) {
      adopt(sample_job_.result->sequence, sample_job_.result->origin);
    }
  };
  list_job_.on_reply = [this] {
    choices_ = choices_for(list_job_.result);
  };
}

bool SequenceField::is_typed() const {
  return typed_for_.empty() ? !typed_.empty() : typed_for_ == session_.editor_model().name;
}

std::optional<std::string> SequenceField::text() const {
  if (is_typed()) {
    return typed_;
  }
  return example_ && !example_job_.running() ? std::optional(example_->sequence) : std::nullopt;
}

void SequenceField::adopt(std::string text, std::string origin) {
  typed_ = std::move(text);
  typed_for_ = session_.editor_model().name;
  origin_ = std::move(origin);
  platform::request_frame();
}

void SequenceField::append(const std::string& atom) {
  std::string before = text().value_or("");
  before.erase(before.find_last_not_of(", ") + 1);
  adopt(before.empty() ? atom : before + ", " + atom, "");
}

void SequenceField::keep_current() {
  const ModelFile& model = session_.shown_model();
  const DataFiles& data = session_.data();
  const std::pair now(model.revision, data.revision);
  if (std::exchange(revisions_, now) == now) {
    return;
  }
  example_job_.start(data.in(jobs::ExampleRequest{.model = model.name}));
  if (!data.names.empty()) {
    list_job_.start(data.in(
        jobs::ListRequest{.count = most_sequences, .max_atoms = most_atoms, .model = model.name}));
  }
}

void SequenceField::draw_picker(float width) {
  const std::string prompt = "Pick…";
  std::string picked = prompt;
  if (!choice_field(
          {"infer.pick", "From the data", "One of the first 100 sequences, or a sampled one"},
          picked, choices_, width)) {
    return;
  }
  if (picked == "sample") {
    sample_job_.start(jobs::ExampleRequest{.model = session_.shown_model().name, .seed = ++seed_});
  } else if (list_job_.result) {
    const jobs::ListedSequence& sequence = list_job_.result->sequences.at(std::stoul(picked) - 1);
    const bool whole = sequence.atoms.size() == sequence.length;
    adopt(fmt::format("{}", fmt::join(sequence.atoms, ", ")),
          (whole ? "sequence " : "the start of sequence ") + picked);
  }
}

void SequenceField::draw() {
  keep_current();
  const jobs::ExampleResult shown =
      is_typed() ? jobs::ExampleResult{typed_, origin_} : example_.value_or(jobs::ExampleResult{});
  const std::string title =
      shown.origin.empty() ? "Sequence" : fmt::format("Type a sequence; this is {}", shown.origin);
  std::string text = shown.sequence;
  if (text_field({"infer.sequence", title.c_str(),
                  "Atoms with commas or spaces between them. _ stands for a missing value."},
                 text, column_width(1) - px(128))) {
    adopt(std::move(text), "");
  }
  ImGui::SameLine();
  draw_picker(px(120));
}

}  // namespace lohmm::ui
