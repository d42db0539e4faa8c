#pragma once

#include <string>
#include <vector>

#include "framework/plugin/plugin.hpp"

/// What configs and plugins that were written for a released version need when they are loaded.
namespace takt {

/// Takes out of the settings what they say of operators that takt no longer has, so that older configs still load.
/// A name that `offered` holds is left alone. Returns a warning for each name that was taken out.
std::vector<std::string> drop_retired_operators(std::vector<Setting>& settings,
                                                const std::vector<OperatorSpec>& offered);

/// The preset that has replaced a retired one with the same values, which may be given by its name or by the path that
/// its file had. Any other config is returned as it is.
std::string successor_of_preset(const std::string& config);

/// Gives takt's own constructions, adjustments and perturbations to each problem that has none, and that declares the
/// parameters of one of takt's representations. At the first release the states did that work themselves, so a plugin
/// of that time lists only its moves.
Catalog with_standard_setup(Catalog catalog);

}  // namespace takt
