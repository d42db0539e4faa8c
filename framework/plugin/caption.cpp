#include "framework/plugin/caption.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"

namespace takt {

std::string Caption::phrase(double value, const std::string& time_unit) const {
  if (kind == Kind::kTime) return time_phrase(value, time_unit);
  if (kind == Kind::kShare) {
    // Only the whole is 100%.
    constexpr int kMostDecimals = 8;
    int decimals = 1;
    while (value < 1 && decimals < kMostDecimals && fmt::format("{:.{}f}", 100 * value, decimals).starts_with("100"))
      ++decimals;
    return fmt::format("{:.{}f}%", 100 * value, value == 1 ? 0 : decimals);
  }
  if (noun.empty()) return plain_number(value);
  return fmt::format("{} {}{}", plain_number(value), noun, value == 1 ? "" : noun.ends_with("ch") ? "es" : "s");
}

std::string time_phrase(double time, const std::string& time_unit) {
  if (time_unit.empty()) return plain_number(time);
  return fmt::format("{} {}{}", plain_number(time), time_unit, time_unit == "day" && time != 1 ? "s" : "");
}

}  // namespace takt
