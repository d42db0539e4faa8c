#pragma once

#include <cstdint>
#include <span>

namespace takt {

/// What a task asks of one resource in a dense profile. Such a profile is an array of 16-bit loads, with a row for each
/// resource and a slot for each tick.
struct Lane {
  /// Where the resource's row begins in the array; a multiple of `kBlock`.
  std::int32_t offset = 0;
  /// The resource's place among the levels.
  std::int32_t row = 0;
  /// The task fits where the load is at most the level less this.
  std::int16_t need = 0;
  /// What it adds to the load.
  std::int16_t take = 0;
};

/// Rows are aligned to this many slots, and the kernels may touch up to two blocks past the last slot asked for.
inline constexpr int kBlock = 32;

/// The two inner loops on a dense profile. There is a scalar version, and a vector version for AVX2.
struct Kernels {
  const char* name;
  /// The first start from `from` to `last` at which `duration` slots have room in every lane; above `last` if there
  /// is none. A level below a lane's need counts as equal to it.
  int (*fit)(const std::int16_t* loads, std::span<const Lane> lanes, const std::int64_t* levels, int from, int last,
             int duration);
  /// Adds each lane's take, times `sign`, to `duration` slots.
  void (*update)(std::int16_t* loads, std::span<const Lane> lanes, int start, int duration, int sign);
};

const Kernels& scalar_kernels();
/// The fastest kernels that this processor can run. The environment variable TAKT_KERNELS=scalar asks for the scalar
/// ones.
const Kernels& best_kernels();

}  // namespace takt
