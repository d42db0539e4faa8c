#pragma once

#include "framework/core/json.hpp"
#include "runners/results/result.hpp"

namespace takt {

/// The document of result.json. Move a result into it to save copying its plans.
json::object to_document(Result result, const Problem& problem, const Config& config);

/// As the member `notes` has them.
json::array notes_of(const std::vector<Note>& notes);

/// Reads back what `merge` needs from a document.
Result from_document(const json::value& document, const Problem& problem);

/// The statistics of the operators that the run has called.
std::vector<OperatorRecord> operators_in(const json::value& document);

/// Empty if the document names none.
std::string time_unit_in(const json::value& document);

struct PickedPlan {
  /// Among the document's solutions, from 0.
  std::size_t place;
  std::string pick;
};

/// The picks that found a plan, in the document's order.
std::vector<PickedPlan> picked_plans(const json::value& document);

/// The place of the plan that the summary and the answers are about: the first one that is picked from the front, or
/// else the first.
std::size_t chosen_plan(const json::value& document);

/// A number to compare runs on one instance by, where less is better and no plan is infinitely bad.
double score_of(const json::value& document);

}  // namespace takt
