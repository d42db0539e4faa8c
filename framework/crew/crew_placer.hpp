#pragma once

#include <memory>
#include <span>
#include <vector>

#include "framework/crew/crew_dispatcher.hpp"
#include "framework/crew/exposure.hpp"

namespace takt {

/// The first times from `earliest` on at which a task in a mode has its tools and places, for a crew with this
/// calendar.
Span first_room(const CrewModel& model, const Profile& profile, int task, const CrewModel::Mode& mode,
                const Calendar& calendar, Span earliest);

/// Places tasks for the SerialGenerator. Each operator does their tasks in list order, takes the set-up between them,
/// pauses over breaks, and rests before a task for as long as their limits need. So it never fills a gap in a route,
/// and a fit costs O(crew), with a bisection on the length of a rest where one is needed. What it places is valid
/// exactly. Open seats are filled by a CrewDispatcher.
class CrewPlacer {
 public:
  using Preferences = CrewDispatcher::Preferences;

  /// The arguments must outlive this.
  CrewPlacer(const CrewModel& model, CrewSeating& seating);

  /// Starts an empty schedule. The placer gives up once the lateness, in ticks, is above the allowance. A task that is
  /// placed without a call of `fit` is assumed to keep the limits on exposure, unless `check_kept` is set.
  void reset(std::span<const Span> floors, std::span<const Span> latest, double allowance, bool check_kept);
  /// Lets the tasks at these positions take new crews, and says how those and open seats are filled.
  void open_crews(int first, int last, const Preferences& preferences, Random& random);

  /// Places the first tasks of a list at times that they have had before. The caller promises that no task before the
  /// position `settled` will be taken out again, which lets most of those be placed more cheaply. Returns false if it
  /// gives up.
  bool resume(std::span<const int> tasks, int settled, std::span<const Span> times);

  Span fit(int task, int position, Span earliest);
  bool place(int task, Span span);
  void unplace(int task, Span span);
  bool break_lag(Time by) { return static_cast<double>(by) <= run_.allowance; }

  /// The exposure beyond the limits that no rest could avoid, in ticks of a typical task.
  double overexposure() const { return run_.overexposure; }
  /// Whether some limit depends on time.
  bool has_windows() const { return look_back_ > 0; }
  /// The effort spent since the last call.
  std::int64_t take_effort() { return std::exchange(effort_, 0); }

  // Released names: a placer with a seating of its own, which reads and writes the caller's seats.
  explicit CrewPlacer(const CrewModel& model) : CrewPlacer(model, std::make_shared<CrewSeating>(model)) {}
  void reset(std::vector<int>& seats, std::span<const Span> latest, double allowance, bool check_kept);

 private:
  /// The schedule at hand.
  struct Run {
    std::span<const Span> floors;
    std::span<const Span> latest;
    double allowance = 0;
    bool check_kept = false;
    double overexposure = 0;
    int fitted = -1;
    std::pair<int, int> open;
    Preferences preferences;
    Random* random = nullptr;
    std::vector<int>* given_seats = nullptr;
  };

  CrewPlacer(const CrewModel& model, std::shared_ptr<CrewSeating> own) : CrewPlacer(model, *own) {
    own_seating_ = std::move(own);
  }

  void occupy(int task, Span span, bool tools);
  void note_placed(int task, int change);
  const Calendar& calendar_of(int task);
  void fill_crew(int task, int position, Span earliest);
  double excess_at(int task, const Calendar& calendar, Span span);
  Span after_rest(int task, const Calendar& calendar, Span span);

  const CrewModel& model_;
  CrewSeating& seating_;
  std::shared_ptr<CrewSeating> own_seating_;
  CalendarBook calendars_;
  Profile profile_;
  std::vector<Whereabouts> people_;
  /// By seat: where its operator was before the task, so that `unplace` can restore that.
  std::vector<Whereabouts> earlier_;
  /// By shared crew: how many of its tasks are placed.
  std::vector<int> placed_;
  std::vector<std::vector<ExposureTrack>> tracks_;
  CrewDispatcher dispatcher_;
  /// By task, as found by the last `fit`.
  std::vector<double> excess_;
  double typical_rate_ = 1;
  /// How far back earlier work can matter to a task.
  Time look_back_ = 0;
  bool has_crewless_tasks_ = false;

  Run run_;
  std::int64_t effort_ = 0;
};

}  // namespace takt
