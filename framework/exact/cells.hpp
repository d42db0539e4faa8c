#pragma once

#include <vector>

#include "framework/exact/literal.hpp"

namespace takt::lcg {

/// Numbers the literals, for tables of watches and activities. In a large domain, neighbouring values share a cell.
class Cells {
 public:
  /// For each view in turn.
  void add_view(Value least, Value most, int most_cells) {
    int shift = 0;
    while ((most - least - 1) >> shift >= most_cells) ++shift;
    views_.push_back({least + 1, count_, shift});
    count_ += static_cast<int>((most - least - 1) >> shift) + 1;
  }
  int count() const { return count_; }
  /// The literal must have been open in the view's first domain.
  int of(Literal literal) const {
    const View& view = views_[literal.view()];
    return view.first_cell + static_cast<int>((literal.value() - view.first_value) >> view.shift);
  }

 private:
  struct View {
    Value first_value;
    int first_cell, shift;
  };

  /// Those of the constant have no cells.
  std::vector<View> views_{2};
  int count_ = 0;
};

}  // namespace takt::lcg
