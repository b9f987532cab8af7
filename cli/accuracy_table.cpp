#include "cli/accuracy_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/console.h"
#include "cli/table.h"

namespace lohmm::cli {
namespace {

std::string verdict_on(const jobs::Accuracy& model, const std::vector<jobs::Accuracy>& baselines) {
  const auto loss_of = [](const jobs::Accuracy& one) {
    return one.logloss.value_or(HUGE_VAL);
  };
  const jobs::Accuracy& best = *std::min_element(
      baselines.begin(), baselines.end(),
      [&](const auto& left, const auto& right) { return loss_of(left) < loss_of(right); });
  constexpr double level = 0.0005;
  const double lead = loss_of(best) - loss_of(model);
  if (std::abs(lead) < level) {
    return fmt::format("The model is level with the best baseline, the {}.\n", best.name);
  }
  return fmt::format("The model is {} the best baseline, the {}{}.\n",
                     lead > 0 ? "ahead of" : "behind", best.name,
                     model.logloss ? fmt::format(", by {:.3f} in log-loss", std::abs(lead)) : "");
}

}  // namespace

std::string logloss_figure(std::optional<double> logloss) {
  return logloss ? fmt::format("{:.4f}", *logloss) : "infinite";
}

std::string accuracy_table(const jobs::Accuracy& model,
                           const std::vector<jobs::Accuracy>& baselines) {
  Table table({{""}, {"log-loss", Align::right}, {"top 1", Align::right}, {"top 5", Align::right}});
  const auto add = [&](const jobs::Accuracy& one) {
    table.add({one.name, logloss_figure(one.logloss), percent(one.top1), percent(one.top5)});
  };
  add(model);
  std::for_each(baselines.begin(), baselines.end(), add);
  return table.text() + (baselines.empty() ? "" : verdict_on(model, baselines));
}

}  // namespace lohmm::cli
