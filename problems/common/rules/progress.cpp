#include "problems/common/rules/progress.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "problems/common/rules/allowances.hpp"

namespace takt {
namespace {

enum class Status { kNoWord, kOpen, kBegun, kDone, kOnHold };

Status status_in(std::string_view text) {
  if (is_tick(text)) return Status::kDone;
  if (is_blank_mark(text)) return Status::kOpen;
  if (is_among(text,
               "done|complete|completed|finished|closed|cancelled|canceled|fertig|erledigt|storniert|termine|"
               "fini|annule|terminado|terminada|hecho|cancelado|concluido|concluida|completato|finito|annullato"))
    return Status::kDone;
  if (is_among(text,
               "started|begun|in_progress|under_way|underway|ongoing|running|active|wip|in_work|in_arbeit|begonnen|"
               "en_cours|en_curso|en_proceso|em_andamento|in_corso"))
    return Status::kBegun;
  if (is_among(text,
               "open|not_started|to_do|todo|planned|new|pending|released|ready|offen|geplant|a_faire|pendiente|"
               "pendente|da_fare"))
    return Status::kOpen;
  return fold(text).starts_with("on_hold") || fold(text).starts_with("hold") ? Status::kOnHold : Status::kNoWord;
}

/// The time in "On hold until 2027-03-05".
Fixed read_hold(const Row& row) {
  const Field cell = row["progress"];
  const std::size_t digit = cell.text().find_first_of("0123456789");
  const std::size_t until = cell.text().find("ntil ");
  if (digit == std::string_view::npos) {
    if (row["release"].empty()) cell.error("takt must know until when; write it as in 'On hold until 2027-03-05'");
    return 0;
  }
  const std::string_view text = trim(cell.text().substr(until < digit ? until + 5 : digit));
  const TypedDate date = read_date(text, cell.input().times().date_order);
  if (date.status == TypedDate::Status::kNotDate) return cell.time_in(text);
  const Timeline* timeline = cell.input().times().timeline.get();
  if (date.status == TypedDate::Status::kDate && timeline != nullptr) return timeline->time_at(date.moment);
  cell.error(quote(text) + (timeline == nullptr ? " is a date, and the instance has no start_date"
                                                : " is no clear date; write it as in 2027-03-05"));
  return 0;
}

/// The status that a row's cells give together. Its share and its hold go into `own`.
Status read_status(const Row& row, Progress& own) {
  const Field cell = row["progress"];
  Status status = cell.empty() ? Status::kNoWord : status_in(cell.text());
  if (status == Status::kOnHold) own.held_until = read_hold(row);
  if (status == Status::kNoWord && !cell.empty()) {
    if (cell.text().find_first_of("0123456789") == std::string_view::npos) {
      cell.error(quote(cell.text()) +
                 " must be a percentage, or one of Open, Started, Done, Cancelled and On hold until DATE");
    } else if ((own.share = cell.number()) > 1) {
      cell.error("must be from 0 to 100%");
    }
    status = own.share >= 1 ? Status::kDone : own.share > 0 ? Status::kBegun : Status::kOpen;
  }
  if (own.is_done() && status != Status::kDone && status != Status::kNoWord)
    cell.warn("the task has an actual end, and so is done");
  if (own.is_done() || status == Status::kDone) return Status::kDone;
  // Project tools repeat the duration as the remaining time of a task that has not begun.
  const bool is_less = own.remaining >= 0 && row["remaining"].text() != row["duration"].text();
  if (is_less && status == Status::kOpen && !own.has_started())
    row["remaining"].note(Note::Kind::kIgnored, "is not read, as the task has not begun");
  const bool has_begun = own.has_started() || status == Status::kBegun || (is_less && status != Status::kOpen);
  return !has_begun ? Status::kOpen : own.remaining == 0 ? Status::kDone : Status::kBegun;
}

Progress read_row(const Row& row, const std::optional<Event>& now) {
  Progress own = read_actual_times(row, "actual_end", now ? now->moment : std::nullopt);
  const Status status = read_status(row, own);
  if (status == Status::kOpen) return {.held_until = own.held_until};
  if (!now) return {.actual_start = 0};
  // A day without a clock time may be today, whose end is still to come.
  if (own.finished_at && now->moment && *own.finished_at == midnight_before(*now->moment) + kSecondsInDay)
    std::tie(own.actual_finish, own.finished_at) = std::pair(now->time, now->moment);
  for (const auto& [column, time] :
       {std::pair("actual_start", own.actual_start), std::pair("actual_end", own.actual_finish)}) {
    if (time > now->time && !row[column].empty())
      row[column].note(Note::Kind::kWarning, "is after the status_date, which may be out of date", "future");
  }
  if ((own.lacks_start = row["actual_start"].empty()))
    std::tie(own.actual_start, own.started_at) = std::pair(now->time, now->moment);
  if ((own.lacks_finish = status == Status::kDone && !own.is_done()))
    std::tie(own.actual_finish, own.finished_at) = std::pair(now->time, now->moment);
  if (status == Status::kBegun && own.share == 0 && own.remaining < 0)
    row["task"].note(Note::Kind::kAssumed, "has begun with no word of how far it is, so all of its duration is left");
  return own;
}

/// Later news of a task counts, but it does not undo the task, or forget an actual time that it does not give.
void overrule(Progress& known, Progress news) {
  if (known.is_done() && (!news.is_done() || news.lacks_finish)) return;
  if (known.has_started() && !known.lacks_start && news.lacks_start)
    std::tie(news.actual_start, news.started_at, news.lacks_start) =
        std::tuple(known.actual_start, known.started_at, false);
  known = news;
}

}  // namespace

Fixed Progress::left_of(Fixed duration) const {
  if (!has_started()) return duration;
  return is_done() ? 0 : remaining >= 0 ? remaining : nearest_fixed(to_double(duration) * (1 - share));
}

Moment actual_moment(const Progress& progress, bool finish, const Timeline& timeline) {
  const std::optional<Moment> typed = finish ? progress.finished_at : progress.started_at;
  const bool is_in_break = progress.is_done() && progress.actual_start == progress.actual_finish &&
                           progress.started_at != progress.finished_at;
  if (typed && (*typed != midnight_before(*typed) || is_in_break)) return *typed;
  const double time = to_double(finish ? progress.actual_finish : progress.actual_start);
  return timeline.moment_at(time, finish ? Timeline::Side::kEnd : Timeline::Side::kStart)
      .value_or(typed.value_or(timeline.origin()));
}

bool is_status_word(std::string_view text) { return status_in(text) != Status::kNoWord; }

std::optional<Event> read_status_date(CleanTables& tables) {
  const Field cell = tables.setting("status_date");
  return is_time_setting(cell) ? read_event(cell, false) : std::nullopt;
}

Progress read_actual_times(const Row& row, const char* end_column, std::optional<Moment> today) {
  const Event none{-1};
  const Event end = read_event(row[end_column], true, today).value_or(none);
  const Event start = read_event(row["actual_start"], false, today).value_or(end);
  return {.actual_start = start.time,
          .actual_finish = end.time,
          .remaining = row["remaining"].time(-1),
          .started_at = start.moment,
          .finished_at = end.moment};
}

std::vector<Progress> read_progress(CleanTables& tables, const Sheet& tasks, ScheduleRules& rules) {
  const std::optional<Event> now = read_status_date(tables);
  if (now) rules.status_date = now->time;
  std::vector<Progress> all(rules.size());
  // A status date from the command line that cannot be read has its own error.
  bool is_refused = tables.setting("status_date").is_override() && !tables.setting("status_date").empty();
  const auto read = [&](const Sheet& sheet, bool is_workbook) {
    if (!sheet.has("progress") && !sheet.has("remaining") && !sheet.has("actual_start") && !sheet.has("actual_end"))
      return;
    for (const Row& row : sheet) {
      const int task = &sheet == &tasks ? rules.ids.find(row["task"].text()) : row["task"].refer(rules.ids);
      const Progress own = read_row(row, now);
      if (own.is_done() && own.actual_finish < own.actual_start && !own.lacks_start && !own.lacks_finish)
        row["actual_end"].error("is before the actual start");
      if (own.has_started() && !now && !std::exchange(is_refused, true)) {
        row["task"].error(
            "the task has progress, so takt must know when now is: give the setting status_date, in the sheet status "
            "of plan.xlsx or as in --set instance.status_date=2027-03-01T12:00");
      }
      if (task < 0 || (!own.has_started() && own.held_until == 0)) continue;
      // The workbook repeats the last replan's cells, so one of the two may be out of date.
      if (!own.is_done() && own.share > 0 && own.remaining >= 0 && is_workbook)
        row["progress"].note(Note::Kind::kWarning, "is not read, as the row also gives the time that remains");
      overrule(all[task], own);
    }
  };
  read(tasks, false);
  for (const char* name : kProgressTables) read(tables.sheet(name), name == kProgressTables.back());
  return all;
}

}  // namespace takt
