#include "tests/support/fixtures.hpp"

#include "framework/core/files.hpp"

namespace takt::test {

std::string fixture(const std::string& name) { return read_file(TAKT_SOURCE_DIR "/tests/files/" + name); }

}  // namespace takt::test
