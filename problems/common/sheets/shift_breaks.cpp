#include "problems/common/sheets/shift_breaks.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/sheets/shift_clocks.hpp"

namespace takt {
namespace {

bool mentions_any(const std::string& header, std::string_view words) {
  return std::ranges::any_of(split(fold(header), "_()[]/.0123456789"),
                             [&](const std::string& word) { return is_among(word, words); });
}

/// The seconds of "30 min", "0:30", "30" or "0.5". A bare number is in the header's unit, or else in minutes if it is 5
/// or more and in hours if not.
std::optional<Moment> length_of_pause(const Field& cell, const std::string& header) {
  constexpr double kFewestMinutes = 5;
  const std::optional<double> value = rough_value(cell.text());
  if (!value || *value < 0 || *value > kSecondsInDay) return {};
  if (read_time_text(cell.text())) return std::llround(*value);
  const Unit unit = is_time_unit(cell.shown()) ? cell.shown() : Heading(header).unit;
  return std::llround(*value * seconds_in(is_time_unit(unit)         ? unit
                                          : *value >= kFewestMinutes ? Unit::kMinute
                                                                     : Unit::kHour));
}

/// The pauses of one shift, as seconds after its start.
class Pauses {
 public:
  explicit Pauses(TypedHours shift) : shift_(shift) {}

  void read(const Field& cell, const std::string& header) {
    constexpr Moment kLongestPause = 2 * kSecondsInHour;
    if (cell.empty() || is_placeholder(cell.text()) || cell.text() == "0") return;
    const std::vector<TypedHours> ranges = read_typed_hours(cell.text());
    const std::optional<TypedClock> clock = read_typed_clock(cell.text());
    const Moment length = length_of_pause(cell, header).value_or(kSecondsInDay);
    const bool is_start = mentions_any(header, "start|starts|from|begin|at|von|beginn|debut|inicio|inizio");
    const bool is_end = mentions_any(header, "end|ends|to|until|finish|bis|ende|fin|fim|fine");
    const bool is_length = length <= kLongestPause && !is_start;
    for (const TypedHours& range : ranges) pauses_.push_back({offset_of(range.start), offset_of(range.end)});
    if (!ranges.empty()) return;
    if (open_ && clock && is_end) {
      close(offset_of(*clock));
    } else if (is_length && open_) {
      close(open_->second + length);
    } else if (is_length) {
      floating_.emplace_back(cell, length);
    } else if (clock && !open_) {
      open_.emplace(cell, offset_of(*clock));
    } else {
      cell.error(quote(cell.text()) + " is no break; write it as in 10:00-10:30");
    }
  }

  std::string as_list(bool lenient) {
    if (open_) open_->first.error("the break has no end; write it as in 10:00-10:30");
    if (lenient) std::erase_if(pauses_, [&](const Pause& own) { return own.from >= shift_.length(); });
    std::ranges::sort(pauses_, {}, &Pause::from);
    // The longest goes first, and so into the middle.
    std::ranges::stable_sort(floating_, std::greater<>(), &std::pair<Field, Moment>::second);
    for (const auto& [cell, length] : floating_) place(cell, length);
    return join(mapped(pauses_, [&](const Pause& own) { return text_of(own); }), "|");
  }

 private:
  struct Pause {
    Moment from = 0;
    Moment to = 0;
  };

  /// In a shift from 7:00 to 15:30, a break at 1:00 is in the afternoon.
  Moment offset_of(TypedClock clock) const {
    const Moment offset = (clock.seconds - shift_.start.seconds + 2 * kSecondsInDay) % kSecondsInDay;
    return !clock.is_certain && offset > shift_.length() ? offset % kHalfDay : offset;
  }

  void close(Moment end) {
    if (open_) pauses_.push_back({open_->second, end});
    open_.reset();
  }

  /// Into the middle of the longest stretch of work, at a round time.
  void place(const Field& cell, Moment length) {
    constexpr Moment kRound = 300;
    Pause longest;
    for (std::size_t i = 0; i <= pauses_.size(); ++i) {
      const Pause work{i == 0 ? 0 : pauses_[i - 1].to, i == pauses_.size() ? shift_.length() : pauses_[i].from};
      if (work.to - work.from > longest.to - longest.from) longest = work;
    }
    const Moment from = (longest.from + longest.to - length) / 2 / kRound * kRound;
    const auto added = pauses_.insert(std::ranges::upper_bound(pauses_, from, {}, &Pause::from), {from, from + length});
    cell.note(Note::Kind::kWarning, fmt::format("the break has no time of day, and is put at {}", text_of(*added)),
              "placed");
  }

  std::string text_of(const Pause& pause) const {
    const auto clock = [&](Moment offset) {
      return clock_text((shift_.start.seconds + offset + kSecondsInDay) % kSecondsInDay);
    };
    return clock(pause.from) + "-" + clock(pause.to);
  }

  TypedHours shift_;
  std::vector<Pause> pauses_;
  /// A start that waits for its end or length, and the lengths that have no start.
  std::optional<std::pair<Field, Moment>> open_;
  std::vector<std::pair<Field, Moment>> floating_;
};

}  // namespace

bool is_break_header(const std::string& header) {
  return plain_words(header).find("pause") != std::string::npos ||
         mentions_any(header,
                      "break|breaks|lunch|lunchtime|meal|dinner|tea|coffee|rest|mittag|fruhstuck|dejeuner|repas|"
                      "descanso|almuerzo|comida|pausa|pausas|almoco|intervalo|pranzo|mensa");
}

void gather_breaks(Input& input, Sheet& shifts, bool lenient) {
  SheetEditor editor(shifts);
  std::vector<SheetEditor::Column> columns = editor.unread();
  std::erase_if(columns, [&](const SheetEditor::Column& column) {
    const auto has_time = [&](const Row& row) {
      return row.record().text(column.place).find_first_of("0123456789") == 0;
    };
    return !is_break_header(column.header) || std::ranges::none_of(shifts, has_time);
  });
  const std::vector<SheetEditor::Column> further = columns;
  if (shifts.has("breaks")) columns.push_back({editor.own_column("breaks"), shifts.typed_header("breaks")});
  if (columns.empty()) return;
  std::ranges::sort(columns, {}, &SheetEditor::Column::place);
  for (const Row& row : shifts) {
    std::vector<std::string> lists;
    if (const std::optional<TypedHours> hours = hours_in(row)) {
      Pauses pauses(*hours);
      for (const auto& [place, header] : columns) pauses.read(row.at(place), header);
      lists = {pauses.as_list(lenient)};
    } else {
      for (const SheetEditor::Column& column : columns) append(lists, row.at(column.place).list());
    }
    editor.put(row, "breaks", join(lists, "|"));
  }
  for (const SheetEditor::Column& column : further) editor.remove(column.place);
  if (further.empty()) return;
  input.note(Note::Kind::kAssumed, fmt::format("{}: read {} as breaks", shifts.source(),
                                               quoted_list(mapped(further, &SheetEditor::Column::header), 6)));
}

}  // namespace takt
