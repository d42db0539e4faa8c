#include "framework/time/timeline.hpp"

#include <algorithm>
#include <cassert>

#include "framework/core/limits.hpp"

namespace takt {
namespace {

constexpr Moment kEndOfYear9999 = 253'402'300'799;

}  // namespace

Timeline::Timeline(Moment origin, double unit_seconds)
    : Timeline(origin, unit_seconds, {{origin, std::max(origin, kEndOfYear9999)}}) {
  elapsed_ = true;
}

Timeline::Timeline(Moment origin, double unit_seconds, std::vector<Period> periods)
    : origin_(origin),
      unit_seconds_(unit_seconds),
      periods_(std::move(periods)),
      end_(periods_.empty() ? origin : periods_.back().end),
      calendar_(periods_, end_) {}

Fixed Timeline::to_time(Moment seconds) const {
  assert(unit_seconds_ > 0);
  constexpr auto kMost = static_cast<long double>(limits::kNumber);
  return std::llround(std::clamp(static_cast<long double>(seconds) / unit_seconds_, -kMost, kMost) * kFixedOne);
}

Fixed Timeline::time_at(Moment moment) const {
  return to_time(moment < origin_ ? moment - origin_ : calendar_.worked_before(std::min(moment, end_)));
}

std::optional<Moment> Timeline::moment_at(double time, Side side) const {
  const Moment all = calendar_.worked_before(end_);
  if (periods_.empty() || !(time >= 0 && time * unit_seconds_ < static_cast<double>(all) + 0.5)) return {};
  const Moment seconds = std::llround(time * unit_seconds_);
  return side == Side::kStart || seconds == 0 ? calendar_.tick_number(seconds) : calendar_.tick_number(seconds - 1) + 1;
}

}  // namespace takt
