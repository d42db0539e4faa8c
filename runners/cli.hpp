#pragma once

#include "framework/plugin/plugin.hpp"

namespace takt {

/// The four problems that come with takt.
Catalog standard_catalog();

/// The whole command line, for the problems and operators of a catalog. Returns the exit status.
int run(int argc, const char* const* argv, const Catalog& catalog);

}  // namespace takt
