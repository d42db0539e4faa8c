#pragma once

#include <vector>

#include "problems/common/calendars.hpp"
#include "problems/common/rules.hpp"

namespace takt::assignment {

/// An assignment instance as the user gave it.
struct Instance {
  struct Task {
    Fixed duration = 0;
    int skill = 0;
    int operators = 1;
    int group = 0;
    Fixed rula = 0;
    /// Operators who must be in the crew.
    std::vector<int> crew;
    /// By method.
    std::vector<double> scores;
    /// Pairs of resource and amount.
    std::vector<std::pair<int, Fixed>> demands;
  };

  struct Operator {
    std::vector<int> skills;
    /// -1 for one who always works.
    int calendar = -1;
  };

  struct Limit {
    int method = 0;
    double most = 0;
    /// -1 for each operator.
    int person = -1;
    Fixed window = kUnlimited;

    bool binds(int other) const { return person < 0 || person == other; }
  };

  /// The crews of all tasks together.
  std::int64_t seats() const;

  ScheduleRules rules;
  std::vector<Task> tasks;
  Names operator_ids{"operator"};
  std::vector<Operator> operators;
  Names skills{"skill"};
  Names groups{"group"};
  Names methods{"method"};
  Calendars calendars;
  Names resource_ids{"resource"};
  std::vector<Fixed> capacities;
  std::vector<Limit> limits;
  Fixed horizon = kUnlimited;
  Fixed day_length = 0;
  /// `days` counts the days on which someone has a shift, and not multiples of `day_length`.
  bool counts_working_days = false;
  /// Null if it has no dates.
  std::shared_ptr<const Timeline> timeline;
};

/// The instance is sound only if the input has no errors.
Instance read_instance(Input& input);

/// When the work of each working day begins, for the days that begin before a time.
std::vector<Fixed> working_day_starts(const Instance& instance, Fixed until);

}  // namespace takt::assignment
