#pragma once

#include "jobs/search/search.h"
#include "settings.h"
#include "widgets/fields.h"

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
  void draw_sagem(FieldFlow& flow);
  void draw_more();

  /// The names are keys of the workspace file.
  struct Form {
    std::string start = "editor";
    std::string score = "mdl";
    size_t beam = 1;
    size_t restarts = 0;
    double seconds = 0;
    std::string moves = "extended";
    std::string m_step = "em";
    size_t max_moves = 200;
    size_t max_transitions = 0;  // for no limit
    double pseudocount = 1;
    bool naive = false;
    bool skip_impossible = false;
    size_t hidden = 2;
    bool end = false;
    size_t holdout_percent = 0;
    size_t seed = 1;
    LOHMM_FIELDS(start, score, beam, restarts, seconds, moves, m_step, max_moves, max_transitions,
                 pseudocount, naive, skip_impossible, hidden, end, holdout_percent, seed)
  };

  static void mend(Form& form);

  Form form_;
  Setting kept_{"search", form_, mend};
};

}  // namespace lohmm::ui
