#pragma once

#include "framework/relay/relay_builder.hpp"

namespace takt {

/// Places tasks that may be handed over, for the SerialGenerator. A RelayBuilder finds each task's parts, and this
/// holds its tools and areas from the first part to the last. Unlike a CrewPlacer, it fills gaps in the routes, as the
/// later parts of one task leave gaps for others.
class RelayPlacer {
 public:
  struct Request {
    /// By task: the crews to keep, which become those that are placed.
    std::span<Relay> relays;
    /// By task: whether its crews are chosen anew. Those of a task without parts always are.
    std::span<const char> is_open;
    RelayBuilder::Preferences preferences;
    std::span<const Span> latest;
    /// The placer gives up once a task is later than this many ticks.
    double allowance = kInfinity;
    Random* random = nullptr;
    /// True if no part that is kept may start earlier than it does in `relays`.
    bool keeps_starts = false;
  };

  /// The model must outlive this.
  explicit RelayPlacer(const CrewModel& model);

  /// Starts an empty schedule.
  void reset(const Request& request);
  Span fit(int task, int position, Span earliest);
  bool place(int task, Span span);
  void unplace(int task, Span span);
  bool break_lag(Time by) const { return static_cast<double>(by) <= request_.allowance; }

  /// Of the tasks that are placed.
  RelayRoutes& routes() { return routes_; }
  std::int64_t take_effort() { return builder_.take_effort(); }

 private:
  bool take_shared_crew(int task);

  const CrewModel& model_;
  RelayRoutes routes_;
  RelayBuilder builder_;
  Profile profile_;
  std::vector<char> is_placed_;
  Request request_;
  Relay built_;
};

}  // namespace takt
