#include "problems/common/projects/xml_calendars.hpp"

#include <chrono>

#include "framework/core/limits.hpp"

namespace takt::projects {
namespace {

/// Project counts the days from 1 for Sunday, and has 0 for an exception.
int day_type(const XmlElement& day) { return day.whole("DayType", 0, 0, 7); }
int weekday_from(int type) { return (type + 5) % 7; }

DayHours hours_of(const XmlElement& day) {
  constexpr std::size_t kMostStretches = 48;
  DayHours hours;
  if (!day.flag("DayWorking")) return hours;
  for (const XmlElement& time : day.child("WorkingTimes").children("WorkingTime")) {
    if (!time.text("FromTime").empty()) add_hours(hours, time.clock("FromTime"), time.clock("ToTime"));
    if (hours.size() > kMostStretches) time.fail("FromTime", "gives a day too many periods of work");
  }
  return hours.empty() ? ProjectCalendar::standard().week[0] : hours;
}

/// Which of the days of an exception's period it falls on.
class Recurrence {
 public:
  Recurrence(const XmlElement& exception, Moment first)
      : type_(exception.whole("Type", kDaily, 0, 9)),
        period_(std::max(1, exception.whole("Period", 1, 0, INT32_MAX))),
        weekdays_(exception.whole("DaysOfWeek", 0, 0, 127)),
        item_(exception.whole("MonthItem", 0, 0, 9)),
        position_(exception.whole("MonthPosition", 0, 0, kLast)),
        month_(exception.whole("Month", 0, 0, 11)),
        month_day_(exception.whole("MonthDay", 1, 0, 31)),
        first_(first) {}

  bool falls_on(Moment day) const {
    const std::int64_t days = (day - first_) / kSecondsInDay;
    const bool in_month =
        type_ >= kMonthlyByDay ? (months_to(day) - months_to(first_)) % period_ == 0 : months_to(day) % 12 == month_;
    switch (type_) {
      case kYearlyByDay:
      case kMonthlyByDay:
        return in_month && day_in_month(day) == std::min(month_day_, length_of_month(day));
      case kYearlyByPosition:
      case kMonthlyByPosition:
        return in_month && has_position(day);
      case kWeekly:
        return (weekdays_ >> from_sunday(day) & 1) != 0 && (days + from_sunday(first_)) / 7 % period_ == 0;
      case kByWeekdays:
        return weekday_of(day) < 5;
      default:
        return days % period_ == 0;
    }
  }

  /// Of two exceptions on one day, that of the higher rank holds: plain days beat all that recur, and among those the
  /// order is daily, yearly, monthly and weekly. That is MPXJ's account of Project.
  int rank(std::size_t days) const {
    if (days == 1 || (type_ != kByWeekdays && !(type_ >= kYearlyByDay && type_ <= kWeekly) && period_ == 1)) return 4;
    return type_ == kWeekly                                        ? 0
           : type_ == kMonthlyByDay || type_ == kMonthlyByPosition ? 1
           : type_ == kYearlyByDay || type_ == kYearlyByPosition   ? 2
                                                                   : 3;
  }

 private:
  enum Type {
    kDaily = 1,
    kYearlyByDay,
    kYearlyByPosition,
    kMonthlyByDay,
    kMonthlyByPosition,
    kWeekly,
    kByWeekdays = 8
  };
  static constexpr int kLast = 4;

  static std::chrono::year_month_day date_of(Moment day) {
    return {std::chrono::sys_days(std::chrono::days(day / kSecondsInDay))};
  }
  static int from_sunday(Moment day) { return (weekday_of(day) + 1) % 7; }
  static int day_in_month(Moment day) { return static_cast<int>(static_cast<unsigned>(date_of(day).day())); }
  static int months_to(Moment day) {
    return 12 * static_cast<int>(date_of(day).year()) + static_cast<int>(static_cast<unsigned>(date_of(day).month())) -
           1;
  }
  static int length_of_month(Moment day) {
    return static_cast<int>(
        static_cast<unsigned>((date_of(day).year() / date_of(day).month() / std::chrono::last).day()));
  }

  /// Any day, a weekday, a day of the weekend, or one from Sunday to Saturday.
  bool is_item(Moment day) const {
    return item_ == 0 || (item_ <= 2 ? (weekday_of(day) < 5) == (item_ == 1) : from_sunday(day) == item_ - 3);
  }

