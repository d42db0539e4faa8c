#pragma once

#include <vector>

#include "framework/exact/load_curve.hpp"
#include "framework/exact/solver.hpp"

namespace takt::lcg {

/// A renewable resource, by time-tabling with pointwise explanations (Schutt, Feydy, Stuckey and Wallace 2011). The
/// load of the compulsory parts is kept up to date, and moves the starts, ends and demands that would overload it.
/// A call costs O(tasks), and a sweep for each task near a change. A level that varies is modelled as a fixed task
/// whose demand is the capacity less that level.
class TimeTable final : public Propagator {
 public:
  /// It takes its demand from its start up to its end. Times are not negative.
  struct Item {
    Term start, end, demand;
  };

  TimeTable(Solver::Subscription subscription, std::vector<Item> items, Value capacity);

  Reply notify(int item) override;
  bool propagate() override;
  void cancel() override;
  void undo() override;
  void explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) override;

 private:
  enum Deduction { kLaterStart, kEarlierEnd, kLessDemand, kOverload };

  /// An item's compulsory part, as the curve has it.
  struct Part {
    Span span;
    Value height = 0;
  };

  struct Change {
    int item;
    Part before;
  };

  /// Where the load has grown in this call, and to what.
  struct Growth {
    Span span{kUnlimited, 0};
    Value peak = 0;
  };

  void shift_load(const Part& smaller, const Part& larger, Value sign, Growth& growth);
  bool sweep(int index);
  bool deduce(Literal literal, Deduction deduction, int item, Time time);

  Trail& trail_;
  std::vector<Item> items_;
  Value capacity_;
  LoadCurve curve_;
  std::vector<Part> parts_;
  std::vector<Change> changes_;
  std::vector<int> dirty_;
  std::vector<char> is_dirty_;
  /// For explanations: the items at one time, each with its demand.
  std::vector<std::pair<int, Value>> running_;
};

}  // namespace takt::lcg
