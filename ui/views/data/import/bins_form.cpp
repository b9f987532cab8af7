#include "views/data/import/bins_form.h"

#include <fmt/format.h>

#include <algorithm>

#include "platform/mirror.h"
#include "widgets/fields.h"
#include "widgets/text.h"

namespace lohmm::ui {
namespace {

template <class Bins>
auto find_column(Bins& bins, const std::string& column) {
  return std::find_if(bins.begin(), bins.end(),
                      [&](const Binning& binning) { return binning.column == column; });
}

bool draw_binning(std::vector<Binning>& bins, const std::string& column, const std::string& name) {
  const auto old = find_column(bins, column);
  Binning binning = old == bins.end() ? Binning{column, "none"} : *old;
  const std::string method_name = name + ".method";
  const std::string count_name = name + ".count";
  bool changed =
      choice_field({method_name.c_str(), "Method", "How numbers become classes"}, binning.method,
                   {{"none", "No bins", "Each number is a value of its own"},
                    {"quantile", "By quantile", "Equally many numbers in each bin"},
                    {"width", "By width", "Bins of equal width"}},
                   px(150));
  ImGui::SameLine();
  ImGui::BeginDisabled(binning.method == "none");
  changed |= number_field({count_name.c_str(), "Bins", "How many classes"}, binning.count, 2,
                          10'000, px(80));
  ImGui::EndDisabled();
  if (!changed) {
    return false;
  }
  if (old != bins.end()) {
    bins.erase(old);
  }
  if (binning.method != "none") {
    binning.edges.reset();
    bins.push_back(binning);
  }
  return true;
}

}  // namespace

bool draw_bins_form(std::vector<Binning>& bins, const std::vector<std::string>& columns,
                    const std::vector<Binning>& found) {
  bool changed = false;
  ImGui::PushTextWrapPos(px(252));
  if (columns.empty()) {
    paragraph("First choose a column of numbers under Arguments.", muted_ink());
  }
  for (size_t index = 0; index < columns.size(); ++index) {
    const std::string name = fmt::format("import.bins.{}", index);
    paragraph(columns[index], bold_ink());
    changed |= draw_binning(bins, columns[index], name);
    const auto binning = find_column(found, columns[index]);
    if (binning != found.end() && binning->edges) {
      const std::string edges = fmt::format("Edges: {:g}", fmt::join(*binning->edges, ", "));
      paragraph(edges.substr(0, 200), caption_ink());
      mirror::text(name + ".edges", edges);
    }
  }
  ImGui::PopTextWrapPos();
  return changed;
}

}  // namespace lohmm::ui
