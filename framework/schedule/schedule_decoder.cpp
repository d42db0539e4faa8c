#include "framework/schedule/schedule_decoder.hpp"

#include <algorithm>
#include <cassert>

namespace takt {

ScheduleDecoder::ScheduleDecoder(const ScheduleModel& model, Staffing& staffing, const DeadlineWindows& windows,
                                 const SchedulePenalties& penalties, const ScheduleEvaluation& evaluation)
    : model_(model),
      staffing_(staffing),
      windows_(windows),
      penalties_(penalties),
      evaluation_(evaluation),
      generator_(model.size()),
      packed_(model) {}

inline Span ScheduleDecoder::fit(const DecodedSchedule& schedule, int mode, Span earliest, Time last_end) const {
  if (!model_.by_clock.empty()) [[unlikely]]
    return fit_by_clock(schedule, mode, earliest, last_end);
  const Time duration = model_.durations[mode];
  return fit_length(schedule, mode, std::max(earliest.start, earliest.end - duration), duration, last_end);
}

inline Span ScheduleDecoder::fit_length(const DecodedSchedule& schedule, int mode, Time start, Time duration,
                                        Time last_end) const {
  if (duration == 0) return {start, start};
  if (model_.stations > 1) return fit_in_stations(schedule, mode, start, duration, last_end);
  if (penalties_.levels_matter() && !staffing_.allows(mode, 0)) start = std::max(start, windows_.deadline());
  start = schedule.profile.fit(mode, start, last_end - duration, duration, staffing_.levels(0));
  return {start, start + duration};
}

/// A task whose length depends on its start has to try each start that follows a time without room. It misses only the
/// breaks within such a time, in which it might take no working time at all.
Span ScheduleDecoder::fit_by_clock(const DecodedSchedule& schedule, int mode, Span earliest, Time last_end) const {
  const ClockTiming& by_clock = model_.by_clock;
  const int task = model_.modes[mode].task;
  earliest = by_clock.earliest_after(task, earliest, schedule.times.data(), view_of(schedule));
  if (!by_clock.length(task)) {
    const Time duration = model_.durations[mode];
    return fit_length(schedule, mode, std::max(earliest.start, earliest.end - duration), duration, last_end);
  }
  for (;;) {
    const Span span = by_clock.place(task, earliest, view_of(schedule));
    if (span.end > last_end) return span;
    const auto lacks_room = [&](Time length) {
      return fit_length(schedule, mode, span.start, length, kUnlimited).start > span.start;
    };
    if (!lacks_room(span.end - span.start)) return span;
    const Time room = first_where(1, span.end - span.start, lacks_room) - 1;
    earliest.start = fit_length(schedule, mode, span.start + std::max<Time>(1, room), 1, kUnlimited).start;
  }
}

/// A task lies within one station's cycle. The last station takes whatever the others cannot.
Span ScheduleDecoder::fit_in_stations(const DecodedSchedule& schedule, int mode, Time from, Time duration,
                                      Time last_end) const {
  const Time deadline = windows_.deadline();
  const int final_station = schedule.mirrored ? 0 : model_.stations - 1;
  int station = model_.station_at(from, deadline, schedule.mirrored);
  for (; station != final_station && from <= last_end; station += schedule.mirrored ? -1 : 1) {
    const Time boundary = schedule.mirrored ? deadline - station * model_.cycle : (station + 1) * model_.cycle;
    if (staffing_.allows(mode, station)) {
      const Time last = std::min(boundary, last_end) - duration;
      const Time start = schedule.profile.fit(mode, from, last, duration, staffing_.levels(station));
      if (start <= last) return {start, start + duration};
    }
    from = boundary;
  }
  if (!staffing_.allows(mode, final_station)) from = std::max(from, deadline);
  from = schedule.profile.fit(mode, from, last_end - duration, duration, staffing_.levels(final_station));
  return {from, from + duration};
}

/// The serial generator's placer for one request.
class ScheduleDecoder::Placer {
 public:
  Placer(ScheduleDecoder& decoder, DecodedSchedule& schedule, const DecodedSchedule& kept, const Request& request)
      : decoder_(decoder),
        schedule_(schedule),
        kept_times_(kept.times.data()),
        latest_(decoder.windows_.latest(schedule.mirrored).data()),
        modes_(decoder.staffing_.modes().data()),
        open_modes_(request.open_modes),
        urgency_(request.urgency),
        allowance_(request.allowance - decoder.evaluation_.moment_energy(kept.work_moment)),
        late_allowance_(allowance_ - decoder.evaluation_.late_step()),
        same_left_(request.changed_tasks) {}

