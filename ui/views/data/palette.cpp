#include "views/data/palette.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "export/paint.h"
#include "platform/mirror.h"
#include "views/common.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {

bool Palette::wants_atoms(const DataFiles& data) const {
  if (choice_ != "auto") {
    return choice_ == "atom";
  }
  return data.summary.predicates.size() < 2;
}

void Palette::draw_choice(const DataFiles& data) {
  ImGui::AlignTextToFramePadding();
  label("Colour by", muted_ink());
  ImGui::SameLine();
  const size_t before = wants_atoms(data) ? 1 : 0;
  const size_t after = segments(
      {{"data.colour.predicate", "Predicates", "One colour for each predicate, such as emacs/1"},
       {"data.colour.atom", "Atoms", "One colour for each whole atom, such as emacs(intro)"}},
      before);
  if (after != before) {
    choice_ = after == 1 ? "atom" : "predicate";
  }
}

bool Palette::require(const DataFiles& data) {
  if (std::exchange(revision_, data.revision) != data.revision ||
      request_.whole_atoms != wants_atoms(data)) {
    request_.whole_atoms = wants_atoms(data);
    job_.start(data.in(request_));
  }
  if (job_.failure) {
    if (draw_failure("data.plot.error", "The symbols could not be counted", *job_.failure)) {
      revision_ = 0;
    }
  } else if (!job_.result) {
    empty_state("data.plot.hint", "Counting…", "The plot appears here in a moment.");
  } else if (job_.result->longest == 0) {
    empty_state("data.plot.hint", "All the sequences are empty", "Open data that has atoms.");
  }
  return job_.result && job_.result->longest > 0;
}

size_t Palette::size() const {
  return counted_symbols().symbols.size() + (counted_symbols().other_symbols > 0 ? 1 : 0);
}

size_t Palette::rank_of(const std::string& symbol) const {
  const auto& symbols = counted_symbols().symbols;
  const auto found = std::find_if(symbols.begin(), symbols.end(),
                                  [&](const jobs::NamedCount& one) { return one.name == symbol; });
  return static_cast<size_t>(found - symbols.begin());
}

std::string Palette::name(size_t rank) const {
  const jobs::SymbolsResult& result = counted_symbols();
  return rank < result.symbols.size() ? result.symbols[rank].name
                                      : counted(result.other_symbols, "other");
}

ImU32 Palette::color(size_t rank) const {
  // The theme's last colour is its grey. The other hues come round again, as shades or tints
  // that differ from their neighbours.
  const size_t hues = theme().series.size() - 1;
  ImU32 color = theme().series.back();
  if (rank < counted_symbols().symbols.size()) {
    const size_t hue = rank % hues;
    const ImU32 other = hue == 0 || hue == 2 || hue == 5 ? theme().text : theme().surface;
    color = mix(theme().category(hue), other, rank < hues ? 0 : 0.55F);
  }
  return pointed_ && pointed_ != rank ? mix(color, theme().surface, 0.88F) : color;
}

void Palette::draw_legend() {
  std::optional<size_t> pointed;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(8, 3));
  for (size_t rank = 0; rank < size(); ++rank) {
    const std::string words = name(rank);
    const float width = px(17) + std::min(std::ceil(text_width(words, mono_ink())), px(200));
    if (rank > 0) {
      same_line_if_fits(width);
    }
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    paint::rect(corner + px(0, 2), corner + px(12, 14), color(rank), px(3));
    draw_text(corner + px(17, 8), words, mono_ink(), {0, 0.5F}, px(200));
    ImGui::Dummy({width, px(16)});
    mirror::control(fmt::format("data.legend.{}", rank), words);
    if (ImGui::IsItemHovered()) {
      pointed = rank;
    }
    if (rank < counted_symbols().symbols.size()) {
      tooltip(fmt::format("{}: {}", words, counted(counted_symbols().symbols[rank].count, "atom")));
    }
  }
  ImGui::PopStyleVar();
  ImGui::Dummy({});
  pointed_ = pointed;
}

std::string name_bin(size_t bin, size_t bin_width, size_t longest) {
  const size_t first = bin * bin_width + 1;
  const size_t last = std::min(first + bin_width - 1, longest);
  return first == last ? "Position " + format_count(first)
                       : fmt::format("Positions {} to {}", format_count(first), format_count(last));
}

}  // namespace lohmm::ui
