#include "framework/crew/crew_placer.hpp"

#include <algorithm>

namespace takt {

Span first_room(const CrewModel& model, const Profile& profile, int task, const CrewModel::Mode& mode,
                const Calendar& calendar, Span earliest) {
  for (;;) {
    const Span span = model.place(task, mode.duration, calendar, earliest);
    if (mode.duration == 0) return span;
    earliest.start = profile.fit(mode.demand, span.start, kUnlimited, mode.duration, model.capacities.data());
    // A task that pauses holds its tools and areas over the break too.
    if (earliest.start == span.start && span.end - span.start > mode.duration) {
      earliest.start = profile.fit(mode.demand, span.start, kUnlimited, span.end - span.start, model.capacities.data());
    }
    if (earliest.start == span.start) return span;
  }
}

CrewPlacer::CrewPlacer(const CrewModel& model, CrewSeating& seating)
    : model_(model),
      seating_(seating),
      calendars_(model.calendars),
      profile_(model.layout),
      people_(model.people()),
      earlier_(model.pinned.size()),
      placed_(model.shared_crews.size()),
      tracks_(model.people()),
      dispatcher_(model, seating, calendars_, tracks_),
      excess_(model.size()) {
  for (int person = 0; person < model.people(); ++person) {
    for (const CrewModel::Limit& limit : model.staff[person].limits) {
      if (limit.is_total()) continue;
      tracks_[person].emplace_back(limit);
      look_back_ = std::max({look_back_, Time{1}, std::min(limit.window, limit.within.end - limit.within.start)});
      typical_rate_ =
          std::max(1e-12, limit.window < kUnlimited && limit.most > 0 ? limit.most / static_cast<double>(limit.window)
                                                                      : model.typical_rates[limit.method]);
    }
  }
  for (int task = 0; task < model.size(); ++task) {
    has_crewless_tasks_ |=
        !model.least(task, [](const CrewModel::Mode& mode) { return mode.crew > 0 || mode.duration == 0; });
  }
}

void CrewPlacer::reset(std::span<const Span> floors, std::span<const Span> latest, double allowance, bool check_kept) {
  run_ = {floors, latest, allowance, check_kept};
  model_.clear_to_downtime(profile_);
  std::ranges::fill(people_, Whereabouts{});
  std::ranges::fill(placed_, 0);
  for (auto& own : tracks_) {
    for (ExposureTrack& track : own) track.clear();
  }
}

void CrewPlacer::reset(std::vector<int>& seats, std::span<const Span> latest, double allowance, bool check_kept) {
  reset(model_.timing.floors, latest, allowance, check_kept);
  run_.given_seats = &seats;
  for (int task = 0; task < model_.size(); ++task) {
    for (int place = 0; place < seating_.mode(task).crew; ++place) {
      seating_.seat(task, place, seats[model_.tasks[task].first_seat + place]);
    }
  }
  seating_.keep();
}

void CrewPlacer::open_crews(int first, int last, const Preferences& preferences, Random& random) {
  run_.open = {first, last};
  run_.preferences = preferences;
  run_.random = &random;
}

inline const Calendar& CrewPlacer::calendar_of(int task) {
  int calendar = 0;
  for (const int person : seating_.crew(task)) calendar = calendars_.common(calendar, model_.staff[person].calendar);
  return calendars_[calendar];
}

inline void CrewPlacer::note_placed(int task, int change) {
  if (const int shared = model_.tasks[task].same_crew; shared >= 0) placed_[shared] += change;
}

double CrewPlacer::excess_at(int task, const Calendar& calendar, Span span) {
  double excess = 0;
  for (const int person : seating_.crew(task)) {
    for (ExposureTrack& track : tracks_[person]) {
      if (const double rate = model_.tasks[task].rates[track.rule().method]; rate > 0) {
        excess += track.excess_with(span, calendar, seating_.mode(task).duration, rate);
      }
    }
  }
  ++effort_;
  return excess;
}

/// The first place after a rest that is long enough, or `span` itself if no rest is. A rest helps if it outlasts a
/// window, or the stretch of time in which a limit counts.
Span CrewPlacer::after_rest(int task, const Calendar& calendar, Span span) {
  const CrewModel::Mode& mode = seating_.mode(task);
  const auto is_enough = [&](Time start) {
    return excess_at(task, calendar, model_.place(task, mode.duration, calendar, {start, 0})) == 0;
  };
  Time enough = kUnlimited;
  for (const int person : seating_.crew(task)) {
    for (const ExposureTrack& track : tracks_[person]) {
      for (const Time start : {span.start + track.window(), track.rule().within.end}) {
        if (start > span.start && start < enough && is_enough(start)) enough = start;
      }
    }
  }
  if (enough == kUnlimited) return span;
  for (Time too_soon = span.start; enough - too_soon > 1;) {
    const Time middle = too_soon + (enough - too_soon) / 2;
    (is_enough(middle) ? enough : too_soon) = middle;
  }
  return first_room(model_, profile_, task, mode, calendar, {enough, 0});
}

bool CrewPlacer::resume(std::span<const int> tasks, int settled, std::span<const Span> times) {
  if (run_.check_kept || has_crewless_tasks_) settled = 0;
  for (const int task : tasks.first(settled)) {
    note_placed(task, 1);
    if (seating_.mode(task).duration == 0) continue;
    for (const int person : seating_.crew(task)) people_[person] = {times[task].end, model_.tasks[task].group};
  }
  // Nothing to come starts before the first operator is free.
  const bool anyone = seating_.has_open_seats() || run_.open.first < run_.open.second;
  Time horizon = kUnlimited;
  for (int person = 0; person < model_.people(); ++person) {
    if (anyone || seating_.worked()[person] > 0) horizon = std::min(horizon, people_[person].free_from);
  }
  for (const int task : tasks.first(settled)) {
    if (times[task].end > horizon - look_back_ && seating_.mode(task).duration > 0) {
      occupy(task, times[task], times[task].end > horizon);
    }
  }
  effort_ += settled / 4;
  return std::ranges::all_of(tasks.subspan(settled), [&](int task) { return place(task, times[task]); });
}

/// Adds a task to its operators' exposure, and with `tools` to its tools and places.
void CrewPlacer::occupy(int task, Span span, bool tools) {
  ++effort_;
  if (tools) profile_.add(seating_.mode(task).demand, span);
  if (!has_windows()) return;
  const Calendar& calendar = calendar_of(task);
  for (const int person : seating_.crew(task)) {
    for (ExposureTrack& track : tracks_[person]) {
      if (const double rate = model_.tasks[task].rates[track.rule().method]; rate > 0) track.add(span, calendar, rate);
    }
  }
}

/// A crew that is shared is chosen with the first of its tasks.
void CrewPlacer::fill_crew(int task, int position, Span earliest) {
  const int shared = model_.tasks[task].same_crew;
  if (position >= run_.open.first && position < run_.open.second && (shared < 0 || placed_[shared] == 0)) {
    seating_.unseat(task);
  }
  if (!seating_.in_crew(task, -1)) return;
  earliest.start = first_room(model_, profile_, task, seating_.mode(task), calendars_[0], earliest).start;
  effort_ += dispatcher_.fill(task, earliest, people_, run_.preferences, *run_.random);
  if (run_.given_seats == nullptr) return;
  std::ranges::copy(seating_.crew(task), run_.given_seats->begin() + model_.tasks[task].first_seat);
}

Span CrewPlacer::fit(int task, int position, Span earliest) {
  if (position < run_.open.second || seating_.has_open_seats()) fill_crew(task, position, earliest);
  const CrewModel::Mode& mode = seating_.mode(task);
  run_.fitted = task;
  excess_[task] = 0;
  ++effort_;
  if (mode.duration == 0) return calendars_[0].place(earliest, 0);
  for (const int person : seating_.crew(task)) {
    earliest.start = std::max(earliest.start, model_.ready_for(people_[person], model_.tasks[task].group));
  }
  const Calendar& calendar = calendar_of(task);
  Span span = first_room(model_, profile_, task, mode, calendar, earliest);
  // A task that has no slack at all cannot wait for a rest. Its excess then guides the search better than its lateness.
  if (!has_windows() || (excess_[task] = excess_at(task, calendar, span)) == 0 ||
      run_.floors[task].start >= run_.latest[task].start) {
    return span;
  }
  span = after_rest(task, calendar, span);
  excess_[task] = excess_at(task, calendar, span);
  return span;
}

bool CrewPlacer::place(int task, Span span) {
  note_placed(task, 1);
  if (seating_.mode(task).duration > 0) {
    if (run_.fitted != task)
      excess_[task] = has_windows() && run_.check_kept ? excess_at(task, calendar_of(task), span) : 0;
    if (excess_[task] > 0) run_.overexposure += excess_[task] / typical_rate_;
    occupy(task, span, true);
    const CrewModel::Task& own = model_.tasks[task];
    int seat = own.first_seat;
    for (const int person : seating_.crew(task))
      earlier_[seat++] = std::exchange(people_[person], {span.end, own.group});
  }
  const Span latest = run_.latest[task];
  return static_cast<double>(std::max<Time>({0, span.end - latest.end, span.start - latest.start})) +
             run_.overexposure <=
         run_.allowance;
}

void CrewPlacer::unplace(int task, Span span) {
  note_placed(task, -1);
  if (seating_.mode(task).duration == 0) return;
  profile_.remove(seating_.mode(task).demand, span);
  run_.overexposure -= excess_[task] / typical_rate_;
  if (run_.overexposure < 1e-9) run_.overexposure = 0;
  int seat = model_.tasks[task].first_seat;
  for (const int person : seating_.crew(task)) {
    people_[person] = earlier_[seat++];
    for (ExposureTrack& track : tracks_[person]) track.cut(span.start);
  }
}

}  // namespace takt
