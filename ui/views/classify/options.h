#pragma once

#include "jobs/classify/evaluate.h"
#include "session.h"
#include "settings.h"
#include "widgets/fields.h"

namespace lohmm::ui {

const std::vector<Choice>& method_choices();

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
    std::vector<std::string> methods = {"naive-bayes", "by-position", "plugin"};
    std::string model = "data";
    std::string protocol = "folds";
    size_t folds = 10;
    size_t per_class = 10;
    size_t repeats = 1;
    size_t seed = 1;
    double cost = 0;
    double gamma = 0;
    std::string kernel = jobs::ClassifierOptions().kernel;
    std::string scaling = jobs::ClassifierOptions().scaling;
    std::string scores_from = jobs::ClassifierOptions().scores_from;
    double pseudocount = jobs::ClassifierOptions().pseudocount;
    size_t max_moves = jobs::ClassifierOptions().max_moves;
    size_t window = jobs::ClassifierOptions().window;
    bool raw = jobs::ClassifierOptions().raw;
    LOHMM_FIELDS(methods, model, protocol, folds, per_class, repeats, seed, cost, gamma, kernel,
                 scaling, scores_from, pseudocount, max_moves, window, raw)
  };

  static void mend(Form& form);

  Form form_;
  Setting kept_{"classify", form_, mend};
};

}  // namespace lohmm::ui
