#include <algorithm>

#include "problems/sizing/operators.hpp"
#include "problems/sizing/route_state.hpp"

namespace takt::sizing {
namespace {

/// A random stint; or with the chance `splits`, the first or last tasks of one, which become a stint of their own.
int pick_part(RouteState& state, double splits, Random& random) {
  const int index = random.below(state.stints());
  const RouteState::Stint own = state.stint(index);
  if (own.last - own.first < 2 || !random.chance(splits)) return index;
  const int rest = state.split(index, random.between(own.first + 1, own.last - 1));
  return random.chance(0.5) ? index : rest;
}

/// Puts a stint just before or after a random one of a worker.
void put_beside(RouteState& state, int index, int worker, Random& random) {
  const int other = state.pick_stint_of(worker, random);
  if (other >= 0) state.set_key(index, random.chance(0.5) ? state.stint(other).key - 1 : state.end_of(other) - 1);
}

class RouteMove : public OperatorOn<RouteState> {
 public:
  using OperatorOn::OperatorOn;

 protected:
  RouteState& state() const { return state_; }
};

class BoundaryShift final : public RouteMove {
 public:
  using RouteMove::RouteMove;

  bool apply(Step& step) override {
    Random& random = step.random;
    const int index = random.below(state().stints());
    const int next = state().next_at_station(index);
    if (next < 0) return false;
    const int boundary = state().stint(index).last;
    const int task = random.chance(0.6) ? boundary + 2 * random.below(2) - 1
                                        : random.between(state().stint(index).first, state().stint(next).last);
    if (task == boundary) return false;
    state().set_boundary(index, next, task);
    return state().settle(step.threshold);
  }
};

class HandOver final : public RouteMove {
 public:
  HandOver(RouteState& state, const Section& section) : RouteMove(state, section), splits_(section.real("splits")) {}

  bool apply(Step& step) override {
    Random& random = step.random;
    const int index = pick_part(state(), splits_, random);
    const int member = random.pick(state().crew(index));
    const int worker = random.below(state().workers());
    bool changed = false;
    switch (random.below(4)) {
      case 0:
        if (random.chance(0.5)) put_beside(state(), index, worker, random);
        changed = state().replace(index, member, worker);
        break;
      case 1:
        changed = state().join(index, worker);
        break;
      case 2:
        changed = state().leave(index, member);
        break;
      default:
        changed = state().leave(index, member) && state().join(pick_part(state(), splits_, random), member);
    }
    return changed && state().settle(step.threshold);
  }

 private:
  double splits_;
};

class RouteExchange final : public RouteMove {
 public:
  RouteExchange(RouteState& state, const Section& section)
      : RouteMove(state, section), splits_(section.real("splits")) {}

  bool apply(Step& step) override {
    Random& random = step.random;
    const int a = pick_part(state(), splits_, random);
    const int b = pick_part(state(), splits_, random);
    const int first = random.pick(state().crew(a));
    const int second = random.pick(state().crew(b));
    const Time key_a = state().stint(a).key;
    const Time key_b = state().stint(b).key;
    if (state().in_crew(a, second) || state().in_crew(b, first)) return false;
    const int kind = random.below(3);
    if (kind == 0) {
      // Each takes over the other's route from these stints on.
      for (int index = 0; index < state().stints(); ++index) {
        const Time key = state().stint(index).key;
        if (key < key_a || !state().replace(index, first, second)) {
          if (key >= key_b) state().replace(index, second, first);
        }
      }
      return state().settle(step.threshold);
    }
    state().replace(a, first, second);
    state().replace(b, second, first);
    if (kind == 1) return state().settle(step.threshold);
    // The stints change places, with as much of their crews as they can.
    for (int place = 0; place < std::min(state().stint(a).size, state().stint(b).size); ++place) {
      const int from_a = state().crew(a)[place];
      const int from_b = state().crew(b)[place];
      if (from_a == second || from_b == first || state().in_crew(a, from_b) || state().in_crew(b, from_a)) continue;
      state().replace(a, from_a, from_b);
      state().replace(b, from_b, from_a);
    }
    state().set_key(a, key_b);
    state().set_key(b, key_a);
    return state().settle(step.threshold);
  }

 private:
  double splits_;
};

class StintShift final : public RouteMove {
 public:
  using RouteMove::RouteMove;

  bool apply(Step& step) override {
    const int index = step.random.below(state().stints());
    const int other = state().pick_stint_of(step.random.pick(state().crew(index)), step.random);
    if (other == index) return false;
    state().set_key(index, state().stint(other).key + (other < index ? -1 : 1));
    return state().settle(step.threshold);
  }
};

Parameter splits_parameter(double value) {
  return Parameter::real("splits", value, 0, 1, "how often it takes only a part of a stint").tuned(0, 0.8);
}

}  // namespace

OperatorSpec boundary_shift_operator() {
  return describe<BoundaryShift>("boundary_shift", "on routes: moves tasks between two stints of a station");
}

OperatorSpec hand_over_operator() {
  return describe<HandOver>("hand_over", "on routes: a worker joins a stint, leaves it, or takes another's place in it",
                            {splits_parameter(0.4)});
}

OperatorSpec route_exchange_operator() {
  return describe<RouteExchange>("route_exchange",
                                 "on routes: two workers exchange a stint each, or the rest of their routes",
                                 {splits_parameter(0.15)});
}

OperatorSpec stint_shift_operator() {
  return describe<StintShift>("stint_shift", "on routes: moves a stint past another of the same worker");
}

}  // namespace takt::sizing
