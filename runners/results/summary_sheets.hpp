#pragma once

#include "framework/plugin/problem.hpp"

namespace takt {

/// The sheets that plan.xlsx opens with: "summary", and for a front "front", in which the picked plans are marked.
Tables summary_sheets(const json::value& document, const Problem& problem);

}  // namespace takt
