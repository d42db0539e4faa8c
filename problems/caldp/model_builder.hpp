#pragma once

#include <vector>

#include "framework/line/line_model.hpp"
#include "framework/plugin/problem.hpp"
#include "problems/caldp/instance.hpp"

namespace takt::caldp {

/// An instance in the form that the search works on, with what is needed to turn a solution back into the user's terms.
struct Compiled {
  /// The model's task for each of the user's.
  std::vector<int> numbers_of_tasks() const;

  LineModel model;
  /// The user's task for each of the model's.
  std::vector<int> task_of;
  /// The bounds, or why there is no plan; the model is then not usable.
  Analysis analysis;
};

Compiled compile(const Instance& instance, const Goal& goal);

/// Adds the bounds to the analysis of a compiled instance, or the obstacle that its stations are too few.
void bound(const Instance& instance, const Goal& goal, Compiled& compiled);

}  // namespace takt::caldp
