#pragma once

#include "jobs/lpad/lpad.h"
#include "jobs/lpad/lpad_learn.h"
#include "session.h"
#include "settings.h"
#include "widgets/option_fields.h"

namespace lohmm::ui {

/// What to learn from, and how.
struct LearnPlan {
  /// If there is one, it makes the request's data, and with the next seed its test data.
  std::optional<jobs::LpadSampleRequest> sample;
  jobs::LpadLearnRequest request;
  std::string source;  ///< In words.
  std::string stem;    ///< Of the files that are made.
};

class LearnForm {
 public:
  explicit LearnForm(const Session& session) : session_(session) {}

  void draw();
  LearnPlan plan() const;

 private:
  void draw_more();

  /// The names are keys of the workspace file.
  struct Form {
    jobs::AllpadOptions options;
    LOHMM_FIELDS(options)
  };

  const Session& session_;
  jobs::LpadSampleRequest sample_{.count = 2000};
  jobs::LpadLearnRequest learn_{.window = 2};
  Form form_;
  OptionFields sample_fields_{"learn", sample_};
  OptionFields learn_fields_{"learn", learn_};
  OptionFields allpad_fields_{"learn", form_.options};
  // web/program/open.ts sets these two to the files that are opened.
  std::string data_;
  std::string bias_;
  Setting kept_ = keep_form("learn", {&sample_fields_, &learn_fields_}, form_,
                            [this](Form& /*form*/) { allpad_fields_.mend(); });
  Setting kept_data_{"learn.data", data_};
  Setting kept_bias_{"learn.bias", bias_};
};

}  // namespace lohmm::ui
