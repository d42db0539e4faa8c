#pragma once

#include <vector>

#include "framework/exact/literal.hpp"

namespace takt::lcg {

/// Numbers the literals, for tables of watches and activities. In a large domain, neighbouring values share a cell.
class Cells {
 public:
  /// Call it once for each view, in the order of their numbers.
  void add_view(Value least, Value most, int most_cells) {
    int shift = 0;
    while ((most - least - 1) >> shift >= most_cells) ++shift;
    views_.push_back({least + 1, count_, shift});
    count_ += static_cast<int>((most - least - 1) >> shift) + 1;
  }
  int count() const { return count_; }
  /// The cell of a literal, which must have been open when its variable was added.
  int of(Literal literal) const {
    const View& view = views_[literal.view()];
    return view.first_cell + static_cast<int>((literal.value() - view.first_value) >> view.shift);
  }

 private:
  struct View {
    Value first_value;
    int first_cell, shift;
  };

  /// The first two views are those of the constant 0, and have no cells.
  std::vector<View> views_{2};
  int count_ = 0;
};

}  // namespace takt::lcg
