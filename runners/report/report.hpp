#pragma once

#include <string>

#include "framework/plugin/problem.hpp"
#include "framework/plugin/views.hpp"

namespace takt {

/// report.html for the document of a result. With a timeline, its charts have dates. Of a very large front, only some
/// plans are drawn.
std::string result_page(const json::value& document, const Problem& problem, const Timeline* timeline = nullptr);

/// A self-contained page: the shared style and charts, `data` as JSON, and an embedded script that draws it.
std::string make_page(const json::value& data, std::string_view script_path);

}  // namespace takt
