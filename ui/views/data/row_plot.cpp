#include "views/data/row_plot.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "export/export.h"
#include "platform/mirror.h"
#include "views/common.h"
#include "widgets/fields.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

constexpr size_t most_pages = 40;
constexpr float gutter = 84;
constexpr float least_named_row = 14;

/// The least of 1, 2, 5, 10, 20, … that many cells of `size` need to span `room`.
size_t tick_step(float size, float room) {
  for (size_t power = 1;; power *= 10) {
    for (const size_t step : {power, 2 * power, 5 * power}) {
      if (static_cast<float>(step) * size >= room) {
        return step;
      }
    }
  }
}

size_t longest_of(const DataFiles& data) {
  return data.summary.lengths.empty() ? 0 : data.summary.lengths.back().length;
}

std::string name_of(const jobs::SequenceRow& row) {
  return row.id.empty() ? format_count(row.sequence + 1) : row.id;
}

}  // namespace

float RowPlot::Grid::edge(size_t column) const {
  return std::round(left + cell.x * static_cast<float>(column));
}

RowPlot::RowPlot() {
  job_.on_reply = [this] {
    if (pages_.size() >= most_pages) {
      pages_.clear();
    }
    if (job_.result) {
      const size_t first = job_.result->first;
      pages_[first] = {std::move(*job_.result)};
    }
  };
}

const RowPlot::Page* RowPlot::find_page(const DataFiles& data, const Palette& palette, size_t row) {
  const size_t first = row - row % request_.count;
  const auto found = pages_.find(first);
  if (found == pages_.end()) {
    if (!job_.running() && !job_.failure) {
      request_.first = first;
      job_.start(data.in(request_));
    }
    return nullptr;
  }
  Page& page = found->second;
  while (page.ranks.size() < page.result.atoms.size()) {
    page.ranks.push_back(palette.rank_of(page.result.atoms[page.ranks.size()].symbol));
  }
  return &page;
}

void RowPlot::draw_options(const DataFiles& data, Palette& palette) {
  palette.draw_choice(data);
  same_line_if_fits(px(data.summary.labels.empty() ? 220 : 290));
  const std::array<const char*, 4> orders{"file", "start", "length", "label"};
  std::vector<Control> options{
      {"data.order.file", "As read", "In the order of the files"},
      {"data.order.start", "By start", "Put sequences that begin alike together"},
      {"data.order.length", "By length", "Put the longest first"},
      {"data.order.label", "By label", "Put sequences with the same label together"}};
  options.resize(data.summary.labels.empty() ? 3 : 4);
  const auto chosen =
      static_cast<size_t>(std::find(orders.begin(), orders.end(), order_) - orders.begin());
  order_ = orders.at(segments(options, chosen < options.size() ? chosen : 0));
  const size_t window = request_.positions;
  if (longest_of(data) <= window) {
    return;
  }
  same_line_if_fits(button_width("←") + button_width("→") + px(4));
  if (button({"data.rows.earlier", "←", "Show earlier positions"}, Look::plain, from_ > 1)) {
    from_ -= window;
  }
  ImGui::SameLine(0, px(4));
  if (button({"data.rows.later", "→", "Show later positions"}, Look::plain,
             from_ + window <= longest_of(data))) {
    from_ += window;
  }
}

void RowPlot::draw_ruler(const Grid& grid) const {
  const float top = ImGui::GetCursorScreenPos().y;
  const size_t step = tick_step(grid.cell.x, px(from_ > 1000 ? 70 : 40));
  draw_text({grid.left - px(12), top}, "Position", caption_ink(), {1, 0});
  for (size_t column = step - 1; column < grid.columns; column += step) {
    draw_text({(grid.edge(column) + grid.edge(column + 1)) / 2, top}, format_count(from_ + column),
              caption_ink(), {0.5F, 0});
  }
  ImGui::Dummy(px(0, 10));
}

