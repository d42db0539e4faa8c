// takt with the three parts that a paper's method often has: a destroy, a recombination and an acceptance rule.

#include <takt/schedule.hpp>

// Frees a random task and its nearest successors, so that a repair can move them together.
class ChainDestroy final : public takt::OperatorOn<takt::ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(takt::Step& step) override {
    int task = step.random.below(state_.size());
    for (int left = static_cast<int>(tasks_ * step.reach); left > 0 && state_.free(task); --left) {
      const auto successors = state_.network().after(task);
      if (successors.empty()) break;
      task = successors[step.random.below(static_cast<int>(successors.size()))];
    }
    return true;
  }

 private:
  int tasks_ = section_.whole("tasks");
};

// The child takes the first parent's list up to a random cut, and the rest in the order of the second.
class OnePointCrossover final : public takt::ListCrossover {
 public:
  using ListCrossover::ListCrossover;

 private:
  void cross(const Parent& first, const Parent& second, takt::Random& random) override {
    inherit(first, random.below(state_.size()));
    inherit(second, state_.size());
  }
};

// Threshold accepting: a move may be worse by a margin, which shrinks to nothing over the episode.
class ShrinkingMargin final : public takt::Acceptance {
 public:
  explicit ShrinkingMargin(const takt::Section& section) : steps_(section.real("steps")) {}

  void begin(double /*energy*/, double scale) override { margin_ = first_ = steps_ * (scale > 0 ? scale : 1); }
  void advance(double progress) override { margin_ = first_ * (1 - progress); }
  double threshold(double current, takt::Random& /*random*/) override { return current + margin_; }

 private:
  double steps_;
  double first_ = 0;
  double margin_ = 0;
};

int main(int argc, char** argv) {
  using takt::Parameter;
  takt::Catalog catalog = takt::standard_catalog();
  catalog.add_operator("leveling", takt::describe<ChainDestroy>("chain_destroy", "frees a chain of successors",
                                                                {Parameter::whole("tasks", 4, 1, 100, "its tasks")},
                                                                takt::Role::kDestroy));
  catalog.add_operator(
      "leveling", takt::describe<OnePointCrossover>("one_point", "cuts both lists at one point",
                                                    takt::ListCrossover::parameters(), takt::Role::kRecombination));
  catalog.add_acceptance({"margin",
                          {Parameter::real("steps", 0.5, 0, 100, "the first margin, in typical steps of the energy")},
                          [](const takt::Section& section) { return std::make_unique<ShrinkingMargin>(section); }});
  return takt::run(argc, argv, catalog);
}
