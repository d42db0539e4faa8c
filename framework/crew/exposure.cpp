#include "framework/crew/exposure.hpp"

namespace takt {

double ExposureTrack::up_to(Time time) const {
  for (auto piece = pieces_.rbegin(); piece != pieces_.rend(); ++piece) {
    if (piece->span.start <= time) return up_to(*piece, time);
  }
  return 0;
}

double ExposureTrack::excess_with(Span span, const Calendar& calendar, Time duration, double rate) {
  if (span.start >= limit_.within.end || span.end <= limit_.within.start) return 0;
  const double earlier_work = window() == kUnlimited ? total() : total() - up_to(span.start - window());
  if (earlier_work + rate * static_cast<double>(duration) <= allowed()) return 0;
  const std::size_t earlier = pieces_.size();
  add(span, calendar, rate);
  // The worst window closes where a stretch of work ends, or opens where one starts.
  double worst = window() == kUnlimited && pieces_.size() > earlier ? total() : 0;
  for (std::size_t i = window() == kUnlimited ? 0 : pieces_.size();
       i-- > 0 && (i >= earlier || pieces_[i].span.start + window() > span.start);) {
    const Piece& piece = pieces_[i];
    worst = std::max(worst, up_to(piece.span.start + window()) - piece.before);
    if (i >= earlier) worst = std::max(worst, up_to(piece, piece.span.end) - up_to(piece.span.end - window()));
  }
  pieces_.resize(earlier);
  return worst > allowed() ? worst - limit() : 0;
}

double ExposureTrack::excess() const {
  if (total() <= allowed()) return 0;
  // The last pieces that begin before a window closes, and before one opens.
  auto ahead = pieces_.begin();
  auto behind = pieces_.begin();
  double worst = 0;
  for (const Piece& piece : pieces_) {
    const Time closes = piece.span.start + window();
    const Time opens = piece.span.end - window();
    while (ahead + 1 != pieces_.end() && ahead[1].span.start <= closes) ++ahead;
    while (behind + 1 != pieces_.end() && behind[1].span.start <= opens) ++behind;
    worst =
        std::max({worst, up_to(*ahead, closes) - piece.before, up_to(piece, piece.span.end) - up_to(*behind, opens)});
  }
  return worst > allowed() ? worst - limit() : 0;
}

}  // namespace takt
