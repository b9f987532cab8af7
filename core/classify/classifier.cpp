#include "classify/classifier.h"

#include <cmath>
#include <numeric>
#include <set>

#include "classify/model_trainer.h"
#include "classify/predictor.h"
#include "classify/stack.h"
#include "classify/svm_search.h"
#include "lohmm/fill_domains.h"
#include "lohmm/init.h"
#include "sagem/search.h"
#include "sagem/start.h"

namespace lohmm::classify {
namespace {

constexpr size_t inner_folds = 5;
/// An SVM's time grows at least with the square of its examples, so it sees at most so many.
constexpr size_t most_svm_examples = 2000;

class Builder {
 public:
  Builder(Terms& terms, const Examples& examples, const Settings& settings)
      : terms_(terms), examples_(examples), settings_(settings), random_(settings.seed) {
    // One more of each class keeps one that a fold lacks from minus infinity.
    for (const std::vector<size_t>& members : examples.by_class()) {
      made_.log_priors.push_back(std::log(static_cast<double>(members.size() + 1) /
                                          static_cast<double>(examples.size() + examples.classes)));
    }
  }

  Classifier build() {
    switch (settings_.method) {
      case Method::naive_bayes:
        baseline(Chain::Context::naive_bayes);
        break;
      case Method::by_position:
        baseline(Chain::Context::by_position);
        break;
      case Method::sagem:
        searched();
        break;
      case Method::allpad:
        made_.programs = learn_programs(terms_, examples_, settings_.window, settings_.allpad);
        made_.weights = {1};
        break;
      default:
        trained();
    }
    const bool recounts = !made_.chains.empty() || made_.svm || made_.programs;
    made_.examples = recounts ? examples_ : examples_.subset({});
    return std::move(made_);
  }

  Classifier build_pooled() {
    made_.pooled = model_trainer().pooled_model();
    made_.chains =
        settings_.model ? std::vector<Chain>() : default_chains(terms_, examples_.sequences);
    made_.examples = examples_;
    return std::move(made_);
  }

 private:
  void baseline(Chain::Context context) {
    made_.chains = {{context, Chain::whole_atom}};
    made_.weights = {1};
  }

  Model given_model() {
    Model model = settings_.model.value();
    fill_domains(terms_, model, examples_.sequences, settings_.limits);
    return model;
  }

  void searched() {
    const Model start = settings_.model ? given_model()
                                        : sagem::most_general_model(terms_, examples_.sequences,
                                                                    {.hidden = 1, .end = true});
    sagem::SearchOptions options;
    // The paper's penalty lets a class of a few sequences memorise them. So a transition also pays
    // for naming two atoms, the one before and the one after.
    std::set<Term> alphabet;
    for (const Atoms sequence : examples_.sequences) {
      alphabet.insert(sequence.begin(), sequence.end());
    }
    options.surcharge = 2 * std::log(static_cast<double>(alphabet.size() + 1));
    options.max_moves = settings_.max_moves;
    // Domains made from all classes list many values that one class never has.
    options.pseudocount = settings_.pseudocount * (settings_.model ? 1 : 0.2);
    options.seed = settings_.seed;
    options.limits = settings_.limits;
    for (const std::vector<size_t>& members : examples_.by_class()) {
      const Examples own = examples_.subset(members);
      made_.class_models.push_back(
          sagem::search(terms_, start, {own.sequences, {}}, options)->model);
    }
    made_.weights = {1};
    if (!settings_.model) {
      // The search cannot express a position, so the chains that do share half of the vote.
      made_.chains = default_chains(terms_, examples_.sequences);
      std::erase_if(made_.chains,
                    [](Chain chain) { return chain.context != Chain::Context::position; });
      made_.weights.assign(made_.chains.size(), 0.5 / static_cast<double>(made_.chains.size()));
      made_.weights.push_back(0.5);
    }
  }

  Model default_model() {
    InitOptions options;
    options.hidden = 1;
    options.blocks = 3;
    options.end = true;
    options.transitions = 1000;
    options.is_plain = true;
    return initial_model(terms_, examples_.sequences, options).model;
  }

