#include "views/classify/tables.h"

#include "export/csv_number.h"

namespace lohmm::ui {

Rows accuracy_rows(const jobs::EvaluateResult& result) {
  Rows rows{{"method", "accuracy", "standard_error", "spread"}};
  for (const jobs::MethodReport& report : result.methods) {
    rows.push_back({report.method, csv_number(report.accuracy), csv_number(report.standard_error),
                    csv_number(report.spread)});
  }
  return rows;
}

Rows confusion_rows(const jobs::MethodReport& report) {
  Rows rows{{"actual"}};
  for (size_t actual = 0; actual < report.classes.size(); ++actual) {
    rows.front().push_back(report.classes[actual].label);
    rows.push_back({report.classes[actual].label});
    for (const size_t count : report.confusion[actual]) {
      rows.back().push_back(std::to_string(count));
    }
  }
  return rows;
}

Rows verdict_rows(const std::vector<Verdict>& verdicts) {
  Rows rows{{"sequence", "name", "predicted", "confidence"}};
  for (const Verdict& verdict : verdicts) {
    rows.push_back({std::to_string(verdict.sequence), verdict.name, verdict.label,
                    csv_number(verdict.confidence)});
  }
  return rows;
}

Rows reason_rows(const jobs::Explanation& why) {
  Rows rows{{"position", "what", "log_odds"}};
  for (size_t index = 0; index < why.positions.size(); ++index) {
    const jobs::Reason& reason = why.positions[index];
    rows.push_back({std::to_string(index + 1), reason.what, csv_number(reason.weight)});
  }
  for (const jobs::Reason& reason : why.transitions) {
    rows.push_back({"", reason.what, csv_number(reason.weight)});
  }
  return rows;
}

Rows map_rows(const jobs::ProjectResult& map) {
  Rows rows{{"sequence", "label", "x", "y"}};
  for (const jobs::ProjectedSequence& point : map.points) {
    rows.push_back(
        {std::to_string(point.sequence), point.label, csv_number(point.x), csv_number(point.y)});
  }
  return rows;
}

}  // namespace lohmm::ui
