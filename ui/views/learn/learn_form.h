#pragma once

#include "jobs/lpad/lpad.h"
#include "jobs/lpad/lpad_learn.h"
#include "session.h"
#include "settings.h"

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
    size_t count = 2000;
    size_t seed = 1;
    size_t window = 2;
    jobs::AllpadOptions options;
    LOHMM_FIELDS(count, seed, window, options)
  };

  static void mend(Form& form);

  const Session& session_;
  Form form_;
  // web/program/open.ts sets these two to the files that are opened.
  std::string data_;
  std::string bias_;
  Setting kept_{"learn", form_, mend};
  Setting kept_data_{"learn.data", data_};
  Setting kept_bias_{"learn.bias", bias_};
};

}  // namespace lohmm::ui
