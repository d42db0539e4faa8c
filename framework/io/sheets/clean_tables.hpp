#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include <boost/core/noncopyable.hpp>

#include "framework/io/sheets/findings.hpp"
#include "framework/io/sheets/settings.hpp"
#include "framework/io/sheets/time_base.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {

/// An instance's tables as the second step of reading sees them: every table, column and setting is under takt's own
/// name for it. The first step, which guesses what a person's sheets mean, is the work of Input. Nothing here can find
/// or change a table, so a reader that takes CleanTables cannot guess at their layout.
///
/// It also collects the errors and notes of both steps. Reading goes on after an error, so that the user learns of all
/// of them in one run.
class CleanTables : boost::noncopyable {
 public:
  /// A table that the first step has opened. Any other name gives a sheet without rows, whose `exists` is false.
  const Sheet& sheet(std::string_view name) const;
  /// The value of a row of `settings`. It is empty if there is no such row.
  Field setting(const std::string& key) { return settings_.get(key, {}); }

  /// The name of the instance's unit of time, such as "min", or an empty text if the instance does not tell.
  const std::string& time_unit() const { return time_unit_; }
  /// The length of that unit in seconds, or 0 if it is unknown.
  double unit_seconds() const { return seconds_in(times_.unit); }
  /// The length of a working day, or 0 if it is not given.
  Fixed day_length() const { return times_.day_length; }
  const TimeBase& times() const { return times_; }
  /// From now on, a cell that holds a point in time may give it as a date.
  void set_timeline(std::shared_ptr<const Timeline> timeline) { times_.timeline = std::move(timeline); }

  void error(std::string message) { findings_.error(std::move(message)); }
  void warn(std::string message) { note(Note::Kind::kWarning, std::move(message)); }
  void note(Note::Kind kind, std::string message) { findings_.note(kind, std::move(message)); }
  bool has_errors() const { return findings_.error_count() > 0; }
  /// Throws an InputError with every error so far, if there is one.
  void stop_on_errors() const { findings_.stop_on_errors(); }
  /// Call it once every setting has been asked for. It reports those that nothing has read, and stops on errors.
  void finish();

  /// All that was ignored, assumed or rounded, and every other warning.
  std::vector<Note> notes() const { return findings_.notes(); }
  /// The texts of those notes, except for the assumptions.
  const std::vector<std::string>& warnings() const { return findings_.warnings(); }
  /// The name of the file or folder, for messages.
  const std::string& source() const { return source_; }

 protected:
  explicit CleanTables(std::string source) : source_(std::move(source)) {}
  ~CleanTables() = default;

  std::string source_;
  /// The first stands for every table that is absent.
  std::deque<Sheet> sheets_;
  Settings settings_;
  std::string time_unit_;
  TimeBase times_;
  Findings findings_;

 private:
  bool finished_ = false;
};

/// Warns of each name that differs from another only in letter case, accents or spacing, such as "Fitter" and "fitter".
/// The two count as different things, which is seldom what was meant.
void warn_of_look_alikes(CleanTables& tables, const Names& names);

}  // namespace takt
