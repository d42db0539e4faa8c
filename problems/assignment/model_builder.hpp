#pragma once

#include <string>
#include <vector>

#include "framework/crew/crew_model.hpp"
#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// An instance in the form that the search works on, with what is needed to turn a solution back into the user's terms.
struct Compiled {
  CrewModel model;
  /// The user's name for each tool and place.
  std::vector<std::string> row_labels;
  /// Whether no plan can end after the model's horizon. If not, the horizon is only generous.
  bool firm_horizon = true;
  /// If the calendars only repeat themselves beyond the horizon: their last period before it.
  std::optional<Span> last_period;
  /// The time from which the calendars only repeat themselves.
  Time steady_from = 0;
  /// By task: the user's number, from 0, of each of its modes in the model. Those that cannot be done are left out.
  std::vector<std::vector<int>> mode_labels;
  /// Why there is no plan. If there is a reason, the model is not usable.
  std::vector<std::string> obstacles;
};

/// `kept_starts` are times that the model must be able to hold: those of a plan to stay near to.
Compiled compile(const Instance& instance, const std::vector<Fixed>& kept_starts = {});

}  // namespace takt::assignment
