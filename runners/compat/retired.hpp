#pragma once

#include <string>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/search/operator.hpp"

namespace takt {

/// Takes out of the settings what they say of operators that takt no longer has, so that older configs still load.
/// A name that `offered` holds is left alone. Returns a warning for each name that was taken out.
std::vector<std::string> drop_retired_operators(std::vector<Setting>& settings,
                                                const std::vector<OperatorSpec>& offered);

}  // namespace takt
