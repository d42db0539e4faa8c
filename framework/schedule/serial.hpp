#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "framework/time/network.hpp"

namespace takt {

/// The times of a task that is not in the schedule. They are so early that no arc from the task holds another back.
inline constexpr Span kUnplaced{-kUnlimited, -kUnlimited};

/// The earliest start and end of a task, given its own earliest times in `floor` and the `times` of its placed
/// predecessors.
inline Span earliest_after(const Network& network, int task, Span floor, const Span* times) {
  for (const int other : network.predecessors(task)) floor.start = std::max(floor.start, times[other].end);
  if (!network.has_lags()) return floor;
  for (const Arc& arc : network.lags_into(task)) arc.push(times[arc.from], floor);
  return floor;
}

/// The serial schedule generation scheme (Kelley 1963; Kolisch 1996), with the unscheduling step of Franck, Neumann
/// and Schwindt (2001). Tasks go in list order to their earliest place. When one comes too late for a maximum lag from
/// a placed task, that task's window is moved up and the list is replayed from there.
///
/// Without lags it costs one fit a task, and some list gives a shortest schedule. With them, the limits on the replays
/// are guesses: a lag may stay broken where more replays would have met it.
///
/// What "place" means is up to a `Placer`:
///   Span fit(int task, int position, Span earliest)   where the task would go; changes nothing
///   bool place(int task, Span span)                   false gives up the whole schedule
///   void unplace(int task, Span span)                 for the task placed last
///   bool break_lag(Time by)                           a lag stays broken; false gives up
/// If its `fit` heeds arcs beyond the network's, it also has:
///   void for_each_further_arc(int task, Span span, visit)   visits those that leave the task at these times
class SerialGenerator {
 public:
  explicit SerialGenerator(int tasks) : floors_(tasks), position_(tasks), pushes_(tasks) {}

  /// `times` holds the tasks before position `first`, which the placer has placed already. Returns false if the
  /// placer gave up.
  template <class Placer>
  bool generate(const Network& network, std::span<const Span> floors, std::span<const int> list, int first, Span* times,
                Placer& placer) {
    if (network.has_lags()) return generate_with_lags(network, floors, list, first, times, placer);
    for (int position = first; position < count_of(list); ++position) {
      const int task = list[position];
      times[task] = placer.fit(task, position, earliest_after(network, task, floors[task], times));
      if (!placer.place(task, times[task])) return false;
    }
    return true;
  }

 private:
  /// How often a task's window is moved for a maximum lag, before that lag is left broken.
  static constexpr int kMostPushes = 12;
  static constexpr std::int64_t kReplaysForEachTask = 24;
  static constexpr std::int64_t kReplaysAnyway = 200;

  template <class Placer>
  bool generate_with_lags(const Network& network, std::span<const Span> floors, std::span<const int> list, int first,
                          Span* times, Placer& placer) {
    const int count = count_of(list);
    for (int position = 0; position < count; ++position) {
      const int task = list[position];
      position_[task] = position;
      pushes_[task] = 0;
      floors_[task] = floors[task];
      if (position >= first) times[task] = kUnplaced;
    }
    // Replays are bounded in total too, so that a hopeless list costs a fixed multiple of a good one.
    std::int64_t replays_left = kReplaysForEachTask * count + kReplaysAnyway;
    for (int position = first; position < count;) {
      const int task = list[position];
      const Span span = placer.fit(task, position, earliest_after(network, task, floors_[task], times));
      int replay_from = position;
      bool goes_on = true;
      const auto keep_to = [&](const Arc& arc) {
        const Span other = arc.to == task ? span : times[arc.to];
        const Time needed = arc.bound(span);
        if (other.start == kUnplaced.start || other.at(arc.to_finish) >= needed) return;
        if (arc.to != task && replays_left > 0 && pushes_[arc.to]++ < kMostPushes) {
          Time& floor = arc.to_finish ? floors_[arc.to].end : floors_[arc.to].start;
          floor = std::max(floor, needed);
          replay_from = std::min(replay_from, position_[arc.to]);
        } else {
          goes_on = goes_on && placer.break_lag(needed - other.at(arc.to_finish));
        }
      };
      for (const Arc& arc : network.lags_from(task)) keep_to(arc);
      if constexpr (requires { placer.for_each_further_arc(task, span, keep_to); })
        placer.for_each_further_arc(task, span, keep_to);
      if (!goes_on) return false;
      if (replay_from == position) {
        times[list[position++]] = span;
        if (!placer.place(task, span)) return false;
      }
      for (; position > replay_from && times[task].start == kUnplaced.start; --replays_left) {
        const int undone = list[--position];
        placer.unplace(undone, times[undone]);
        times[undone] = kUnplaced;
      }
    }
    return true;
  }

  std::vector<Span> floors_;
  std::vector<int> position_;
  std::vector<int> pushes_;
};

/// The sum of the ticks by which the times break the lags.
Time broken_lags(const Network& network, std::span<const Span> times);

/// A stable radix sort of an activity list, without allocation once it has seen its largest input.
class ListSorter {
 public:
  void by_start(std::vector<int>& list, std::span<const Span> times);

 private:
  std::vector<int> other_;
  std::vector<int> counts_;
  /// By position: the task's digit, and how many before it have the same.
  std::vector<std::pair<int, int>> digits_;
};

}  // namespace takt
