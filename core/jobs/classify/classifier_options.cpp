#include "jobs/classify/classifier_options.h"
#include "jobs/train/training_set.h"

namespace lohmm::jobs {

const std::vector<Option::Choice>& method_choices() {
  static const std::vector<Option::Choice> choices{
      {"naive-bayes", "", "A baseline: a bag of predicates and argument values"},
      {"by-position", "", "A baseline: naive Bayes on the atom at each position"},
      {"plugin", "", "A model for each class, and Bayes' rule"},
      {"sagem", "", "A searched model for each class"},
      {"fisher", "", "A support vector machine on Fisher scores"},
      {"allpad", "", "A learned program with annotated disjunctions for each class"},
      {"auto", "", "Combines plugin, fisher and the baselines by inner cross-validation"}};
  return choices;
}

void ClassifierOptions::list_options(OptionList& options) {
  options.file(model,
               {.placeholder = "MODEL", .help = "Train this model, not ones made from the data"});
  options.add(pseudocount, pseudocount_option());
  options.add(max_moves, {.label = "Max. moves",
                          .drawer = "More",
                          .help = "Of each class's search, for sagem",
                          .on_page = {0, 1e6}});
  options.begin_group("Fisher kernel");
  options.add(kernel,
              {.label = "Kernel",
               .drawer = "More",
               .help = "The SVM's kernel",
               .noun = "the kernel",
               .choices = {{"auto", "Automatic"}, {"linear", "Linear"}, {"gaussian", "Gaussian"}}});
  options.add(scaling,
              {.label = "Scaling",
               .drawer = "More",
               .help = "By the Fisher information",
               .noun = "the scaling",
               .choices = {{"auto", "Automatic"}, {"none", "None"}, {"diagonal", "Diagonal"}}});
  options.add(scores_from, {.placeholder = "WHAT",
                            .label = "Scores from",
                            .drawer = "More",
                            .help = "One model of all data, or each class's",
                            .noun = "the scores' source",
                            .choices = {{"pooled", "One model"}, {"classes", "Each class's"}}});
  options.add(raw, {.label = "Raw scores",
                    .drawer = "More",
                    .help = "Do not scale Fisher scores to unit length"});
  options.positive(cost, {.placeholder = "C",
                          .label = "C",
                          .drawer = "More",
                          .help = "The SVM's cost of an error; chosen if left out",
                          .noun = "C"});
  options.positive(gamma, {.label = "Gamma",
                           .drawer = "More",
                           .help = "Of the Gaussian kernel; chosen if left out",
                           .noun = "gamma"});
  options.begin_group("ALLPAD");
  options.add(window, {.placeholder = "K",
                       .label = "Window",
                       .drawer = "More",
                       .help = "Atoms that a rule of allpad may look back on",
                       .on_page = {0, 256}});
  options.include(allpad);
  options.seed(seed, "For the splits and all else that is random");
}

}  // namespace lohmm::jobs
