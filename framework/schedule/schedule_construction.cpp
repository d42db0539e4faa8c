// How the schedule state gets its first schedule, and its levels for a new aim.

#include <algorithm>

#include "framework/schedule/schedule_state.hpp"

namespace takt {
namespace {

Time deadline_of(const ScheduleModel& model, const Aim& aim) { return ticks_below(model.grid, aim.below[kMakespan]); }

/// The highest cost that the aim lets through.
double budget_of(const ScheduleModel& model, const Aim& aim) {
  const double limit = aim.below[kCost];
  if (limit == kInfinity) return limit;
  const bool reachable = model.cost_step > 0 && std::abs(std::remainder(limit, model.cost_step)) < 1e-12 * limit;
  return reachable ? (limit - model.cost_step) * (1 + 1e-13) : limit * (1 - 2e-12);
}

}  // namespace

void ScheduleState::begin(const Episode& episode, Random& random) {
  // A hard budget is better at squeezing out the last units of cost, and a priced one at finding other levels.
  if (budget_policy_ == "alternate" && random.chance(0.5)) {
    policy_ = policy_ == Policy::kHard ? Policy::kPriced : Policy::kHard;
    std::swap(cost_price_, other_cost_price_);
  }
  levels_matter_ = episode.aim.objective == kCost || episode.aim.below[kCost] < kInfinity;
  if (episode.from == nullptr) {
    construct(deadline_of(*model_, episode.aim), budget_of(*model_, episode.aim), random);
  } else {
    load(dynamic_cast<const ScheduleSolution&>(*episode.from));
    aim_at(episode.aim, random);
  }
  if (policy_ == Policy::kPriced && budget_ < kInfinity && random.chance(shake_)) shake_levels(episode.best, random);
}

/// Levels freeze early in an episode, as one step of a level costs as much as many other moves gain. So a restart
/// takes the best plan's levels and changes a few.
void ScheduleState::shake_levels(const Solution* best, Random& random) {
  if (model_->priced_rows.empty() || best == nullptr) return;
  const std::vector<Amount>& known = dynamic_cast<const ScheduleSolution&>(*best).levels;
  const int slots = model_->stations * count_of(model_->priced_rows);
  const int first = random.below(slots);
  const int second = random.chance(0.7) ? random.below(slots) : first;
  const int direction = random.chance(0.5) ? 1 : -1;
  for (int slot = 0; slot < slots; ++slot) {
    const int row = model_->priced_rows[slot / model_->stations];
    const int change = slot == first ? direction : slot == second ? (random.chance(0.75) ? -direction : direction) : 0;
    const Amount level = known[slot] + change * (random.chance(0.2) ? 2 : 1) * (1 + known[slot] / 100);
    set_level(slot % model_->stations, row,
              std::min(model_->ceiling(row), std::max(model_->renewables[row].floor, level)));
  }
  rebuild(!model_->consumption_costs);
  accept();
}

void ScheduleState::aim_at(const Aim& aim, Random& random) {
  set_limits(deadline_of(*model_, aim), budget_of(*model_, aim), random);
}

void ScheduleState::load(const ScheduleSolution& solution) {
  staffing_.bind(*model_);
  set_deadline(model_->horizon);
  std::vector<Span> floors = windows_[0].earliest;
  std::vector<double> priority;
  for (int task = 0; task < size(); ++task) {
    staffing_.set_mode(task, solution.modes[task]);
    const Time given = solution.times[task].start;
    floors[task].start = std::max(floors[task].start, std::min(given, windows_[0].latest[task].start));
    priority.push_back(static_cast<double>(given >= 0 ? floors[task].start : windows_[0].latest[task].start));
  }
  view_ = &spare();
  view_->mirrored = false;
  view_->list = network().list_by(priority);
  generate(*view_, 0, kInfinity, floors);
  accept();
  if (!view_->late.empty()) {
    rebuild(false);
    accept();
  }
  if (levels_matter_ && is_valid()) trim_levels();
}

/// Schedules the whole list under the present levels, justifies it, and returns the energy of its times.
double ScheduleState::rebuild(bool with_modes) {
  edit_list(0, size());
  if (with_modes) reconsider_modes(0, size(), 0);
  generate(*view_, 0, kInfinity);
  for (int pass = 0; pass < std::min(passes_, 2) && !view_->late.empty() && !out_of_time(); ++pass) turn(kInfinity);
  return timing_energy(*view_);
}

void ScheduleState::choose_first_modes(Random& random) {
  const auto horizon = static_cast<double>(std::max<Time>(1, deadline_)) / model_->stations;
  // A restart strays from the cheapest modes; more so with few tasks, where one mode can decide a level.
  const double noise = 0.01 + (budget_ < kInfinity ? 20 * random.unit() / size() : 0);
  for (const int task : model_->flexible_tasks) {
    const auto price_of = [&](int mode) {
      const ScheduleModel::Mode& candidate = model_->modes[mode];
      if (!levels_matter_) return model_->bulk[mode] + static_cast<double>(candidate.duration) / model_->mean_duration;
      double cost = 1e-9 * static_cast<double>(candidate.duration) / horizon;
      for (const Use& use : candidate.uses) {
        cost += model_->renewables[use.row].cost * static_cast<double>(use.take) *
                static_cast<double>(candidate.duration) / horizon;
      }
      for (int k = 0; k < count_of(model_->consumables); ++k) {
        cost += model_->consumables[k].cost * static_cast<double>(candidate.consumption[k]);
      }
      return cost;
    };
    double least = kInfinity;
    for (int mode = model_->first_mode[task]; mode < model_->first_mode[task + 1]; ++mode) {
      if (const double price = price_of(mode) * (1 + noise * random.unit()); price < least) {
        least = price;
        staffing_.set_mode(task, mode);
      }
    }
  }
  for (int tries = 20 * count_of(model_->flexible_tasks); tries > 0 && staffing_.excess() > 0; --tries) {
    const int task = random.pick(model_->flexible_tasks);
    const int mode = model_->first_mode[task] + random.below(model_->mode_count(task));
    if (staffing_.excess_with(task, mode) < staffing_.excess()) staffing_.set_mode(task, mode);
  }
  staffing_.keep();
}

/// Where the work on a resource decides the length and no chain does, lean modes that spare that resource beat fast
/// ones. So they are tried, and kept while the schedule gets shorter.
void ScheduleState::try_lean_modes() {
  const auto length = [&] { return std::ranges::max(view_->times, {}, &Span::end).end; };
  for (int pass = 0; pass < 3 && !model_->flexible_tasks.empty() && !out_of_time(); ++pass) {
    const auto before = std::tuple(staffing_.excess(), view_->broken, length());
    rebuild(true);
    if (std::tuple(staffing_.excess(), view_->broken, length()) >= before) return reject();
    accept();
  }
}

void ScheduleState::construct(Time deadline, double budget, Random& random) {
  staffing_.bind(*model_);
  set_deadline(deadline);
  budget_ = budget;
  choose_first_modes(random);

  const double noise =
      serial_ ? 0 : model_->mean_duration * (budget < kInfinity || deadline < kUnlimited ? 4 : 0.5) * random.unit();
  std::vector<double> priority;
  for (int task = 0; task < size(); ++task) {
    const auto tie = static_cast<double>(windows_[0].earliest[task].start) / static_cast<double>(deadline_ + 1);
    priority.push_back(static_cast<double>(windows_[0].latest[task].start - deadline_) + tie + noise * random.unit());
  }
  const std::vector<int> order = network(false).order_by(priority);
  const bool keep_modes = budget < kInfinity && random.chance(0.5);
  const auto schedule = [&] {
    view_ = &spare();
    view_->mirrored = false;
    view_->list = order;
    if (serial_) {
      reconsider_modes(0, size(), 0);
      generate(*view_, 0, kInfinity);
    } else {
      rebuild(levels_matter_ && !keep_modes);
    }
    accept();
  };
  if (!levels_matter_) {
    schedule();
    if (!serial_) try_lean_modes();
    return;
  }

  for (int station = 0; station < model_->stations; ++station) {
    for (const int row : model_->priced_rows) {
      const auto by_work = static_cast<Amount>(staffing_.work(row) / static_cast<double>(std::max<Time>(1, deadline_)));
      set_level(station, row, std::min(model_->ceiling(row), std::max(model_->renewables[row].floor, by_work)));
    }
  }
  schedule();
  for (int round = 0; !view_->late.empty() && staffing_.cost() < budget_ && !out_of_time(); ++round) {
    if (!step_level(1, round, !serial_, random)) break;
    if (serial_ || (!view_->late.empty() && round >= 8)) schedule();
  }
  if (!view_->late.empty() && budget_ == kInfinity && out_of_time()) {
    // A dear plan is better than none.
    for (int station = 0; station < model_->stations; ++station) {
      for (const int row : model_->priced_rows) set_level(station, row, model_->ceiling(row));
    }
    schedule();
  }
  fit_budget(random);
}

void ScheduleState::construct_from(const std::vector<int>& modes, const std::vector<double>& priority, double level) {
  set_deadline(model_->horizon);
  for (int task = 0; task < size(); ++task) staffing_.set_mode(task, modes[task]);
  staffing_.set_level(0, model_->priced_rows[0], static_cast<Amount>(level));
  budget_ = staffing_.cost();
  view_ = &spare();
  view_->mirrored = false;
  view_->list = network().list_by(priority);
  generate(*view_, 0, kInfinity);
  accept();
}

/// Raises or lowers one level by a step that grows with `round`. With `trials`, and if that is cheap, each level is
/// tried; otherwise the busiest is raised or the idlest lowered. Returns false if no level can move.
bool ScheduleState::step_level(int direction, int round, bool trials, Random& random) {
  struct Option {
    int station, row;
    Amount level;
    double score;
  };
  std::vector<Option> options;
  for (int station = 0; station < model_->stations; ++station) {
    for (const int row : model_->priced_rows) {
      const ScheduleModel::Resource& resource = model_->renewables[row];
      const Amount level = staffing_.level(station, row);
      const double share = direction > 0 ? 0.01 * std::pow(1.3, std::max(0, round - 12)) : 0.01;
      const double affordable = std::abs(budget_ - staffing_.cost()) / resource.cost;
      const auto step =
          static_cast<Amount>(std::clamp(std::min(share * static_cast<double>(level + 1), affordable), 1.0, 1e17));
      const Amount next = std::clamp(level + direction * step, std::min(level, resource.floor), model_->ceiling(row));
      const double busy = staffing_.busy(row, deadline_);
      if (next != level) {
        options.push_back(
            {station, row, next,
             -direction * busy + 1e-6 * (static_cast<double>(direction * level) + (trials ? random.unit() : 0))});
      }
    }
  }
  if (options.empty()) return false;
  std::ranges::sort(options, {}, &Option::score);
  const int tried = trials && round < 40 ? std::min(count_of(options), std::min(8, 8000 / size())) : 0;
  const double before = timing_energy(*view_);
  for (int i = 0; i < tried && tried > 1; ++i) {
    Option& option = options[i];
    const double cost = staffing_.cost();
    set_level(option.station, option.row, option.level);
    option.score = (rebuild(false) - before) / std::max(1e-12, std::abs(staffing_.cost() - cost));
    reject();
  }
  const Option& best = *std::min_element(options.begin(), options.begin() + std::max(1, tried),
                                         [](const Option& a, const Option& b) { return a.score < b.score; });
  set_level(best.station, best.row, best.level);
  // Where no single level has helped, or each round is dear, all are raised at once.
  if (direction > 0 && (round >= 40 || size() > 20'000)) {
    for (const Option& option : options) set_level(option.station, option.row, option.level);
  }
  rebuild(direction > 0);
  accept();
  return true;
}

void ScheduleState::fit_budget(Random& random) {
  if (policy_ != Policy::kHard || !levels_matter_) return;
  for (int round = 0; staffing_.cost() > budget_ && !out_of_time() && step_level(-1, round, true, random);) ++round;
}

void ScheduleState::set_limits(Time deadline, double budget, Random& random) {
  budget_ = budget;
  const Time before = deadline_;
  set_deadline(deadline);
  if (before != deadline_ && view_->mirrored && model_->stations > 1) {
    turn(kInfinity);
    accept();
  }
  if (before != deadline_) measure(*view_);
  for (int round = 0; levels_matter_ && !view_->late.empty() && staffing_.cost() < budget_ && !out_of_time(); ++round) {
    if (!step_level(1, round, true, random)) break;
  }
  fit_budget(random);
}

}  // namespace takt
