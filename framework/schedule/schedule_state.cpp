#include "framework/schedule/schedule_state.hpp"

#include <algorithm>
#include <cassert>

namespace takt {
namespace {

/// The highest cost that the aim lets through. The factors keep sums of doubles on the right side of it.
double budget_of(const ScheduleModel& model, const Aim& aim) {
  const double limit = aim.below[kCost];
  if (limit == kInfinity) return limit;
  const bool reachable = model.cost_step > 0 && std::abs(std::remainder(limit, model.cost_step)) < 1e-12 * limit;
  return reachable ? (limit - model.cost_step) * (1 + 1e-13) : limit * (1 - 2e-12);
}

}  // namespace

Parameters ScheduleState::parameters() {
  Parameters all;
  declare(
      all, "schedule",
      {Parameter::choice("construction", {"fitted", "serial"},
                         "which construction is on: fitted is priority_rule, and serial is serial_heuristic"),
       Parameter::choice("budget", {"auto", "hard", "priced", "alternate", "strict"},
                         "which rule the search may break for a penalty. hard: it may run late, but must cost less "
                         "than the best plan; strict: the reverse; priced: both; alternate: hard or priced, drawn at "
                         "each restart; auto: priced if consumption has a cost, else hard"),
       Parameter::whole("passes", 2, 0, 8, "the most forward-backward passes after a move on the list").tuned(0, 3),
       Parameter::real(
           "margin", 1, 0, 1e6,
           "a schedule is justified only if its energy is within this many mean durations of being accepted")
           .tuned(0, 3),
       Parameter::real("tardiness", 0.05, 0, 1000,
                       "the energy of each tick by which any task is late; the latest task also counts 1 a tick")
           .tuned(0, 0.5),
       Parameter::real("late_step", 0, 0, 1000,
                       "a fixed energy for any lateness, in mean durations, so that it outweighs spread and crowding")
           .tuned(0, 1),
       Parameter::real("spread", 0, 0, 1000,
                       "the weight in the energy of the work's mean time, which drives idle time to the end")
           .tuned(0, 4),
       Parameter::real("crowding", 0, 0, 1000,
                       "the weight in the energy of the busiest resources' work, which favours modes that use less")
           .tuned(0, 2),
       Parameter::real("shake", 0.6, 0, 1,
                       "with a priced budget: how often an episode begins with a perturbation of the levels")
           .tuned(0, 1),
       Parameter::real("price_pace", 0.03, 0, 1, "how fast the penalty weight of overspending tunes itself")
           .tuned(0.01, 0.4),
       Parameter::real("on_time_share", 0.3, 0.01, 0.99,
                       "the share of moves in which a rule should hold; its penalty weight tunes itself to that")
           .tuned(0.1, 0.7)});
  return all;
}

ScheduleState::ScheduleState(const ScheduleModel& model, const Config& config, int /*most_tasks*/)
    : ListState(model.size()),
      model_(model),
      passes_(config.whole("schedule.passes")),
      margin_(passes_ > 0 ? config.real("schedule.margin") * model.mean_duration : 0),
      penalties_(model, Section(config, "schedule")),
      evaluation_(model, staffing_, windows_, penalties_, Section(config, "schedule")),
      decoder_(model, staffing_, windows_, penalties_, evaluation_),
      freed_(model, staffing_, windows_, evaluation_),
      schedules_{DecodedSchedule(model), DecodedSchedule(model), DecodedSchedule(model)} {
  staffing_.bind(model);
  decoder_.defer_loads();
}

void ScheduleState::begin(const Episode& episode, Random& random) {
  const Aim& aim = aim_ = episode.aim;
  penalties_.begin_episode(aim.objective == kCost || aim.below[kCost] < kInfinity, random);
  staffing_.bind(model_);
  if (episode.from != nullptr) {
    load(dynamic_cast<const ScheduleSolution&>(*episode.from));
    return ScheduleState::aim_at(aim, random);
  }
  set_deadline(ticks_below(model_.grid, aim.below[kMakespan]));
  penalties_.set_budget(budget_of(model_, aim));
  criteria_.aim_at(aim);
  kept_->mirrored = false;
  if (episode.construction_follows) return;
  std::vector<double> priority(size());
  for (int task = 0; task < size(); ++task) priority[task] = static_cast<double>(latest(task).start);
  schedule_by(priority);
  accept();
}

void ScheduleState::aim_at(const Aim& aim, Random& /*random*/) {
  aim_ = aim;
  penalties_.set_budget(budget_of(model_, aim));
  criteria_.aim_at(aim);
  if (set_deadline(ticks_below(model_.grid, aim.below[kMakespan]))) {
    // Mirrored, the stations' boundaries and the clock move with the deadline. Downtime ends with it.
    if (!model_.downtime.empty() && !view_->mirrored && criteria_.need_starts()) {
      const std::vector<Span> times = view_->times;
      schedule_from(starts_of(times), times);
      accept();
    } else if ((view_->mirrored && (model_.stations > 1 || !model_.by_clock.empty())) || !model_.downtime.empty()) {
      turn(kInfinity);
      accept();
    }
    evaluation_.measure(*view_);
  }
  criteria_.note_accepted(*this);
}

bool ScheduleState::set_deadline(Time deadline) {
  if (!windows_.set_deadline(model_.timing, std::max<Time>(0, std::min(deadline, model_.horizon)))) return false;
  spend(8L * size());
  return true;
}

/// Keeps the solution's starts where they are valid, and otherwise its order.
void ScheduleState::load(const ScheduleSolution& solution) {
  set_deadline(model_.horizon);
  const std::span<const Span> last = windows_.latest(false);
  std::vector<Span> floors(windows_.earliest(false).begin(), windows_.earliest(false).end());
  std::vector<double> priority;
  for (int task = 0; task < size(); ++task) {
    staffing_.set_mode(task, solution.modes[task]);
    const Time given = solution.times[task].start;
    floors[task].start = std::max(floors[task].start, std::min(given, last[task].start));
    priority.push_back(static_cast<double>(given >= 0 ? floors[task].start : last[task].start));
  }
  set_list(model_.timing.forward.list_by(priority));
  decode(0, kInfinity, floors);
  accept();
  criteria_.aim_at(aim_);
  if (!late_tasks().empty() && !criteria_.need_starts()) {
    rebuild();
    accept();
  }
  trim_levels();
  staffing_.keep();
}

void ScheduleState::accept() {
  if (view_ == kept_) kept_->unsorted += count_of(freed());
  kept_ = view_;
  staffing_.keep();
  freed_.keep();
  change_ = {};
  if (!criteria_.empty()) criteria_.note_accepted(*this);
}

void ScheduleState::reject() {
  view_ = kept_;
  spend(count_of(freed()));
  freed_.undo(*kept_);
  staffing_.undo();
  change_ = {};
}

void ScheduleState::trim_levels() {
  if (!levels_matter() || !is_valid()) return;
  for (int station = 0; station < model_.stations; ++station) {
    for (const int row : model_.priced_rows) {
      staffing_.set_level(station, row, std::max(model_.renewables[row].floor, evaluation_.peak(*view_, station, row)));
    }
  }
}

void ScheduleState::consolidate() {
  assert(view_ == kept_ && freed_.empty());
  if (!is_valid()) return;
  trim_levels();
  staffing_.keep();
  if (view_->mirrored && (!levels_matter() || staffing_.cost() <= budget())) {
    // A plan that will be kept should start as early as it can, unless an added objective is the worse for it.
    const double added = criteria_.energy(*this);
    if (turn(kInfinity) && is_valid() && criteria_.energy(*this) <= added) {
      accept();
    } else {
      reject();
    }
  }
  spend(size() / 8);
}

std::optional<Values> ScheduleState::evaluate() const {
  if (!is_valid()) return {};
  Values values = evaluation_.values(*view_);
  criteria_.add_values(*this, values);
  return values;
}

std::shared_ptr<Solution> ScheduleState::snapshot() const {
  auto solution = std::make_shared<ScheduleSolution>();
  solution->modes = staffing_.modes();
  solution->times = view_->times;
  for (const int row : model_.priced_rows) {
    for (int station = 0; station < model_.stations; ++station) {
      solution->levels.push_back(staffing_.level(station, row));
    }
  }
  if (view_->mirrored) {
    for (Span& span : solution->times) span = span.mirrored(deadline());
    solution->mirrored_at = deadline();
  }
  return solution;
}

double ScheduleState::energy_of(const Solution& solution) {
  const auto& schedule = static_cast<const ScheduleSolution&>(solution);
  set_staffing(schedule.modes, schedule.levels);
  new_list(schedule.mirrored_at >= 0);
  for (int task = 0; task < size(); ++task) view_->times[task] = decoded_times(schedule, task);
  view_->unloaded_modes = schedule.modes;
  evaluation_.measure(*view_);
  const double result = energy();
  reject();
  spend(size() / 4);
  return result;
}

std::span<const int> ScheduleState::list() {
  if (view_ == kept_ && kept_->unsorted > 0 && freed_.empty()) {
    decoder_.sort_by_start(*kept_);
    kept_->unsorted = 0;
    spend(size() / 4);
  }
  return view_->list;
}

int ScheduleState::pressing_task(Random& random) {
  return late_tasks().empty() ? random.below(size()) : holder_of(random.pick(late_tasks()), view_->times, random);
}

DecodedSchedule& ScheduleState::spare() {
  return *std::ranges::find_if(schedules_, [&](const auto& other) { return &other != kept_ && &other != view_; });
}

std::vector<int>& ScheduleState::edit_list(int position, int last) {
  if (view_ == kept_) {
    list();
    DecodedSchedule& trial = spare();
    trial.list = kept_->list;
    trial.mirrored = kept_->mirrored;
    view_ = &trial;
  }
  change_.first_position = std::min(change_.first_position, position);
  change_.last_position = std::max(change_.last_position, last);
  return view_->list;
}

void ScheduleState::set_mode(int task, int mode) {
  assert(model_.modes[mode].task == task);
  staffing_.set_mode(task, mode);
  // Finding the position would cost more than a move that its staffing alone rules out, so `regenerate` does it.
  change_.earliest_time = std::min(change_.earliest_time, kept_->times[task].start);
}

void ScheduleState::set_level(int station, int row, Amount level) {
  staffing_.set_level(station, row, level);
  change_.earliest_time = std::min(change_.earliest_time, station_span(station).start);
  if (level >= model_.largest_need[row]) return;
  for (const int task : model_.flexible_tasks) {
    if (kept_->times[task] == kUnplaced || staffing_.allows_anywhere(staffing_.mode(task))) continue;
    int best = -1;
    for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
      if (staffing_.allows_anywhere(mode) && (best < 0 || mode_energy(mode) < mode_energy(best))) best = mode;
    }
    if (best >= 0) set_mode(task, best);
  }
  spend(size() / 8);
}

