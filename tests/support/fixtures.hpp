#pragma once

#include <string>

namespace takt::test {

/// The text of a file in tests/files.
std::string fixture(const std::string& name);

}  // namespace takt::test
