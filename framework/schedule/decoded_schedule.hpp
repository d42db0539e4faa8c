#pragma once

#include <vector>

#include "framework/schedule/model.hpp"
#include "framework/time/task_lateness.hpp"

namespace takt {

/// An activity list with the times and loads that it was decoded to, and the totals that its energy is made of.
struct DecodedSchedule {
  explicit DecodedSchedule(const ScheduleModel& model)
      : list(model.size()), times(model.size()), profile(model.layout) {
    late.tasks.reserve(2L * model.size());
  }

  bool is_on_time() const { return late.tasks.empty() && broken_lags == 0; }
  /// The profile, which is filled first if that has been put off.
  const Profile& loads() const {
    if (!unloaded_modes.empty()) {
      profile.clear();
      for (int task = 0; task < count_of(times); ++task) profile.add(unloaded_modes[task], times[task]);
      unloaded_modes.clear();
    }
    return profile;
  }

  /// Always in an order that the plain arcs allow.
  std::vector<int> list;
  std::vector<Span> times;
  /// Most children of a population are judged by their times alone. So the packed generator leaves the profile as it
  /// is, and notes each task's mode for `loads`.
  mutable Profile profile;
  mutable std::vector<int> unloaded_modes;
  /// True if the times count backwards from the deadline, as they do in every other pass of justification.
  bool mirrored = false;
  /// How many tasks have moved since the list was sorted by start.
  int unsorted = 0;

  TaskLateness late;
  /// The ticks by which lags are missed.
  Time broken_lags = 0;
  /// The sum of work content times midpoint. Less means that idle time lies nearer to the end, where it can be used.
  double work_moment = 0;
};

}  // namespace takt
