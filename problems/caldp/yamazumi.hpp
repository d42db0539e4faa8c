#pragma once

#include <vector>

#include "problems/caldp/checker.hpp"

/// What the report needs to draw a line as a yamazumi, and to check it while the user moves its tasks. The page's side
/// is runners/report/line_rules.js. Tasks, equipment and machines are given by their numbers.
namespace takt::caldp {

/// False if the instance would make the page too large.
bool suits_yamazumi(const Instance& instance);

/// The instance, and today's line. Empty if it does not suit.
json::object yamazumi_data(const Instance& instance);

json::object yamazumi_view(const std::vector<StationReading>& line);

}  // namespace takt::caldp
