#include "views/learn/rule_list.h"

#include <fmt/format.h>

#include <algorithm>

#include "export/csv_number.h"
#include "export/export.h"
#include "export/paint.h"
#include "platform/mirror.h"
#include "views/program/goals.h"
#include "widgets/format.h"
#include "widgets/layout.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

constexpr float support_width = 56;

/// Each with its probability, in full or to three digits.
std::vector<std::string> annotated_heads(const jobs::LearnedRule& rule, bool in_full) {
  std::vector<std::string> heads = rule.heads;
  for (size_t index = 0; index < std::min(heads.size(), rule.probabilities.size()); ++index) {
    const double share = rule.probabilities[index];
    if (share < 1) {
      heads[index] += in_full ? fmt::format(":{}", share) : fmt::format(":{:.3g}", share);
    }
  }
  return heads;
}

std::string head_of(const jobs::LearnedRule& rule, bool in_full) {
  return fmt::format("{}", fmt::join(annotated_heads(rule, in_full), " ; "));
}

Rows rule_rows(const std::vector<jobs::LearnedRule>& rules) {
  Rows rows{{"head", "body", "kind", "support"}};
  for (const jobs::LearnedRule& rule : rules) {
    rows.push_back({head_of(rule, true), rule.body, rule.kind, csv_number(rule.support)});
  }
  return rows;
}

std::string described(const jobs::LearnedRule& rule) {
  return fmt::format("{}{}{}.\nA {} rule, whose body holds in {} of the data", head_of(rule, false),
                     rule.body.empty() ? "" : " :- ", rule.body, rule.kind,
                     format_percent(rule.support));
}

}  // namespace

void RuleList::add_lines(Line line, const std::vector<std::string>& parts,
                         std::string_view separator) {
  const size_t indent = line.text.size();
  for (const std::string& part : parts) {
    const std::string_view end = &part == &parts.back() ? "" : separator;
    if (line.text.size() > indent && line.text.size() + part.size() + end.size() > columns_) {
      lines_.push_back(line);
      line.text.assign(indent, ' ');
    }
    line.text += fmt::format("{}{} ", part, end);
  }
  if (!parts.empty()) {
    lines_.push_back(std::move(line));
  }
}

void RuleList::break_lines(const std::vector<jobs::LearnedRule>& rules) {
  lines_.clear();
  for (size_t index = 0; index < rules.size(); ++index) {
    add_lines({index, "", false}, annotated_heads(rules[index], false), " ;");
    add_lines({index, "  :- ", true}, terms_in(rules[index].body), ",");
  }
}

void RuleList::draw_line(size_t index, const jobs::LearnedRule& rule) const {
  const Line& line = lines_[index];
  const ImVec2 size(std::max(ImGui::GetContentRegionAvail().x, 1.0F), px(21));
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 start = corner + px(0, 11);
  const std::string_view text = std::string_view(line.text).substr(0, line.text.size() - 1);
  draw_text(start, text, {fonts().mono, line.in_body ? theme().accent : theme().text}, {0, 0.5F},
            size.x - px(support_width));
  ImGui::Dummy(size);
  if (index == 0 || lines_[index - 1].rule != line.rule) {
    paint::rect(corner, corner + ImVec2(size.x, px(1)), theme().border);
    draw_text(start + ImVec2(size.x - px(4), 0), format_percent(rule.support),
              {fonts().mono, theme().muted}, {1, 0.5F});
    mirror::control(fmt::format("learn.rule.{}", line.rule), described(rule), rule.support);
  }
  if (ImGui::IsItemHovered()) {
    tooltip(described(rule));
  }
}

void RuleList::draw(const std::vector<jobs::LearnedRule>& rules, size_t revision) {
  export_menu("learn.rules", {csv_export("rules", [&] { return rule_rows(rules); })});
  const float room =
      ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ScrollbarSize - px(support_width);
  const auto columns = static_cast<size_t>(std::max(room / text_width("0", mono_ink()), 8.0F));
  if (revision != revision_ || columns != columns_) {
    revision_ = revision;
    columns_ = columns;
    break_lines(rules);
  }
  ImGui::BeginChild("lines");
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  for_visible_rows(lines_.size(),
                   [&](size_t index) { draw_line(index, rules[lines_[index].rule]); });
  ImGui::PopStyleVar();
  ImGui::EndChild();
}

}  // namespace lohmm::ui
