#include "framework/time/timeline.hpp"

#include <algorithm>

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
    : origin_(origin), unit_seconds_(unit_seconds), periods_(std::move(periods)), before_{0} {
  for (const Period& period : periods_) before_.push_back(before_.back() + period.end - period.start);
}

Fixed Timeline::to_time(Moment seconds) const {
  constexpr auto kMost = static_cast<long double>(limits::kNumber);
  return std::llround(std::clamp(static_cast<long double>(seconds) / unit_seconds_, -kMost, kMost) * kFixedOne);
}

Fixed Timeline::time_at(Moment moment) const {
  if (moment < origin_) return to_time(moment - origin_);
  const auto next = std::ranges::upper_bound(periods_, moment, {}, &Period::end);
  const Moment within = next == periods_.end() ? 0 : std::max<Moment>(0, moment - next->start);
  return to_time(before_[next - periods_.begin()] + within);
}

std::optional<Moment> Timeline::moment_at(double time, Side side) const {
  if (periods_.empty() || !(time >= 0 && time * unit_seconds_ < static_cast<double>(before_.back()) + 0.5)) return {};
  const Moment seconds = std::llround(time * unit_seconds_);
  const auto next =
      side == Side::kStart ? std::ranges::upper_bound(before_, seconds) : std::ranges::lower_bound(before_, seconds);
  const auto index = std::clamp<std::ptrdiff_t>(next - before_.begin() - 1, 0, std::ssize(periods_) - 1);
  return periods_[index].start + seconds - before_[index];
}

}  // namespace takt