void ScheduleState::reconsider_modes(int first, int last, double urgency) {
  change_.first_position = std::min(change_.first_position, first);
  change_.open_modes = {first, last};
  change_.urgency = urgency;
}

bool ScheduleState::decode(int first, double allowance, std::span<const Span> floors) {
  const bool only_reordered =
      !staffing_.changed() && change_.open_modes.second == 0 && change_.last_position >= 0 && !network().has_lags();
  const bool whole = decoder_.decode(*view_, *kept_,
                                     {first, allowance, only_reordered ? change_.last_position - first + 1 : 0,
                                      std::exchange(change_.open_modes, {}), change_.urgency, floors});
  spend(decoder_.take_effort());
  count_placements(decoder_.take_placements());
  return whole;
}

bool ScheduleState::turn(double allowance) {
  DecodedSchedule& other = spare();
  const bool whole = decoder_.decode_mirrored(other, *view_, *kept_, allowance);
  spend(decoder_.take_effort());
  count_placements(decoder_.take_placements());
  if (whole) view_ = &other;
  return whole;
}

bool ScheduleState::regenerate(double threshold) {
  if (!criteria_.empty()) threshold -= criteria_.least_energy(*this);
  const bool modes_open = change_.open_modes.first < change_.open_modes.second;
  double allowance = threshold - staffing_energy();
  if (!modes_open && staffing_.changed() && allowance < evaluation_.least_timing_energy(*kept_)) return false;

  edit_list(size(), -1);
  const auto unchanged = std::ranges::partition_point(
      kept_->list, [&](int task) { return kept_->times[task].start < change_.earliest_time; });
  const int first = std::min(change_.first_position, static_cast<int>(unchanged - kept_->list.begin()));
  view_->times = kept_->times;
  // New modes may lower the staffing energy, by about a task's duration as a guess.
  if (!decode(first, allowance + margin_ + (modes_open ? model_.mean_duration : 0))) return false;
  allowance = threshold - staffing_energy();
  for (int pass = 1; pass <= passes_ && timing_energy() > allowance; ++pass) {
    if (!turn(allowance + margin_ * (passes_ - pass) / (2 * passes_))) return false;
  }
  return timing_energy() <= allowance;
}

