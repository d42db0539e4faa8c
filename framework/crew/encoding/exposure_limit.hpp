#pragma once

#include "framework/crew/crew_model.hpp"
#include "framework/crew/encoding/calendar_task.hpp"

namespace takt::lcg {

/// One operator's limit on exposure in every window, or in one stretch of time. It is a check by energetic reasoning
/// (Baptiste, Le Pape and Nuijten 1999): the least that each of the operator's tasks works in a window must fit. It is
/// exact once the times are fixed, moves no bound, and costs O(tasks^2 * shifts in a task) a call.
///
/// Unless it is strict, each task may really be up to a tick later. That takes work out of a window only for a task
/// that starts in it and reaches its end, and an operator has one such task at most. So less than one tick of it is
/// forgiven.
class ExposureLimit final : public Propagator {
 public:
  struct Item {
    const CalendarTask* task;
    /// True if the operator works on the task.
    Literal active;
    /// The exposure that each worked tick adds.
    double rate;
  };

  /// The tasks and the book must outlive this.
  ExposureLimit(Solver::Subscription subscription, std::vector<Item> items, const CrewModel::Limit& limit,
                CalendarBook& book);
  bool propagate() override;

 private:
  struct Taken {
    const Item* item;
    const Calendar* calendar;
  };

  Time least_work(const Taken& taken, Span window) const;
  bool check(Span window);
  bool may_leave(const Taken& taken, Span window) const;
  bool fail(Span window, double excess, double forgiven);

  Trail& trail_;
  std::vector<Item> items_;
  CrewModel::Limit limit_;
  CalendarBook& book_;
  std::vector<Taken> taken_;
  std::vector<Literal> reason_;
};

}  // namespace takt::lcg