  Span fit(int task, int position, Span earliest) {
    ++fits_;
    ++placements_;
    if (position < open_modes_.second && position >= open_modes_.first) choose_mode(task, earliest);
    return decoder_.fit(schedule_, modes_[task], earliest);
  }

  bool place(int task, Span span) {
    schedule_.profile.add(modes_[task], span);
    if (same_left_ > 0) {
      if (span.start != kept_times_[task].start) same_left_ = 0;
      if (--same_left_ == 0) return false;
    }
    return count_lateness(task, span);
  }

  bool count_lateness(int task, Span span) {
    const Time late = span.end - latest_[task].end;
    if (late <= 0) return true;
    tardiness_ += late;
    return static_cast<double>(late + lag_energy_) +
               decoder_.evaluation_.tardiness_weight() * static_cast<double>(tardiness_) <=
           late_allowance_;
  }

  void unplace(int task, Span span) {
    schedule_.profile.remove(modes_[task], span);
    tardiness_ -= std::max<Time>(0, span.end - latest_[task].end);
  }

  bool break_lag(Time by) {
    lag_energy_ = std::max(lag_energy_, ScheduleEvaluation::kBrokenLagWeight * by);
    return static_cast<double>(lag_energy_) <= allowance_;
  }

  template <class Visit>
  void for_each_further_arc(int task, Span span, const Visit& visit) const {
    const ClockTiming& by_clock = decoder_.model_.by_clock;
    if (!by_clock.empty()) by_clock.for_each_arc_from(task, span, decoder_.view_of(schedule_), visit);
  }

  std::int64_t fits() const { return fits_; }
  std::int64_t placements() const { return placements_; }

 private:
  void choose_mode(int task, Span earliest) {
    const ScheduleModel& model = decoder_.model_;
    if (model.mode_count(task) == 1) return;
    int best = modes_[task];
    double least = kInfinity;
    for (int mode = model.first_mode[task]; mode < model.first_mode[task + 1]; ++mode) {
      const Time end = decoder_.fit(schedule_, mode, earliest).end;
      const double score = decoder_.evaluation_.mode_energy(mode) + urgency_ * static_cast<double>(end) +
                           static_cast<double>(std::max<Time>(0, end - latest_[task].end));
      if (score < least) {
        least = score;
        best = mode;
      }
      fits_ += 2;
    }
    decoder_.staffing_.set_mode(task, best);
  }

