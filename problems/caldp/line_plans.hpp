#pragma once

#include "problems/caldp/model_builder.hpp"

/// A line as a plan in the user's names, and a plan as the rows of plan.csv; and both back again.
namespace takt::caldp {

Plan plan_of(const Instance& instance, const Compiled& compiled, const LineLayout& layout);
/// The line that is nearest to a plan. A task that is missing stays at its station of today if the plan has that; it
/// otherwise goes with its last predecessor, as one that is too early does.
std::shared_ptr<LineLayout> layout_of(const Instance& instance, const Compiled& compiled, const Plan& plan);

std::vector<PlanColumn> columns_of_rows(const Instance& instance);
json::array rows_of(const Instance& instance, const Plan& plan);
/// Unless the instance has stations of today, the rows' station numbers only give the order.
Plan plan_from_rows(const Instance& instance, const json::array& rows);

/// How many fixtures a task needs for its machine time.
int fixtures_of(const Instance& instance, int task, double pace);

}  // namespace takt::caldp
