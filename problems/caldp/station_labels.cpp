#include "problems/caldp/station_labels.hpp"

#include <charconv>

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt::caldp {
namespace {

constexpr std::string_view kBeforeAll = "Start";

std::optional<int> step_in(std::string_view text) {
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool is_whole = error == std::errc() && end == text.data() + text.size();
  return is_whole && number > 0 && number <= limits::kPosition ? std::optional(number) : std::nullopt;
}

}  // namespace

bool StationLabels::add(int position, const std::string& name) {
  return names_.try_emplace(position, name).first->second == name &&
         positions_.try_emplace(name, position).first->second == position;
}

std::string StationLabels::label(int position) const {
  if (names_.empty()) return std::to_string(position);
  const auto after = names_.upper_bound(position);
  if (after == names_.begin())
    return fmt::format("{}+{}", positions_.contains(std::string(kBeforeAll)) ? "" : kBeforeAll, position);
  const auto& [before, name] = *std::prev(after);
  return before == position ? name : fmt::format("{}+{}", name, position - before);
}

std::optional<int> StationLabels::position_of(const std::string& label) const {
  if (const auto named = positions_.find(label); named != positions_.end()) return named->second;
  const std::size_t plus = label.rfind('+');
  if (plus == std::string::npos) return step_in(label);
  const std::optional<int> step = step_in(trim(std::string_view(label).substr(plus + 1)));
  const std::string name(trim(std::string_view(label).substr(0, plus)));
  const auto before = positions_.find(name);
  if (!step || (before == positions_.end() && !name.empty() && name != kBeforeAll)) return {};
  return *step + (before == positions_.end() ? 0 : before->second);
}

}  // namespace takt::caldp
