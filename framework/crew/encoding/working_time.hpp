#pragma once

#include "framework/crew/encoding/calendar_task.hpp"

namespace takt::lcg {

/// A task starts on a tick that its whole crew works, and ends after its duration in such ticks (as in Kreter, Schutt
/// and Stuckey 2017, with a calendar that the crew decides). It is exact once the crew is known, and costs
/// O(calendars + log shifts) a call.
///
/// Unless it is strict, a task whose work ends with a shift may also end at the start of the next. That is what is
/// left, when times are rounded down, of a task that starts a little later.
class WorkingTime final : public Propagator {
 public:
  WorkingTime(Solver::Subscription subscription, CalendarTask task, CalendarBook& book);
  bool propagate() override;

 private:
  bool lengthen();
  bool shorten();
  /// 1 if a part of one more worked tick may belong to the task. Otherwise the reason says why not.
  Time extra_tick();
  /// Sets a literal, with the reason collected so far and `because` as its explanation.
  bool imply(Literal literal, Literal because);

  Trail& trail_;
  CalendarTask task_;
  CalendarBook& book_;
  std::vector<Literal> reason_;
};

}  // namespace takt::lcg
