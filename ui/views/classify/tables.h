#pragma once

#include "export/export.h"
#include "jobs/classify/fisher.h"
#include "views/classify/reports.h"

// What the Classify view shows, as the rows of CSV files.

namespace lohmm::ui {

Rows accuracy_rows(const jobs::EvaluateResult& result);
Rows confusion_rows(const jobs::MethodReport& report);
Rows verdict_rows(const std::vector<Verdict>& verdicts);
Rows reason_rows(const jobs::Explanation& why);
Rows map_rows(const jobs::ProjectResult& map);

}  // namespace lohmm::ui
