#pragma once

#include <functional>
#include <memory>

#include "framework/plugin/problem.hpp"
#include "problems/caldp/instance.hpp"

namespace takt::caldp {

/// Makes the problem for a changed copy of the instance, with a single objective. If the copy has stations of today,
/// the fewest moves come second.
using MakeProblem = std::function<std::unique_ptr<Problem>(Instance, int objective)>;

/// The answers `why`, `what_if`, `risk` and `critical`. A station's tasks follow each other, so the critical chain is
/// the longest station. A plant's line also gets its `ladder`, and a `risk` by station.
json::object answers(const Instance& instance, const Problem& problem, const Plan& plan, const MakeProblem& make,
                     Inquiry& inquiry);

}  // namespace takt::caldp
