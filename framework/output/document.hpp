#pragma once

#include "framework/output/result.hpp"

namespace takt {

/// The document of result.json. Move a result into it to save copying its plans.
json::object to_document(Result result, const Problem& problem, const Config& config);

/// Reads back what `merge` needs from a document.
Result from_document(const json::value& document, const Problem& problem);

/// The place of the plan that stands for a result: the first that is picked from its front, or else the first.
std::size_t chosen_plan(const json::value& document);

}  // namespace takt
