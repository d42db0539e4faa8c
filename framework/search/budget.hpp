#pragma once

#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>

namespace takt {

using Clock = std::chrono::steady_clock;

/// How long a search may go on.
struct Budget {
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - origin).count(); }
  bool interrupted() const { return interrupt != nullptr && interrupt->load(std::memory_order_relaxed); }
  bool timed() const { return iterations < 0 && schedules < 0; }
  /// Whether the search must stop. A long step should ask now and then. A counted budget never runs out within a
  /// step, so that such a run can be repeated exactly.
  bool exhausted() const { return interrupted() || (timed() && elapsed() >= seconds); }
  /// The same budget with a share of the time and of each count.
  Budget scaled(double share) const {
    Budget part = *this;
    part.seconds *= share;
    for (std::int64_t* count : {&part.iterations, &part.schedules}) {
      if (*count >= 0) *count = std::llround(static_cast<double>(*count) * share);
    }
    return part;
  }

  /// The time limit counts from here, so reading and set-up are part of it.
  Clock::time_point origin = Clock::now();
  double seconds = 10;
  /// The number of moves for each start. If it is not negative, it replaces the time limit.
  std::int64_t iterations = -1;
  const std::atomic<bool>* interrupt = nullptr;
  /// The extra seconds that a start may take to construct its first solution. They are granted because a construction
  /// that is cut short can give a plan that costs twice as much.
  double overtime = 0;
  /// The number of schedules for all starts together; see `State::count_placements`. If it is not negative, it replaces
  /// the time limit. With `iterations` too, the search ends at whichever comes first.
  std::int64_t schedules = -1;
};

}  // namespace takt
