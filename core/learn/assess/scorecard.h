#pragma once

#include <map>
#include <span>
#include <vector>

#include "logic/terms.h"

namespace lohmm::learn {

/// Stands for the end of a sequence among the values of a predicate. No atom of the data is it.
inline constexpr Term the_end{UINT32_MAX};

/// What may come next in one part of an atom.
struct Outlook {
  struct Option {
    Term value;
    double probability;  ///< Together with the parts before.
  };

  std::vector<Option> options;
  double of_new = 0;  ///< Of any one value that is not among them.
};

/// Whatever can say what comes next, a part at a time.
class Oracle {
 public:
  virtual ~Oracle() = default;
  /// The part after those `chosen`: first a skeleton or the end, then each argument.
  virtual Outlook look(std::span<const Term> chosen) = 0;
};

/// Sums over predictions. A tie for a place among the best shares it out.
struct Marks {
  void add(const Marks& other);

  double predictions = 0;
  double loss = 0;
  double ranked = 0;  ///< The predictions of what is not missing.
  double top1 = 0;
  double top5 = 0;
};

struct Scorecard {
  /// Ranks `atom`, which is ground or `the_end`, as a whole and in each part. Returns the
  /// probability that its parts multiply to. The loss of the whole is the caller's to add.
  double rank(Terms& terms, Oracle& oracle, Term atom, double copies);
  void add(const Scorecard& other);

  Marks whole;
  /// By a predicate's signature and an argument from 1, each given the parts before it. The
  /// predicate itself is {0, 0}.
  std::map<std::pair<uint64_t, size_t>, Marks> parts;
};

}  // namespace lohmm::learn
