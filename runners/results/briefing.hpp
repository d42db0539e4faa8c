#pragma once

#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"

/// What someone who has to decide reads first, in the summary, the report and the workbook.
namespace takt {

/// The answer in a sentence. For a front, it is that of the plan that the answers are about, and a second sentence
/// says that there are others.
std::string conclusion_of(const json::value& document, const Problem& problem);

/// The sentence for one of the document's plans.
std::string conclusion_of(const json::value& document, const json::value& plan, const Problem& problem);

/// What the status means, such as "It meets every rule that was read; a better plan may exist."
std::string meaning_of_status(const json::value& document);

/// What to worry about in the plan that the answers are about, a sentence each. There must be a plan.
std::vector<std::string> concerns_of(const json::value& document, const Problem& problem);

}  // namespace takt