void RowPlot::draw_row(const Page& page, size_t row, float top, const Palette& palette,
                       const Grid& grid) const {
  const jobs::SequenceRow& shown = page.result.rows.at(row - page.result.first);
  const float bottom = top + grid.cell.y - (grid.cell.y >= px(8) ? px(1) : 0);
  const float gap = grid.cell.x >= px(8) && grid.cell.y >= px(8) ? px(1) : 0;
  for (size_t column = 0; column < shown.atoms.size();) {
    // Without gaps, a run of one colour is one shape.
    const size_t first = column;
    const size_t rank = page.ranks[shown.atoms[first]];
    ++column;
    while (gap == 0 && column < shown.atoms.size() && page.ranks[shown.atoms[column]] == rank) {
      ++column;
    }
    paint::rect({grid.edge(first), top}, {grid.edge(column) - gap, bottom}, palette.color(rank));
  }
  if (row % tick_step(grid.cell.y, px(grid.cell.y < px(least_named_row) ? 30 : 1)) == 0) {
    const std::string name = order_ == "label" ? shown.label : name_of(shown);
    draw_text({grid.left - px(8), top + std::max(grid.cell.y / 2, px(6))}, name, caption_ink(),
              {1, 0.5F}, px(gutter - 8));
    mirror::text(fmt::format("data.rows.{}", row), name);
  }
  const ImVec2 pointer = ImGui::GetMousePos();
  if (!ImGui::IsWindowHovered() || pointer.x < grid.left || pointer.y < top ||
      pointer.y >= top + grid.cell.y) {
    return;
  }
  const auto column = static_cast<size_t>((pointer.x - grid.left) / grid.cell.x);
  if (column < shown.atoms.size()) {
    const std::string words =
        fmt::format("{}\nSequence {}{}, position {}", page.result.atoms[shown.atoms[column]].text,
                    name_of(shown), shown.label.empty() ? "" : " (" + shown.label + ")",
                    format_count(from_ + column));
    paint::frame({grid.edge(0), top}, {grid.edge(shown.atoms.size()), bottom}, {theme().text, 1});
    show_tooltip(words);
    mirror::text("data.hover", words);
  }
}

void RowPlot::draw_rows(const DataFiles& data, const Palette& palette, const Grid& grid) {
  const size_t count = data.summary.sequences;
  ImGui::BeginChild("rows");
  const float top = ImGui::GetWindowPos().y;
  const auto scroll = static_cast<double>(ImGui::GetScrollY());
  const auto first = static_cast<size_t>(scroll / grid.cell.y);
  const auto end = static_cast<size_t>((scroll + ImGui::GetWindowHeight()) / grid.cell.y) + 1;
  for (size_t row = first; row < std::min(end, count); ++row) {
    if (const Page* page = find_page(data, palette, row)) {
      const auto offset = static_cast<float>(static_cast<double>(row) * grid.cell.y - scroll);
      draw_row(*page, row, top + offset, palette, grid);
    }
  }
  ImGui::Dummy({1, static_cast<float>(count) * grid.cell.y});
  ImGui::EndChild();
  mirror::control("data.rows", "The sequences as coloured rows", static_cast<double>(first));
}

void RowPlot::draw(const DataFiles& data, Palette& palette) {
  const bool new_data = std::exchange(revision_, data.revision) != data.revision;
  from_ = new_data ? 1 : from_;
  draw_options(data, palette);
  const bool ready = palette.require(data);
  if (new_data || request_.order != order_ || request_.first_position != from_ - 1 ||
      request_.whole_atoms != palette.whole_atoms()) {
    request_ = {.whole_atoms = palette.whole_atoms(), .order = order_, .first_position = from_ - 1};
    job_.clear();
    pages_.clear();
  }
  if (job_.failure &&
      draw_failure("data.plot.error", "The rows could not be read", *job_.failure)) {
    job_.clear();
  }
  if (!ready || job_.failure) {
    return;
  }
  const size_t count = data.summary.sequences;
  const Card card("rows", {0, remaining_height(px(280))}, "Sequences as rows", format_count(count));
  const Chart chart("data.rows");
  palette.draw_legend();
  const size_t columns = std::min(longest_of(data), request_.positions);
  const ImVec2 room = ImGui::GetContentRegionAvail() - px(gutter + 16, 20);
  const ImVec2 cell(std::clamp(room.x / static_cast<float>(columns), 1.0F, px(48)),
                    std::clamp(std::floor(room.y / static_cast<float>(count)), px(4), px(24)));
  const Grid grid{ImGui::GetCursorScreenPos().x + px(gutter), cell, columns};
  draw_ruler(grid);
  draw_rows(data, palette, grid);
}

}  // namespace lohmm::ui
