#pragma once

#include <map>

#include "framework/time/timeline.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// A length of time by the clock, in which nights and days off count too. It is a type of its own because every other
/// Fixed length in leveling is working time, and the two must never be added or compared.
struct Elapsed {
  explicit Elapsed(Fixed length) : value(length) {}
  Fixed value;
};

/// Elapsed lengths as working time. How much work fits into two days by the clock depends on when they begin.
class ElapsedLengths {
 public:
  /// The working time that an elapsed length holds, at the least and at the most.
  struct Range {
    Fixed least = 0;
    Fixed most = 0;
  };

  /// `unit_seconds` is the length by the clock of the unit that elapsed lengths are in.
  ElapsedLengths(const Timeline& timeline, double unit_seconds) : timeline_(timeline), unit_seconds_(unit_seconds) {}

  Moment seconds_of(Elapsed elapsed) const { return std::llround(to_double(elapsed.value) * unit_seconds_); }
  Moment moment_at(Fixed time, Timeline::Side side) const;
  /// The working time in an elapsed length that begins at this moment.
  Fixed working(Elapsed elapsed, Moment from) const;
  /// The same over all moments at which it could begin. Each new length costs a pass over the shifts. After a
  /// thousand such passes it answers at once, with a range that is safe and wide.
  Range anywhere(Elapsed elapsed);

 private:
  const Timeline& timeline_;
  double unit_seconds_;
  std::map<Fixed, Range> ranges_;
};

/// Gives the instance's elapsed durations their `clock_length`, or among several modes their most working time.
void settle_elapsed_durations(CleanTables& tables, ElapsedLengths& lengths, Instance& instance);

/// Loads are counted in working time, so two cures could share one oven unseen within a night. This makes the tasks
/// that run by the clock start within a shift wherever that could happen: any two that overlap then do so in working
/// time too. `priced` says that the resources' levels are to be as low as they can.
void keep_elapsed_tasks_apart(CleanTables& tables, bool priced, Instance& instance);

/// Makes some tasks start within a shift where a chain of milestones and elapsed lengths is too long to plan exactly.
void end_long_chains(CleanTables& tables, Instance& instance);

}  // namespace takt::leveling