  ScheduleDecoder& decoder_;
  DecodedSchedule& schedule_;
  const Span* kept_times_;
  const Span* latest_;
  const int* modes_;
  std::pair<int, int> open_modes_;
  double urgency_;
  double allowance_;
  double late_allowance_;
  int same_left_;
  Time tardiness_ = 0;
  Time lag_energy_ = 0;
  std::int64_t fits_ = 0;
  std::int64_t placements_ = 0;
};

bool ScheduleDecoder::decode(DecodedSchedule& schedule, const DecodedSchedule& kept, const Request& request) {
  assert(&schedule != &kept);
  Request complete = request;
  if (request.floors.empty()) complete.floors = windows_.earliest(schedule.mirrored);
  effort_ += request.first / 12 + model_.size() / 8 + 4;
  if (!generate_packed(schedule, complete) && !generate(schedule, kept, complete)) return false;
  schedule.unsorted = model_.size();
  evaluation_.measure(schedule);
  return true;
}

/// It counts the same effort as `generate`, so that a run repeats on a processor without AVX2.
bool ScheduleDecoder::generate_packed(DecodedSchedule& schedule, const Request& request) {
  const bool may_stop =
      request.allowance < kInfinity || (request.changed_tasks > 0 && request.changed_tasks <= model_.size());
  if (request.first > 0 || may_stop || request.open_modes.second > 0) return false;
  const PackedGenerator::Input input{schedule.list, schedule.mirrored, staffing_.modes().data(), request.floors.data(),
                                     staffing_.levels(0)};
  if (!packed_.generate(input, schedule.times.data())) return false;
  schedule.unloaded_modes = staffing_.modes();
  if (!defers_loads_) schedule.loads();
  effort_ += model_.size();
  placements_ += model_.size();
  return true;
}

bool ScheduleDecoder::generate(DecodedSchedule& schedule, const DecodedSchedule& kept, const Request& request) {
  const int size = model_.size();
  schedule.unloaded_modes.clear();
  Placer placer(*this, schedule, kept, request);
  bool whole = true;
  if (request.first == 0) {
    schedule.profile.clear();
    model_.add_downtime(schedule.profile, 0, windows_.deadline(), schedule.mirrored);
  } else {
    // The kept list is sorted, so up to the first changed task's start the loads are the kept ones.
    assert(kept.unsorted == 0 && kept.mirrored == schedule.mirrored);
    const Time cut = kept.times[kept.list[std::min(request.first, size - 1)]].start;
    schedule.profile.copy_before(kept.loads(), cut);
    model_.add_downtime(schedule.profile, cut, windows_.deadline(), schedule.mirrored);
    for (const int task : std::span(schedule.list).first(request.first)) {
      const Span own = schedule.times[task];
      if (own.end > cut) schedule.profile.add(staffing_.mode(task), {cut, own.end});
      whole &= placer.count_lateness(task, own);
    }
  }
  whole = whole && generator_.generate(model_.timing.network(schedule.mirrored), request.floors, schedule.list,
                                       request.first, schedule.times.data(), placer);
  effort_ += placer.fits();
  placements_ += placer.placements();
  return whole;
}

bool ScheduleDecoder::decode_mirrored(DecodedSchedule& schedule, const DecodedSchedule& source,
                                      const DecodedSchedule& kept, double allowance) {
  schedule.mirrored = !source.mirrored;
  for (int task = 0; task < model_.size(); ++task) schedule.times[task].start = -source.times[task].end;
  std::ranges::reverse_copy(source.list, schedule.list.begin());
  sort_by_start(schedule);
  return decode(schedule, kept, {.allowance = allowance});
}

std::optional<Span> ScheduleDecoder::first_place(const DecodedSchedule& schedule, int task, int mode,
                                                 Time last_end) const {
  const Network& network = model_.timing.network(schedule.mirrored);
  const std::vector<Span>& times = schedule.times;
  for (const int next : network.successors(task)) {
    if (times[next].start != kUnplaced.start) last_end = std::min(last_end, times[next].start);
  }
  for (const Arc& arc : network.lags_from(task)) {
    if (times[arc.to].start == kUnplaced.start) continue;
    const Time last = times[arc.to].at(arc.to_finish) - arc.lag;
    last_end = std::min(last_end, last + (arc.from_finish ? 0 : model_.durations[mode]));
  }
  const Span floor = windows_.earliest(schedule.mirrored)[task];
  const Span span = fit(schedule, mode, earliest_after(network, task, floor, times.data()), last_end);
  bool fits = span.end <= last_end;
  if (!model_.by_clock.empty()) {
    model_.by_clock.for_each_arc_from(task, span, view_of(schedule), [&](const Arc& arc) {
      const Span other = arc.to == task ? span : times[arc.to];
      fits &= other.start == kUnplaced.start || arc.shortfall(span, other) <= 0;
    });
  }
  return fits ? std::optional(span) : std::nullopt;
}

}  // namespace takt
