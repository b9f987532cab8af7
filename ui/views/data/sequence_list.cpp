#include "views/data/sequence_list.h"

#include <algorithm>
#include <cmath>

#include "export/export.h"
#include "platform/mirror.h"
#include "views/common.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr size_t page_size = 100;
constexpr size_t most_listed_pages = 50;

/// The place of the atom's predicate in the summary, which gives it the colour of its bar there.
size_t category_of(std::string_view atom, const std::vector<jobs::PredicateSummary>& predicates) {
  const auto found = std::find_if(predicates.begin(), predicates.end(), [&](const auto& predicate) {
    const std::string_view name(predicate.name.data(), predicate.name.rfind('/'));
    return predicate.distinct_values.empty()
               ? atom == name
               : atom.starts_with(name) && atom.substr(name.size()).starts_with('(');
  });
  return static_cast<size_t>(found - predicates.begin());
}

void draw_atoms(const jobs::ListedSequence& sequence, const jobs::DescribeResult& summary) {
  ImVec2 corner = ImGui::GetCursorScreenPos();
  const float room = ImGui::GetContentRegionAvail().x;
  const float right = corner.x + room - px(14);
  size_t shown = 0;
  for (const std::string& atom : sequence.atoms) {
    const float width = std::min(std::ceil(text_width(atom, mono_ink())) + px(8), room - px(14));
    if (corner.x + width > right) {
      break;
    }
    const ImU32 color = theme().category(category_of(atom, summary.predicates));
    ImGui::GetWindowDrawList()->AddRectFilled(corner - px(0, 1), corner + ImVec2(width, px(17)),
                                              mix(theme().surface, color, 0.2F), px(4));
    draw_text(corner + px(4, 1), atom, mono_ink(), {}, width - px(8));
    corner.x += width + px(3);
    ++shown;
  }
  if (shown < sequence.length) {
    draw_text(corner, "…", muted_ink());
  }
  ImGui::Dummy({room, ImGui::GetTextLineHeight()});
  if (shown < sequence.length && ImGui::IsItemHovered()) {
    std::string all;
    for (const std::string& atom : sequence.atoms) {
      all += atom + "  ";
    }
    tooltip(sequence.atoms.size() < sequence.length ? all + "…" : all);
  }
}

}  // namespace

SequenceList::SequenceList() {
  table_.on_reply = [this] {
    if (table_.result) {
      platform::download("data-sequences.csv", table_.result->csv);
      table_.clear();
    }
  };
  list_.on_reply = [this] {
    if (pages_.size() >= most_listed_pages) {
      pages_.clear();
    }
    if (list_.result) {
      pages_[list_.result->first] = std::move(list_.result->sequences);
    }
  };
}

const jobs::ListedSequence* SequenceList::find(const DataFiles& data, size_t index) {
  const size_t first = index - index % page_size;
  const auto page = pages_.find(first);
  if (page != pages_.end()) {
    return &page->second.at(index - first);
  }
  if (!list_.running() && !list_.failure) {
    list_.start(data.in(jobs::ListRequest{.first = first, .count = page_size, .max_atoms = 60}));
  }
  return nullptr;
}

void SequenceList::draw(const DataFiles& data) {
  if (std::exchange(revision_, data.revision) != data.revision) {
    list_.clear();
    table_.clear();
    pages_.clear();
  }
  const auto save = [&] {
    table_.start(data.in(jobs::SequenceTableRequest{}));
  };
  export_menu("data.sequences", {{"csv", "CSV table", save}});
  if (table_.failure) {
    callout("sequences.save.error", Severity::error, "Nothing was saved",
            abridged(*table_.failure));
  }
  if (list_.failure) {
    if (draw_failure("sequences.error", "The sequences could not be listed", *list_.failure)) {
      list_.clear();
    }
    return;
  }
  const bool labelled = !data.summary.labels.empty();
  std::vector<Column> columns{{"Id", 1.2F}, {"Length", 50, true}, {"Atoms", 7}};
  if (labelled) {
    columns.insert(columns.begin() + 1, {"Label", 1});
  }
  if (!begin_table(labelled ? "labelled" : "plain", columns)) {
    return;
  }
  for_visible_rows(data.summary.sequences, [&](size_t index) {
    const jobs::ListedSequence* sequence = find(data, index);
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    if (sequence == nullptr) {
      label("…", muted_ink());
      return;
    }
    label(sequence->id.empty() ? format_count(index + 1) : sequence->id);
    mirror::text("data.row." + std::to_string(index), sequence->id + " " + sequence->label);
    if (labelled) {
      ImGui::TableNextColumn();
      label(sequence->label);
    }
    ImGui::TableNextColumn();
    label_right(format_count(sequence->length), mono_ink());
    ImGui::TableNextColumn();
    draw_atoms(*sequence, data.summary);
  });
  ImGui::EndTable();
}

}  // namespace lohmm::ui
