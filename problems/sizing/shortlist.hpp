#pragma once

#include <vector>

#include "framework/core/json.hpp"
#include "framework/io/tables/table.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// The promising sequences of a line's variants, as in section 2 of Battaïa et al. (2015).
///
/// Every cyclic order is enumerated once. Its lower bound is its heaviest takt's work, and its upper bound the workers
/// of the heuristic same-station. Orders whose lower bound is above another's upper bound are out, and that is exact.
/// The others rank by `crew_level`, `unevenness` and upper bound, which is a guess. An order costs O(length²) at most.
class Shortlist {
 public:
  /// Throws an InputError if there are too many orders.
  Shortlist(const Line& line, int length);

  const std::vector<int>& best() const { return entries_.front().order; }
  Table to_table() const;
  json::object to_json() const;

 private:
  struct Entry {
    std::vector<int> order;
    double work = 0;
    int upper = 0;
    double unevenness = 0;
  };

  const Names* variants_;
  std::vector<Entry> entries_;
  int orders_ = 0;
};

}  // namespace takt::sizing
