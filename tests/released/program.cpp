// A program written against the first release: it builds there as it stands, and must not be brought up to date.
// Its operators use every public member of the states, and its problem is built on the schedule representation.

#include <takt/representations.hpp>
#include <takt/takt.hpp>

using namespace takt;

namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

void use_as_state(State& state) {
  require(state.energy() < kInfinity && state.energy_scale() > 0 && state.size() > 0, "energy");
  require(state.violation() >= 0 && !state.exhausted() && !state.finished() && state.snapshot(), "state");
  require(!state.out_of_time() && state.effort() > 0 && !state.take_proof(), "ledger");
  state.values();
  state.accept();
  state.reject();
  state.adapt();
  state.spend(1);
}

bool shift_a_task(ListState& state, Step& step) {
  const int from = state.position_of(state.pressing_task(step.random));
  require(count_of(state.list()) == state.network().size() && state.order_matters(), "list");
  return from > 0 && state.shift(from, from - 1) && state.regenerate(step.threshold);
}

class OnSchedule final : public Operator {
 public:
  using Representation = ScheduleState;
  OnSchedule(ScheduleState& state, const Section& /*section*/) : state_(state) {}

  bool apply(Step& step) override {
    use_as_state(state_);
    const ScheduleModel& model = state_.model();
    const Staffing& staffing = state_.staffing();
    const int task = step.random.pick(state_.rough_list());
    const int mode = staffing.mode(task);
    const Span times = state_.times(task);
    const int station = state_.station_at(times.start);
    require(times.end - times.start == model.durations[mode] && model.bulk[mode] >= 0, "modes");
    require(state_.price() >= 0 && state_.mode_price(mode) >= 0 && staffing.cost() >= 0, "prices");
    require(state_.latest(task).end <= state_.deadline() && state_.station_span(station).start >= 0, "windows");
    require(count_of(state_.late_tasks()) <= model.size() && state_.profile().peak(0, 0, 1) >= 0, "profile");
    require(state_.may_run_late() || state_.may_overspend(), "policy");
    state_.for_each_near(times, [&](int other) { require(state_.times(other).end > times.start, "near"); });
    switch (step.random.below(6)) {
      case 0:
        return shift_a_task(state_, step);
      case 1:
        return (state_.is_mirrored() || state_.budget() >= 0) && state_.justify(step.threshold);
      case 2:
        if (!state_.has_modes()) return state_.pass();
        state_.set_mode(task, model.first_mode[task]);
        state_.reconsider_modes(0, 3, 0.1);
        return state_.regenerate(step.threshold);
      case 3:
        if (!state_.levels_matter() || model.priced_rows.empty()) return false;
        state_.set_level(station, model.priced_rows[0], staffing.level(station, model.priced_rows[0]));
        return state_.regenerate(step.threshold);
      case 4: {
        const auto copy = std::dynamic_pointer_cast<ScheduleSolution>(state_.snapshot());
        return copy && state_.follow(*copy);
      }
      default:
        return put_back(task, mode, step);
    }
  }

 private:
  bool put_back(int task, int mode, Step& step) {
    const Span times = state_.times(task);
    require(state_.free(task) && !state_.is_placed(task) && state_.freed()[0] == task, "free");
    state_.prefer(task);
    require(state_.preferred() == task && state_.former_times(task) == times, "former");
    const auto span = state_.find_place(task, mode, state_.latest(task).end + state_.most_lateness(step.threshold));
    if (!span || state_.placing_energy(task, mode, *span) < 0) return false;
    state_.put(task, mode, *span);
    state_.lift(task);
    state_.put(task, mode, *span);
    return state_.settle(step.threshold);
  }

  ScheduleState& state_;
};

class OnCrews final : public Operator {
 public:
  using Representation = CrewState;
  OnCrews(CrewState& state, const Section& /*section*/) : state_(state) {}

  void begin_episode() override {
    // A state of its own constructs without the engine.
    CrewState own(state_.model(), Config(CrewState::parameters()));
    Random random(1);
    own.begin({{kCrewMakespan}}, random);
    own.aim_at({kCrewMakespan}, random);
    const std::optional<Values> values = own.values();
    require(!values || (*values)[kCrewMakespan] > 0, "own state");
  }

  bool apply(Step& step) override {
    use_as_state(state_);
    const CrewModel& model = state_.model();
    const std::vector<CrewObjective> all = {kCrewMakespan, kDays, kSwitches, kSumMax, kMdi, kMoved};
    require(std::ranges::any_of(all, [&](int objective) { return state_.minds(objective); }), "aim");
    require(model.mdi_divisor >= 0 && model.least_sum_max >= 0 && whole_days(3, 2) == 2, "model");
    const int task = step.random.below(state_.size());
    if (model.reference && state_.has_moved(task, state_.times(task))) state_.toggle_waiting(task);
    const int leaver = state_.crew(task)[0];
    const int person = step.random.below(model.people());
    require(state_.in_crew(task, leaver) && state_.load(leaver) >= model.tasks[task].difficulty, "crew");
    if (state_.can_replace(task, leaver, person)) state_.replace(task, leaver, person);
    if (step.random.chance(0.3)) state_.reconsider_crews(task, task + 2);
    return shift_a_task(state_, step);
  }

 private:
  CrewState& state_;
};

