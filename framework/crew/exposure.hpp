#pragma once

#include <vector>

#include "framework/resources/calendar.hpp"

namespace takt {

/// One operator's exposure by one method over a sliding window, for work that is added in order of time. It is exact,
/// by prefix sums, in time for the pieces of work within one window.
class ExposureTrack {
 public:
  ExposureTrack(Time window, double limit) : window_(window), limit_(limit) {}

  Time window() const { return window_; }
  double limit() const { return limit_; }
  void clear() { pieces_.clear(); }

  void add(Span span, const Calendar& calendar, double rate) {
    calendar.for_each_part(span, [&](Span part) { pieces_.push_back({part, rate, total()}); });
  }

  /// Takes off the work that starts at or after a time.
  void cut(Time from) {
    while (!pieces_.empty() && pieces_.back().span.start >= from) pieces_.pop_back();
  }

  /// How far the worst window that reaches into this further work would be over the limit; 0 if none is.
  double excess_with(Span span, const Calendar& calendar, Time duration, double rate);

 private:
  struct Piece {
    Span span;
    double rate;
    double before;
  };

  double total() const { return pieces_.empty() ? 0 : up_to(pieces_.back(), pieces_.back().span.end); }
  static double up_to(const Piece& piece, Time time) {
    return piece.before +
           piece.rate * static_cast<double>(std::clamp(time, piece.span.start, piece.span.end) - piece.span.start);
  }
  /// The exposure before a time near the end.
  double up_to(Time time) const;

  Time window_;
  double limit_;
  std::vector<Piece> pieces_;
};

}  // namespace takt
