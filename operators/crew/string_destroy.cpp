#include <algorithm>

#include "operators/crew/operators.hpp"
#include "operators/crew/route_freeing.hpp"

namespace takt {
namespace {

/// The adjacent string removal of vehicle routing (Christiaens and Vanden Berghe 2020), with time for distance: it
/// frees a few tasks in a row from the routes of a few operators who could do each other's work. It costs time only for
/// them.
class StringDestroy final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return suits_repair_in_place(state); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.may_free()) return state_.pass();
    Random& random = step.random;
    const bool late = !state_.late_tasks().empty() && random.chance(focus_);
    const int seed = late ? random.pick(state_.late_tasks()) : random.below(state_.size());
    if (!is_routed(state_, seed)) return false;
    const Time time = state_.times(seed).start;
    // A late task needs room where it would be on time.
    const Time wanted = std::min(time, state_.latest(seed).start);
    free_string(state_, random.pick(state_.crew(seed)), time, random.between(1, length_), random);
    for (int left = random.below(routes_); left > 0; --left) {
      free_string(state_, state_.pick_operator(seed, random), wanted, random.between(1, length_), random);
    }
    return true;
  }

 private:
  int routes_ = section_.whole("routes");
  int length_ = section_.whole("length");
  double focus_ = section_.real("focus");
};

}  // namespace

OperatorSpec string_destroy_operator() {
  return describe<StringDestroy>(
      "string_destroy", "frees a few tasks in a row from the routes of a few operators",
      {Parameter::whole("routes", 4, 1, 10'000, "the most operators whose tasks it frees").tuned(2, 8),
       Parameter::whole("length", 3, 1, 10'000, "the most tasks in a row").tuned(1, 8),
       Parameter::real("focus", 0.3, 0, 1, "how often it begins with a task that is late").tuned(0, 0.8)},
      Role::kDestroy);
}

}  // namespace takt