class OnLine final : public Operator {
 public:
  using Representation = LineState;
  OnLine(LineState& state, const Section& /*section*/) : state_(state) {}

  bool apply(Step& step) override {
    use_as_state(state_);
    const LineModel& model = state_.model();
    const LineLimits& limits = state_.limits();
    const int task = state_.pick_task(0.5, step.random);
    const int from = state_.station_of(task);
    const LineState::Station station = state_.stations()[from];
    const Load load = state_.load_with(station.equipment, station.tasks);
    const double fatigue =
        (1 - std::exp(-load.strain)) * std::exp(-model.recovery * double(model.takt_time - load.time));
    require(std::abs(model.fatigue(load) - fatigue) <= 1e-9 * (1 + fatigue), "fatigue");
    require(limits.holds(load) == (limits.overload(load) == 0) && limits.capacity(0) <= limits.time, "limits");
    require(limits.minds_fatigue() == (state_.aim().below[kErgonomics] < kInfinity) && !state_.follows_paper(), "aim");
    require(state_.price_outside(0, 0) == state_.price() && state_.range_of(task).first <= from, "line");
    require(state_.pressing_station(step.random) >= 0 && state_.open_stations() > 0, "stations");
    const int to = state_.pick_station_for(task, step.random);
    switch (step.random.below(4)) {
      case 0:
        if (to < 0 || state_.overload_after(task, to, -1) > step.threshold || !state_.can_swap(task, task))
          return false;
        state_.move(task, to);
        return true;
      case 1:
        state_.equip(from, state_.best_equipment(station.tasks, limits.price));
        return true;
      case 2:
        if (from + 1 == count_of(state_.stations())) return false;
        state_.merge(from);
        if (state_.energy() == 0 && state_.within_limits()) state_.finish();
        return true;
      default:
        return repair(from, step);
    }
  }

 private:
  bool repair(int station, Step& step) {
    state_.free(station, station + 1);
    Stretch stretch = state_.freed_stretch(false);
    if (!stretch.possible) return false;
    stretch.draw_guidance(step.random);
    StationSearch search;
    search.begin(stretch, {.width = 2});
    while (!search.done()) state_.spend(search.advance(1000));
    if (search.line().empty() || (search.cut_loads() && search.was_exact())) return false;
    state_.replace(state_.freed().first, state_.freed().second, search.line());
    return true;
  }

  LineState& state_;
};

/// Twelve jobs of two ticks, with a level of one resource to choose.
class Jobs final : public Problem {
 public:
  static constexpr int kJobs = 12;

  explicit Jobs(Goal goal) : Problem(std::move(goal)) {
    model_.timing = make_timing(std::vector<Length>(kJobs, {2, 2}), {});
    for (int job = 0; job < kJobs; ++job) model_.modes.push_back({job, 0, 2, {{0, 1, 1}}, {}});
    model_.renewables = {{kUnlimited, 1, 0}};
    model_.horizon = model_.cycle = 8;
    model_.cost_step = 1;
    model_.prepare();
  }

  std::unique_ptr<State> make_state(const Config& config) const override {
    return std::make_unique<ScheduleState>(model_, config, kJobs);
  }
  std::vector<PlanColumn> plan_columns() const override { return {{"task"}, {"start", PlanColumn::Type::kNumber}}; }

  Plan to_plan(const Solution& solution) const override {
    json::array tasks;
    for (const Span& span : dynamic_cast<const ScheduleSolution&>(solution).times) {
      tasks.push_back(json::object{{"task", std::to_string(tasks.size())}, {"start", span.start}});
    }
    return {{"tasks", tasks}};
  }

  Verdict check(const Plan& plan) const override {
    Verdict verdict;
    std::vector<Demand> demands;
    verdict.values[kMakespan] = 0;
    for (const json::value& entry : array_at(plan, "tasks")) {
      demands.push_back({Interval{number_at(entry, "start"), number_at(entry, "start") + 2}, 1});
      verdict.values[kMakespan] = std::max(verdict.values[kMakespan], demands.back().when.end);
    }
    if (verdict.values[kMakespan] > 8) verdict.add("late");
    verdict.values[kCost] = peak_of(demands).load;
    return verdict;
  }

 private:
  ScheduleModel model_;
};

/// Its one operator never changes a level: that was the state's own work.
class JobsPlugin final : public Plugin {
 public:
  std::string name() const override { return "jobs"; }
  std::string summary() const override { return "twelve jobs"; }
  std::vector<Objective> objectives() const override { return {{"cost"}, {"makespan"}}; }
  std::vector<OperatorSpec> operators() const override {
    return {describe<OnSchedule>("released", "", {}, Role::kMove)};
  }
  Parameters parameters() const override { return ScheduleState::parameters(); }
  std::unique_ptr<Problem> load(Input& input) const override {
    return std::make_unique<Jobs>(read_goal(input, {objectives(), {kCost}}));
  }
};

}  // namespace

int main(int argc, char** argv) {
  Catalog catalog = standard_catalog();
  catalog.add(std::make_shared<JobsPlugin>());
  for (const char* problem : {"leveling", "sizing"})
    catalog.add_operator(problem, describe<OnSchedule>("released", ""));
  catalog.add_operator("assignment", describe<OnCrews>("released", ""));
  catalog.add_operator("caldp", describe<OnLine>("released", ""));
  return run(argc, argv, catalog);
}
