#include "jobs/classify/classifier_options.h"

namespace lohmm::jobs {

const std::vector<std::string>& method_names() {
  // In the order of classify::Method.
  static const std::vector<std::string> names{"naive-bayes", "by-position", "plugin", "sagem",
                                              "fisher",      "auto",        "allpad"};
  return names;
}

}  // namespace lohmm::jobs
