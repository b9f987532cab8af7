#include "views/data/position_plot.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "export/export.h"
#include "platform/mirror.h"
#include "plots/axes.h"
#include "views/common.h"
#include "widgets/controls.h"
#include "widgets/format.h"
#include "widgets/layout.h"

namespace lohmm::ui {
namespace {

size_t total_of(const std::vector<size_t>& counts) {
  return std::accumulate(counts.begin(), counts.end(), size_t{0});
}

double share_of(size_t count, size_t total) {
  return static_cast<double>(count) / static_cast<double>(total);
}

Rows rows_of(const Palette& palette) {
  const jobs::SymbolsResult& result = palette.counted_symbols();
  Rows rows{{"first_position", "last_position"}};
  for (size_t rank = 0; rank < palette.size(); ++rank) {
    rows[0].push_back(palette.name(rank));
  }
  for (size_t bin = 0; bin < result.counts.size(); ++bin) {
    rows.push_back({std::to_string(bin * result.bin_width + 1),
                    std::to_string(std::min((bin + 1) * result.bin_width, result.longest))});
    for (size_t rank = 0; rank < palette.size(); ++rank) {
      rows.back().push_back(std::to_string(result.counts[bin][rank]));
    }
  }
  return rows;
}

std::string describe_bin(const Palette& palette, size_t bin) {
  const jobs::SymbolsResult& result = palette.counted_symbols();
  const size_t total = total_of(result.counts[bin]);
  const bool is_named = result.bin_width == 1 && bin < result.step_names.size();
  std::string words = fmt::format(
      "{}: {}", is_named ? result.step_names[bin] : name_bin(bin, result.bin_width, result.longest),
      counted(total, "atom"));
  for (size_t rank = 0; rank < palette.size(); ++rank) {
    if (const size_t count = result.counts[bin][rank]; count > 0) {
      words +=
          fmt::format("\n{:>6}  {}", format_percent(share_of(count, total)), palette.name(rank));
    }
  }
  return words;
}

/// Bars over many positions are as high as the mean for one of them.
void draw_bars(const Palette& palette, bool as_shares) {
  const jobs::SymbolsResult& result = palette.counted_symbols();
  const auto edge = [&](size_t bin) {
    return static_cast<double>(std::min(bin * result.bin_width, result.longest)) + 0.5;
  };
  const auto sequences_at = [&](size_t bin) {
    return static_cast<double>(total_of(result.counts[bin])) / (edge(bin + 1) - edge(bin));
  };
  const Axes axes({edge(0), edge(result.counts.size()),
                   result.step_names.empty() ? "Position" : "Step", true, result.step_names},
                  {0, as_shares ? 100 : sequences_at(0),
                   as_shares ? "Share of the sequences that get this far, %" : "Sequences", true});
  mirror::control("data.positions", "Plot of symbols by position",
                  static_cast<double>(result.counts.size()));
  for (size_t bin = 0; bin < result.counts.size(); ++bin) {
    const float left = std::round(axes.to_screen(edge(bin), 0).x);
    float right = std::round(axes.to_screen(edge(bin + 1), 0).x);
    right -= right - left > px(8) ? px(1) : 0;
    const size_t total = total_of(result.counts[bin]);
    const auto level = [&](size_t count) {
      const double height = share_of(count, total) * (as_shares ? 100 : sequences_at(bin));
      return std::round(axes.to_screen(0, height).y);
    };
    size_t below = 0;
    for (size_t rank = 0; rank < palette.size(); ++rank) {
      const size_t above = below + result.counts[bin][rank];
      if (above > below) {
        paint::rect({left, level(above)}, {right, level(below)}, palette.color(rank));
      }
      below = above;
    }
    if (axes.hovered() && axes.pointer_x() >= edge(bin) && axes.pointer_x() < edge(bin + 1)) {
      const std::string words = describe_bin(palette, bin);
      paint::frame({left, level(total)}, {right, level(0)}, {theme().text, px(1)});
      show_tooltip(words, mono_ink());
      mirror::text("data.hover", words);
    }
  }
}

}  // namespace

void PositionPlot::draw(const DataFiles& data, Palette& palette) {
  palette.draw_choice(data);
  same_line_if_fits(button_width("Shares") + button_width("Counts"));
  as_shares_ = segments({{"data.scale.shares", "Shares",
                          "Among the sequences that are long enough to have each position"},
                         {"data.scale.counts", "Counts", "Show too where the sequences end"}},
                        as_shares_ ? 0 : 1) == 0;
  if (!palette.require(data)) {
    return;
  }
  const size_t bin_width = palette.counted_symbols().bin_width;
  const Card card("positions", {0, remaining_height(px(280))}, "Symbols by position",
                  bin_width > 1 ? counted(bin_width, "position") + " a bar" : "");
  const Chart chart("data.positions",
                    {csv_export("data.positions", [&] { return rows_of(palette); })});
  palette.draw_legend();
  draw_bars(palette, as_shares_);
}

}  // namespace lohmm::ui
