#pragma once

#include <map>

#include "views/data/palette.h"

namespace lohmm::ui {

/// Each sequence as a row of coloured cells. It asks the worker only for the rows in view.
class RowPlot {
 public:
  RowPlot();
  void draw(const DataFiles& data, Palette& palette);

 private:
  struct Page {
    jobs::RowsResult result;
    std::vector<size_t> ranks;  ///< In the palette, for each of the result's atoms.
  };

  /// Where the cells are.
  struct Grid {
    float left;
    ImVec2 cell;
    size_t columns;

    float edge(size_t column) const;
  };

  void draw_options(const DataFiles& data, Palette& palette);
  const Page* find_page(const DataFiles& data, const Palette& palette, size_t row);
  void draw_ruler(const Grid& grid) const;
  void draw_rows(const DataFiles& data, const Palette& palette, const Grid& grid);
  void draw_row(const Page& page, size_t row, float top, const Palette& palette,
                const Grid& grid) const;

  std::string order_ = "file";
  Setting kept_order_{"data.order", order_, one_of({"file", "label", "length", "start"})};
  size_t from_ = 1;  // the first position on show
  jobs::RowsRequest request_;
  Job<jobs::ListRows> job_;
  std::map<size_t, Page> pages_;  // by their first row
  size_t revision_ = 0;
};

}  // namespace lohmm::ui
