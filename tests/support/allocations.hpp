#pragma once

#include <cstdint>

namespace takt::test {

/// How often this thread has called operator new.
std::int64_t allocations();
/// How often it has given memory back by operator delete.
std::int64_t releases();

}  // namespace takt::test
