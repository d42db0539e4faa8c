#pragma once

#include <string>

#include "framework/plugin/problem.hpp"

namespace takt {

/// What a run prints when it ends, from the document of its result.
std::string summarize(const json::value& document, const Problem& problem);

/// The answers that fit into a sentence or two, as pairs of a question and its answer.
std::vector<std::pair<std::string, std::string>> answers_in_words(const json::value& document);

/// The status, followed by a remark if some input was ignored or there was a warning.
std::string qualified_status(const json::value& document);

/// If the search has settled a narrowed instance and not the user's: two sentences that say so. Otherwise empty.
std::string narrowed_claim(const json::value& document);

/// "From Fri 2027-01-15 08:00 to Mon 2027-01-18 16:00"; nothing for a plan without dates.
std::string dates_of(const json::value& plan);

/// "cost 14, makespan 8275"
std::string list_values(const json::value& named);

/// The sheets that plan.xlsx opens with: "summary", and for a front "front", in which the picked plans are marked.
Tables summary_sheets(const json::value& document, const Problem& problem);

/// What people are told that the problem is called.
std::string problem_name(const json::value& document, const Problem& problem);

/// The task of an entry of `changes`, with its name if it has one.
std::string title_of_change(const json::value& change);
/// What the member `recovery` says of the remedies that are not among its ways. It may be empty.
std::string other_remedies(const json::value& recovery);
/// For a result without a plan: the way that only accepts the delay, or null.
const json::value* least_late_way(const json::value& document);

}  // namespace takt
