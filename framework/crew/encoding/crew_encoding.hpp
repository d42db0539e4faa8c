#pragma once

#include "framework/crew/encoding/calendar_task.hpp"
#include "framework/crew/encoding/seats.hpp"
#include "framework/schedule/encoding/encoding.hpp"

namespace takt::lcg {

/// The crew representation's rules. Each operator is a resource of one, and each pool of skills a resource too.
///
/// Set-ups and switches need an order for each pair of an operator's tasks, and are left out of a large instance.
///
/// A refutation must also cover the plans that the representation cannot hold, so it has two lenient forms. Where the
/// model's horizon is only generous, tasks may end beyond it, and are then free of breaks and of the limits that depend
/// on time. And with breaks or such limits, a start between two ticks can be better than either; a solution then
/// stands for every plan whose times round down to it. See WorkingTime and ExposureLimit.
class CrewEncoding final : public Encoding {
 public:
  static bool can_hold(const CrewModel& model);
  /// Whether the pairs of tasks are few enough for set-ups and switches.
  static bool orders_tasks(const CrewModel& model);
  static bool has_all_rules(const CrewModel& model) { return model.setups.longest() == 0 || orders_tasks(model); }

  /// The model must outlive this.
  CrewEncoding(const CrewModel& model, const Scope& scope);

  // For the objectives.
  const CrewModel& model() const { return model_; }
  Seats& seats() { return seats_; }
  /// A term that is at least the number of operators who work.
  Term heads();
  /// A term that is at least the number of switches. Nothing if `orders_tasks` is false.
  std::optional<Term> switches();
  /// A measure of one of the counts of Moves.
  Measure moved(int Moves::*count);

 private:
  void add_absences(int person);
  void add_routes(int person);
  void add_orders(int a, int b);
  void add_setup(int from, int to);
  void add_calendars();
  void add_limits(int person);

  Draft normalized(Draft draft) const override;
  void add_task_choices(int task, const Draft* draft, Order& order) const override;
  void add_literals(const Draft& draft, std::vector<Literal>& literals) const override;
  void complete(Draft& draft) const override;

  const CrewModel& model_;
  Seats seats_;
  CalendarBook book_;
  std::vector<CalendarTask> calendar_tasks_;
  /// By row of the pooled model. While operators are counted, a pool's level is those of it who work.
  std::vector<std::vector<Term>> levels_;
};

}  // namespace takt::lcg
