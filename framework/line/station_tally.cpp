#include "framework/line/station_tally.hpp"

namespace takt {

StationTally::StationTally(const LineModel& model)
    : model_(&model),
      rules_(&model.rules),
      variant_times_(model.rules.variants),
      users_(model.rules.machine_kinds),
      is_inside_(model.size()) {}

void StationTally::open(int equipment, bool walks) {
  for (const int task : tasks_) {
    is_inside_[task] = 0;
    if (rules_->machines[task] >= 0) users_[rules_->machines[task]] = 0;
  }
  tasks_.clear();
  kinds_ = 0;
  equipment_ = equipment;
  loads_.assign(1, {walks ? rules_->walk : 0, 0});
  std::ranges::fill(variant_times_, loads_[0].time);
}

void StationTally::add(int task) {
  tasks_.push_back(task);
  loads_.push_back(load() + model_->load(equipment_, task));
  count(task, 1);
}

void StationTally::remove_last() {
  count(tasks_.back(), -1);
  tasks_.pop_back();
  loads_.pop_back();
}

inline void StationTally::count(int task, int sign) {
  is_inside_[task] = sign > 0 ? 1 : 0;
  const std::span<const Time> own = rules_->variant_times_of(model_->option(equipment_, task));
  for (std::size_t variant = 0; variant < own.size(); ++variant) variant_times_[variant] += sign * own[variant];
  if (rules_->machines[task] < 0) return;
  int& users = users_[rules_->machines[task]];
  kinds_ += users == 0 || users + sign == 0 ? sign : 0;
  users += sign;
}

void judge_station(LoadedStation& station, const LineLimits& limits, StationTally& tally) {
  const LineModel& model = tally.model();
  const LineRules& rules = model.rules;
  tally.open(station.equipment, !station.way_out.empty() && station.way_out.size() < station.tasks.size());
  int faults = 0;
  Time longest_task = 0;
  station.moved = 0;
  for (const int task : station.tasks) {
    faults += tally.clashes_of(task);
    tally.add(task);
    longest_task = std::max(longest_task, model.load(station.equipment, task).time);
    if (rules.homes[task] == 0 || rules.homes[task] == station.position) continue;
    ++station.moved;
    faults += rules.fixed[task] != 0 ? 2 : 0;
  }
  for (const int task : station.tasks) faults += tally.has(rules.mates[task]) ? 0 : 1;
  station.machine_kinds = tally.machine_kinds();
  faults += std::max(0, station.machine_kinds - rules.most_kinds_at_station);
  if (rules.parallel == Parallel::kLongTasks) station.copies = model.copies_for(longest_task);

  station.longest_variant = (station.load = tally.load()).time;
  station.overload = limits.overload(station.load, station.copies) + faults * model.mean_time;
  const Time most = limits.variant_time_for(station.copies);
  for (const Time time : tally.variant_times()) {
    station.longest_variant = std::max(station.longest_variant, time);
    station.overload += static_cast<double>(std::max<Time>(0, time - most));
  }
  // The limits are at least as strict as the rules.
  station.breaks_rule =
      faults > 0 || (station.longest_variant > most &&
                     station.longest_variant > ticks_below(model.grid, station.copies * rules.variant_below));
}

}  // namespace takt
