#include "framework/plugin/problem.hpp"

#include <algorithm>

#include "framework/core/text.hpp"

namespace takt {

std::string Verdict::when(double time, Timeline::Side side) const {
  const std::optional<Moment> moment = timeline != nullptr ? timeline->moment_at(time, side) : std::nullopt;
  return moment ? readable(*moment) : show(time);
}

Caption Problem::caption(int objective) const {
  std::string label = goal_.objectives[objective].name;
  std::ranges::replace(label, '_', ' ');
  return {label};
}

Goal read_goal(CleanTables& tables, Goal fallback) {
  const Field ordered = tables.setting("objective");
  const Field front = tables.setting("pareto");
  if (ordered.empty() && front.empty()) return fallback;
  if (!ordered.empty() && !front.empty()) front.error("give either objective or pareto, not both");
  Names known("objective");
  for (const Objective& objective : fallback.objectives) known.intern(objective.name);
  Goal goal{fallback.objectives, {}, !front.empty()};
  const Field& field = goal.pareto ? front : ordered;
  for (const std::string& name : split(field.text(), "|,;")) {
    const int index = field.refer(known, fold(name));
    if (goal.pursues(index)) field.error(quote(name) + " is listed twice");
    if (index >= 0) goal.order.push_back(index);
  }
  if (count_of(goal.order) >= (goal.pareto ? 2 : 1)) return goal;
  if (count_of(split(field.text(), "|,;")) == count_of(goal.order)) {
    field.error(goal.pareto ? "a front needs two objectives or more, with | between them" : "names no objective");
  }
  return fallback;
}

void warn_of_constant(CleanTables& tables, const Goal& goal, int objective, const std::string& why) {
  if (!goal.pursues(objective)) return;
  tables.warn(fmt::format("{}: the objective {} is the same for every plan, as {}", tables.source(),
                          goal.objectives[objective].name, why));
}

}  // namespace takt
