#include "problems/common/answers/day_sheets.hpp"

#include <algorithm>
#include <map>

namespace takt {

void DaySheets::cut_by_dates(const Stint& stint, std::vector<Piece>& pieces) const {
  const std::optional<Moment> start = timeline_->moment_at(stint.when.start, Timeline::Side::kStart);
  const std::optional<Moment> end = timeline_->moment_at(stint.when.end, Timeline::Side::kEnd);
  if (!start || !end) return;
  const std::vector<Timeline::Period>& periods = timeline_->periods();
  for (auto period = std::ranges::upper_bound(periods, *start, {}, &Timeline::Period::end);
       period != periods.end() && period->start < *end; ++period) {
    const Moment until = std::min(*end, period->end);
    for (Moment from = std::max(*start, period->start); from < until && pieces.size() <= kMostLines;) {
      const Moment to = std::min(until, midnight_before(from) + kSecondsInDay);
      pieces.push_back({stint.task,
                        {to_double(timeline_->time_at(from)), to_double(timeline_->time_at(to))},
                        midnight_before(from),
                        from,
                        to});
      from = to;
    }
  }
}

void DaySheets::cut_by_length(const Stint& stint, std::vector<Piece>& pieces) const {
  if (day_length_ == 0) return pieces.push_back({stint.task, stint.when});
  for (double from = stint.when.start; from < stint.when.end - slack_at(from) && pieces.size() <= kMostLines;) {
    const double day = std::floor((from + slack_at(from)) / day_length_);
    const double to = std::min(stint.when.end, (day + 1) * day_length_);
    pieces.push_back({stint.task, {from, to}, std::llround(day)});
    from = to;
  }
}

void DaySheets::add(const std::string& who, const std::vector<Stint>& stints) {
  constexpr Moment kLongestBreak = 4 * 3600;
  constexpr Moment kLongestShift = 13 * 3600;
  std::vector<Piece> pieces;
  for (const Stint& stint : stints) {
    if (lines_ > kMostLines) return;
    if (timeline_ != nullptr) {
      cut_by_dates(stint, pieces);
    } else {
      cut_by_length(stint, pieces);
    }
  }
  if (pieces.size() > kMostLines) lines_ += pieces.size();
  std::ranges::stable_sort(pieces, {}, [](const Piece& piece) { return piece.when.start; });
  std::vector<Piece> sheet;
  // When the work began that has gone on since without a long break.
  Moment shift_start = 0;
  for (const Piece& piece : pieces) {
    if (sheet.empty() || piece.start - sheet.back().end >= kLongestBreak) shift_start = piece.start;
    const bool is_same_night =
        timeline_ != nullptr && shift_start < piece.day && piece.end - shift_start <= kLongestShift;
    if (!sheet.empty() && piece.day != sheet.front().day && !is_same_night) add_sheet(who, std::exchange(sheet, {}));
    sheet.push_back(piece);
  }
  if (!sheet.empty()) add_sheet(who, sheet);
}

void DaySheets::add_sheet(const std::string& who, const std::vector<Piece>& pieces) {
  json::array lines;
  std::map<int, std::size_t> line_of;
  for (const Piece& piece : pieces) {
    const auto [place, is_new] = line_of.try_emplace(piece.task, lines.size());
    if (is_new) lines.push_back({{"task", ids_[piece.task]}, {"start", piece.when.start}, {"end", piece.when.start}});
    json::object& line = lines[place->second].as_object();
    if (const double pause = piece.when.start - line["end"].as_double(); pause > slack_at(piece.when.start)) {
      line["paused"] = std::round(((line.contains("paused") ? line["paused"].as_double() : 0) + pause) * 1e6) / 1e6;
    }
    line["end"] = piece.when.end;
    if (timeline_ == nullptr) continue;
    line.emplace("start_at", iso_text(piece.start));
    line["end_at"] = iso_text(piece.end);
  }
  lines_ += lines.size();
  json::object sheet{{"operator", who}};
  if (timeline_ != nullptr) sheet["date"] = iso_text(pieces.front().day, false);
  if (timeline_ == nullptr && day_length_ > 0) {
    sheet["day"] = pieces.front().day + 1;
    sheet["day_start"] = static_cast<double>(pieces.front().day) * day_length_;
  }
  sheet["tasks"] = std::move(lines);
  sheets_.push_back(std::move(sheet));
}

}  // namespace takt
