#pragma once

#include <cassert>
#include <memory>
#include <vector>

#include "framework/search/state.hpp"

namespace takt {

/// The state of a problem whose solution is made of independent parts.
///
/// It holds a solution of every part. For each episode the engine chooses one part, has a state made for it, and
/// makes the operators anew for that state. Energy, acceptance and undo are the part's; `values` and `snapshot` are
/// the whole's, which takes up the part's gains in `consolidate`. Parallel starts work on different parts, and
/// `Searchable::combine` joins their results.
///
/// A construction that suits the whole runs before every episode, to fill in the parts that have no solution yet.
class PartedState : public State {
 public:
  /// A part that could bring the whole nearer to an aim.
  struct OpenPart {
    int index = 0;
    /// The engine draws two open parts at random, and searches the one with the higher urgency.
    double urgency = 0;
    /// What the part's state is to look for, in its own objectives.
    Aim aim;
    const Solution* solution = nullptr;
    /// Whether a new construction can be worth more than going on from `solution`.
    bool may_restart = true;
    /// True if a new construction is known to be the better choice.
    bool should_restart = false;
  };

  /// The operators are made before any part has been chosen. `any_part` is a sample of a part's state, by which they
  /// can tell whether they suit. `other_kind` is another sample, for problems whose parts have two representations.
  explicit PartedState(std::unique_ptr<State> any_part, std::unique_ptr<State> other_kind = nullptr)
      : part_(std::move(any_part)), other_kind_(std::move(other_kind)) {}

  virtual std::vector<OpenPart> open_parts(const Aim& aim) const = 0;

  /// Makes the state of a part, and destroys that of the part before.
  State& enter(int index) {
    assert(index >= 0);
    part_.reset();
    part_ = make_part(index);
    part_->work_for(*this);
    entered_ = index;
    return *part_;
  }
  void leave() { entered_ = -1; }
  /// The number of the part that is being searched, or -1.
  int entered() const { return entered_; }
  State& part() const { return *part_; }
  State* other_kind() const { return other_kind_.get(); }

  double energy() const override { return part_->energy(); }
  double energy_scale() const override { return part_->energy_scale(); }
  int size() const override { return part_->size(); }
  int episode_size() const override { return part_->episode_size(); }
  bool awaits_repair() const override { return part_->awaits_repair(); }
  void accept() override { part_->accept(); }
  void reject() override { part_->reject(); }
  void adapt() override { part_->adapt(); }
  bool finished() const override { return entered_ < 0; }
  std::string inconsistency() const override { return entered_ < 0 ? "" : part_->inconsistency(); }
  std::optional<Aim> take_proof() override {
    while (const std::optional<Aim> empty = part_->take_proof()) learn_of_part(*empty);
    return State::take_proof();
  }

 protected:
  virtual std::unique_ptr<State> make_part(int index) const = 0;
  /// Called when it is proved that the part being searched has no solution within this aim.
  virtual void learn_of_part(const Aim& /*empty*/) {}

 private:
  std::unique_ptr<State> part_;
  std::unique_ptr<State> other_kind_;
  int entered_ = -1;
};

}  // namespace takt
