#pragma once

#include <cstdint>
#include <vector>

#include "runners/campaign/campaign.hpp"
#include "runners/cluster.hpp"

namespace takt {

/// On the root: does the runs on `jobs` threads of its own and on the other ranks, each taking the next run when it
/// is free, and stores the results. Prints each warning when a run first has it. Stops early on a signal.
void dispatch_runs(const Campaign& campaign, const std::vector<std::int64_t>& runs, int jobs, Cluster& cluster,
                   bool quiet);

/// On any other rank: does the runs that the root hands out.
void serve_runs(const Campaign& campaign, Cluster& cluster);

}  // namespace takt
