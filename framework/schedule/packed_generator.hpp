#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "framework/schedule/model.hpp"

namespace takt {

/// Serial schedule generation (Kelley 1963) of a whole list, for the common case: one station, no lags and no downtime,
/// at most 8 renewable resources with levels up to 255, and tasks of at most 32 ticks. It needs AVX2.
///
/// What is left of each resource in each tick takes one byte, so one instruction tests or books 32 ticks. The times are
/// exactly those that SerialGenerator gives. A list costs O(arcs + tasks * resources * makespan / 32).
class PackedGenerator {
 public:
  /// The model must outlive this.
  explicit PackedGenerator(const ScheduleModel& model, const Kernels& kernels = best_kernels());

  struct Input {
    std::span<const int> list;
    bool mirrored = false;
    /// By task: its mode, and its earliest times.
    const int* modes = nullptr;
    const Span* floors = nullptr;
    /// By resource.
    const Amount* levels = nullptr;
  };

  /// Returns false, and leaves the times undefined, if this is not the common case. A task that needs more than a
  /// level, and a schedule of over twice the horizon, are not.
  bool generate(const Input& input, Span* times);

 private:
  static constexpr int kMostRows = 8;
  static constexpr int kTicks = 32;

  /// A mode's needs. Each is repeated in all four bytes of its word, which the processor spreads fastest.
  struct Demand {
    std::array<std::uint32_t, kMostRows> needs{};
    std::int32_t duration = 0;
    /// Shifting a mask of free ticks by each of these, and intersecting, leaves the starts of long enough gaps.
    std::array<std::uint8_t, 5> shifts{};
  };

  /// What is left of one resource in 32 ticks.
  struct alignas(kTicks) Block {
    std::array<std::uint8_t, kTicks> left;
  };

  /// The predecessors of all tasks in one direction of time. Each task has at least four, filled up with a task that
  /// ends at 0, so that most tasks take the same branches.
  struct Links {
    explicit Links(const Network& network);

    std::vector<std::array<std::int32_t, 4>> first_four;
    Buckets<int> further;
  };

  static bool suits(const ScheduleModel& model);
  template <int kRows>
  bool generate_rows(const Input& input, Span* times);

  const ScheduleModel& model_;
  /// The model's number of resources, rounded up to 2, 4 or 8. It is 0 if the model does not suit.
  int rows_ = 0;
  std::vector<Demand> demands_;
  /// Forwards and mirrored.
  std::vector<Links> links_;
  std::vector<Time> ends_;
  /// The blocks of all resources for the first 32 ticks, then those for the next 32, and so on.
  std::vector<Block> blocks_;
};

}  // namespace takt
