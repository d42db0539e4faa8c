#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "framework/io/tables/table.hpp"

namespace takt::caldp {

/// Reads Scholl's .IN2 files and tagged .alb files. Returns nothing for any other text.
std::optional<Tables> read_benchmark_file(std::string_view text, const std::string& source);

}  // namespace takt::caldp
