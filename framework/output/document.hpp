#pragma once

#include "framework/output/result.hpp"

namespace takt {

/// The document of result.json. Move a result into it to save copying its plans.
json::object to_document(Result result, const Problem& problem, const Config& config);

/// Reads back what `merge` needs from a document.
Result from_document(const json::value& document, const Problem& problem);

}  // namespace takt
