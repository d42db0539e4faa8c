#include "problems/common/sheets/shift_sheet.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/sheets/guesses.hpp"
#include "problems/common/sheets/shift_breaks.hpp"
#include "problems/common/sheets/shift_clocks.hpp"
#include "problems/common/sheets/typed_clocks.hpp"

namespace takt {
namespace {

using Weekdays = std::bitset<7>;

std::string weekdays_text(Weekdays days) {
  return join(mapped(numbers_where(days.size(), [&](int day) { return days.test(day); }), weekday_name), "|");
}

bool says_off(std::string_view text) {
  return text.empty() || text == "0" || is_placeholder(text) || is_blank_mark(text) ||
         is_among(text, "off|closed|rest|frei|ferme|repos|libre|cerrado|folga|chiuso|riposo");
}

struct WeekdayColumn {
  SheetEditor::Column column;
  Weekdays days;
};

std::vector<WeekdayColumn> weekday_columns(const SheetEditor& editor) {
  std::vector<WeekdayColumn> found;
  // Initials repeat, so each header is read as the end of the list of all so far.
  std::string list;
  Weekdays before;
  for (const SheetEditor::Column& column : editor.all_unread()) {
    const std::string longer = list + "," + column.header;
    const std::optional<Weekdays> all = read_weekdays(longer);
    if (!all || *all == before) continue;
    found.push_back({column, *all & ~before});
    list = longer;
    before = *all;
  }
  return found.size() > 1 || (found.size() == 1 && list.size() > 3) ? found : std::vector<WeekdayColumn>();
}

/// A row's days, by the hours that their cells give. Days that are only marked come under an empty text.
std::map<std::string, Weekdays> days_by_hours(const Row& row, const std::vector<WeekdayColumn>& columns) {
  std::map<std::string, Weekdays> days;
  std::string_view first_number;
  for (const auto& [column, own] : columns) {
    const Field cell = row.at(column.place);
    if (says_off(cell.text())) continue;
    const bool has_hours = !read_typed_hours(cell.text()).empty();
    if (first_number.empty() && is_quantity(cell.text())) first_number = cell.text();
    if (!has_hours && !is_tick(cell.text()) && cell.text() != first_number) {
      cell.error(quote(cell.text()) + " must be an x, or this day's hours as in 06:00-14:00");
    }
    days[has_hours ? std::string(cell.text()) : ""] |= own;
  }
  return days;
}

/// Puts hours such as "8-12, 13-17" into a row, as a shift from the first start to the last end with breaks between.
void put_hours(SheetEditor& editor, const Row& row, std::string_view text) {
  const std::vector<TypedHours> ranges = read_typed_hours(text);
  std::vector<std::string> breaks = row["breaks"].list();
  for (std::size_t i = 1; i < ranges.size(); ++i) {
    if (ranges[i - 1].end.seconds != ranges[i].start.seconds) {
      breaks.push_back(ranges[i - 1].end.text() + "-" + ranges[i].start.text());
    }
  }
  editor.put(row, "start", ranges.front().start.text());
  editor.put(row, "end", ranges.back().end.text());
  if (!breaks.empty()) editor.put(row, "breaks", join(breaks, "|"));
}

/// Returns whether some shift has become several rows, as its days have different hours.
bool read_weekday_columns(Input& input, Sheet& shifts) {
  SheetEditor editor(shifts);
  const std::vector<WeekdayColumn> columns =
      shifts.has("days") ? std::vector<WeekdayColumn>() : weekday_columns(editor);
  if (columns.empty()) return false;
  const int typed_rows = shifts.size();
  bool has_split = false;
  for (int index = 0; index < typed_rows; ++index) {
    const Record original = shifts.begin()[index].record();
    const std::map<std::string, Weekdays> days = days_by_hours(shifts.begin()[index], columns);
    has_split |= days.size() > 1;
    if (days.empty()) shifts.begin()[index].at(columns[0].column.place).error("the shift is worked on no day");
    for (auto entry = days.begin(); entry != days.end(); ++entry) {
      const Row row = entry == days.begin() ? shifts.begin()[index] : editor.add_row(original);
      editor.put(row, "days", weekdays_text(entry->second));
      if (!entry->first.empty()) put_hours(editor, row, entry->first);
    }
  }
  for (const WeekdayColumn& own : columns) editor.remove(own.column.place);
  const auto headers = mapped(columns, [](const WeekdayColumn& own) { return own.column.header; });
  input.note(Note::Kind::kAssumed,
             fmt::format("{}: the columns {} give the days", shifts.source(), quoted_list(headers, 7)));
  return has_split;
}

/// Without columns for the start and the end, they may stand together in one cell, or in the shift's name.
void read_hours_column(Sheet& shifts) {
  if (shifts.has("start") || shifts.has("end")) return;
  SheetEditor editor(shifts);
  for (const SheetEditor::Column& column : editor.unread()) {
    const auto has_hours = [&](const Row& row) { return is_surely_hours(row.record().text(column.place)); };
    if (!shifts.has("hours") && !is_break_header(column.header) && std::ranges::any_of(shifts, has_hours)) {
      editor.adopt(column, "hours");
    }
  }
  const std::string column = shifts.has("hours") ? "hours" : "calendar";
  for (const Row& row : shifts) {
    const std::string text(row[column].text());
    const auto [words, hours] = words_and_hours(text);
    if (column == "hours" ? !read_typed_hours(hours).empty() : is_surely_hours(text)) {
      put_hours(editor, row, hours);
      if (row["days"].empty() && read_weekdays(words)) editor.put(row, "days", words);
    } else if (column == "hours" && !says_off(text)) {
      row[column].error(quote(text) + " must be a shift's hours, as in 06:00-14:00");
    }
  }
  if (shifts.has("hours")) editor.remove(editor.own_column("hours"));
}

/// A sheet with a row for each weekday has "closed", or nothing, on a day without work.
void drop_days_off(Sheet& shifts) {
  const auto is_off = [](const Row& row) {
    return !row["days"].empty() && row["start"].text() != "0" && says_off(row["start"].text()) &&
           says_off(row["end"].text());
  };
  if (std::ranges::all_of(shifts, is_off)) return;
  for (const Row& row : shifts) {
    if (is_off(row)) row["days"].note(Note::Kind::kAssumed, "has no hours, and so is a day off");
  }
  SheetEditor(shifts).drop_rows(is_off);
}

void repeat_shifts_without_days(Input& input, Sheet& shifts) {
  if (shifts.has("every")) return;
  SheetEditor editor(shifts);
  std::string above;
  for (const Row& row : shifts) {
    if (!row["days"].empty()) above = row["days"].text();
    if (!row["days"].empty() || !row["date"].empty() || !row["start"].clock()) continue;
    if (!is_planners_own(input, shifts)) {
      row["start"].warn("the shift has no days, date or every, and so is worked only once");
    } else if (!above.empty()) {
      row["days"].warn("is empty, so the shift gets the days of the row above");
      editor.put(row, "days", above);
    } else {
      row["start"].warn(
          "the shift has no days, and so is worked on every day, weekends too; add a column Days, with Mon-Fri for "
          "instance");
      editor.put(row, "days", "daily");
    }
  }
}

}  // namespace

Sheet& open_shifts(Input& input) {
  const Survey survey = input.survey();
  const std::vector<std::string> ends = {"start", "end"};
  const bool has_ends = survey.has_column("calendars", "start") || survey.has_column("calendars", "end");
  std::vector<std::string> optional = {"calendar", "days", "date", "every", "breaks"};
  if (!has_ends) optional.emplace_back("hours");
  Sheet& shifts = input.table("calendars", has_ends ? ends : std::vector<std::string>(), optional);
  if (shifts.size() > 0) {
    const bool has_split = read_weekday_columns(input, shifts);
    read_hours_column(shifts);
    drop_days_off(shifts);
    clean_clocks(input, shifts);
    gather_breaks(input, shifts, has_split);
    repeat_shifts_without_days(input, shifts);
  }
  for (const std::string& column : ends) shifts.require(column);
  return shifts;
}

void derive_shifts_from_staff(Input& input) {
  if (input.has_table("calendars")) return;
  const std::vector<std::string> names = input.survey().values_in("operators", "calendar");
  if (names.empty() || !std::ranges::all_of(names, is_surely_hours)) return;
  input.add_table("calendars", "calendar", names);
  input.note(Note::Kind::kAssumed,
             "there is no table calendars, so the shifts are the operators' hours: " + quoted_list(names, 6));
}

void share_only_shift(Input& input, Sheet& staff) {
  const Sheet& shifts = input.sheet("calendars");
  const Names names = names_in(shifts, "calendar");
  const auto is_by_clock = [](const Row& row) {
    return !row["days"].empty() || !row["date"].empty() || row["start"].clock() || row["start"].holds_date();
  };
  if (names.size() != 1 || names_in(staff, "calendar").size() > 0 || staff.size() == 0 ||
      !std::ranges::all_of(shifts, is_by_clock)) {
    return;
  }
  SheetEditor editor(staff);
  for (const Row& row : staff) editor.put(row, "calendar", names[0]);
  input.note(Note::Kind::kAssumed,
             fmt::format("{}: no operator has a shift, so all work the only one, {}", staff.source(), quote(names[0])));
}

}  // namespace takt