  ModelTrainer model_trainer() {
    const bool is_given = settings_.model.has_value();
    return {terms_,    is_given ? given_model() : default_model(),
            examples_, settings_.pseudocount,
            !is_given, settings_.limits};
  }

  /// The plug-in, Fisher and automatic methods.
  void trained() {
    const bool votes = settings_.method != Method::fisher;
    const bool has_svm = settings_.method != Method::plugin;
    const ModelTrainer trainer = model_trainer();
    if (votes || settings_.class_scores) {
      made_.class_models = trainer.class_models();
    }
    if (has_svm && !settings_.class_scores) {
      made_.pooled = trainer.pooled_model();
    }
    if (settings_.method == Method::plugin && settings_.model) {
      made_.weights = {1};  // Bayes' rule as it stands
      return;
    }
    if (!settings_.model) {
      made_.chains = default_chains(terms_, examples_.sequences);
    }
    if (votes) {
      made_.chains.push_back({Chain::Context::naive_bayes, Chain::whole_atom});
      made_.chains.push_back({Chain::Context::by_position, Chain::whole_atom});
    }
    made_.examples = examples_;
    made_.tempered = true;
    Predictor predictor(terms_, made_, settings_.limits);
    std::vector<Scores> experts;
    if (votes) {
      experts = voters(predictor, trainer);
    }
    std::vector<uint32_t> labels = examples_.labels;
    if (has_svm) {
      add_svm(predictor, experts, labels);
    }
    made_.weights.assign(votes ? 0 : made_.chains.size() + (made_.class_models.empty() ? 0 : 1), 0);
    for (const double weight : fit_stack(experts, labels, made_.log_priors).weights) {
      made_.weights.push_back(weight);
    }
  }

  std::vector<Scores> voters(Predictor& predictor, const ModelTrainer& trainer) {
    std::vector<Scores> experts;
    for (ChainTable& table : predictor.tables()) {
      experts.push_back(table.left_out_scores());
    }
    experts.push_back(
        trainer.out_of_fold_scores(stratified_folds(examples_, inner_folds, random_)));
    for (Scores& expert : experts) {
      for (size_t index = 0; index < examples_.size(); ++index) {
        for (double& score : expert[index]) {
          score *= tempering(examples_.sequences[index]);
        }
      }
    }
    return experts;
  }

  /// `experts` and `labels` shrink to the examples that the SVM sees.
  void add_svm(Predictor& predictor, std::vector<Scores>& experts, std::vector<uint32_t>& labels) {
    const size_t parts = (examples_.size() + most_svm_examples - 1) / most_svm_examples;
    const std::vector<size_t> members = stratified_folds(examples_, parts, random_).front().test;
    const Examples seen = examples_.subset(members);
    ChosenSvm chosen =
        choose_svm(predictor.fisher_blocks(seen.sequences, settings_.class_scores), seen,
                   stratified_folds(seen, inner_folds, random_), made_.log_priors, settings_);
    made_.svm = {chosen.space, settings_.class_scores, members, std::move(chosen.machines)};
    for (Scores& expert : experts) {
      Scores part(members.size(), examples_.classes);
      for (size_t row = 0; row < members.size(); ++row) {
        std::copy(expert[members[row]].begin(), expert[members[row]].end(), part[row].begin());
      }
      expert = std::move(part);
    }
    experts.push_back(std::move(chosen.out_of_fold));
    labels = seen.labels;
  }

  Terms& terms_;
  const Examples& examples_;
  const Settings& settings_;
  Random random_;
  Classifier made_;
};

}  // namespace

Classifier train_classifier(Terms& terms, const Examples& examples, const Settings& settings) {
  return Builder(terms, examples, settings).build();
}

Classifier pooled_models(Terms& terms, const Examples& examples, const Settings& settings) {
  return Builder(terms, examples, settings).build_pooled();
}

}  // namespace lohmm::classify
