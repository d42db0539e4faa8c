#include "framework/plugin/caption.hpp"

#include <cmath>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {
namespace {

/// The report's `timeText` has the same rules.
bool is_better_in_parts(double time, const std::string& unit) {
  constexpr double kLongest = 1e9;
  if (!(time > 0 && time < kLongest)) return false;
  const auto is_odd = [&](int parts) {
    return time * 60 >= 1 && std::abs(time * parts - std::round(time * parts)) > 1e-3;
  };
  if (unit == "h") return is_odd(2);
  // Time studies count in hundredths of a minute.
  if (unit == "min") return time >= 120 || is_odd(100);
  return unit == "s" && time >= 1000;
}

std::string in_parts(double seconds) {
  const std::int64_t whole = std::llround(seconds);
  std::vector<std::string> parts;
  for (const auto& [count, name] : {std::pair{whole / 3600, "h"}, {whole / 60 % 60, "min"}, {whole % 60, "s"}}) {
    if (count > 0) parts.push_back(plain_number(static_cast<double>(count)) + " " + name);
  }
  return join(parts, " ");
}

}  // namespace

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
  if (is_better_in_parts(time, time_unit)) return in_parts(time * seconds_in(time_unit_spelt(time_unit)));
  return fmt::format("{} {}{}", plain_number(time), time_unit, time_unit == "day" && time != 1 ? "s" : "");
}

std::string exact_time_phrase(double time, const std::string& time_unit) {
  return time_unit.empty() ? show(time) : time_phrase(time, time_unit);
}

}  // namespace takt
