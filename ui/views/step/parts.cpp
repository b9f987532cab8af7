#include "views/step/parts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "platform/mirror.h"
#include "widgets/rich_text.h"

namespace lohmm::ui {
namespace {

constexpr float term_height = 19;

Ink ink_of_row(size_t row) {
  return row == 0 ? caption_ink() : mono_ink();
}

void draw_terms(const Rows& terms) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float widest = ImGui::GetIO().DisplaySize.x * 0.36F;
  float left = 0;
  for (size_t column = 0; column < terms.front().size(); ++column) {
    float width = 0;
    for (size_t row = 0; row < terms.size(); ++row) {
      const std::string& cell = terms[row].at(column);
      draw_text(corner + ImVec2(left, px(term_height) * static_cast<float>(row)), cell,
                ink_of_row(row), {}, widest);
      width = std::clamp(text_width(cell, ink_of_row(row)), width, widest);
    }
    left += std::ceil(width) + px(14);
  }
  ImGui::Dummy({left - px(14), px(term_height) * static_cast<float>(terms.size())});
}

/// Backquoted terms that fit on a line get spaces at which no line breaks.
std::string with_unbroken_terms(std::string_view words, float width) {
  std::string text;
  for (bool is_term = false; !words.empty(); is_term = !is_term) {
    const std::string_view part = words.substr(0, std::min(words.find('`'), words.size() - 1) + 1);
    const bool stays_whole = is_term && text_width(part, mono_ink()) < width;
    for (const char letter : part) {
      text += stays_whole && letter == ' ' ? std::string("\u00a0") : std::string(1, letter);
    }
    words.remove_prefix(part.size());
  }
  return text;
}

}  // namespace

std::string format_brief(double number) {
  if (number > 0 && number < 0.001) {
    return format_exp(std::log(number));
  }
  return number < 100 ? fmt::format("{:.3g}", number) : fmt::format("{:.0f}", number);
}

std::string format_exp(std::optional<double> logarithm) {
  if (!logarithm) {
    return "0";
  }
  const double decades = *logarithm / std::numbers::ln10;
  if (decades > -3.0001) {
    return fmt::format("{:.3g}", std::exp(*logarithm));
  }
  // What would round up to 10 belongs to the next power.
  const double exponent = std::floor(decades - std::log10(0.9995));
  return fmt::format("{:.2f}e{}", std::pow(10, decades - exponent), exponent);
}

ImU32 tint(ImU32 color, float share) {
  return mix(theme().surface, color, share);
}

void sentence(const std::string& name, std::string_view words, const Ink& ink) {
  const float width = ImGui::GetContentRegionAvail().x;
  const std::string kept_together = with_unbroken_terms(words, width);
  RichText text(width);
  text.add_sentence(kept_together, ink);
  text.draw(ImGui::GetCursorScreenPos());
  ImGui::Dummy({width, text.height()});
  std::string plain(words);
  std::erase(plain, '`');
  mirror::text(name, plain);
}

FieldFlow begin_controls() {
  // An empty item fixes the top of the line before the button is moved down from it.
  ImGui::Dummy({});
  ImGui::SameLine(0, 0);
  return {};
}

void show_working(const char* name, const Working& working, std::optional<ImVec2> foot) {
  if (foot) {
    const float height = px(70 + term_height * static_cast<float>(working.terms.size()));
    ImGui::SetNextWindowPos({foot->x, std::max(foot->y, height)}, ImGuiCond_Always, {0.5F, 1});
  }
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(12, 10));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(6));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, px(1));
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(8, 5));
  if (ImGui::BeginTooltip()) {
    ImGui::PushTextWrapPos(px(520));
    paragraph(working.title, bold_ink());
    if (!working.terms.empty()) {
      draw_terms(working.terms);
    }
    paragraph(working.result, {fonts().regular, theme().accent});
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
  }
  ImGui::PopStyleVar(4);
  std::string words = working.title;
  for (const std::vector<std::string>& row : working.terms) {
    words += fmt::format("; {}", fmt::join(row, " "));
  }
  mirror::text(name, words + "; " + working.result);
}

}  // namespace lohmm::ui
