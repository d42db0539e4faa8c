// takt with a fifth problem: the order of jobs on one machine, with a changeover between families, that is least late.

#include <takt/problem.hpp>

using namespace takt;

struct Shop {
  struct Job {
    double duration, due;
    std::string family;
  };
  Names ids{"job"};
  std::vector<Job> jobs;
  double changeover = 0;
};

struct Order : Solution {
  std::vector<int> jobs;
};

// The working solution of one start.
class OrderState final : public State {
 public:
  explicit OrderState(const Shop& shop) : shop_(shop), order(shop.jobs.size()) {
    std::iota(order.begin(), order.end(), 0);
  }

  void begin(const Episode& episode, Random& random) override {
    if (episode.from != nullptr) order = dynamic_cast<const Order&>(*episode.from).jobs;
    if (episode.from == nullptr) random.shuffle(order);
    accept();
  }
  double energy() const override {
    double now = 0;
    double late = 0;
    for (int i = 0; i < size(); ++i) {
      const Shop::Job& job = shop_.jobs[order[i]];
      now += job.duration + (i > 0 && job.family != shop_.jobs[order[i - 1]].family ? shop_.changeover : 0);
      late += std::max(0.0, now - job.due);
    }
    return late;
  }
  int size() const override { return count_of(order); }
  void accept() override { kept_ = order; }
  void reject() override { order = kept_; }
  std::optional<Values> values() override { return Values{energy()}; }
  std::shared_ptr<Solution> snapshot() const override {
    auto copy = std::make_shared<Order>();
    copy->jobs = order;
    return copy;
  }

 private:
  const Shop& shop_;
  std::vector<int> kept_;

 public:
  std::vector<int> order;
};

class MoveJob final : public OperatorOn<OrderState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    std::vector<int>& order = state_.order;
    const auto from = order.begin() + step.random.below(state_.size());
    const int job = *from;
    order.erase(from);
    order.insert(order.begin() + step.random.between(0, count_of(order)), job);
    state_.spend(state_.size() / 4);
    return true;
  }
};

// One loaded instance.
class Changeovers final : public Problem {
 public:
  Changeovers(Shop shop, Goal goal) : Problem(std::move(goal)), shop_(std::move(shop)) {}

  Analysis analyse(const Config& /*config*/, const Budget& /*budget*/) override { return {.bounds = Values{0}}; }
  std::unique_ptr<State> make_state(const Config& /*config*/) const override {
    return std::make_unique<OrderState>(shop_);
  }
  std::vector<PlanColumn> plan_columns() const override { return {{"task"}}; }

  Plan to_plan(const Solution& solution) const override {
    json::array tasks;
    for (const int job : dynamic_cast<const Order&>(solution).jobs) {
      tasks.push_back(json::object{{"task", shop_.ids[job]}});
    }
    return {{"tasks", tasks}};
  }

  // Separate from the search, so that a fault in one shows up against the other.
  Verdict check(const Plan& plan) const override {
    Verdict verdict;
    entries_by_task(array_at(plan, "tasks"), shop_.ids, verdict);
    if (verdict.broken_count > 0) return verdict;
    double now = verdict.values[0] = 0;
    const Shop::Job* previous = nullptr;
    for (const json::value& entry : array_at(plan, "tasks")) {
      const Shop::Job& job = shop_.jobs[shop_.ids.find(text_at(entry, "task"))];
      if (previous != nullptr && previous->family != job.family) now += shop_.changeover;
      now += job.duration;
      if (now > job.due) verdict.values[0] += now - job.due;
      previous = &job;
    }
    return verdict;
  }

 private:
  Shop shop_;
};

class ChangeoverPlugin final : public Plugin {
 public:
  std::string name() const override { return "changeover"; }
  std::string summary() const override { return "the order of jobs on one machine that is least late"; }
  std::vector<Objective> objectives() const override { return {{"tardiness", "the sum of the jobs' lateness"}}; }
  std::vector<OperatorSpec> operators() const override {
    return {describe<MoveJob>("move_job", "puts a job elsewhere")};
  }

  std::unique_ptr<Problem> load(Input& input) const override {
    Shop shop;
    shop.changeover = to_double(input.setting("changeover").time(0));
    for (const Row& row : input.required_table("jobs", {"job", "duration", "due"}, {"family"})) {
      row["job"].define(shop.ids);
      shop.jobs.push_back(
          {to_double(row["duration"].time()), to_double(row["due"].time()), std::string(row["family"].text())});
    }
    return std::make_unique<Changeovers>(std::move(shop), read_goal(input, {objectives(), {0}}));
  }
};

int main(int argc, char** argv) {
  Catalog catalog = standard_catalog();
  catalog.add(std::make_shared<ChangeoverPlugin>());
  return run(argc, argv, catalog);
}
