#pragma once

#include <span>
#include <vector>

#include "framework/crew/crew_model.hpp"
#include "framework/crew/exposure.hpp"

namespace takt {

/// Places tasks for the SerialGenerator. Each operator does their tasks in list order, pauses over breaks, and rests
/// before a task for as long as their sliding limits need. So it never fills a gap in a route, and a fit costs O(crew),
/// with a bisection on the length of a rest where one is needed. What it places is valid exactly; the choice of crews
/// is greedy.
class CrewPlacer {
 public:
  /// What counts when crews are chosen on the way, in ticks.
  struct Preferences {
    double idle = 0;
    double switching = 0;
    /// For each unit of difficulty that an operator already has.
    double load = 0;
    double noise = 0;
  };

  explicit CrewPlacer(const CrewModel& model);

  /// Starts an empty schedule. It is given up once its lateness, in ticks, is above the allowance. Tasks that are
  /// placed without a `fit` are taken to be within their limits, unless `check_kept`.
  void reset(std::vector<int>& seats, std::span<const Span> latest, double allowance, bool check_kept);
  /// Lets the tasks at these positions take the crews that can end them first.
  void open_crews(int first, int last, const Preferences& preferences, Random& random);

  /// Takes up the first tasks of a list at times that they have had before. No task before position `settled` will be
  /// taken out again, so most of those only need to move their operators on. Returns false to give up.
  bool resume(std::span<const int> tasks, int settled, std::span<const Span> times);

  Span fit(int task, int position, Span earliest);
  bool place(int task, Span span);
  void unplace(int task, Span span);
  bool break_lag(Time by) { return static_cast<double>(by) <= allowance_; }

  /// The exposure beyond the sliding limits that no rest could avoid, in ticks of a typical task.
  double overexposure() const { return overexposure_; }
  bool has_windows() const { return has_windows_; }
  /// The work done since the last call.
  std::int64_t take_effort() { return std::exchange(effort_, 0); }

 private:
  struct Track {
    int method;
    ExposureTrack exposure;
  };
  struct Whereabouts {
    Time free_from = 0;
    int group = -1;
  };

  std::span<int> crew_of(int task) const {
    return std::span(*seats_).subspan(model_.tasks[task].first_seat, model_.tasks[task].crew);
  }
  void occupy(int task, Span span, bool tools);
  int calendar_of(std::span<const int> crew);
  void choose_crew(int task, int first_open, Span earliest);
  Span first_room(int task, const Calendar& calendar, Span earliest) const;
  double excess_at(int task, const Calendar& calendar, Span span);
  Span after_rest(int task, const Calendar& calendar, Span span);

  const CrewModel& model_;
  CalendarBook calendars_;
  Profile profile_;
  std::vector<Whereabouts> people_;
  std::vector<double> loads_;
  /// By seat: where its operator was before.
  std::vector<Whereabouts> earlier_;
  std::vector<std::vector<Track>> tracks_;
  /// By task, as found by the last `fit`.
  std::vector<double> excess_;
  bool has_windows_ = false;
  double typical_rate_ = 1;
  /// How far back earlier work can matter to a task.
  Time longest_window_ = 0;
  bool has_crewless_tasks_ = false;

  std::vector<int>* seats_ = nullptr;
  std::span<const Span> latest_;
  double allowance_ = 0;
  double overexposure_ = 0;
  int fitted_ = -1;
  bool check_kept_ = false;
  std::pair<int, int> open_;
  Preferences preferences_;
  Random* random_ = nullptr;
  std::int64_t effort_ = 0;
};

}  // namespace takt
