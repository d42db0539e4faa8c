#pragma once

#include <algorithm>
#include <vector>

#include "framework/exact/solver.hpp"
#include "framework/time/calendar.hpp"

namespace takt::lcg {

/// A task whose working time depends on its crew.
struct CalendarTask {
  /// `literal` is true if someone with this calendar works on the task.
  struct Use {
    int calendar = 0;
    Literal literal;
  };

  /// The common calendar of the operators who are certain to be in the crew. The crew cannot work at any other time.
  /// The literals that this rests on are appended to `reason`.
  const Calendar& widest(const Trail& trail, CalendarBook& book, std::vector<Literal>& reason) const {
    int common = 0;
    for (const Use& use : uses) {
      if (!trail.holds(use.literal)) continue;
      common = book.common(common, use.calendar);
      reason.push_back(use.literal);
    }
    return book[common];
  }
  /// The common calendar of all operators who may still be in the crew. If `is_inside` holds, the crew works at least
  /// at these times. The literals that this rests on are appended to `reason`.
  const Calendar& narrowest(const Trail& trail, CalendarBook& book, std::vector<Literal>& reason) const {
    int common = 0;
    for (const Use& use : uses) {
      if (trail.fails(use.literal)) {
        reason.push_back(~use.literal);
      } else {
        common = book.common(common, use.calendar);
      }
    }
    return book[common];
  }
  bool is_settled(const Trail& trail) const {
    return std::ranges::none_of(uses, [&](const Use& use) { return trail.is_open(use.literal); });
  }
  void subscribe(Solver::Subscription subscription) const {
    for (const Term term : {start, end, duration}) subscription.watch_both(term);
    for (const Literal literal : {is_inside, is_strict}) subscription.watch({literal.view()});
    for (const Use& use : uses) subscription.watch_both({use.literal.view()});
  }

  Term start, end, duration;
  std::vector<Use> uses;
  /// True if the task ends within the time for which the calendars are known. Beyond that, they count every tick as
  /// worked.
  Literal is_inside;
  /// See Encoding::is_strict.
  Literal is_strict;
  bool may_pause = true;
};

}  // namespace takt::lcg
