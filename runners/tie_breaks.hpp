#pragma once

#include <functional>

#include "runners/job.hpp"

namespace takt {

/// The search for the job's goal, and then for its problem's TieBreak if it has one.
SearchResult search_with_tie_break(const Job& job, const SearchOptions& options,
                                   const std::function<void(const SearchResult&)>& observe);

}  // namespace takt
