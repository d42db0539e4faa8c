#pragma once

#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt {

/// One operator's exposure under one limit that depends on time, for work that is added in order of time. It is exact,
/// by prefix sums, in time for the pieces of work within one window.
class ExposureTrack {
 public:
  ExposureTrack(Time window, double limit) : ExposureTrack(CrewModel::Limit{0, limit, window}) {}
  explicit ExposureTrack(const CrewModel::Limit& limit) : limit_(limit) {}

  const CrewModel::Limit& rule() const { return limit_; }
  Time window() const { return limit_.window; }
  double limit() const { return limit_.most; }
  void clear() { pieces_.clear(); }
  void restart(const CrewModel::Limit& limit) {
    limit_ = limit;
    clear();
  }

  void add(Span span, const Calendar& calendar, double rate) {
    span = {std::max(span.start, limit_.within.start), std::min(span.end, limit_.within.end)};
    if (span.start < span.end)
      calendar.for_each_part(span, [&](Span part) { pieces_.push_back({part, rate, total()}); });
  }

  /// Takes off the work that starts at or after a time.
  void cut(Time from) {
    while (!pieces_.empty() && pieces_.back().span.start >= from) pieces_.pop_back();
  }

  /// How far the worst window that reaches into this further work would be over the limit; 0 if none is.
  double excess_with(Span span, const Calendar& calendar, Time duration, double rate);
  /// How far the worst of all windows is over the limit, in O(pieces); 0 if none is.
  double excess() const;

 private:
  struct Piece {
    Span span;
    double rate;
    double before;
  };

  double allowed() const { return limit_.most + 1e-12 * limit_.most; }
  double total() const { return pieces_.empty() ? 0 : up_to(pieces_.back(), pieces_.back().span.end); }
  static double up_to(const Piece& piece, Time time) {
    return piece.before +
           piece.rate * static_cast<double>(std::clamp(time, piece.span.start, piece.span.end) - piece.span.start);
  }
  /// The exposure before a time near the end.
  double up_to(Time time) const;

  CrewModel::Limit limit_;
  std::vector<Piece> pieces_;
};

}  // namespace takt
