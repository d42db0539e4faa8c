#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>

namespace takt {

using Clock = std::chrono::steady_clock;

/// How long a search may go on.
struct Budget {
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - origin).count(); }
  bool interrupted() const { return interrupt != nullptr && interrupt->load(std::memory_order_relaxed); }
  bool timed() const { return iterations < 0; }
  /// For long steps to ask now and then. A budget of iterations is never exhausted within a step, so that it repeats.
  bool exhausted() const { return interrupted() || (timed() && elapsed() >= seconds); }

  /// The time limit counts from here, so reading and set-up are part of it.
  Clock::time_point origin = Clock::now();
  double seconds = 10;
  /// Moves for each start. If not negative, this replaces the clock.
  std::int64_t iterations = -1;
  const std::atomic<bool>* interrupt = nullptr;
  /// The seconds more that a start may take for its first solution. One that is cut short can cost twice as much.
  double overtime = 0;
};

}  // namespace takt
