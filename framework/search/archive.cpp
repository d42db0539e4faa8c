#include "framework/search/archive.hpp"

namespace takt {

bool Archive::would_take(const Values& values) const {
  if (goal_->pareto && goal_->order.size() == 2) {
    // Of the points that are no worse in the first objective, the last is the best in the second.
    const int first = goal_->order[0];
    const auto after = std::ranges::partition_point(
        entries_, [&](const Entry& entry) { return !is_below(values[first], entry.solution->values[first]); });
    return after == entries_.begin() || !goal_->covers(std::prev(after)->solution->values, values);
  }
  const auto covers = [&](const Entry& entry) { return goal_->covers(entry.solution->values, values); };
  return std::ranges::none_of(entries_, covers) &&
         (goal_->within == all_of(kInfinity) || Aim{.below = goal_->within}.admits(values));
}

bool Archive::add(const Entry& entry) {
  const Values& values = entry.solution->values;
  if (!would_take(values)) return false;
  std::erase_if(entries_, [&](const Entry& older) { return goal_->covers(values, older.solution->values); });
  const int first = goal_->order[0];
  const auto key = [first](const Entry& other) { return other.solution->values[first]; };
  entries_.insert(std::ranges::upper_bound(entries_, values[first], {}, key), entry);
  return true;
}

double hypervolume(std::vector<Values> points, const Values& reference, std::vector<int> objectives) {
  const int axis = objectives.back();
  objectives.pop_back();
  std::erase_if(points, [&](const Values& point) { return point[axis] >= reference[axis]; });
  std::ranges::sort(points, {}, [axis](const Values& point) { return point[axis]; });
  if (points.empty()) return 0;
  if (objectives.empty()) return reference[axis] - points[0][axis];
  double volume = 0;
  for (auto point = points.begin(); point != points.end(); ++point) {
    const double top = point + 1 == points.end() ? reference[axis] : (*(point + 1))[axis];
    volume += (top - (*point)[axis]) * hypervolume({points.begin(), point + 1}, reference, objectives);
  }
  return volume;
}

}  // namespace takt
