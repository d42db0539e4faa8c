// takt with one more operator for leveling: it reverses a short stretch of the activity list.

#include <takt/schedule.hpp>

class Reverse final : public takt::OperatorOn<takt::ListState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(takt::Step& step) override {
    const int first = step.random.below(state_.size());
    const int last = std::min(state_.size() - 1, first + static_cast<int>(length_ * step.reach));
    bool changed = false;
    for (int to = first; to < last; ++to) changed |= state_.shift(last, to);  // shift keeps the precedences.
    return changed && state_.regenerate(step.threshold);
  }

 private:
  int length_ = section_.whole("length");
};

int main(int argc, char** argv) {
  takt::Catalog catalog = takt::standard_catalog();
  catalog.add_operator(
      "leveling", takt::describe<Reverse>("reverse", "reverses a stretch of the list",
                                          {takt::Parameter::whole("length", 4, 1, 100, "its tasks").tuned(2, 10)}));
  return takt::run(argc, argv, catalog);
}
