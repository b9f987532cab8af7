#include "learn/assess/scorecard.h"

#include <algorithm>
#include <cmath>

#include "logic/unify.h"

namespace lohmm::learn {
namespace {

constexpr double places = 5;
/// Probabilities that differ by less than this share are equal but for rounding.
constexpr double rounding = 1e-9;

/// The options that beat a probability, and those that tie with it, its own included.
struct Standing {
  void note(double other, double own) {
    better += other > own * (1 + rounding) ? 1 : 0;
    tied += std::abs(other - own) <= own * rounding ? 1 : 0;
  }
  double chance_in_top(double count) const {
    return std::clamp((count - better) / std::max(tied, 1.0), 0.0, 1.0);
  }
  void enter(Marks& marks, double copies) const {
    marks.ranked += copies;
    marks.top1 += copies * chance_in_top(1);
    marks.top5 += copies * chance_in_top(places);
  }

  double better = 0;
  double tied = 0;
};

/// Counts whole atoms. Only a prefix that is as likely as the true atom can lead to a rival.
class Contest {
 public:
  Contest(const Terms& terms, Oracle& oracle, std::span<const Term> truth,
          std::span<const Outlook> known, double probability)
      : terms_(terms), oracle_(oracle), truth_(truth), known_(known), probability_(probability) {}

  void explore() {
    const bool is_known = chosen_.size() < known_.size() &&
                          std::equal(chosen_.begin(), chosen_.end(), truth_.begin());
    std::vector<Outlook::Option> options =
        is_known ? known_[chosen_.size()].options : oracle_.look(chosen_).options;
    std::erase_if(options, [&](Outlook::Option option) {
      return option.probability < probability_ * (1 - rounding);
    });
    std::stable_sort(options.begin(), options.end(),
                     [](Outlook::Option left, Outlook::Option right) {
                       return left.probability > right.probability;
                     });
    for (size_t index = 0; index < options.size() && standing.better < places; ++index) {
      chosen_.push_back(options[index].value);
      if (chosen_[0] == the_end || chosen_.size() > terms_.arity(chosen_[0])) {
        standing.note(options[index].probability, probability_);
      } else {
        explore();
      }
      chosen_.pop_back();
    }
  }

  Standing standing;

 private:
  const Terms& terms_;
  Oracle& oracle_;
  std::span<const Term> truth_;
  std::span<const Outlook> known_;
  double probability_;
  std::vector<Term> chosen_;
};

}  // namespace

void Marks::add(const Marks& other) {
  predictions += other.predictions;
  loss += other.loss;
  ranked += other.ranked;
  top1 += other.top1;
  top5 += other.top5;
}

void Scorecard::add(const Scorecard& other) {
  whole.add(other.whole);
  for (const auto& [part, marks] : other.parts) {
    parts[part].add(marks);
  }
}

double Scorecard::rank(Terms& terms, Oracle& oracle, Term atom, double copies) {
  std::vector<Term> truth{atom};
  if (atom != the_end) {
    truth = {skeleton_of(terms, atom)};
    truth.insert(truth.end(), terms.arguments(atom).begin(), terms.arguments(atom).end());
  }
  std::vector<Outlook> outlooks;
  double so_far = 1;
  bool is_named = true;
  for (size_t part = 0; part < truth.size(); ++part) {
    const Outlook& outlook = outlooks.emplace_back(oracle.look(std::span(truth).first(part)));
    const auto found =
        std::find_if(outlook.options.begin(), outlook.options.end(),
                     [&](Outlook::Option option) { return option.value == truth[part]; });
    const double probability = found == outlook.options.end() ? outlook.of_new : found->probability;
    // A value that the oracle cannot name is never among its guesses.
    Standing standing{found == outlook.options.end() || probability <= 0 ? places : 0, 0};
    is_named = is_named && standing.better == 0;
    for (const Outlook::Option option : outlook.options) {
      standing.note(option.probability, probability);
    }
    Marks& marks = parts[{part == 0 ? 0 : terms.signature(atom), part}];
    standing.enter(marks, copies);
    marks.predictions += copies;
    marks.loss +=
        probability > 0 && so_far > 0 ? copies * std::log(so_far / probability) : HUGE_VAL;
    so_far = probability;
  }
  Contest contest(terms, oracle, truth, outlooks, so_far);
  contest.standing.better = is_named ? 0 : places;
  contest.explore();
  contest.standing.enter(whole, copies);
  return so_far;
}

}  // namespace lohmm::learn
