#pragma once

#include <array>
#include <vector>

#include "framework/plugin/views.hpp"
#include "problems/common/rules/rule_checker.hpp"

/// Time off: how it is read, and how a plan is checked against it. Outages compiles it.
namespace takt {

using Absence = ScheduleRules::Absence;

/// The tables of absences: the user's own, and the one that a plan.xlsx brings back.
inline constexpr std::array kAbsenceTables = {"absences", "plan_absences"};

/// Who and what can be absent, besides the rules' areas.
struct Absentees {
  const Names& operators;
  const Names& resources;
  /// By resource. It is negative for one that is consumed, and so cannot be absent.
  std::vector<Fixed> capacities;
};

/// Gives the rules their absences: from `kAbsenceTables`, from the rows of `holidays` that name someone, from the
/// column `absent` of `operators`, and from the setting `absent`. Call it after `read_progress`.
void read_absences(CleanTables& tables, const Absentees& known, ScheduleRules& rules);

/// Raises a resource's capacity by one unit, which is there even while all the others are out.
void borrow_unit(ScheduleRules& rules, int resource, Fixed& capacity);

/// "operator 'Ben' is absent from Mon 2027-03-01 06:00 on", say.
std::string absence_text(const ScheduleRules& rules, const Absence& absence);

/// The units of a resource that are out, as demands without a task.
std::vector<Demand> units_out(const ScheduleRules& rules, int resource);

/// Reports each of these uses of an operator, a resource or an area that falls into a time in which all of it is
/// absent.
void check_absences(const ScheduleRules& rules, Absence::Kind kind, int who, const std::vector<Demand>& uses,
                    Verdict& verdict);

/// Draws the absences of one operator, resource or area that begin before a time, in the row of its name.
void draw_absences(const ScheduleRules& rules, Absence::Kind kind, int who, double until, GanttView& chart);
/// The same for every resource and area.
void draw_outages(const ScheduleRules& rules, double until, GanttView& chart);

/// Narrows `room`, which holds the `planned` times of a task, so that it reaches into no further absence of this one.
void keep_between_absences(const ScheduleRules& rules, Absence::Kind kind, int who, Interval planned, Interval& room);

}  // namespace takt
