#pragma once

/// The names that released versions had, in terms of those that have replaced them. takt itself uses none of them.
/// <takt/takt.hpp>, <takt/representations.hpp> and every header in moved_headers.txt include this file.

namespace takt {

namespace projects {}
namespace leveling {
namespace projects = takt::projects;
}

}  // namespace takt
