#include "operators/line/ruled_loads.hpp"

#include <algorithm>

namespace takt {

void RuledLoads::begin(const Stretch& stretch) {
  stretch_ = &stretch;
  rules_ = &*stretch.rules;
  sides_ = rules_->is_u ? 2 : 1;
  cut_ = false;
  if (!tally_ || &tally_->model() != rules_->model) tally_.emplace(*rules_->model);
  status_.resize(stretch.size());
  is_queued_.assign(stretch.size(), 0);
  for (std::vector<int>& waiting : waiting_) waiting.resize(stretch.size());
  ranks_.resize(stretch.size());
  best_rate_ = 0;
  for (int rank = 0; rank < stretch.size(); ++rank) {
    const int task = stretch.order[rank];
    ranks_[task] = rank;
    best_rate_ = std::max(best_rate_,
                          stretch.weights[task] / std::max(1.0, static_cast<double>(stretch.measures[0].sizes[task])));
  }
}

bool RuledLoads::open(std::span<const std::uint64_t> finished, int stations_left) {
  const Stretch& stretch = *stretch_;
  const auto is_open = [&](int task) { return (finished[task / 64] >> (task % 64) & 1) == 0; };
  for (std::vector<int>* list : {&unfinished_, &first_ready_, &long_tasks_, &fixed_tasks_}) list->clear();
  for (const int task : stretch.order) {
    status_[task] = is_open(task) ? Status::kOpen : Status::kFinished;
    if (!is_open(task)) continue;
    unfinished_.push_back(task);
    if (rules_->is_long[task] != 0) long_tasks_.push_back(task);
    if (rules_->fixed[task] != 0) fixed_tasks_.push_back(task);
    bool is_ready = false;
    for (int side = 0; side < sides_; ++side) {
      int waiting = is_barred(task, side) ? 1 : 0;
      for (const int other : awaited(task, side)) waiting += is_open(other) ? 1 : 0;
      is_ready |= (waiting_[side][task] = waiting) == 0;
    }
    if (!is_ready) continue;
    if (stretch.tails[task] > stations_left) return false;
    first_ready_.push_back(task);
  }
  return true;
}

/// Of very many ready tasks, the steps would reach only the first.
void RuledLoads::list_ready() {
  const auto most = static_cast<std::size_t>(64 + demands_.steps / 4);
  ready_.clear();
  for (const bool at_home : {true, false}) {
    for (const int task : at_home&& at_home_ == 0 ? std::span<const int>() : first_ready_) {
      const bool is_ready = (works_on(0) && waiting_[0][task] == 0) || (works_on(1) && waiting_[1][task] == 0);
      if (!is_ready || is_at_home(task) != at_home || !fits(task)) continue;
      if (ready_.size() == most) return void(cut_ = true);
      ready_.push_back(task);
      is_queued_[task] = 1;
    }
  }
}

std::int64_t RuledLoads::enumerate(const StationChoice& choice, const Demands& demands, const Visit& visit) {
  const LineRules& rules = rules_->model->rules;
  choice_ = choice;
  demands_ = demands;
  visit_ = &visit;
  loads_ = &stretch_->load(choice.equipment, 0);
  most_time_ = stretch_->limits.time_for(choice.copies);
  most_variant_time_ = stretch_->limits.variant_time_for(choice.copies);
  tally_->open(choice.equipment, choice.sides == Sides::kBoth);
  sums_ = {};
  const auto is_here = [&](int task) { return is_at_home(task); };
  at_home_ = rules_->minds_moves ? static_cast<int>(std::ranges::count_if(unfinished_, is_here)) : 0;
  list_ready();
  required_.clear();
  for (const int task : fixed_tasks_) {
    if (rules_->homes[task] == choice.position) required_.push_back(task);
  }
  if (rules.parallel == Parallel::kLongTasks && choice.copies > 1) {
    start_from_long_tasks();
  } else {
    require(0, 0);
  }
  for (const int task : ready_) is_queued_[task] = 0;
  return demands.steps - demands_.steps + 2 + count_of(first_ready_) / 2 +
         (rules_->minds_moves ? count_of(unfinished_) / 16 : 0);
}

/// The station has its copies only if some task needs just so many. Each such task is tried in turn, with half of the
/// steps that are left.
void RuledLoads::start_from_long_tasks() {
  for (const int task : long_tasks_) {
    if (rules_->model->copies_for(loads_[task].time) != choice_.copies) continue;
    const std::int64_t kept_back = std::max<std::int64_t>(0, demands_.steps / 2);
    demands_.steps -= kept_back;
    required_.push_back(task);
    const bool has_loads = require(0, 0);
    required_.pop_back();
    skip(task);
    demands_.steps += kept_back;
    if (has_loads && demands_.steps < 0) {
      cut_ = true;
      break;
    }
  }
  unskip(0);
}

/// Places the required tasks from `next` on in every way, and extends each such load. Returns whether there was one.
bool RuledLoads::require(std::size_t next, int from) {
  while (next < required_.size() && status_[required_[next]] == Status::kPlaced) ++next;
  if (next == required_.size()) {
    extend(from);
    return true;
  }
  const int task = required_[next];
  // If the task is ready on one side, the other could only bring along more.
  const int first = works_on(0) && (!works_on(1) || waiting_[0][task] <= waiting_[1][task]) ? 0 : 1;
  const bool has_choice = choice_.sides == Sides::kBoth && waiting_[first][task] > 0;
  bool found = false;
  for (const int side : {first, 1 - first}) {
    const Mark before = mark();
    if (place_with_all_before(task, side, from)) found |= require(next + 1, from);
    undo(before);
    if (!has_choice) break;
    if (demands_.steps < (found ? 0 : -1000)) {
      cut_ = true;
      break;
    }
  }
  return found;
}

bool RuledLoads::place_with_all_before(int task, int side, int from) {
  stack_.assign(1, task);
  while (!stack_.empty()) {
    const int own = stack_.back();
    stack_.pop_back();
    if (status_[own] >= Status::kPlaced) continue;
    --demands_.steps;
    if (status_[own] == Status::kSkipped || is_barred(own, side) || !fits(own)) return false;
    place(own, from);
    const std::span<const int> others = awaited(own, side);
    stack_.insert(stack_.end(), others.begin(), others.end());
  }
  return true;
}

/// Visits the load, and then extends it by each ready task from place `from` on.
void RuledLoads::extend(int from) {
  demands_.steps -= 2 + (count_of(ready_) - from) / 8;
  if (sums_.taken_early + sums_.skipped_at_home > demands_.most_moves) return;
  while (from < count_of(ready_) && (status_[ready_[from]] != Status::kOpen || !fits(ready_[from]))) ++from;
  if (is_complete(from)) demands_.steps -= (*visit_)(chosen_);
  const std::size_t skipped = skipped_.size();
  bool extended = false;
  for (int next = from; next < count_of(ready_); ++next) {
    const int task = ready_[next];
    if (status_[task] != Status::kOpen || (next > from && !fits(task))) continue;
    if (extended && demands_.steps < 0) {
      cut_ = true;
      break;
    }
    if (is_hopeless(task)) {
      cut_ = true;
    } else {
      const Mark before = mark();
      place(task, next + 1);
      extended |= require(before.required, next + 1);
      undo(before);
    }
    skip(task);
  }
  unskip(skipped);
}

/// Even if the rest of the station were filled with the weightiest tasks, and with no further move.
bool RuledLoads::is_hopeless(int task) const {
  if (rules_->move_weight == 0) return false;
  const int moves = sums_.taken_early + sums_.skipped_at_home + (is_early(task) ? 1 : 0);
  const auto room = static_cast<double>(most_time_ - tally_->load().time);
  return sums_.weight + best_rate_ * room - rules_->move_weight * moves < *demands_.least_gain;
}

/// Whether the load is worth a visit. No ready task before place `from` fits, unless it was skipped.
bool RuledLoads::is_complete(int from) const {
  if (chosen_.empty() || tally_->load().time < demands_.least_time || moves() > demands_.most_moves) return false;
  if (demands_.must_keep_one && sums_.kept == 0) return false;
  const auto could_be_added = [&](int task) { return fits(task) && is_free(task); };
  const auto is_left = [&](int task) { return status_[task] == Status::kOpen && could_be_added(task); };
  return std::ranges::none_of(std::span(ready_).subspan(from), is_left) &&
         std::ranges::none_of(skipped_, could_be_added);
}

bool RuledLoads::keeps_rules(int task) const {
  const LineRules& rules = rules_->model->rules;
  const LineLimits& limits = stretch_->limits;
  if (limits.minds_fatigue() && !limits.is_rested(tally_->load() + loads_[task], choice_.copies)) return false;
  if (rules.is_only_u) return true;
  if (rules_->fixed[task] != 0 && rules_->homes[task] != choice_.position) return false;
  const int own = stretch_->tasks[task];
  if (tally_->needs_new_machine(own) && tally_->machine_kinds() >= rules.most_kinds_at_station) return false;
  return (most_variant_time_ == kUnlimited || tally_->variants_fit(own, most_variant_time_)) &&
         tally_->clashes_of(own) == 0;
}

bool RuledLoads::is_free(int task) const {
  return rules_->mates[task] == task && rules_->is_long[task] == 0 && !is_early(task) &&
         (stretch_->limits.machines == LineLimits::kAnyCount || !tally_->needs_new_machine(stretch_->tasks[task]));
}

void RuledLoads::place(int task, int from) {
  status_[task] = Status::kPlaced;
  chosen_.push_back(task);
  tally_->add(stretch_->tasks[task]);
  sums_.weight += stretch_->weights[task];
  sums_.kept += is_at_home(task) ? 1 : 0;
  sums_.taken_early += is_early(task) ? 1 : 0;
  if (rules_->mates[task] != task) required_.push_back(rules_->mates[task]);
  for (int side = 0; side < sides_; ++side) {
    for (const int next : awaited(task, 1 - side)) {
      if (--waiting_[side][next] == 0 && works_on(side)) queue(next, from);
    }
  }
}

void RuledLoads::queue(int task, int from) {
  if (status_[task] != Status::kOpen || is_queued_[task] != 0 || tally_->load().time + loads_[task].time > most_time_)
    return;
  const auto place = std::upper_bound(ready_.begin() + from, ready_.end(), rank_of(task),
                                      [&](int rank, int other) { return rank < rank_of(other); });
  queued_.push_back(static_cast<int>(place - ready_.begin()));
  ready_.insert(place, task);
  is_queued_[task] = 1;
}

void RuledLoads::skip(int task) {
  status_[task] = Status::kSkipped;
  skipped_.push_back(task);
  sums_.skipped_at_home += is_at_home(task) ? 1 : 0;
}

void RuledLoads::unskip(std::size_t left) {
  for (; skipped_.size() > left; skipped_.pop_back()) {
    status_[skipped_.back()] = Status::kOpen;
    sums_.skipped_at_home -= is_at_home(skipped_.back()) ? 1 : 0;
  }
}

void RuledLoads::undo(const Mark& mark) {
  for (; queued_.size() > mark.queued; queued_.pop_back()) {
    is_queued_[ready_[queued_.back()]] = 0;
    ready_.erase(ready_.begin() + queued_.back());
  }
  for (; chosen_.size() > mark.chosen; chosen_.pop_back()) {
    const int task = chosen_.back();
    status_[task] = Status::kOpen;
    tally_->remove_last();
    for (int side = 0; side < sides_; ++side) {
      for (const int next : awaited(task, 1 - side)) ++waiting_[side][next];
    }
  }
  required_.resize(mark.required);
  sums_ = mark.sums;
}

}  // namespace takt
