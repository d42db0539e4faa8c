#pragma once

#include <algorithm>
#include <vector>

#include "framework/core/numbers.hpp"

namespace takt {

/// A stretch of work, in elapsed time from time 0. It may begin before that.
struct Shift {
  Fixed start = 0;
  Fixed end = 0;
  /// The period with which the shift repeats, or 0 if it does not.
  Fixed every = 0;
  /// Any time on the day that the shift belongs to, which decides whether a holiday removes it. The part of a night
  /// shift after midnight belongs to the day before.
  Fixed day = 0;
  /// True for a shift that is worked on a holiday, in place of the usual ones.
  bool is_exception = false;
};

/// One calendar as the user states it: shifts that may repeat for ever, and holidays that remove some of them. The
/// checker reads this form. The search unrolls it into a Calendar.
class WorkingHours {
 public:
  struct Closure {
    Fixed start = 0;
    Fixed end = 0;
  };

  WorkingHours(std::vector<Shift> shifts, std::vector<Closure> holidays);

  /// In order of start, with those that repeat last.
  const std::vector<Shift>& shifts() const { return shifts_; }
  /// From this time on, the shifts only repeat: there are no more holidays or single shifts.
  Fixed steady_from() const { return steady_from_; }

  /// Calls `visit(Shift)` for each time that a shift is worked between two times, in no order. They may overlap.
  template <class Visit>
  void for_each(Fixed from, Fixed to, const Visit& visit) const {
    auto index = static_cast<std::size_t>(std::ranges::upper_bound(reach_, from) - reach_.begin());
    for (; index < reach_.size() && shifts_[index].start < to; ++index) {
      const Shift& once = shifts_[index];
      if (once.end > from && (once.is_exception || !is_holiday(once.day))) visit(once);
    }
    for (index = reach_.size(); index < shifts_.size(); ++index) {
      const Shift& first = shifts_[index];
      Fixed later = std::max<Fixed>(0, floor_div(from - first.end, first.every) + 1) * first.every;
      for (int left = kMostRepeats; left > 0 && first.start + later < to; --left, later += first.every) {
        if (!is_holiday(first.day + later)) visit(Shift{first.start + later, first.end + later, 0, first.day + later});
      }
    }
  }

  /// The worked parts of a stretch of time, in order and with overlaps joined.
  std::vector<Shift> within(Fixed from, Fixed to) const;
  /// The time by which about `count` shifts have been worked, counting only those that repeat. kUnlimited if none
  /// repeats.
  Fixed time_of_repeats(double count) const;

  /// These hours with overtime at the end of each working day. A day ends with a shift after which there is no work for
  /// more than `longest_break`.
  WorkingHours with_overtime(Fixed overtime, Fixed longest_break) const;
  /// For someone who changes shifts at the time `now`: they finish the working day that has begun, rest for at least
  /// `rest`, and work the next hours from the first whole day after that. `lookback` is the longest that a day can be.
  WorkingHours followed_by(const WorkingHours& next, Fixed now, Fixed rest, Fixed lookback) const;

 private:
  /// The most repeats of one shift that `for_each` visits. The search stays far below this, so only a user's own plan
  /// can reach it.
  static constexpr int kMostRepeats = 1'000'000;

  bool is_holiday(Fixed time) const;

  std::vector<Shift> shifts_;
  /// For each shift that does not repeat: the latest end so far.
  std::vector<Fixed> reach_;
  std::vector<Closure> holidays_;
  Fixed steady_from_ = 0;
};

}  // namespace takt
