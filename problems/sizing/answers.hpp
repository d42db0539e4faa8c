#pragma once

#include <functional>
#include <memory>

#include "framework/plugin/problem.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// The problem of a changed instance, for the fewest workers.
using MakeProblem = std::function<std::unique_ptr<Problem>(Instance)>;

/// `why`, from the takt with the most work, and `what_if`, for a shorter takt time.
json::object answers(const Line& line, const Problem& problem, const Plan& plan, const MakeProblem& make,
                     Inquiry& inquiry);

}  // namespace takt::sizing
