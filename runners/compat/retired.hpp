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

/// The preset that has replaced a retired one with the same values, which may be given by its name or by the path that
/// its file had. Any other config is returned as it is.
std::string successor_of_preset(const std::string& config);

}  // namespace takt
