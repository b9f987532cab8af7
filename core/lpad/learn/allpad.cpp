#include "lpad/learn/allpad.h"

#include <fmt/core.h>

#include <chrono>

#include "logic/option_names.h"
#include "lpad/builtins.h"
#include "lpad/learn/choice.h"

namespace lohmm::lpad {
namespace {

class Learner {
 public:
  Learner(const Cases& cases, std::vector<Space> spaces, const AllpadSettings& settings,
          const AllpadWatcher& watcher)
      : cases_(cases),
        spaces_(std::move(spaces)),
        exclusion_(cases, spaces_),
        settings_(settings),
        watcher_(watcher) {}

  Learned run() {
    const bool is_exact = settings_.objective == Objective::exact;
    // LLPAD has no beam: only the limit on nodes, which is then far higher, ends its search.
    constexpr size_t exact_factor = 100;
    const size_t nodes =
        std::min(settings_.nodes, SIZE_MAX / exact_factor) * (is_exact ? exact_factor : 1);
    const SearchLimits limits{is_exact ? nodes : settings_.beam, nodes, settings_.heads, [this] {
                                return should_stop();
                              }};
    learned_.definite_found = search(1, definite_clauses, limits);
    learned_.disjunctive_found = search(2, disjunctive_clauses, limits);
    enter(3, 1);
    if (cases_.size() == 1) {
      learned_.end = MipEnd::optimal;
    } else {
      choose();
    }
    enter(5, 1);
    learned_.rules = rules();
    return std::move(learned_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  template <class Search>
  size_t search(size_t phase, Search find, const SearchLimits& limits) {
    size_t count = 0;
    for (uint32_t space = 0; space < spaces_.size() && !is_stopped_; ++space) {
      enter(phase, static_cast<double>(space) / static_cast<double>(spaces_.size()));
      Found found = find(cases_, spaces_[space], limits);
      learned_.is_search_complete &= found.is_complete;
      count += found.clauses.size();
      for (Candidate& clause : found.clauses) {
        clause.space = space;
        weigh(clause);
        keep(std::move(clause));
      }
    }
    return count;
  }

  /// Phase 3, by theorem 1: a head's probability is its share of the body's cases.
  void weigh(Candidate& clause) const {
    for (const uint32_t outcome : clause.outcomes) {
      clause.weights.push_back(
          cases_.weight(clause.cover & spaces_[clause.space].outcomes[outcome]));
      clause.support += clause.weights.back();
    }
  }

  /// The likelihood makes definite clauses compete too, so that only those that pay are kept.
  void keep(Candidate clause) {
    const bool by_likelihood = settings_.objective == Objective::likelihood;
    if (clause.outcomes.size() == 1 && (!by_likelihood || clause.body.empty())) {
      definite_.push_back(std::move(clause));
    } else if (!by_likelihood || likelihood_gain(spaces_[clause.space], clause) > 0) {
      candidates_.push_back(std::move(clause));
    }
    const size_t bytes = (definite_.size() + candidates_.size()) * (cases_.all().bytes() + 256);
    if (bytes > megabytes_to_bytes(settings_.limits.memory_megabytes)) {
      throw InputError(
          fmt::format("the clauses found need more than {} MB", settings_.limits.memory_megabytes),
          "narrow the bias, lower " + option_name("nodes") + ", or raise " +
              option_name("max-memory"));
    }
  }

  void choose() {
    const auto on_choice = [&](const std::vector<bool>& chosen, double cost) {
      began_ = learned_.history.empty() ? Clock::now() : began_;
      chosen_ = chosen;
      learned_.history.emplace_back(learned_.history.empty() ? 0 : seconds(), cost);
      enter(4, fraction_);
    };
    const ChoiceProblem problem{cases_,
                                spaces_,
                                exclusion_,
                                candidates_,
                                on_choice,
                                [this] { return should_stop(); },
                                [this] {
                                  return settings_.seconds - seconds();
                                }};
    fraction_ = 0;
    const bool has_alpha = settings_.objective == Objective::paper;
    learned_.end =
        settings_.objective == Objective::likelihood
            ? choose_by_likelihood(problem)
            : choose_by_error(problem, has_alpha ? std::optional(settings_.alpha) : std::nullopt);
  }

  /// The chosen clauses, the definite ones that do not conflict with them (phase 5), and a default
  /// rule for the cases that are left.
  std::vector<Rule> rules() const {
    std::vector<std::vector<const Candidate*>> by_space(spaces_.size());
    Exclusion::Claims claims(exclusion_);
    for (size_t index = 0; index < chosen_.size(); ++index) {
      if (chosen_[index]) {
        claims.add(candidates_[index]);
        by_space[candidates_[index].space].push_back(&candidates_[index]);
      }
    }
    for (const Candidate& clause : definite_) {
      if (claims.admits(clause)) {
        by_space[clause.space].push_back(&clause);
      }
    }
    std::vector<Rule> rules;
    for (uint32_t space = 0; space < spaces_.size(); ++space) {
      Candidate rest{space, {}, {}, spaces_[space].scope};
      std::vector<std::vector<Term>> bodies;
      std::stable_sort(
          by_space[space].begin(), by_space[space].end(),
          [](const auto* left, const auto* right) { return left->body < right->body; });
      for (const Candidate* clause : by_space[space]) {
        bodies.push_back(rules.emplace_back(rule_of(*clause)).body);
        rest.cover = std::move(rest.cover) - clause->cover;
      }
      if (exclusion_.is_one_variable(space) && !rest.cover.is_empty()) {
        rules.push_back(default_rule(std::move(rest)));
        rules.back().unless = std::move(bodies);
      }
    }
    return rules;
  }

  Rule default_rule(Candidate rest) const {
    const std::vector<Cover>& outcomes = spaces_[rest.space].outcomes;
    for (uint32_t outcome = 0; outcome < outcomes.size(); ++outcome) {
      if (outcomes[outcome].meets(rest.cover)) {
        rest.outcomes.push_back(outcome);
      }
    }
    weigh(rest);
    return rule_of(rest);
  }

  Rule rule_of(const Candidate& clause) const {
    const Template& form = spaces_[clause.space].form;
    Rule rule;
    rule.form = clause.space;
    for (const uint32_t literal : clause.body) {
      rule.body.push_back(form.literals[literal]);
    }
    for (size_t index = 0; index < clause.outcomes.size(); ++index) {
      if (clause.outcomes[index] < form.heads.size()) {
        rule.heads.push_back(form.heads[clause.outcomes[index]]);
        rule.probabilities.push_back(clause.weights[index] / clause.support);
      }
    }
    rule.is_definite = clause.outcomes.size() == 1;
    rule.support = clause.support / total_;
    return rule;
  }

  double seconds() const {
    return std::chrono::duration<double>(Clock::now() - began_).count();
  }

  void enter(size_t phase, double fraction) {
    phase_ = phase;
    fraction_ = fraction;
    should_stop();
  }

  bool should_stop() {
    if (phase_ == 4 && settings_.seconds > 0) {
      fraction_ = std::min(seconds() / settings_.seconds, 1.0);
    }
    if (watcher_.on_progress) {
      watcher_.on_progress(phase_, fraction_, learned_, [this] { return rules(); });
    }
    is_stopped_ = is_stopped_ || (watcher_.should_stop && watcher_.should_stop());
    return is_stopped_;
  }

  const Cases& cases_;
  double total_ = cases_.weight(cases_.all());
  std::vector<Space> spaces_;
  Exclusion exclusion_;
  const AllpadSettings& settings_;
  const AllpadWatcher& watcher_;
  std::vector<Candidate> definite_;
  std::vector<Candidate> candidates_;
  std::vector<bool> chosen_;
  Learned learned_;
  size_t phase_ = 1;
  double fraction_ = 0;
  bool is_stopped_ = false;
  Clock::time_point began_;
};

}  // namespace

Learned allpad(const Terms& terms, const Cases& cases, const Bias& bias,
               const AllpadSettings& settings, const AllpadWatcher& watcher) {
  std::vector<Space> spaces;
  for (const Template& form : bias) {
    const Space& space = spaces.emplace_back(cases, form);
    if (space.overlap && settings.heads == HeadSearch::exclusive) {
      throw InputError(
          fmt::format("the heads are not exclusive: {} and {} are true together",
                      brief(terms, space.overlap->first), brief(terms, space.overlap->second)),
          "search for heads top-down or bottom-up");
    }
  }
  return Learner(cases, std::move(spaces), settings, watcher).run();
}

}  // namespace lohmm::lpad
