#pragma once

#include "problems/assignment/checker.hpp"

namespace takt::assignment {

/// Adds the remedies and the losses that are worth a trial: hand-over, another shift for someone, overtime, and a
/// borrowed person or tool. They are guesses, from who is absent and who works most in `plan`, which need not be valid.
void propose_changes(const Instance& instance, const Reading& plan, Recourse& recourse);

}  // namespace takt::assignment
