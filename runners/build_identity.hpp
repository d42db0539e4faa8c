#pragma once

#include <string>

namespace takt {

/// Sixteen hexadecimal digits that change whenever the running program is built from other code. They cover the
/// program and its shared libraries, less those of the system, so a user's own operators count wherever they are
/// linked.
const std::string& build_identity();

/// The identity of only the program or library that holds takt's code. It is for a host such as Python, whose other
/// libraries have no part in a search.
std::string library_identity();

}  // namespace takt
