#include "problems/common/answers/conclusion.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/plugin/caption.hpp"

namespace takt {

std::string span_phrase(double time, const std::string& time_unit, const Timeline* timeline) {
  const double hours = timeline != nullptr && timeline->is_elapsed() ? time * timeline->unit_seconds() / 3600 : 0;
  if (hours < 48) return time_phrase(time, time_unit);
  const auto whole = static_cast<std::size_t>(hours + 1e-6);
  return counted(whole / 24, "day") + (whole % 24 == 0 ? "" : fmt::format(" {} h", whole % 24));
}

std::string length_phrase(double time, const std::string& time_unit) {
  return time_unit.empty() ? Caption{"", Caption::Kind::kNumber, "time unit"}.phrase(time, "")
                           : time_phrase(time, time_unit);
}

std::string finish_phrase(double end, const std::string& time_unit, const Timeline* timeline) {
  const std::optional<Moment> moment =
      timeline != nullptr ? timeline->moment_at(end, Timeline::Side::kEnd) : std::nullopt;
  return moment ? "on " + in_words(*moment) : "in " + length_phrase(end, time_unit);
}

std::string schedule_conclusion(const ScheduleOutcome& outcome, const std::string& time_unit) {
  const auto [people, end, deadline, timeline, end_at] = outcome;
  std::string text = people == 0   ? "The work finishes"
                     : people == 1 ? "1 person finishes"
                                   : plain_number(people) + " people finish";
  text += " " + (end_at ? "on " + in_words(*end_at) : finish_phrase(end, time_unit, timeline));
  if (!std::isfinite(deadline)) return text;
  const double spare = deadline - end;
  if (spare <= slack_at(end)) return text + ", with no time to spare";
  const bool is_working_time = timeline != nullptr && !timeline->is_elapsed();
  return fmt::format("{}, {}{} before the deadline", text,
                     time_unit.empty() ? plain_number(spare) : span_phrase(spare, time_unit, timeline),
                     is_working_time ? " of working time" : "");
}

}  // namespace takt
