#pragma once

#include "framework/core/random.hpp"
#include "framework/crew/crew_matcher.hpp"
#include "framework/relay/relay_routes.hpp"

namespace takt {

/// Cuts one task into parts, in the gaps that the routes leave. Each part but the last ends when one of its crew goes
/// off work. What it builds keeps the rules of routes, set-ups, calendars and absences exactly. It knows nothing of
/// tools and areas, and its rests for a limit on exposure are a guess.
class RelayBuilder {
 public:
  /// How crews are chosen. All are in ticks.
  struct Preferences {
    /// The most that chance adds to an operator's time.
    double noise = 0;
    /// A task is handed over only if that lets it go on more than this much sooner. Infinite for never.
    double patience = 0;
    /// What counts against an operator who has no work yet.
    double hiring = 0;
    /// What counts against an operator who is not in the task's crew of the earlier plan.
    double stranger = 0;
  };

  /// The arguments must outlive this.
  RelayBuilder(const CrewModel& model, RelayRoutes& routes) : model_(model), routes_(routes), matcher_(model) {}

  /// The first times from `earliest` on with the crews of `given`, each of which pauses as often as it does there.
  /// Parts that are no longer needed are left out. With `waits`, no part starts before its time in `given`.
  void follow(int task, const Relay& given, Span earliest, bool waits, Relay& built);
  /// Chooses each part's crew seat by seat, as a dispatcher would: whoever can go on first. It costs O(parts * crew *
  /// skilled operators) searches of a route.
  void dispatch(int task, int mode, Span earliest, const Preferences& preferences, Random& random, Relay& built);
  /// The effort spent since the last call.
  std::int64_t take_effort() { return std::exchange(effort_, 0); }

 private:
  /// For `breaks`: the crew goes on until the task is done.
  static constexpr int kToTheEnd = -1;

  /// What is still to be done of a task.
  struct Rest {
    int task = 0;
    Span earliest;
    Time work = 0;
  };

  Relay::Part cut(const Rest& rest, const Calendar& calendar, int breaks) const;
  Relay::Part first_part(Rest rest, std::span<const int> crew, int breaks);
  Rest after(const Rest& rest, const Relay::Part& part) const;
  double reluctance(int task, int person, bool is_first, const Preferences& preferences) const;
  void choose_crew(const Rest& rest, int size, int breaks, bool is_first, const Preferences& preferences,
                   Random& random);

  const CrewModel& model_;
  RelayRoutes& routes_;
  CrewMatcher matcher_;
  std::vector<int> crew_;
  std::int64_t effort_ = 0;
};

}  // namespace takt
