#pragma once

#include "framework/search/operator.hpp"

/// The two parts of the multi-objective iterated local search of Abdous et al. (2020). Both are guesses.
namespace takt::caldp {

/// Random lines: each station gets a random equipment and a random maximal load. A line with too many stations is
/// drawn again, with more tries for each station, and in the end a greedy line stands in. The paper equips every
/// station, so stations are then cut in two until all are in use. A line costs O(stations * tasks).
OperatorSpec random_line_operator();

/// One round of the local search: the best swap or shift out of the most tired station, also to an empty one, then
/// cheaper equipment wherever that leaves the worst fatigue as it is. It costs O(the station's tasks * tasks).
OperatorSpec relieve_operator();

}  // namespace takt::caldp
