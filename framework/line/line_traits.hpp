#pragma once

#include "framework/line/line_model.hpp"
#include "framework/search/breedable.hpp"

namespace takt {

/// Two lines are further apart by each station that a task lies earlier or later, and by each task that is done with
/// another equipment.
Traits line_traits(const LineModel& model, const LineLayout& line);

/// See Breedable::pack.
std::vector<std::int64_t> pack_line(const LineLayout& line);
std::shared_ptr<LineLayout> unpack_line(std::span<const std::int64_t> numbers);

}  // namespace takt
