#include <charconv>

#include "framework/core/text.hpp"
#include "problems/common/projects/xer_file.hpp"

namespace takt::projects {
namespace {

constexpr std::string_view kCalendarData = "clndr_data";

/// The value after a key in "s|08:00|f|12:00".
std::string field_of(std::string_view fields, std::string_view key) {
  const std::vector<std::string> words = split(fields, "|");
  for (std::size_t i = 0; i + 1 < words.size(); i += 2) {
    if (words[i] == key) return words[i + 1];
  }
  return "";
}

int whole_in(const XerFile::Row& row, std::string_view text, int least, int most) {
  int value = -1;
  std::from_chars(text.begin(), text.end(), value);
  if (value < least || value > most) row.fail(kCalendarData, "has " + quote(text) + " for a day");
  return value;
}

int seconds_in_clock(const XerFile::Row& row, const std::string& text) {
  const std::optional<long double> seconds = read_clock(text);
  if (!seconds || *seconds < 0 || *seconds > kSecondsInDay)
    row.fail(kCalendarData, "has " + quote(text) + " for a time of day");
  return static_cast<int>(*seconds);
}

}  // namespace

ProjectCalendar read_xer_calendar(const XerFile::Row& row) {
  constexpr int kDaysTo1970 = 25'569;
  constexpr int kLastDay = 2'950'000;
  constexpr std::size_t kMostStretches = 48;
  ProjectCalendar calendar;
  std::string_view section;
  DayHours* day = nullptr;
  // The nodes come in order, and each is known by its name or its fields, so the nesting need not be followed.
  const std::string_view data = row[kCalendarData];
  for (std::size_t at = 0; (at = data.find("||", at)) != std::string_view::npos;) {
    const std::size_t open = data.find('(', at);
    const std::size_t close = data.find(')', open);
    if (close == std::string_view::npos) row.fail(kCalendarData, "is cut short");
    const std::string_view name = trim(data.substr(at + 2, open - at - 2));
    const std::string_view fields = data.substr(open + 1, close - open - 1);
    at = close;
    if (name.empty() || name.find_first_not_of("0123456789") != std::string_view::npos) {
      section = name;
      day = nullptr;
    } else if (const std::string start = field_of(fields, "s"); !start.empty() && day != nullptr) {
      add_hours(*day, seconds_in_clock(row, start), seconds_in_clock(row, field_of(fields, "f")));
      if (day->size() > kMostStretches) row.fail(kCalendarData, "has too many periods of work in a day");
    } else if (section == "DaysOfWeek" && fields.empty()) {
      day = &calendar.week[(whole_in(row, name, 1, 7) + 5) % 7];
    } else if (const std::string date = field_of(fields, "d"); section == "Exceptions" && !date.empty()) {
      day = &calendar.exceptions[(whole_in(row, date, 0, kLastDay) - kDaysTo1970) * kSecondsInDay];
    }
  }
  return calendar;
}

}  // namespace takt::projects
