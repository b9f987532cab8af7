#include "learn/memory/tree.h"

#include <algorithm>
#include <numeric>

namespace lohmm::learn {

uint32_t Tree::add(Rule rule) {
  const auto index = static_cast<uint32_t>(rules.size());
  rule.depth = rules[rule.parent].depth + 1;
  rule.exceptions.clear();
  rules[rule.parent].exceptions.push_back(index);
  rules.push_back(std::move(rule));
  return index;
}

Tree Tree::pruned(double price) const {
  std::vector<double> profit(rules.size());
  for (size_t index = rules.size(); index-- > 1;) {
    profit[index] += rules[index].gain - price * rules[index].cost;
    profit[rules[index].parent] += std::max(profit[index], 0.0);
  }
  constexpr uint32_t gone = UINT32_MAX;
  Tree kept;
  std::vector<uint32_t> place(rules.size(), gone);
  place[0] = 0;
  for (size_t index = 1; index < rules.size(); ++index) {
    if (profit[index] > 0 && place[rules[index].parent] != gone) {
      Rule rule = rules[index];
      rule.parent = place[rule.parent];
      place[index] = kept.add(std::move(rule));
    }
  }
  return kept;
}

std::vector<uint32_t> Tree::route(const Table& table) const {
  std::vector<uint32_t> stays(table.size());
  std::vector<std::vector<uint32_t>> rows(rules.size());
  rows[0].resize(table.size());
  std::iota(rows[0].begin(), rows[0].end(), 0);
  std::vector<uint32_t> taker(table.value_limit + 1);  // by value; 0 for none
  for (uint32_t index = 0; index < rules.size(); ++index) {
    std::vector<uint32_t> here = std::move(rows[index]);
    const std::vector<uint32_t>& exceptions = rules[index].exceptions;
    // Neighbours that test one feature exclude each other, so one pass serves them all.
    for (size_t first = 0, end = 0; first < exceptions.size(); first = end) {
      const uint16_t feature = rules[exceptions[first]].feature;
      for (; end < exceptions.size() && rules[exceptions[end]].feature == feature; ++end) {
        taker[rules[exceptions[end]].value] = exceptions[end];
      }
      std::erase_if(here, [&](uint32_t row) {
        const uint32_t exception =
            taker[std::min<size_t>(table.columns[feature][row], table.value_limit)];
        if (exception != 0) {
          rows[exception].push_back(row);
        }
        return exception != 0;
      });
      for (size_t at = first; at < end; ++at) {
        taker[rules[exceptions[at]].value] = 0;
      }
    }
    for (const uint32_t row : here) {
      stays[row] = index;
    }
  }
  return stays;
}

}  // namespace lohmm::learn
