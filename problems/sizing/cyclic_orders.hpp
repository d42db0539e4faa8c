#pragma once

#include <functional>
#include <vector>

namespace takt::sizing {

/// The different orders of a sequence's variants. Two that are rotations of each other make the same takts, and count
/// as one.
class CyclicOrders {
 public:
  CyclicOrders(std::vector<int> sequence, int variants);

  /// Whether there is only one, as for A B or A A A B.
  bool is_single() const { return is_single_; }
  /// The decimal logarithm of the number of permutations that `for_each` goes through.
  double magnitude() const { return magnitude_; }
  /// Whether `for_each` takes at most so many steps, at the square of the length for each permutation.
  bool fits(double steps) const;
  void for_each(const std::function<void(const std::vector<int>&)>& visit) const;

 private:
  /// Sorted, but with one of the rarest variant in front, which stays there.
  std::vector<int> first_;
  double magnitude_ = 0;
  bool is_single_ = false;
};

}  // namespace takt::sizing
