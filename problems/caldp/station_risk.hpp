#pragma once

#include <vector>

#include "problems/caldp/checker.hpp"

namespace takt::caldp {

/// Makes the answer `risk` that of a paced line: each station's share of cycles over the takt time, and the pieces that
/// a shift makes. The line must have a takt time.
///
/// It is Monte Carlo simulation. In each cycle, every station draws a variant by the shares, and each task's time from
/// a symmetric triangle. The line waits for its slowest station, and has no buffers, so the pieces are a cautious
/// estimate. There are 200 to 10,000 cycles, fewer for a long line.
void add_station_risk(const Instance& instance, const std::vector<StationReading>& line, const Inquiry& inquiry,
                      json::object& risk);

}  // namespace takt::caldp
