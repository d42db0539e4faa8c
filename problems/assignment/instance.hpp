#pragma once

#include <vector>

#include "framework/schedule/rules.hpp"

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

  struct Shift {
    Fixed start = 0;
    Fixed end = 0;
    /// 0 for one that does not repeat.
    Fixed every = 0;
    /// Neither this shift nor an earlier one of its calendar is worked after this time.
    Fixed reach = 0;
  };

  struct Limit {
    int method = 0;
    double most = 0;
    /// -1 for each operator.
    int person = -1;
    Fixed window = kUnlimited;

    bool binds(int other) const { return person < 0 || person == other; }
  };

  ScheduleRules rules;
  std::vector<Task> tasks;
  Names operator_ids{"operator"};
  std::vector<Operator> operators;
  Names skills{"skill"};
  Names groups{"group"};
  Names methods{"method"};
  Names calendar_ids{"calendar"};
  /// Each in order of start, with the shifts that repeat last.
  std::vector<std::vector<Shift>> calendars;
  Names resource_ids{"resource"};
  std::vector<Fixed> capacities;
  std::vector<Limit> limits;
  Fixed horizon = kUnlimited;
  Fixed day_length = 0;
};

Instance read_instance(Input& input);

}  // namespace takt::assignment
