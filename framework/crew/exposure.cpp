#include "framework/crew/exposure.hpp"

namespace takt {

double ExposureTrack::up_to(Time time) const {
  for (auto piece = pieces_.rbegin(); piece != pieces_.rend(); ++piece) {
    if (piece->span.start <= time) return up_to(*piece, time);
  }
  return 0;
}

double ExposureTrack::excess_with(Span span, const Calendar& calendar, Time duration, double rate) {
  const double allowed = limit_ + 1e-12 * limit_;
  if (total() - up_to(span.start - window_) + rate * static_cast<double>(duration) <= allowed) return 0;
  const std::size_t earlier = pieces_.size();
  add(span, calendar, rate);
  // The worst window closes where a stretch of work ends, or opens where one starts.
  double worst = 0;
  for (std::size_t i = pieces_.size(); i-- > 0 && (i >= earlier || pieces_[i].span.start + window_ > span.start);) {
    const Piece& piece = pieces_[i];
    worst = std::max(worst, up_to(piece.span.start + window_) - piece.before);
    if (i >= earlier) worst = std::max(worst, up_to(piece, piece.span.end) - up_to(piece.span.end - window_));
  }
  pieces_.resize(earlier);
  return worst > allowed ? worst - limit_ : 0;
}

}  // namespace takt