bool ScheduleState::free(int task) {
  assert(view_ == kept_);
  if (!is_placed(task)) return false;
  freed_.free(*kept_, task);
  spend(1);
  return true;
}

void ScheduleState::lift(int task) {
  freed_.lift(*kept_, task);
  spend(1);
}

std::optional<Span> ScheduleState::find_place(int task, int mode, Time last_end) {
  spend(2);
  return decoder_.first_place(*kept_, task, mode, last_end);
}

double ScheduleState::placing_energy(int task, int mode, Span span) const {
  const Time late = std::max<Time>({0, span.end - latest(task).end, span.start - latest(task).start});
  return (model_.mode_count(task) > 1 ? mode_energy(mode) : 0) + static_cast<double>(late);
}

Time ScheduleState::most_lateness(double threshold) const {
  const double allowance =
      threshold - staffing_energy() - evaluation_.late_step() - evaluation_.moment_energy(freed_.former_moment());
  return static_cast<Time>(std::clamp(allowance + (may_run_late() ? energy_scale() : 0), 0.0, 1e17));
}

bool ScheduleState::settle(double threshold) {
  spend(freed_.remeasure(*kept_));
  return energy() <= threshold;
}

void ScheduleState::set_staffing(const std::vector<int>& modes, const std::vector<Amount>& levels) {
  assert(count_of(modes) == size() && levels.size() == model_.priced_rows.size() * model_.stations);
  auto level = levels.begin();
  for (const int row : model_.priced_rows) {
    for (int station = 0; station < model_.stations; ++station) staffing_.set_level(station, row, *level++);
  }
  for (const int task : model_.flexible_tasks) staffing_.set_mode(task, modes[task]);
  change_.earliest_time = 0;
}

