#pragma once

#include "jobs/classify/evaluate.h"
#include "session.h"
#include "settings.h"
#include "widgets/fields.h"
#include "widgets/option_fields.h"

namespace lohmm::ui {

/// The form of the Classify view.
class ClassifyOptions {
 public:
  void draw(const Session& session);

  /// Why there is no request yet; empty if there is one.
  std::string obstacle(const Session& session) const;
  jobs::EvaluateRequest request(const Session& session) const;

 private:
  void draw_protocol(const Session& session, FieldFlow& flow);
  void draw_more();

  /// The names are keys of the workspace file.
  struct Form {
    std::string model = "data";
    std::string protocol = "folds";
    LOHMM_FIELDS(model, protocol)
  };

  static void mend(Form& form);

  jobs::EvaluateRequest request_{.methods = {"naive-bayes", "by-position", "plugin"},
                                 .per_class = 10};
  Form form_;
  OptionFields fields_{"classify", request_, {"options"}};
  Setting kept_ = keep_form("classify", {&fields_}, form_, mend);
};

}  // namespace lohmm::ui
