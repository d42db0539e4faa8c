#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/schedule/serial.hpp"
#include "problems/assignment/bounds.hpp"

namespace takt::assignment {
namespace {

class TimeBound {
 public:
  TimeBound(const Instance& instance, const Compiled& compiled, Analysis& analysis)
      : instance_(instance), compiled_(compiled), model_(compiled.model), analysis_(analysis) {}

  Time find() {
    const std::vector<Span> earliest = model_.timing.earliest(model_.horizon, false).times;
    bound_ = last_end_of(earliest);
    now_ = model_.grid.ticks(std::max<Fixed>(0, instance_.rules.status_date));
    const std::vector<Wide> work_by_row = least_work_by_row(model_.pooled);
    std::vector<Wide> by_skill(model_.skilled.size());
    for (int task = 0; task < model_.size(); ++task) {
      const CrewModel::Task& own = model_.tasks[task];
      if (own.needs.empty()) by_skill[instance_.tasks[task].skill] += model_.least_work(task);
      for (const CrewModel::Need& need : own.needs) by_skill[need.skill] += Wide{own.duration} * need.seats;
    }
    for (int skill = 0; skill < instance_.skills.size(); ++skill) {
      require_people(model_.skilled[skill], by_skill[skill], "the skill " + quote(instance_.skills[skill]));
    }
    for (const CrewModel::SkillPool& pool : model_.skill_pools) {
      if (!analysis_.obstacles.empty()) break;
      require_people(pool.people, work_by_row[pool.row],
                     "the team of " + printable(join(instance_.operator_ids.of(pool.people), ", ", 6)));
    }
    Calendar anyone = model_.calendars[model_.staff[0].calendar];
    std::set<int> used;
    for (const CrewModel::Person& person : model_.staff) {
      if (used.insert(person.calendar).second) anyone = Calendar::either(anyone, model_.calendars[person.calendar]);
    }
    for (int task = 0; task < model_.size(); ++task) {
      if (!model_.least(task, [](const CrewModel::Mode& mode) { return mode.crew > 0 || mode.duration == 0; }))
        anyone = {};
    }
    require_rows(anyone, work_by_row);
    follow_chains(anyone, earliest);
    return bound_;
  }

 private:
  template <class Supply>
  void require(Wide work, const std::string& what, const Supply& time_before) {
    const auto supply = [&](Time time) { return time_before(std::max(time, now_)) - time_before(now_); };
    const Time enough = first_where(0, model_.horizon + 1, [&](Time time) { return supply(time) >= work; });
    bound_ = std::max(bound_, enough);
    if (enough <= model_.horizon || !compiled_.firm_horizon || analysis_.obstacles.size() >= 10) return;
    analysis_.obstacles.push_back(
        fmt::format("{} has more work than time: its tasks need {}, and there is {} up to the horizon", what,
                    instance_.rules.time_text(static_cast<double>(work) * model_.grid.value(1)),
                    instance_.rules.time_text(static_cast<double>(supply(model_.horizon)) * model_.grid.value(1))));
  }

  void require_people(const std::vector<int>& people, Wide work, const std::string& what) {
    require(work, what, [&](Time time) {
      Wide worked = 0;
      for (const int person : people) worked += model_.calendars[model_.staff[person].calendar].worked_before(time);
      return worked;
    });
  }

  void require_rows(const Calendar& anyone, const std::vector<Wide>& work) {
    for (int row = 0; row < count_of(model_.capacities); ++row) {
      const Amount capacity = model_.capacities[row];
      if (work[row] > 0) {
        require(ceil_div<Wide>(work[row], capacity), compiled_.row_labels[row],
                [&](Time time) { return Wide{anyone.worked_before(time)}; });
      }
    }
  }

  /// The critical path when a task advances whenever anyone at all is at work.
  void follow_chains(const Calendar& anyone, const std::vector<Span>& earliest) {
    const Network& network = model_.timing.forward;
    std::vector<Span> times(model_.size(), kUnplaced);
    for (const int task : network.order_by(std::vector<double>(model_.size()))) {
      const Span limits = earliest_after(network, task, earliest[task], times.data());
      const CrewModel::Task& own = model_.tasks[task];
      times[task] = own.may_hand_over ? anyone.place({limits.start, 0}, own.duration)
                                      : model_.place(task, own.duration, anyone, {limits.start, 0});
      times[task].end = std::max(times[task].end, limits.end);
      bound_ = std::max(bound_, times[task].end);
    }
    if (bound_ <= model_.horizon || !compiled_.firm_horizon || !analysis_.obstacles.empty()) return;
    const auto last = static_cast<int>(std::ranges::max_element(times, {}, &Span::end) - times.begin());
    analysis_.obstacles.push_back(
        fmt::format("with the breaks in the calendars, the chain that leads to task {} cannot end by the horizon of {}",
                    quote(instance_.rules.ids[last]),
                    instance_.rules.when_text(to_double(instance_.horizon), Timeline::Side::kEnd)));
  }

  const Instance& instance_;
  const Compiled& compiled_;
  const CrewModel& model_;
  Analysis& analysis_;
  Time bound_ = 0;
  /// No work is done before this.
  Time now_ = 0;
};

}  // namespace

std::vector<Wide> least_work_by_row(const ScheduleModel& pooled) {
  std::vector<Wide> work(pooled.rows());
  for (int task = 0; task < pooled.size(); ++task) {
    for (const Use& use : pooled.modes_of(task)[0].uses) {
      work[use.row] +=
          pooled.least(task, [&](const auto& mode) { return Wide{mode.use_of(use.row).take} * mode.duration; });
    }
  }
  return work;
}

Time time_bound(const Instance& instance, const Compiled& compiled, Analysis& analysis) {
  return TimeBound(instance, compiled, analysis).find();
}

}  // namespace takt::assignment
