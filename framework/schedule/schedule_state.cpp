// The schedule state's bookkeeping: its energy, its prices, and keeping or undoing a move.

#include "framework/schedule/schedule_state.hpp"

#include <algorithm>

namespace takt {

Parameters ScheduleState::parameters() {
  Parameters all;
  declare(
      all, "schedule",
      {Parameter::choice("construction", {"fitted", "serial"},
                         "fitted: cheap modes under levels that are raised until all is on time; serial: the "
                         "manufacturer's heuristic"),
       Parameter::choice(
           "budget", {"auto", "hard", "priced", "alternate", "strict"},
           "hard: the cost stays under the best and the schedule runs late; priced: both are traded; "
           "alternate: either, drawn at each restart; strict: never late; auto: priced if consumption costs"),
       Parameter::whole("passes", 2, 0, 8, "the most justification passes after a list move").tuned(0, 3),
       Parameter::real("margin", 1, 0, 1e6,
                       "how far above the threshold a schedule is still justified, in mean durations")
           .tuned(0, 3),
       Parameter::real("tardiness", 0.05, 0, 1000, "the energy of each task's lateness, beside 1 for the worst")
           .tuned(0, 0.5),
       Parameter::real(
           "late_step", 0, 0, 1000,
           "the energy of being late at all, in mean durations, which lets the last tick outweigh spread and crowding")
           .tuned(0, 1),
       Parameter::real("spread", 0, 0, 1000, "the energy of the mean start of the work, which drives gaps to the end")
           .tuned(0, 4),
       Parameter::real("crowding", 0, 0, 1000, "the energy of the busiest resources' work, which favours lean modes")
           .tuned(0, 2),
       Parameter::real("shake", 0.6, 0, 1,
                       "with a priced budget: how often a restart changes a few of the best plan's levels")
           .tuned(0, 1),
       Parameter::real("price_pace", 0.03, 0, 1, "how fast the price of overspending tunes itself").tuned(0.01, 0.4),
       Parameter::real("on_time_share", 0.3, 0.01, 0.99, "prices tune themselves so that a rule is met this often")
           .tuned(0.1, 0.7)});
  return all;
}

ScheduleState::Draft::Draft(const ScheduleModel& model)
    : list(model.size()), times(model.size()), profile(model.layout) {
  late.reserve(2L * model.size());
}

ScheduleState::ScheduleState(const ScheduleModel& model, const Config& config, int most_tasks)
    : ListState(std::max(most_tasks, model.size())),
      budget_policy_(config.text("schedule.budget")),
      serial_(config.text("schedule.construction") == "serial"),
      passes_(config.whole("schedule.passes")),
      margin_(config.real("schedule.margin")),
      tardiness_weight_(config.real("schedule.tardiness")),
      late_step_(config.real("schedule.late_step")),
      spread_weight_(config.real("schedule.spread")),
      crowding_weight_(config.real("schedule.crowding")),
      on_time_share_(config.real("schedule.on_time_share")),
      price_pace_(config.real("schedule.price_pace")),
      shake_(config.real("schedule.shake")),
      generator_(std::max(most_tasks, model.size())) {
  bind(model);
}

void ScheduleState::bind(const ScheduleModel& model) {
  model_ = &model;
  staffing_.bind(model);
  drafts_.assign(3, Draft(model));
  for (Draft& draft : drafts_) draft.late.reserve(2L * size());
  kept_ = view_ = drafts_.data();
  former_.resize(size());
  freed_.reserve(size());
  former_late_.reserve(2L * size());
  deadline_ = -1;
  const std::string& policy = budget_policy_;
  policy_ = policy == "strict"                                                    ? Policy::kStrict
            : policy == "priced" || (policy == "auto" && model.consumption_costs) ? Policy::kPriced
                                                                                  : Policy::kHard;
  if (policy_ == Policy::kStrict) spread_weight_ = crowding_weight_ = 0;

  double dearest = 1e-9;
  for (const int row : model.priced_rows) dearest = std::max(dearest, model.renewables[row].cost);
  for (int k = 0; k < count_of(model.consumables); ++k) {
    dearest = std::max(dearest, model.consumables[k].cost * model.consumption_step[k]);
  }
  other_cost_price_ = 0.2 * model.mean_duration / dearest;
  cost_price_ = policy_ == Policy::kStrict ? 1e-9 / dearest
                : policy_ == Policy::kHard ? 1e6 * model.mean_duration / dearest
                                           : other_cost_price_;
  excess_price_ = model.mean_duration;
}

void ScheduleState::set_deadline(Time deadline) {
  deadline = std::max<Time>(0, std::min(deadline, model_->horizon));
  if (std::exchange(deadline_, deadline) == deadline) return;
  for (const bool mirrored : {false, true}) {
    windows_[mirrored ? 1 : 0] = {model_->timing.earliest(deadline, mirrored).times,
                                  model_->timing.latest(deadline, mirrored)};
  }
  spend(8L * size());
}

double ScheduleState::price() const {
  double total = cost_price_ * std::max(0.0, staffing_.cost() - budget_);
  if (!model_->consumables.empty()) total += excess_price_ * staffing_.excess();
  if (crowding_weight_ == 0) return total;
  // A smooth maximum of the time that each resource's work needs at its level.
  double sum = 0;
  for (const int row : model_->pooled_rows) {
    const double use = staffing_.busy(row, deadline_);
    const double fourth = use * use * use * use;
    sum += fourth * fourth;
  }
  return total + crowding_weight_ * static_cast<double>(deadline_) * std::sqrt(std::sqrt(std::sqrt(sum)));
}

double ScheduleState::mode_price(int mode) const {
  const ScheduleModel::Mode& chosen = model_->modes[mode];
  double total = 0;
  for (const Use& use : chosen.uses) {
    const double room = std::max(1.0, staffing_.room(use.row, deadline_));
    const double busy = std::min(1.2, staffing_.work(use.row) / room);
    total += busy * busy * busy * busy * static_cast<double>(use.take) * static_cast<double>(chosen.duration) *
             static_cast<double>(deadline_) / room;
  }
  if (model_->consumables.empty()) return total;
  for (int k = 0; k < count_of(model_->consumables) && policy_ == Policy::kPriced && levels_matter_; ++k) {
    total += cost_price_ * model_->consumables[k].cost * static_cast<double>(chosen.consumption[k]);
  }
  return total + excess_price_ * staffing_.excess_with(chosen.task, mode);
}

double ScheduleState::timing_energy(const Draft& draft) const {
  return static_cast<double>(draft.worst + 4 * draft.broken) + (draft.worst > 0 ? late_energy() : 0) +
         tardiness_weight_ * static_cast<double>(draft.tardiness) + spread_weight_ * draft.spread / size();
}

void ScheduleState::note_lateness(Draft& draft, int task) const {
  const Span latest = windows_[draft.mirrored ? 1 : 0].latest[task];
  const Time late = std::max(draft.times[task].start - latest.start, draft.times[task].end - latest.end);
  if (late <= 0) return;
  draft.late.push_back(task);
  draft.tardiness += late;
  draft.worst = std::max(draft.worst, late);
}

void ScheduleState::measure(Draft& draft) {
  draft.late.clear();
  draft.worst = draft.tardiness = 0;
  draft.spread = 0;
  for (int task = 0; task < size(); ++task) {
    note_lateness(draft, task);
    if (spread_weight_ > 0) {
      draft.spread += model_->bulk[staffing_.mode(task)] * 0.5 *
                      static_cast<double>(draft.times[task].start + draft.times[task].end);
    }
  }
  draft.broken = network(draft.mirrored).has_lags() ? broken_lags(network(draft.mirrored), draft.times) : 0;
}

void ScheduleState::accept() {
  if (view_ == kept_) kept_->unsorted += count_of(freed_);
  kept_ = view_;
  staffing_.keep();
  end_move();
}

void ScheduleState::end_move() {
  freed_.clear();
  first_changed_ = INT32_MAX;
  last_changed_ = -1;
  earliest_changed_ = kUnlimited;
  preferred_ = -1;
  open_modes_ = {};
}

void ScheduleState::reject() {
  view_ = kept_;
  if (!freed_.empty()) {
    for (const int task : freed_) {
      if (is_placed(task)) kept_->profile.remove(staffing_.mode(task), kept_->times[task]);
    }
    for (const int task : freed_) kept_->profile.add(former_[task].mode, kept_->times[task] = former_[task].times);
    kept_->late.clear();
    kept_->worst = kept_->tardiness = 0;
    for (const int task : former_late_) note_lateness(*kept_, task);
    kept_->spread = former_spread_;
    kept_->broken = former_broken_;
    spend(count_of(freed_));
  }
  staffing_.undo();
  end_move();
}

void ScheduleState::adapt() {
  constexpr double kRate = 0.03;
  const double scale = model_->mean_duration;
  if (policy_ == Policy::kPriced && budget_ < kInfinity) {
    const bool on_time = kept_->late.empty() && kept_->broken == 0;
    if (on_time || staffing_.cost() > budget_)
      cost_price_ *= std::exp(price_pace_ * ((on_time ? 1 : 0) - on_time_share_));
    cost_price_ = std::clamp(cost_price_, 1e-15 * scale, 1e15 * scale);
  }
  excess_price_ =
      std::clamp(excess_price_ * std::exp(kRate * (staffing_.excess() > 0 ? 0.7 : -0.3)), 1e-3 * scale, 1e6 * scale);
}

int ScheduleState::station_at(Time time) const {
  if (model_->stations == 1) return 0;
  return static_cast<int>(
      std::clamp<Time>((view_->mirrored ? deadline_ - 1 - time : time) / model_->cycle, 0, model_->stations - 1));
}

Span ScheduleState::station_span(int station) const {
  if (model_->stations == 1) return {0, deadline_};
  const Span own{std::min(deadline_, station * model_->cycle), std::min(deadline_, (station + 1) * model_->cycle)};
  return view_->mirrored ? own.mirrored(deadline_) : own;
}

Amount ScheduleState::peak(int station, int row) const {
  const Span span = station_span(station);
  return span.start < span.end ? view_->profile.peak(row, span.start, span.end) : 0;
}

void ScheduleState::trim_levels() {
  for (int station = 0; station < model_->stations; ++station) {
    for (const int row : model_->priced_rows) {
      staffing_.set_level(station, row, std::max(model_->renewables[row].floor, peak(station, row)));
    }
  }
  staffing_.keep();
}

std::optional<Values> ScheduleState::values() {
  if (!is_valid()) return {};
  if (levels_matter_) trim_levels();
  if (view_->mirrored && (!levels_matter_ || staffing_.cost() <= budget_)) {
    // A plan that will be kept should start as early as it can.
    if (turn(kInfinity) && is_valid()) {
      accept();
    } else {
      reject();
    }
  }
  Values values{};
  values[kCost] = staffing_.consumption_cost();
  for (int station = 0; station < model_->stations; ++station) {
    for (const int row : model_->priced_rows) {
      values[kCost] += model_->renewables[row].cost * static_cast<double>(peak(station, row));
    }
  }
  Time makespan = 0;
  for (const Span& span : view_->times) {
    makespan = std::max(makespan, view_->mirrored ? deadline_ - span.start : span.end);
  }
  values[kMakespan] = model_->grid.value(makespan);
  spend(size() / 8);
  return values;
}

std::shared_ptr<Solution> ScheduleState::snapshot() const {
  auto solution = std::make_shared<ScheduleSolution>();
  solution->modes = staffing_.modes();
  solution->times = view_->times;
  for (const int row : model_->priced_rows) {
    for (int station = 0; station < model_->stations; ++station) {
      solution->levels.push_back(staffing_.level(station, row));
    }
  }
  if (view_->mirrored) {
    for (Span& span : solution->times) span = span.mirrored(deadline_);
  }
  return solution;
}

double ScheduleState::violation() const {
  if (view_->mirrored) return kInfinity;
  return static_cast<double>(view_->worst + view_->broken) + 1e-3 * static_cast<double>(view_->tardiness) +
         model_->mean_duration * staffing_.excess();
}

std::span<const int> ScheduleState::list() {
  if (view_ == kept_ && kept_->unsorted > 0 && freed_.empty()) {
    sorter_.by_start(kept_->list, kept_->times);
    kept_->unsorted = 0;
    spend(size() / 4);
  }
  return view_->list;
}

std::span<const int> ScheduleState::rough_list() { return kept_->unsorted > size() / 4 ? list() : view_->list; }

int ScheduleState::pressing_task(Random& random) {
  return view_->late.empty() ? random.below(size()) : holder_of(random.pick(view_->late), view_->times, random);
}

}  // namespace takt
