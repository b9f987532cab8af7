#pragma once

#include "jobs/search/search.h"
#include "settings.h"
#include "widgets/option_fields.h"

namespace lohmm::ui {

/// The form for the options of a structure search.
class SearchOptions {
 public:
  void draw();
  bool starts_in_editor() const {
    return form_.start == "editor";
  }
  bool is_predictive() const {
    return form_.start == "data";
  }
  /// Without the model and the data.
  jobs::SearchRequest request() const;

 private:
  void draw_more();

  /// The names are keys of the workspace file.
  struct Form {
    std::string start = "editor";
    LOHMM_FIELDS(start)
  };

  static void mend(Form& form);

  jobs::SearchRequest request_;
  Form form_;
  OptionFields fields_{"search", request_};
  Setting kept_ = keep_form("search", {&fields_}, form_, mend);
};

}  // namespace lohmm::ui
