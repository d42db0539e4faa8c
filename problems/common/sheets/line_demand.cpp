#include "problems/common/sheets/line_demand.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "framework/plugin/caption.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"
#include "problems/common/sheets/task_times.hpp"

namespace takt {
namespace {

bool has_any_setting(const Input& input, std::initializer_list<const char*> keys) {
  return std::ranges::any_of(keys, [&](const char* key) { return input.has_setting(key); });
}

class DemandReader {
 public:
  explicit DemandReader(Input& input) : input_(input) {}

  void read(const Sheet& variants) {
    read_pieces();
    const bool has_volumes = spells_one_of(variants.typed_header("share"), volume_words());
    if (pieces_ == 0 && !has_volumes && !input_.has_setting("available_time")) return;
    read_available_time();
    if (pieces_ == 0 && time_ > 0 && has_volumes) {
      for (const Row& row : variants) pieces_ += row["share"].number(0);
    }
    if (period_ == Period::kHour && (time_ == 0 || input_.unit_seconds() == 0)) return settle_hourly_takt();
    if (period_ == Period::kHour) pieces_ *= time_ * input_.unit_seconds() / 3600;
    if (period_ == Period::kShift) pieces_ *= shifts_;
    if (pieces_ > 0) input_.put_setting("demand", exact(pieces_));
    if (time_ > 0) input_.put_setting("available_time", time_text(time_));
    if (pieces_ > 0 && time_ > 0) return settle_takt();
    if (pieces_ > 0 && !has_any_setting(input_, {"takt_time", "stations"})) {
      input_.setting("available_time").error("is needed, as the takt time is that time over the demand");
    }
  }

 private:
  enum class Period { kDay, kShift, kHour };

  std::string time_text(double time) const {
    return std::string(trim(exact(rounded_down(time)) + " " + input_.time_unit()));
  }

  /// Reads a setting that the clean tables will not have.
  template <class Read>
  double take(const std::string& key, double otherwise, const Read& read) {
    const Field cell = input_.setting(key);
    if (cell.empty()) return otherwise;
    if (cell.text().find_first_of("0123456789.") != 0) {
      reject_setting(cell, "must begin with a number");
      return otherwise;
    }
    is_overridden_ |= cell.is_override();
    const double value = read(cell);
    input_.put_setting(key, "");
    return value;
  }
  double take_number(const std::string& key, double otherwise) {
    return take(key, otherwise, [](const Field& cell) { return cell.number({}, Sign::kPositive); });
  }
  double take_time(const std::string& key) {
    return take(key, 0, [](const Field& cell) { return to_double(cell.time()); });
  }

  /// "450", "450 pcs" or "450 units per shift".
  double count_in(const Field& cell) {
    const std::string_view text = cell.text();
    const std::size_t end = std::min(text.find_first_not_of("0123456789.,' "), text.size());
    for (const std::string& word : split(text.substr(end), " /")) {
      if (is_among(word, "shift")) {
        period_ = Period::kShift;
      } else if (is_among(word, "hour|hr|h")) {
        period_ = Period::kHour;
      } else if (!is_among(word, "day|a|an|per|pc|pcs|pcs.|piece|pieces|unit|units|parts|ea")) {
        cell.error(quote(text) + " is not a number of pieces for a day, a shift or an hour");
        break;
      }
    }
    const double pieces = to_double(cell.amount_in(trim(text.substr(0, end))));
    if (pieces == 0) cell.error("must be above 0");
    return pieces;
  }

  void read_pieces() {
    using Source = std::pair<const char*, Period>;
    for (const auto& [key, period] : {Source{"demand_per_hour", Period::kHour},
                                      Source{"demand_per_shift", Period::kShift}, Source{"demand", Period::kDay}}) {
      pieces_ = take(key, pieces_, [&, own = period](const Field& cell) {
        if (pieces_ > 0) cell.note(Note::Kind::kAssumed, "counts, and not the demand for a shorter period");
        period_ = own;
        return count_in(cell);
      });
    }
    if (pieces_ > 0 || !input_.has_setting("annual_volume")) return;
    const double days = input_.setting("days_per_year").number({}, Sign::kPositive);
    pieces_ = take_number("annual_volume", 0) / take_number("days_per_year", days > 0 ? days : 1);
  }

  void read_available_time() {
    const bool counts_shifts = input_.has_setting("shifts_per_day");
    shifts_ = take_number("shifts_per_day", 1);
    // Beside a number of shifts, it is the time of one.
    time_ = take_time("available_time") * shifts_;
    if (time_ > 0) return;
    if (input_.has_setting("shift_length")) {
      time_ = take_time("shift_length");
      time_ = (time_ - take_time("breaks")) * shifts_;
      if (time_ <= 0) input_.error(input_.source() + ": the breaks leave no time of the shift_length");
    } else if (input_.has_table("calendars") && !counts_shifts) {
      constexpr int kSampledDays = 28;
      const CalendarSheets opened(input_);
      const Calendars calendars = read_calendars(input_, {});
      if (calendars.day == 0) return;
      for (const WorkingHours& hours : calendars.hours)
        time_ += to_double(calendars.usual_day(hours.within(0, kSampledDays * calendars.day)));
      shifts_ = std::max(1, calendars.ids.size());
    }
  }

  /// With no available time, only the takt time is left of the demand.
  void settle_hourly_takt() {
    if (input_.unit_seconds() == 0) return input_.setting("time_unit").error("is needed, as the demand is for an hour");
    time_ = 3600 / input_.unit_seconds();
    if (pieces_ > 0) settle_takt();
    input_.put_setting("uptime", "");
  }

  void settle_takt() {
    const Field uptime = input_.setting("uptime");
    const double share = read_share_of_time(uptime);
    const double takt = time_ * share / pieces_;
    const std::string reason =
        fmt::format("{}{} over a demand of {}", time_phrase(time_, input_.time_unit()),
                    share < 1 ? fmt::format(" at an uptime of {}%", show(100 * share)) : "", show(pieces_));
    const Field given = input_.setting("takt_time");
    if (given.empty() || (!given.is_override() && (is_overridden_ || uptime.is_override()))) {
      return input_.assume_setting("takt_time", time_text(takt), "which is " + reason);
    }
    if (std::abs(to_double(given.time()) - takt) <= 0.01 * takt) return;
    given.note(given.is_override() ? Note::Kind::kAssumed : Note::Kind::kWarning,
               fmt::format("is used, though {} would give {}", reason, time_phrase(takt, input_.time_unit())));
  }

  Input& input_;
  double pieces_ = 0;
  Period period_ = Period::kDay;
  double time_ = 0;
  double shifts_ = 1;
  bool is_overridden_ = false;
};

}  // namespace

bool gives_demand(const Input& input) {
  const bool has_time = has_any_setting(input, {"available_time", "shift_length"}) || input.has_table("calendars");
  return input.has_setting("demand_per_hour") ||
         (has_time && (has_any_setting(input, {"demand", "demand_per_shift", "annual_volume"}) ||
                       spells_one_of(input.survey().typed_header("variants", "share"), volume_words())));
}

void settle_takt_time(Input& input, const Sheet& variants) {
  for (const char* key : {"takt_time", "stations", "uptime", "loading"}) input.setting(key);
  DemandReader(input).read(variants);
  const Field uptime = input.setting("uptime");
  if (!uptime.empty() && !(input.has_setting("demand") && input.has_setting("available_time"))) {
    uptime.note(Note::Kind::kIgnored,
                "is ignored, as it only serves to work out the takt time from a demand and an available_time");
  }
}

}  // namespace takt
