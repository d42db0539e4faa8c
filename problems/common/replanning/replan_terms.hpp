#pragma once

#include <optional>

#include "framework/plugin/problem.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/rules.hpp"

namespace takt {

/// What an instance says about keeping to an earlier plan.
struct ReplanTerms {
  /// The table `previous`, as a plan.
  std::optional<Plan> previous;
  /// A start that differs by at most this has not moved.
  Fixed tolerance = 0;
  /// A task that was to start within this time of the status date should not move.
  Fixed freeze = 0;
  /// Whether the user has named the objectives.
  bool has_own_goal = false;
  /// The settings that list what the user has already borrowed or changed, as far as they are given.
  Recourse::Settings changes;
};

/// Reads `tolerance` and `freeze`, and notes whether the objectives are named.
void read_replan_settings(CleanTables& tables, ReplanTerms& terms);
/// Call it once the rules are those of the work that is left.
void read_previous(CleanTables& tables, const ScheduleRules& rules, ReplanTerms& terms);
/// These read a setting that says what the user has changed, and note it in `terms.changes`.
std::vector<std::string> read_change_list(CleanTables& tables, const std::string& key, ReplanTerms& terms);
Fixed read_overtime(CleanTables& tables, const Calendars& calendars, ReplanTerms& terms);

/// Reads the setting `deadlines`. If it is `soft`, every due time and the `deadline` of all work become targets, and
/// every pin becomes a release.
void soften_deadlines(CleanTables& tables, ScheduleRules& rules, Fixed& deadline);

/// The parts of a Recourse that follow from the rules and the goal. `deadline` is that of all work.
Recourse plain_recourse(const ScheduleRules& rules, Fixed deadline, const Goal& goal, bool has_earlier_plan);

/// A change that adds an item to one of the settings that are lists, such as `borrow`.
Recourse::Change change_by_list(const ReplanTerms& terms, std::string label, const std::string& key,
                                const std::string& item);

/// A proposal to borrow one more of each resource whose `use`, its work over its capacity, is above 0. Those that are
/// out come first, and then the most used.
std::vector<Recourse::Change> borrowed_resources(const ScheduleRules& rules, const ReplanTerms& terms, const Names& ids,
                                                 std::vector<double> use);

/// The overtime to propose: two hours, or without a unit of time a quarter of the longest shift. It is given as the
/// text of the setting. Empty if the user has set some already, or if there are no shifts.
std::string usual_overtime(const Calendars& calendars, const ReplanTerms& terms);

/// The objectives that both problems have for a replan.
Objective moved_objective();
Objective frozen_objective();
Caption moved_caption(bool only_frozen);

}  // namespace takt
