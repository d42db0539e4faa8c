#pragma once

#include "framework/crew/crew_aim.hpp"
#include "framework/crew/crew_placer.hpp"
#include "framework/crew/crew_schedule.hpp"
#include "framework/schedule/serial.hpp"

namespace takt {

/// Turns an activity list and its crews into times, by serial schedule generation with a CrewPlacer. Seats that are
/// open are filled on the way, by a dispatching rule with random weights.
///
/// It places each task from the first changed position on. Stopping early at the allowance is exact: it never drops a
/// schedule that would have been within it.
class CrewDecoder {
 public:
  struct Request {
    /// The tasks before this position keep their times in the kept schedule.
    int first = 0;
    /// Decoding stops once the violation must be above this.
    double allowance = kInfinity;
    /// The tasks at these positions get new crews.
    std::pair<int, int> open_crews;
    std::span<const Span> floors;
    std::span<const Span> latest;
    /// An operator who gets an open seat only if nobody else can take it, or -1.
    int barred = -1;
    /// Whether open seats may go to more operators than the aim allows.
    bool any_heads = false;
  };

  /// The arguments must outlive this.
  CrewDecoder(const CrewModel& model, CrewSeating& seating, const CrewAim& aim);

  /// Gives `schedule` the times and the overexposure of its list. Returns false if it stops.
  bool decode(CrewSchedule& schedule, const CrewSchedule& kept, const Request& request, Random& random);
  bool has_sliding_limits() const { return placer_.has_windows(); }
  /// The effort spent since the last call.
  std::int64_t take_effort() { return placer_.take_effort(); }

 private:
  CrewPlacer::Preferences draw_preferences(const Request& request, Random& random) const;
  int settled_before(const std::vector<int>& list, int first);

  const CrewModel& model_;
  const CrewAim& aim_;
  CrewPlacer placer_;
  SerialGenerator generator_;
  std::vector<int> positions_;
};

}  // namespace takt
