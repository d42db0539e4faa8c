#pragma once

#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"

/// A result's figures in a planner's words, for the summary, the report and the workbook.
namespace takt {

struct Headline {
  std::string label;
  std::string text;
  /// How near to its bound it is, if it has one.
  std::string remark;
  /// Whether the goal asks for it.
  bool is_pursued = false;
};

/// The headlines of one of the document's plans: its objectives, and then its other figures.
std::vector<Headline> headlines(const json::value& document, const json::value& plan, const Problem& problem);

/// The headlines of a front: the best value of each objective.
std::vector<Headline> best_of_front(const json::value& document, const Problem& problem);

/// "Crew: 10 operators; Length of the plan: 1,675 min", of the objectives that the goal asks for.
std::string in_a_line(const std::vector<Headline>& headlines);

}  // namespace takt
