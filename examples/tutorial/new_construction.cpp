// takt with one more construction for leveling: tasks go in order of the work that waits for them.

#include <takt/schedule.hpp>

// The priority rule "greatest rank positional weight": a task's own duration and those of its direct successors.
class PositionalWeight final : public takt::OperatorOn<takt::ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(takt::Step& step) override {
    const takt::Network& network = state_.network();
    std::vector<double> priority;
    for (int task = 0; task < state_.size(); ++task) {
      takt::Time weight = network.length(task).least;
      for (const int next : network.successors(task)) weight += network.length(next).least;
      priority.push_back(-static_cast<double>(weight) * (1 + noise_ * step.random.unit()));
    }
    state_.schedule_by(priority);  // Least first, and never before a predecessor.
    return true;
  }

 private:
  double noise_ = section_.real("noise");
};

int main(int argc, char** argv) {
  takt::Catalog catalog = takt::standard_catalog();
  catalog.add_operator("leveling", takt::describe<PositionalWeight>(
                                       "positional_weight", "orders the tasks by the work that waits for them",
                                       {takt::Parameter::real("noise", 0.2, 0, 10, "so that restarts differ")},
                                       takt::Role::kConstruction));
  return takt::run(argc, argv, catalog);
}
