#include "framework/crew/crew_placer.hpp"

#include <algorithm>

namespace takt {

CrewPlacer::CrewPlacer(const CrewModel& model)
    : model_(model),
      calendars_(model.calendars),
      profile_(model.layout),
      people_(model.people()),
      loads_(model.people()),
      earlier_(model.pinned.size()),
      tracks_(model.people()),
      excess_(model.size()) {
  for (int person = 0; person < model.people(); ++person) {
    for (const CrewModel::Limit& limit : model.staff[person].limits) {
      if (limit.window == kUnlimited) continue;
      tracks_[person].push_back({limit.method, {limit.window, limit.most}});
      has_windows_ = true;
      longest_window_ = std::max(longest_window_, limit.window);
      typical_rate_ = std::max(1e-12, limit.most / static_cast<double>(limit.window));
    }
  }
  has_crewless_tasks_ =
      std::ranges::any_of(model.tasks, [](const CrewModel::Task& task) { return task.crew == 0 && task.duration > 0; });
}

void CrewPlacer::reset(std::vector<int>& seats, std::span<const Span> latest, double allowance, bool check_kept) {
  seats_ = &seats;
  check_kept_ = check_kept;
  latest_ = latest;
  allowance_ = allowance;
  overexposure_ = 0;
  fitted_ = -1;
  open_ = {};
  profile_.clear();
  std::ranges::fill(people_, Whereabouts{});
  std::ranges::fill(loads_, 0);
  for (auto& own : tracks_) {
    for (Track& track : own) track.exposure.clear();
  }
}

void CrewPlacer::open_crews(int first, int last, const Preferences& preferences, Random& random) {
  open_ = {first, last};
  preferences_ = preferences;
  random_ = &random;
}

int CrewPlacer::calendar_of(std::span<const int> crew) {
  int calendar = 0;
  for (const int person : crew) calendar = calendars_.common(calendar, model_.staff[person].calendar);
  return calendar;
}

void CrewPlacer::choose_crew(int task, int first_open, Span earliest) {
  const CrewModel::Task& own = model_.tasks[task];
  const std::span<int> crew = crew_of(task);
  earliest.start = first_room(task, calendars_[0], earliest).start;
  for (int seat = 0, calendar = 0; seat < own.crew; ++seat) {
    double least = kInfinity;
    for (const int person : seat < first_open ? std::span<const int>() : model_.skilled[own.skill]) {
      if (std::ranges::count(crew.first(seat), person) > 0) continue;
      const Whereabouts& where = people_[person];
      const Calendar& shared = calendars_[calendars_.common(calendar, model_.staff[person].calendar)];
      const Span span = shared.place({std::max(earliest.start, where.free_from), earliest.end}, own.duration);
      const double score = static_cast<double>(span.end) +
                           preferences_.idle * static_cast<double>(span.start - where.free_from) +
                           preferences_.load * loads_[person] +
                           (where.group >= 0 && where.group != own.group ? preferences_.switching : 0) +
                           preferences_.noise * random_->unit();
      if (score >= least) continue;
      least = score;
      crew[seat] = person;
    }
    calendar = calendars_.common(calendar, model_.staff[crew[seat]].calendar);
    earliest.start = std::max(earliest.start, people_[crew[seat]].free_from);
    effort_ += count_of(model_.skilled[own.skill]);
  }
}

Span CrewPlacer::first_room(int task, const Calendar& calendar, Span earliest) const {
  const Time duration = model_.tasks[task].duration;
  for (;;) {
    const Span span = calendar.place(earliest, duration);
    if (duration == 0) return span;
    earliest.start = profile_.fit(task, span.start, kUnlimited, duration, model_.capacities.data());
    // A task that pauses holds its tools and areas over the break too.
    if (earliest.start == span.start && span.end - span.start > duration) {
      earliest.start = profile_.fit(task, span.start, kUnlimited, span.end - span.start, model_.capacities.data());
    }
    if (earliest.start == span.start) return span;
  }
}

double CrewPlacer::excess_at(int task, const Calendar& calendar, Span span) {
  const CrewModel::Task& own = model_.tasks[task];
  double excess = 0;
  for (const int person : crew_of(task)) {
    for (Track& track : tracks_[person]) {
      if (own.rates[track.method] > 0) {
        excess += track.exposure.excess_with(span, calendar, own.duration, own.rates[track.method]);
      }
    }
  }
  ++effort_;
  return excess;
}

/// The first place after a rest that is long enough, or `span` itself if no rest is.
Span CrewPlacer::after_rest(int task, const Calendar& calendar, Span span) {
  const Time duration = model_.tasks[task].duration;

  const auto is_enough = [&](Time start) {
    return excess_at(task, calendar, calendar.place({start, 0}, duration)) == 0;
  };
  Time too_soon = span.start;
  Time enough = span.start + longest_window_;
  if (!is_enough(enough)) return span;
  while (enough - too_soon > 1) {
    const Time middle = too_soon + (enough - too_soon) / 2;
    (is_enough(middle) ? enough : too_soon) = middle;
  }
  return first_room(task, calendar, {enough, 0});
}

bool CrewPlacer::resume(std::span<const int> tasks, int settled, std::span<const Span> times) {
  if (check_kept_ || has_crewless_tasks_) settled = 0;
  for (const int task : tasks.first(settled)) {
    const CrewModel::Task& own = model_.tasks[task];
    for (const int person : own.duration > 0 ? crew_of(task) : std::span<int>()) {
      people_[person] = {times[task].end, own.group};
      loads_[person] += own.difficulty;
    }
  }
  // Nothing to come starts before the first operator is free.
  const Time horizon = std::ranges::min(people_, {}, &Whereabouts::free_from).free_from;
  for (const int task : tasks.first(settled)) {
    if (times[task].end > horizon - longest_window_ && model_.tasks[task].duration > 0) {
      occupy(task, times[task], times[task].end > horizon);
    }
  }
  effort_ += settled / 4;
  return std::ranges::all_of(tasks.subspan(settled), [&](int task) { return place(task, times[task]); });
}

/// Adds a task to its operators' exposure, and with `tools` to its tools and places.
void CrewPlacer::occupy(int task, Span span, bool tools) {
  ++effort_;
  if (tools) profile_.add(task, span);
  if (!has_windows_) return;
  const Calendar& calendar = calendars_[calendar_of(crew_of(task))];
  for (const int person : crew_of(task)) {
    for (Track& track : tracks_[person]) {
      if (const double rate = model_.tasks[task].rates[track.method]; rate > 0) {
        track.exposure.add(span, calendar, rate);
      }
    }
  }
}

Span CrewPlacer::fit(int task, int position, Span earliest) {
  const std::span<const int> crew = crew_of(task);
  if (position >= open_.first && position < open_.second) {
    choose_crew(task, model_.tasks[task].pinned_seats, earliest);
  } else if (!crew.empty() && crew.back() < 0) {
    choose_crew(task, static_cast<int>(std::ranges::find(crew, -1) - crew.begin()), earliest);
  }
  fitted_ = task;
  excess_[task] = 0;
  ++effort_;
  if (model_.tasks[task].duration == 0) return calendars_[0].place(earliest, 0);
  for (const int person : crew) earliest.start = std::max(earliest.start, people_[person].free_from);
  const Calendar& calendar = calendars_[calendar_of(crew)];
  Span span = first_room(task, calendar, earliest);
  if (!has_windows_ || (excess_[task] = excess_at(task, calendar, span)) == 0 || span.start >= latest_[task].start) {
    return span;
  }
  span = after_rest(task, calendar, span);
  excess_[task] = excess_at(task, calendar, span);
  return span;
}

bool CrewPlacer::place(int task, Span span) {
  const CrewModel::Task& own = model_.tasks[task];
  if (own.duration > 0) {
    if (fitted_ != task) {
      excess_[task] = has_windows_ && check_kept_ ? excess_at(task, calendars_[calendar_of(crew_of(task))], span) : 0;
    }
    overexposure_ += excess_[task] / typical_rate_;
    occupy(task, span, true);
    for (int seat = own.first_seat; seat < own.first_seat + own.crew; ++seat) {
      const int person = (*seats_)[seat];
      earlier_[seat] = std::exchange(people_[person], {span.end, own.group});
      loads_[person] += own.difficulty;
    }
  }
  return static_cast<double>(std::max<Time>({0, span.end - latest_[task].end, span.start - latest_[task].start})) +
             overexposure_ <=
         allowance_;
}

void CrewPlacer::unplace(int task, Span span) {
  const CrewModel::Task& own = model_.tasks[task];
  if (own.duration == 0) return;
  profile_.remove(task, span);
  overexposure_ -= excess_[task] / typical_rate_;
  if (overexposure_ < 1e-9) overexposure_ = 0;
  for (int seat = own.first_seat; seat < own.first_seat + own.crew; ++seat) {
    const int person = (*seats_)[seat];
    people_[person] = earlier_[seat];
    loads_[person] -= own.difficulty;
    for (Track& track : tracks_[person]) track.exposure.cut(span.start);
  }
}

}  // namespace takt
