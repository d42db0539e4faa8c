#include "operators/line/station_choices.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {

void StationChoices::begin(const Stretch& stretch, int most_jumps) {
  stretch_ = &stretch;
  most_jumps_ = most_jumps;
  cut_ = false;
}

void StationChoices::open(std::span<const int> unfinished, int position, int moves_left) {
  const StretchRules& rules = *stretch_->rules;
  positions_.assign(rules.minds_positions ? 0 : 1, {});
  if (rules.minds_positions) list_positions(unfinished, position, moves_left);
  long_tasks_.clear();
  work_.assign(rules.model->rules.machine_kinds, 0);
  if (work_.empty() && stretch_->most_copies == 1) return;
  for (const int task : unfinished) {
    if (rules.is_long[task] != 0) long_tasks_.push_back(task);
    if (kind_of(task) >= 0) work_[kind_of(task)] += stretch_->measures[0].sizes[task];
  }
  machines_ = 0;
  for (int kind = 0; kind < count_of(work_); ++kind) machines_ += machines_for(kind);
}

void StationChoices::list_positions(std::span<const int> unfinished, int position, int moves_left) {
  const StretchRules& rules = *stretch_->rules;
  int last = rules.end - 1;
  homes_ahead_.clear();
  for (const int task : unfinished) {
    if (rules.fixed[task] != 0) last = std::min(last, rules.homes[task]);
    if (rules.homes[task] > position && (rules.minds_moves || rules.fixed[task] != 0))
      homes_ahead_.push_back(rules.homes[task]);
  }
  Choice next{{.position = position + 1}};
  for (; next.position <= last && next.passed <= moves_left; next.jumps = true) {
    if (count_of(positions_) > most_jumps_) return void(cut_ = true);
    positions_.push_back(next);
    next.passed += static_cast<int>(std::erase(homes_ahead_, next.position));
    if (homes_ahead_.empty()) return;
    next.position = std::ranges::min(homes_ahead_);
  }
}

void StationChoices::list_copies(int equipment) {
  const LineModel& model = *stretch_->rules->model;
  copies_.assign(1, 1);
  while (model.rules.parallel == Parallel::kAny && copies_.back() < stretch_->most_copies)
    copies_.push_back(copies_.back() + 1);
  for (const int task : long_tasks_) {
    const int copies = model.copies_for(stretch_->load(equipment, task).time);
    if (stretch_->can_hold(equipment, task) && !contains(copies_, copies)) copies_.push_back(copies);
  }
}

std::span<const StationChoices::Choice> StationChoices::with(int equipment) {
  const StretchRules& rules = *stretch_->rules;
  list_copies(equipment);
  choices_.clear();
  for (Choice choice : positions_) {
    choice.equipment = equipment;
    for (const int copies : copies_) {
      choice.copies = copies;
      for (const Sides sides : {Sides::kWayIn, Sides::kWayOut, Sides::kBoth}) {
        // A station keeps to one side of a U only to save the walk across.
        const bool is_wanted =
            rules.is_u ? sides == Sides::kBoth || rules.model->rules.walk > 0 : sides == Sides::kWayIn;
        choice.sides = sides;
        if (is_wanted) choices_.push_back(choice);
      }
    }
  }
  return choices_;
}

int StationChoices::machines_after(std::span<const int> load) {
  if (work_.empty()) return 0;
  int machines = machines_;
  for (const int task : load) {
    const int kind = kind_of(task);
    if (kind < 0) continue;
    machines -= machines_for(kind);
    work_[kind] -= stretch_->measures[0].sizes[task];
    machines += machines_for(kind);
  }
  for (const int task : load) {
    if (kind_of(task) >= 0) work_[kind_of(task)] += stretch_->measures[0].sizes[task];
  }
  return machines;
}

}  // namespace takt
