#pragma once

#include <vector>

#include "framework/exact/solver.hpp"

namespace takt::lcg {

/// One operator switches group at least as often as any chain of their tasks does whose order is known. The chain is
/// found greedily, which is exact once all orders are known. A call costs O(tasks log tasks).
class SwitchCount final : public Propagator {
 public:
  struct Item {
    Literal active;
    int group;
    Term start;
    /// For each item of another group: this one comes before it.
    std::vector<Literal> before;
  };

  SwitchCount(Solver::Subscription subscription, std::vector<Item> items, Term switches);
  bool propagate() override;

 private:
  Trail& trail_;
  std::vector<Item> items_;
  Term switches_;
  std::vector<int> route_;
  std::vector<Literal> reason_;
};

}  // namespace takt::lcg
