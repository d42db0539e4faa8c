#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "problems/common/replanning/replan_terms.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/rules.hpp"

namespace takt::assignment {

/// An assignment instance as the user gave it.
struct Instance {
  struct Mode {
    Fixed duration = 0;
    int operators = 1;
  };

  /// The seats of a mixed crew that need one skill.
  struct Need {
    int skill = 0;
    int operators = 1;
  };

  struct Task {
    /// Every task has at least one mode.
    std::vector<Mode> modes;
    /// The skill that every member of the crew needs, unless the task has `needs`.
    int skill = 0;
    /// Empty unless the crew is mixed. It then has two skills or more.
    std::vector<Need> needs;
    int group = 0;
    Fixed rula = 0;
    /// Operators who must be in the crew.
    std::vector<int> crew;
    /// By ergonomic method: the exposure for each unit of worked time.
    std::vector<double> scores;
    /// Pairs of resource and amount.
    std::vector<std::pair<int, Fixed>> demands;
    bool may_pause = true;
    /// Its place in `crew_labels`, or -1.
    int same_crew = -1;
    /// Whether different crews may do it in parts.
    bool may_hand_over = false;

    /// The load that so much work on it puts on an operator.
    double difficulty(Fixed work) const { return to_double(work) * std::pow(to_double(rula) / 100, 2); }
    int largest_crew() const { return std::ranges::max(modes, {}, &Mode::operators).operators; }
  };

  struct Operator {
    std::vector<int> skills;
    /// The place in `calendars`, or -1 for an operator who is always at work.
    int calendar = -1;
    /// `cost` is paid if the operator works at all, and `rate` for each unit of time that they work.
    double cost = 0;
    double rate = 0;
  };

  struct Limit {
    int method = 0;
    double most = 0;
    /// The operator whom the limit binds, or -1 if it binds each of them.
    int person = -1;
    Fixed window = kUnlimited;
    /// Only the work in this stretch counts.
    Fixed start = 0;
    Fixed end = kUnlimited;

    /// " from 480 until 960", or as much of that as the limit has.
    std::string period_text() const;
    bool binds(int other) const { return person < 0 || person == other; }
  };

  /// The sum of the tasks' largest crews.
  std::int64_t seats() const;
  bool has_modes() const {
    return std::ranges::any_of(tasks, [](const Task& task) { return task.modes.size() > 1; });
  }
  bool has_costs() const {
    return std::ranges::any_of(operators, [](const Operator& person) { return person.cost > 0 || person.rate > 0; });
  }
  bool has_handovers() const { return std::ranges::any_of(tasks, &Task::may_hand_over); }
  /// Adds an operator who is like this one in skills, shifts, costs and limits, but has no absences.
  void add_twin(int person, std::string name);
  /// Call it after tasks have been taken out, as every label must have a task.
  void drop_unused_crew_labels();
  Fixed setup(int from_group, int to_group) const {
    const auto found = setups.find({from_group, to_group});
    return found == setups.end() ? 0 : found->second;
  }
  /// The skills of a task's seats in words: "'fitter'", or "2 'fitter' and 1 'inspector'".
  std::string skills_text(int task) const;

  ScheduleRules rules;
  std::vector<Task> tasks;
  Names operator_ids{"operator"};
  std::vector<Operator> operators;
  Names skills{"skill"};
  Names groups{"group"};
  /// By the groups from and to.
  std::map<std::pair<int, int>, Fixed> setups;
  Names crew_labels{"crew"};
  Names methods{"method"};
  Calendars calendars;
  Names resource_ids{"resource"};
  std::vector<Fixed> capacities;
  std::vector<Limit> limits;
  Fixed horizon = kUnlimited;
  /// What the user keeps free after `horizon`.
  Fixed margin = 0;
  Fixed day_length = 0;
  /// True if the objective `days` counts the days on which someone has a shift, and not multiples of `day_length`.
  bool counts_working_days = false;
  /// Null if it has no dates.
  std::shared_ptr<const Timeline> timeline;
  /// The worked time that each hand-over adds to a task.
  Fixed handover_time = 0;
  ReplanTerms replan;
};

/// Makes both steps of reading. The instance may be used only if the input has no errors afterwards.
Instance read_instance(Input& input);

/// When the work of each working day begins, for the days that begin before a time.
std::vector<Fixed> working_day_starts(const Instance& instance, Fixed until);

}  // namespace takt::assignment
