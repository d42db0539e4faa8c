#pragma once

#include "framework/plugin/plugin.hpp"

namespace takt {

/// Gives takt's own constructions, adjustments and perturbations to each problem that has none, and that declares the
/// parameters of one of takt's representations. At the first release the states did that work themselves, so a plugin
/// of that time lists only its moves.
Catalog with_standard_setup(Catalog catalog);

}  // namespace takt
