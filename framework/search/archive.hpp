#pragma once

#include <algorithm>
#include <vector>

#include "framework/search/state.hpp"

namespace takt {

/// The best solutions found so far. For a Pareto goal these are the non-dominated ones, in order of the first
/// objective. For any other goal there is only one.
class Archive {
 public:
  struct Entry {
    SolutionPtr solution;
    double found_at = 0;
    /// The moves and schedules that it took to find.
    std::int64_t iterations = 0;
    double schedules = 0;
  };

  explicit Archive(const Goal& goal) : goal_(&goal) {}

  bool would_take(const Values& values) const;
  /// Returns whether the solution was kept.
  bool add(const Entry& entry);

  const Goal& goal() const { return *goal_; }
  const std::vector<Entry>& entries() const { return entries_; }
  bool empty() const { return entries_.empty(); }
  int size() const { return count_of(entries_); }
  const Solution& operator[](int index) const { return *entries_[index].solution; }

 private:
  const Goal* goal_;
  std::vector<Entry> entries_;
};

/// The archive's rule for any points that have `values`. It adds the point unless another is at least as good, and
/// drops those that are no better than it. Returns whether it was added.
template <class Point>
bool keep_best(std::vector<Point>& points, Point point, const Goal& goal) {
  if (std::ranges::any_of(points, [&](const Point& other) { return goal.covers(other.values, point.values); })) {
    return false;
  }
  std::erase_if(points, [&](const Point& other) { return goal.covers(point.values, other.values); });
  points.push_back(std::move(point));
  return true;
}

/// The volume that the points dominate below the reference, over the given objectives. It is exact, by slicing (While,
/// Hingston, Barone and Huband 2006), in O(points^objectives) at worst.
double hypervolume(std::vector<Values> points, const Values& reference, std::vector<int> objectives);

}  // namespace takt
