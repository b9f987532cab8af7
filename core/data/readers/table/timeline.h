#pragma once

#include <span>
#include <vector>

#include "data/readers/table/clock.h"
#include "data/readers/table/roles.h"

namespace lohmm::table {

/// When the events of a log happen. They are numbered from 0, in the order of their rows.
class Timeline {
 public:
  Timeline(Table& table, const Roles& roles);

  /// Faults go to the remarks. `owner` numbers the event's case.
  void add(const Row& row, uint32_t owner);
  /// After the last event: finds whether the file runs backwards.
  void settle_direction();
  /// By time. Events with the same time follow the direction of the file.
  void sort(std::span<uint32_t> events) const;
  /// Appends an event's atom. A spell fills its periods, counted from the case's `first` event:
  /// a gap before it is missing, and where two overlap, the later one counts.
  void place(uint32_t event, uint32_t first, Term atom, std::vector<Term>& atoms) const;

  size_t bytes() const {
    return moments_.size() * sizeof(Moment) + spells_.size() * sizeof(Spell);
  }

 private:
  struct Spell {
    double first;  ///< Periods, both included.
    double last;
  };

  /// Negative if `left` is earlier, and 0 for a tie.
  int compare(uint32_t left, uint32_t right) const;
  void add_spell(const Row& row, size_t end_column);
  double period_of(const Row& row, size_t column, Moment moment, bool is_date) const;

  Table& table_;
  const Roles& roles_;
  std::vector<Clock> clocks_;
  std::optional<Clock> end_clock_;
  std::vector<Moment> moments_;  // one a clock, for each event
  std::vector<Spell> spells_;
  std::vector<uint32_t> latest_;  // by case: its latest event, from 1
  uint32_t events_ = 0;
  size_t rises_ = 0;  // from one row of a case to its next
  size_t falls_ = 0;
  size_t ties_ = 0;
  bool runs_backwards_ = false;
};

}  // namespace lohmm::table
