#pragma once

#include <functional>
#include <memory>

#include "framework/plugin/problem.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// Makes the problem for a changed copy of the instance, whose objective is the fewest workers.
using MakeProblem = std::function<std::unique_ptr<Problem>(Instance)>;

/// The answers `why`, which looks at the takt with the most work, and `what_if`, which tries a shorter takt time.
json::object answers(const Line& line, const Problem& problem, const Plan& plan, const MakeProblem& make,
                     Inquiry& inquiry);

}  // namespace takt::sizing
