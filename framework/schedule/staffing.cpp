#include "framework/schedule/staffing.hpp"

#include <algorithm>
#include <cassert>

namespace takt {

void Staffing::bind(const ScheduleModel& model) {
  model_ = &model;
  rows_ = model.rows();
  modes_.assign(model.first_mode.begin(), model.first_mode.end() - 1);
  consumed_.assign(model.consumables.size(), 0);
  work_.assign(rows_, 0);
  for (const int mode : modes_) tally(mode, 1);
  levels_.clear();
  for (int station = 0; station < model.stations; ++station) {
    for (int row = 0; row < rows_; ++row) levels_.push_back(model.ceiling(row));
  }
  recount_levels();
  mode_log_.reserve(2 * modes_.size());
  level_log_.reserve(4 * model.priced_rows.size() * model.stations);
  keep();
}

void Staffing::tally(int mode, int sign) {
  const ScheduleModel::Mode& chosen = model_->modes[mode];
  for (std::size_t k = 0; k < consumed_.size(); ++k) consumed_[k] += sign * chosen.consumption[k];
  for (const Use& use : chosen.uses) {
    work_[use.row] += static_cast<double>(sign * use.take) * static_cast<double>(chosen.duration);
  }
}

void Staffing::set_mode(int task, int mode) {
  assert(model_->modes[mode].task == task);
  if (modes_[task] == mode) return;
  mode_log_.emplace_back(task, modes_[task]);
  tally(std::exchange(modes_[task], mode), -1);
  tally(mode, 1);
}

void Staffing::recount_levels() {
  total_levels_.assign(rows_, 0);
  for (int station = 0; station < model_->stations; ++station) {
    for (int row = 0; row < rows_; ++row) total_levels_[row] += level(station, row);
  }
  sum_level_cost();
}

void Staffing::sum_level_cost() {
  level_cost_ = 0;
  for (const int row : model_->priced_rows) {
    level_cost_ += model_->renewables[row].cost * static_cast<double>(total_levels_[row]);
  }
}

void Staffing::set_level(int station, int row, Amount level) {
  const std::ptrdiff_t index = static_cast<std::ptrdiff_t>(station) * rows_ + row;
  if (levels_[index] == level) return;
  total_levels_[row] += level - levels_[index];
  level_log_.emplace_back(index, std::exchange(levels_[index], level));
  sum_level_cost();
}

bool Staffing::allows_anywhere(int mode) const {
  for (int station = 0; station < model_->stations; ++station) {
    if (allows(mode, station)) return true;
  }
  return false;
}

double Staffing::consumption_cost() const {
  double cost = 0;
  for (std::size_t k = 0; k < consumed_.size(); ++k) {
    cost += model_->consumables[k].cost * static_cast<double>(consumed_[k]);
  }
  return cost;
}

double Staffing::excess() const { return excess_with(0, modes_[0]); }

double Staffing::excess_with(int task, int mode) const {
  double total = 0;
  for (std::size_t k = 0; k < consumed_.size(); ++k) {
    const Amount used = consumed_[k] + model_->modes[mode].consumption[k] - model_->modes[modes_[task]].consumption[k];
    total +=
        static_cast<double>(std::max<Amount>(0, used - model_->consumables[k].capacity)) / model_->consumption_step[k];
  }
  return total;
}

double Staffing::room(int row, Time deadline) const {
  double total = 0;
  for (int station = 0; station < model_->stations; ++station) {
    const Time length = std::clamp<Time>(deadline - station * model_->cycle, 0, model_->cycle);
    total += static_cast<double>(level(station, row)) * static_cast<double>(length);
  }
  return total;
}

bool Staffing::differs_in_levels() const {
  return std::ranges::any_of(level_log_, [&](const auto& change) {
    return levels_[change.first] !=
           std::ranges::find(level_log_, change.first, &std::pair<std::ptrdiff_t, Amount>::first)->second;
  });
}

void Staffing::keep() {
  mode_log_.clear();
  level_log_.clear();
}

void Staffing::undo() {
  for (; !mode_log_.empty(); mode_log_.pop_back()) {
    const auto [task, mode] = mode_log_.back();
    tally(std::exchange(modes_[task], mode), -1);
    tally(mode, 1);
  }
  if (level_log_.empty()) return;
  for (; !level_log_.empty(); level_log_.pop_back()) {
    const auto [index, level] = level_log_.back();
    total_levels_[index % rows_] += level - std::exchange(levels_[index], level);
  }
  sum_level_cost();
}

std::string Staffing::inconsistency() const {
  Staffing fresh = *this;
  std::ranges::fill(fresh.consumed_, 0);
  std::ranges::fill(fresh.work_, 0);
  for (const int mode : modes_) fresh.tally(mode, 1);
  fresh.recount_levels();
  const bool same = fresh.consumed_ == consumed_ && std::ranges::equal(fresh.work_, work_, same_total) &&
                    same_total(fresh.level_cost_, level_cost_);
  return same ? "" : "the work, consumption or cost is not that of the modes and levels";
}

}  // namespace takt
