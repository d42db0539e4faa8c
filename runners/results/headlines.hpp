#pragma once

#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"

/// A result's figures in a planner's words, for the summary, the report and the workbook.
namespace takt {

struct Headline {
  std::string label;
  std::string text;
  /// Whether it is proved best, if it has a bound.
  std::string remark;
  /// Whether the goal asks for it.
  bool is_pursued = false;
  /// If it is not proved best: how much better a plan could be at most.
  std::string limit;
};

/// Whether an objective is worth showing: the goal asks for it, or the instance gives what it measures.
bool is_shown(const Problem& problem, std::string_view objective);

/// The headlines of one of the document's plans: its objectives that are shown, and then its other figures.
std::vector<Headline> headlines(const json::value& document, const json::value& plan, const Problem& problem);

/// The headlines of a front: the best value of each objective.
std::vector<Headline> best_of_front(const json::value& document, const Problem& problem);

/// "Crew: 10 operators; Length of the plan: 27 h 55 min", of the objectives that the goal asks for.
std::string in_a_line(const std::vector<Headline>& headlines);

}  // namespace takt
