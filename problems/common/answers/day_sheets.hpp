#pragma once

#include <string>
#include <vector>

#include "framework/core/interval.hpp"
#include "framework/core/json.hpp"
#include "framework/core/names.hpp"
#include "framework/time/timeline.hpp"

namespace takt {

/// The answer `days`: what each operator does on each day.
///
/// With dates, a day is the calendar's, except that a night shift stays on the day that it begins. Without, it is
/// `day_length`, or else the whole plan.
class DaySheets {
 public:
  /// `timeline` may be null, and `day_length` 0.
  DaySheets(const Names& task_ids, const Timeline* timeline, double day_length)
      : ids_(task_ids), timeline_(timeline), day_length_(day_length) {}

  /// A stretch of work on one task, without a pause in the instance's time.
  struct Stint {
    int task = 0;
    Interval when;
  };

  void add(const std::string& who, const std::vector<Stint>& stints);
  /// Empty if there would be too many lines to be of use.
  json::array take() { return lines_ > kMostLines ? json::array() : std::move(sheets_); }

 private:
  static constexpr std::size_t kMostLines = 25'000;

  /// A part of a stint that lies within one day and one shift.
  struct Piece {
    int task = 0;
    Interval when;
    std::int64_t day = 0;
    Moment start = 0;
    Moment end = 0;
  };

  void cut_by_dates(const Stint& stint, std::vector<Piece>& pieces) const;
  void cut_by_length(const Stint& stint, std::vector<Piece>& pieces) const;
  void add_sheet(const std::string& who, const std::vector<Piece>& pieces);

  const Names& ids_;
  const Timeline* timeline_;
  double day_length_;
  json::array sheets_;
  std::size_t lines_ = 0;
};

}  // namespace takt
