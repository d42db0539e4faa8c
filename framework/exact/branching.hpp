#pragma once

#include <optional>
#include <vector>

#include "framework/exact/cells.hpp"
#include "framework/exact/trail.hpp"

namespace takt::lcg {

/// Chooses decisions: the open literal that was most active in recent conflicts (Moskewicz et al. 2001), on the side of
/// the guiding plan (Demirović, Chu and Stuckey 2018). When none is open, it follows a fixed order. Each decision costs
/// O(log literals) for every literal that it passes over. All of this is a guess, and none of it bears on exactness.
class Branching {
 public:
  /// A variable to fix, as near to a value as its domain allows.
  struct Preference {
    Term term;
    Value value = -kLargest;
  };

  Branching(Trail& trail, const Cells& cells) : trail_(trail), cells_(cells) {}

  /// Call it after variables have been added.
  void make_room();
  /// Sets the order that decisions follow when no active literal is open. Variables that are not listed come last, each
  /// at its least value. Call it only at decision level 0.
  void set_order(std::vector<Preference> order);
  void guide(Term term, Value value) {
    guide_[term.view / 2] = term.view % 2 == 0 ? value - term.offset : term.offset - value;
  }
  /// Makes this literal the first decision, for as long as it is open.
  void wish(Literal literal) { wish_ = literal; }

  /// Sets the share of an activity that still counts after the next conflict. Another share gives another search.
  void set_memory(double share) { memory_ = share; }

  void bump(Literal literal);
  void decay();
  /// The next decision, or nothing if all variables are fixed.
  std::optional<Literal> next();
  void backtrack(int level);

 private:
  struct Cell {
    double activity = 0;
    /// The last of its literals to be in a conflict.
    Literal literal;
    /// The cell's place in the heap, or -1.
    int place = -1;
  };

  /// How far the choice had come when a level's decision was made.
  struct Mark {
    int passed = 0;
    int position = 0;
  };

  void insert(int cell);
  void sift_up(int cell);
  void pop();
  std::optional<Literal> most_active();
  std::optional<Literal> next_in_order();

  Trail& trail_;
  const Cells& cells_;
  std::vector<Cell> table_;
  std::vector<int> heap_;
  /// The cells that were taken from the heap because they were not open.
  std::vector<int> passed_;
  std::vector<Mark> marks_;
  /// By variable.
  std::vector<Value> guide_;
  std::vector<Preference> order_;
  int position_ = 0;
  Literal wish_;
  double increment_ = 1;
  double memory_ = 0.95;
};

}  // namespace takt::lcg
