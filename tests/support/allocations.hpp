#pragma once

#include <cstdint>

namespace takt::test {

/// How often this thread has called operator new.
std::int64_t allocations();

}  // namespace takt::test