void ScheduleState::set_list(std::vector<int> list) {
  assert(count_of(list) == size());
  new_list(false);
  view_->list = std::move(list);
}

std::span<int> ScheduleState::new_list(bool mirrored) {
  view_ = &spare();
  view_->mirrored = mirrored;
  return view_->list;
}

void ScheduleState::rebuild(int most_passes) {
  edit_list(0, size());
  decode(0, kInfinity);
  justify_while_late(most_passes);
}

void ScheduleState::justify_while_late(int most_passes) {
  for (int pass = 0; pass < std::min(passes_, most_passes) && !late_tasks().empty() && !out_of_time(); ++pass) {
    turn(kInfinity);
  }
}

void ScheduleState::schedule_by(const std::vector<double>& priority) {
  set_list(model_.timing.forward.list_by(priority));
  rebuild();
  trim_levels();
}

void ScheduleState::take(const ScheduleSolution& plan, bool exactly) {
  set_staffing(plan.modes, plan.levels);
  schedule_from(starts_of(plan.times), exactly ? std::span(plan.times) : std::span<const Span>());
}

void ScheduleState::schedule_from(const std::vector<double>& priority, std::span<const Span> floors) {
  set_list(model_.timing.forward.list_by(priority));
  decode(0, kInfinity, floors);
}

bool ScheduleState::follow(const ScheduleSolution& plan) {
  set_staffing(plan.modes, plan.levels);
  new_list(false);
  view_->times = plan.times;
  for (int task = 0; task < size(); ++task) view_->list[network().rank(task)] = task;
  for (const int task : view_->list) {
    Time& start = view_->times[task].start;
    for (const int other : network().before(task)) start = std::max(start, view_->times[other].start);
  }
  decoder_.sort_by_start(*view_);
  if (staffing_.cost() > budget() || staffing_.excess() > 0) return false;
  decode(0, kInfinity);
  for (int pass = 0; pass < 2 && !is_valid(); ++pass) turn(kInfinity);
  return is_valid();
}

}  // namespace takt
