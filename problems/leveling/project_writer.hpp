#pragma once

#include <optional>
#include <string>

#include "framework/plugin/problem.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::projects {

/// A valid plan as Microsoft Project XML; nothing unless all of its tasks have dates. A task that starts later than its
/// links ask gets the constraint Start No Earlier Than, so that Project's own calculation keeps the dates.
std::optional<std::string> write_project_xml(const leveling::Instance& instance, const Plan& plan,
                                             const std::string& name);

}  // namespace takt::projects
