#include "problems/common/sheets/task_times.hpp"

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/task_dates.hpp"

namespace takt {
namespace {

void divide_work_by_crews(Input& input, Sheet& tasks) {
  std::map<std::string, int, std::less<>> mixed_crews;
  for (const Row& row : input.sheet("needs")) {
    int& size = mixed_crews[std::string(row["task"].text())];
    size = std::min(size + row["operators"].whole(1, 0, limits::kCrew), limits::kCrew);
  }
  SheetEditor editor(tasks);
  for (const Row& row : tasks) {
    const auto mixed = mixed_crews.find(row["task"].text());
    const int crew =
        std::max(1, mixed != mixed_crews.end() ? mixed->second : row["operators"].whole(1, 0, limits::kCrew));
    const Fixed work = row["work"].time();
    // Downwards, so that three thirds still fit into one.
    if (work % crew != 0)
      row["work"].note(Note::Kind::kRounded, "over the crew's size is rounded down to six decimals");
    editor.put(row, "duration", time_entry(input, to_double(work / crew)));
  }
  if (!tasks.has("operators") && mixed_crews.empty()) {
    input.warn(tasks.source() + ": no column gives the size of the crews, so one person does each task's man-hours");
  }
  input.note(Note::Kind::kAssumed, fmt::format("{}: a task's duration is {} divided by the size of its crew",
                                               tasks.source(), quote(tasks.typed_header("work"))));
  editor.remove(editor.own_column("work"));
}

/// The working time between the start and the finish of a task.
class SpanReader {
 public:
  SpanReader(Input& input, bool is_one_plant) : input_(input), zero_(read_start_date(input)) {
    if (!zero_) return;
    calendars_ = read_calendars(input, zero_);
    const int chosen = input.has_setting("calendar") ? calendars_.ids.find(input.setting("calendar").text()) : -1;
    if (chosen >= 0) calendars_.keep_only(chosen);
    counts_working_time_ = calendars_.ids.size() == 1 || (is_one_plant && calendars_.ids.size() > 1);
    if (counts_working_time_ && input.times().unit == Unit::kDay) {
      constexpr int kSampledDays = 366;
      unit_ = calendars_.usual_day(calendars_.together(0, kSampledDays * calendars_.day));
    }
  }

  bool counts_working_time() const { return counts_working_time_; }

  Fixed read(const Row& row) const {
    const Field start = row["start"];
    const Field finish = row["finish"];
    if (start.required_text().empty() || finish.required_text().empty()) return 0;
    const bool are_clocks = start.clock() && finish.clock();
    const Fixed from = time_of(start, false);
    Fixed to = time_of(finish, true);
    if (are_clocks && to < from) to += finish.time_in("24 h");
    if (start.holds_date() != finish.holds_date()) {
      finish.error("must be a date if the start is one, and only then");
    } else if (to < from) {
      finish.error("is before the start");
    }
    if (to <= from || !counts_working_time_ || !start.holds_date()) return std::max<Fixed>(0, to - from);
    Wide worked = 0;
    for (const Shift& shift : calendars_.together(from, to)) worked += shift.end - shift.start;
    if (worked == 0) finish.warn("there is no working time between the start and this finish");
    return static_cast<Fixed>(worked * kFixedOne / unit_);
  }

 private:
  /// A finish without a clock time is the end of that day.
  Fixed time_of(const Field& cell, bool is_finish) const {
    if (!cell.holds_date()) return cell.clock() ? cell.time_in(std::string(cell.text())) : cell.time();
    const std::optional<TypedDate> date = cell.date();
    if (!date || !zero_) return 0;
    const Moment moment = date->moment + (is_finish && !date->has_clock ? kSecondsInDay : 0);
    const long double time = static_cast<long double>(moment - *zero_) / input_.unit_seconds();
    return std::llround(std::clamp<long double>(time, -limits::kNumber, limits::kNumber) * kFixedOne);
  }

  Input& input_;
  std::optional<Moment> zero_;
  Calendars calendars_;
  bool counts_working_time_ = false;
  /// The elapsed length of one unit of working time, which differs from 1 only for days.
  Fixed unit_ = kFixedOne;
};

void subtract_starts(Input& input, Sheet& tasks, bool is_one_plant) {
  const SpanReader spans(input, is_one_plant);
  SheetEditor editor(tasks);
  for (const Row& row : tasks) editor.put(row, "duration", time_entry(input, to_double(spans.read(row))));
  input.note(Note::Kind::kAssumed,
             fmt::format("{}: a task's duration is the {} from its start to {}", tasks.source(),
                         spans.counts_working_time() ? "working time" : "time", quote(tasks.typed_header("finish"))));
  editor.remove(editor.own_column("finish"));
}

}  // namespace

Entry time_entry(const Input& input, double time) {
  Entry entry(time);
  entry.unit = input.times().unit;
  return entry;
}

double rounded_down(double time) { return std::floor(time * 1e6 + 1e-3) / 1e6; }

std::vector<std::string> stand_ins_for_duration(const Input& input) {
  const Survey survey = input.survey();
  if (survey.has_column("tasks", "duration")) return {};
  if (std::ranges::any_of(survey.values_in("tasks", "work"), is_quantity)) return {"work"};
  if (!survey.has_column("tasks", "finish")) return {};
  if (survey.has_column("tasks", "start")) return {"finish"};
  return survey.has_column("tasks", "begin") ? std::vector<std::string>{"finish", "begin"} : std::vector<std::string>();
}

void complete_durations(Input& input, Sheet& tasks, bool is_one_plant) {
  if (tasks.has("work")) divide_work_by_crews(input, tasks);
  if (tasks.has("finish")) subtract_starts(input, tasks, is_one_plant);
}

void let_unmanned_steps_elapse(Input& input, Sheet& tasks) {
  // In takt's own column, 0 has always been a task that takes tools or an area during working hours.
  if (fold(tasks.typed_header("operators")) == "operators" || input.sheet("calendars").size() == 0 ||
      !input.has_setting("start_date")) {
    return;
  }
  for (const Row& row : tasks) {
    const Field cell = row["duration"];
    if (row["operators"].text() != "0" || rough_value(cell.text()).value_or(0) == 0) continue;
    const bool in_days = cell.unit() >= Unit::kDay;
    const double length = in_days ? cell.count_of_units() : to_double(cell.time());
    cell.note(Note::Kind::kAssumed, "the task has a crew of 0, so its time also runs while nobody works");
    cell.rewrite(fmt::format("{} e{}", exact(length), in_days ? name_of(cell.unit()) : input.time_unit()));
  }
}

}  // namespace takt