  /// "The second Monday", or "the last weekday".
  bool has_position(Moment day) const {
    const bool backwards = position_ == kLast;
    int passed = 0;
    for (int step = backwards ? length_of_month(day) - day_in_month(day) : day_in_month(day) - 1; step > 0; --step) {
      passed += is_item(day + (backwards ? step : -step) * kSecondsInDay) ? 1 : 0;
    }
    return is_item(day) && passed == (backwards ? 0 : position_);
  }

  int type_, period_, weekdays_, item_, position_, month_, month_day_;
  Moment first_;
};

}  // namespace

XmlCalendars::XmlCalendars(const XmlElement& project) {
  for (const XmlElement& calendar : project.child("Calendars").children("Calendar")) {
    elements_.emplace(calendar.text("UID"), calendar);
  }
}

void XmlCalendars::count_days(const XmlElement& element, const char* field, std::size_t days) {
  if ((days_read_ += days) <= limits::kRows) return;
  element.fail(field,
               "takes the calendars beyond the limit of " + std::to_string(limits::kRows) + " days of exceptions");
}

const ProjectCalendar& XmlCalendars::read_once(const std::string& uid, int depth) {
  if (!kept_.contains(uid)) kept_[uid] = read(uid, depth);
  return kept_[uid];
}

std::vector<Moment> XmlCalendars::days_of(const XmlElement& element) {
  const XmlElement period = element.child("TimePeriod");
  const std::optional<Moment> from = period.moment("FromDate");
  const std::optional<Moment> to = period.moment("ToDate");
  std::vector<Moment> days;
  if (!from || !to) return days;
  for (Moment day = midnight_before(*from); day <= *to; day += kSecondsInDay) {
    count_days(period, "ToDate", 1);
    days.push_back(day);
  }
  return days;
}

ProjectCalendar XmlCalendars::read(const std::string& uid, int depth) {
  constexpr int kMostBases = 8;
  const XmlElement& element = elements_.at(uid);
  if (depth > kMostBases) element.fail("BaseCalendarUID", "leads into a loop");
  const std::string base = element.text("BaseCalendarUID");
  ProjectCalendar calendar = base != uid && contains(base) ? read_once(base, depth + 1) : ProjectCalendar::standard();
  count_days(element, "BaseCalendarUID", calendar.exceptions.size());
  const std::vector<XmlElement> exceptions = element.child("Exceptions").children("Exception");
  std::map<Moment, DayHours> own;
  for (const XmlElement& day : element.child("WeekDays").children("WeekDay")) {
    if (day_type(day) > 0) calendar.week[weekday_from(day_type(day))] = hours_of(day);
    // Before Project 2007 the exceptions stood here. Later versions repeat them here for older readers.
    if (day_type(day) > 0 || !exceptions.empty()) continue;
    const DayHours hours = hours_of(day);
    for (const Moment date : days_of(day)) own[date] = hours;
  }
  std::map<Moment, int> ranks;
  for (const XmlElement& exception : exceptions) {
    std::vector<Moment> days = days_of(exception);
    if (days.empty()) continue;
    const Recurrence recurrence(exception, days.front());
    const DayHours hours = hours_of(exception);
    std::erase_if(days, [&](Moment day) { return !recurrence.falls_on(day); });
    const int rank = recurrence.rank(days.size());
    for (const Moment day : days) {
      if (rank < ranks[day]) continue;
      ranks[day] = rank;
      own[day] = hours;
    }
  }
  own.merge(calendar.exceptions);
  for (const XmlElement& week : element.child("WorkWeeks").children("WorkWeek")) {
    std::map<int, DayHours> changed;
    for (const XmlElement& day : week.child("WeekDays").children("WeekDay"))
      changed[weekday_from(day_type(day))] = hours_of(day);
    for (const Moment day : days_of(week)) {
      if (changed.contains(weekday_of(day))) own.try_emplace(day, changed[weekday_of(day)]);
    }
  }
  calendar.exceptions = std::move(own);
  return calendar;
}

std::string XmlCalendars::origin_of(const std::string& uid) const {
  const XmlElement& element = elements_.at(uid);
  const bool has_own = !element.child("WeekDays").children("WeekDay").empty() ||
                       !element.child("Exceptions").children("Exception").empty() ||
                       !element.child("WorkWeeks").children("WorkWeek").empty();
  return has_own || !contains(element.text("BaseCalendarUID")) ? uid : element.text("BaseCalendarUID");
}

bool XmlCalendars::differ(const std::string& uid, const std::string& other) {
  if (!contains(uid) || !contains(other) || uid == other) return false;
  const auto [known, is_new] = compared_.try_emplace({uid, other});
  if (is_new) known->second = origin_of(uid) != other && read(uid, 0) != read_once(other, 0);
  return known->second;
}

}  // namespace takt::projects
