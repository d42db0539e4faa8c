#include "runners/results/headlines.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "runners/results/document.hpp"

namespace takt {
namespace {

Headline headline_of(const json::value& document, const Problem& problem, int objective, double value,
                     bool with_bound) {
  const Caption caption = problem.caption(objective);
  const std::string& name = problem.goal().objectives[objective].name;
  Headline headline{caption.label, caption.phrase(value, time_unit_in(document)), "",
                    problem.goal().pursues(objective)};
  if (!with_bound || !has(document.at("bounds"), name)) return headline;
  const double bound = number_at(document.at("bounds"), name);
  const double gap = std::abs(value - bound) / std::max({std::abs(value), std::abs(bound), 1e-300});
  const bool proved = gap <= 1e-12 || (has(document, "gaps") && has(document.at("gaps"), name) &&
                                       number_at(document.at("gaps"), name) == 0);
  headline.remark = proved ? "proved best" : "the best found";
  if (!proved) {
    headline.limit =
        fmt::format("no plan can do better than {}, a gap of {}", caption.phrase(bound, time_unit_in(document)),
                    gap < 1e-3 ? "under 0.1%" : fmt::format("{:.1f}%", 100 * gap));
  }
  return headline;
}

}  // namespace

bool is_shown(const Problem& problem, std::string_view objective) {
  const Goal& goal = problem.goal();
  const int index = index_of(goal.objectives, objective, &Objective::name);
  return index < count_of(goal.objectives) && (goal.pursues(index) || problem.has_data_for(index));
}

std::vector<Headline> headlines(const json::value& document, const json::value& plan, const Problem& problem) {
  const Goal& goal = problem.goal();
  std::vector<Headline> all;
  for (const auto& member : plan.at("objectives").as_object()) {
    const std::string_view name = from_boost(member.key());
    if (!is_shown(problem, name)) continue;
    const int objective = index_of(goal.objectives, name, &Objective::name);
    const auto value = member.value().to_number<double>();
    if (value != 0 || !problem.caption(objective).hides_zero)
      all.push_back(headline_of(document, problem, objective, value, !goal.pareto));
  }
  for (const Figure& figure : problem.figures(plan.as_object())) {
    all.push_back({figure.caption.label, figure.caption.phrase(figure.value, time_unit_in(document))});
  }
  return all;
}

std::vector<Headline> best_of_front(const json::value& document, const Problem& problem) {
  const Goal& goal = problem.goal();
  std::vector<Headline> all;
  for (const int k : goal.order) {
    double best = kInfinity;
    for (const json::value& plan : array_at(document, "solutions")) {
      if (!has(plan.at("objectives"), goal.objectives[k].name)) continue;
      best = std::min(best, goal.oriented(k, number_at(plan.at("objectives"), goal.objectives[k].name)));
    }
    if (!std::isfinite(best)) continue;
    all.emplace_back(headline_of(document, problem, k, goal.oriented(k, best), true)).label += ", at best";
  }
  return all;
}

std::string in_a_line(const std::vector<Headline>& headlines) {
  std::vector<std::string> parts;
  for (const Headline& headline : headlines) {
    if (headline.is_pursued) parts.push_back(headline.label + ": " + headline.text);
  }
  return join(parts, "; ");
}

}  // namespace takt
