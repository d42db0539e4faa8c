#include "problems/caldp/checker.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/line/line_model.hpp"
#include "problems/caldp/station_needs.hpp"
#include "problems/caldp/today.hpp"

namespace takt::caldp {
namespace {

int whole_at(const json::value& entry, std::string_view key, int otherwise, int most) {
  if (!has(entry, key)) return otherwise;
  const double number = number_at(entry, key);
  if (number < 1 || number > most || number != std::floor(number)) {
    refuse("\"{}\" is {}, and must be a whole number from 1 to {}", key, show(number), most);
  }
  return static_cast<int>(number);
}

class LineChecker {
 public:
  LineChecker(const Instance& instance, Verdict& verdict)
      : instance_(instance), verdict_(verdict), places_(instance.task_ids.size()) {}

  std::vector<StationReading> read(const Plan& plan) {
    for (const json::value& entry : array_at(plan, "stations")) {
      StationReading station = read_station(entry);
      check_copies(station);
      check_times(station);
      line_.push_back(std::move(station));
    }
    check_places();
    check_links();
    check_zoning();
    check_counts();
    return std::move(line_);
  }

 private:
  struct Place {
    /// The station's place in the plan, or -1.
    int station = -1;
    bool is_on_way_out = false;
  };

  std::string label(const StationReading& station) const {
    return "station " + printable(instance_.station_labels.label(station.position));
  }
  std::string label_of(int task) const { return label(line_[places_[task].station]); }
  std::string time_text(double time) const { return exact_time_phrase(time, instance_.time_unit); }

  StationReading read_station(const json::value& entry) {
    const bool is_implied = !has(entry, "equipment") && instance_.equipment_ids.size() == 1;
    const std::string equipment = is_implied ? instance_.equipment_ids[0] : text_at(entry, "equipment");
    StationReading station{.equipment = instance_.equipment_ids.find(equipment),
                           .position = whole_at(entry, "station", count_of(line_) + 1, 2 * limits::kPosition),
                           .copies = whole_at(entry, "copies", 1, limits::kCopies),
                           .variant_times = std::vector<double>(instance_.shares.size())};
    if (station.equipment < 0) {
      verdict_.add(
          fmt::format("{} has the equipment {}, which is not in the instance", label(station), quote(equipment)));
    }
    if (!line_.empty() && station.position <= line_.back().position) {
      verdict_.add(fmt::format("{} comes after {}, but positions must rise along the line", label(station),
                               label(line_.back())));
    }
    for (const std::string& id : names_at(entry, "tasks")) add_task(station, id);
    sort_unique(station.machines);
    read_way_out(entry, station);
    return station;
  }

  void add_task(StationReading& station, const std::string& id) {
    const int task = instance_.task_ids.find(id);
    if (task < 0 || places_[task].station >= 0) {
      return verdict_.add("task " + quote(id) + (task < 0 ? " is not in the instance" : " is in the plan twice"));
    }
    places_[task].station = count_of(line_);
    station.tasks.push_back(task);
    if (instance_.task(task).machine >= 0) station.machines.push_back(instance_.task(task).machine);
    if (const Instance::Option* option = instance_.option(task, station.equipment)) {
      station.time += instance_.time_of(*option);
      station.strain += to_double(option->time) * option->load;
      for (std::size_t variant = 0; variant < option->variant_times.size(); ++variant) {
        station.variant_times[variant] += to_double(option->variant_times[variant]);
      }
    } else if (station.equipment >= 0) {
      verdict_.add(fmt::format("{}: its equipment {} cannot do {}", label(station),
                               quote(instance_.equipment_ids[station.equipment]), instance_.title(task)));
    }
  }

  void read_way_out(const json::value& entry, StationReading& station) {
    for (const std::string& id : names_at(entry, "way_out")) {
      const int task = instance_.task_ids.find(id);
      if (!instance_.is_u) {
        verdict_.add(fmt::format("task {} is on the way out, which only a line with layout=u has", quote(id)));
      } else if (task < 0 || places_[task].station != count_of(line_)) {
        verdict_.add(fmt::format("{} has task {} on its way out, but not among its tasks", label(station), quote(id)));
      } else if (!std::exchange(places_[task].is_on_way_out, true)) {
        station.way_out.push_back(task);
      }
    }
    if (station.way_out.empty() || station.way_out.size() == station.tasks.size()) return;
    station.time += to_double(instance_.walk_time);
    for (double& time : station.variant_times) time += to_double(instance_.walk_time);
  }

  void check_copies(const StationReading& station) {
    const bool is_for_long_tasks = instance_.parallel == Parallel::kLongTasks;
    const int needed = is_for_long_tasks ? copies_needed(instance_, station.tasks, station.equipment) : 1;
    if (is_for_long_tasks && station.copies != needed) {
      verdict_.add(fmt::format("the copies of {} are {}, and its longest task needs {}", label(station), station.copies,
                               needed));
    } else if (!is_for_long_tasks && station.copies > instance_.most_copies) {
      verdict_.add(fmt::format("{} has {} copies, and the setting parallel allows {}", label(station), station.copies,
                               instance_.most_copies));
    }
    if (count_of(station.machines) <= instance_.machine_kinds) return;
    verdict_.add(fmt::format("{} needs the machines {}, and may have {} of machine", label(station),
                             quoted_list(instance_.machine_ids.of(station.machines), 8),
                             counted(instance_.machine_kinds, "kind")));
  }

  void check_times(const StationReading& station) {
    const double takt = to_double(instance_.takt_time);
    const std::string each = station.copies > 1 ? fmt::format(" for each of its {} copies", station.copies) : "";
    if (station.cycle() > takt + slack_at(takt)) {
      verdict_.add(fmt::format("{} takes {}{}, {} over the takt time of {}", label(station), time_text(station.cycle()),
                               each, time_text(station.cycle() - takt), time_text(takt)));
    }
    const double most = takt * (1 + instance_.overload);
    for (int variant = 0; variant < count_of(station.variant_times); ++variant) {
      const double time = station.variant_times[variant] / station.copies;
      if (time <= most * (1 + 1e-10) + slack_at(most)) continue;
      verdict_.add(fmt::format("{} takes {}{} for the variant {}, and the overload allows {}", label(station),
                               time_text(time), each, quote(instance_.variant_ids[variant]), time_text(most)));
    }
  }

  void check_places() {
    for (int task = 0; task < count_of(places_); ++task) {
      const Instance::Task& own = instance_.task(task);
      if (places_[task].station < 0) {
        verdict_.add(instance_.title(task) + " is missing from the plan");
      } else if (own.is_fixed && line_[places_[task].station].position != own.station) {
        verdict_.add(fmt::format("{} is on {}, and is fixed at {}", instance_.title(task), label_of(task),
                                 label({.position = own.station})));
      }
    }
  }

  void check_links() {
    const auto passed = [&](int task) {
      return std::pair(places_[task].is_on_way_out,
                       places_[task].is_on_way_out ? -places_[task].station : places_[task].station);
    };
    const auto side = [&](int task) {
      return !instance_.is_u ? "" : places_[task].is_on_way_out ? " on the way out" : " on the way in";
    };
    for (const auto& [from, to] : instance_.links) {
      if (places_[from].station < 0 || places_[to].station < 0 || passed(from) <= passed(to)) continue;
      const bool has_name = !instance_.task(from).name.empty();
      verdict_.add(fmt::format("{} is on {}{}, before its predecessor {} on {}{}", instance_.title(to), label_of(to),
                               side(to), has_name ? instance_.title(from) : quote(instance_.task_ids[from]),
                               label_of(from), side(from)));
    }
  }

  void check_zoning() {
    for (const auto& [a, b, is_together] : instance_.zoning) {
      if (places_[a].station < 0 || places_[b].station < 0 || (places_[a].station == places_[b].station) == is_together)
        continue;
      verdict_.add(is_together ? fmt::format("{} and {} must be together, and are on {} and {}", instance_.title(a),
                                             instance_.title(b), label_of(a), label_of(b))
                               : fmt::format("{} and {} must be apart, and are both on {}", instance_.title(a),
                                             instance_.title(b), label_of(a)));
    }
  }

  void check_counts() {
    std::int64_t stations = 0;
    std::vector<std::int64_t> used(instance_.available.size());
    for (const StationReading& station : line_) {
      stations += station.copies;
      if (station.equipment >= 0) used[station.equipment] += station.copies;
    }
    if (instance_.stations > 0 &&
        (stations > instance_.stations || (instance_.equip_all_stations && stations < instance_.stations))) {
      verdict_.add(fmt::format("the line has {} stations, and must have {} {}", stations,
                               instance_.equip_all_stations ? "exactly" : "at most", instance_.stations));
    }
    for (int equipment = 0; equipment < count_of(used); ++equipment) {
      const int available = instance_.available[equipment];
      if (used[equipment] <= available) continue;
      verdict_.add(fmt::format("the equipment {} is on {}, and only {} available",
                               quote(instance_.equipment_ids[equipment]), counted(used[equipment], "station"),
                               available == 1 ? "1 is" : fmt::format("{} are", available)));
    }
  }

  const Instance& instance_;
  Verdict& verdict_;
  std::vector<Place> places_;
  std::vector<StationReading> line_;
};

/// A sum of doubles, as the exact time that it stands for.
double exact_time(const Instance& instance, double time) {
  const auto steps = static_cast<double>(kFixedOne * instance.share_parts);
  return std::round(time * steps) / steps;
}

/// The standard deviation of the stations' times, in which each copy counts.
double unevenness_of(const std::vector<StationReading>& line, double stations) {
  double mean = 0;
  for (const StationReading& station : line) mean += station.time / stations;
  double squares = 0;
  for (const StationReading& station : line) squares += station.copies * std::pow(station.cycle() - mean, 2);
  return line.empty() || squares < 1e-20 * mean * mean ? 0 : std::sqrt(squares / stations);
}

}  // namespace

double longest_cycle(const std::vector<StationReading>& line) {
  return line.empty() ? 0 : std::ranges::max_element(line, {}, &StationReading::cycle)->cycle();
}

double pace_of(const Instance& instance, const std::vector<StationReading>& line) {
  return instance.takt_time < kUnlimited ? instance.pace() : longest_cycle(line);
}

std::vector<StationReading> read_plan(const Instance& instance, const Plan& plan, Verdict& verdict) {
  std::vector<StationReading> line = LineChecker(instance, verdict).read(plan);
  const double takt = instance.takt_time < kUnlimited ? to_double(instance.takt_time) : longest_cycle(line);
  for (StationReading& station : line) {
    station.ergonomics =
        1 + std::expm1(-instance.fatigue_rate * station.strain) *
                std::exp(-instance.recovery_rate * std::max(0.0, station.copies * takt - station.time));
  }
  return line;
}

Verdict check(const Instance& instance, const Plan& plan) {
  Verdict verdict;
  const std::vector<StationReading> line = read_plan(instance, plan, verdict);
  Values& values = verdict.values;
  for (const int k : {kStations, kCycleTime, kVariantTime, kMovedTasks, kMachineCount}) values[k] = 0;
  values[kErgonomics] = 1;
  Wide cost = 0;
  for (const StationReading& station : line) {
    cost += Wide{station.copies} *
            (instance.station_cost + (station.equipment >= 0 ? instance.costs[station.equipment] : 0));
    values[kStations] += station.copies;
    values[kMachineCount] += station.copies * count_of(station.machines);
    values[kErgonomics] = std::min(values[kErgonomics], station.ergonomics);
    values[kCycleTime] = std::max(values[kCycleTime], exact_time(instance, station.time) / station.copies);
    for (const double time : station.variant_times)
      values[kVariantTime] = std::max(values[kVariantTime], exact_time(instance, time) / station.copies);
    for (const int task : station.tasks) {
      values[kMovedTasks] += instance.task(task).station > 0 && instance.task(task).station != station.position ? 1 : 0;
    }
  }
  values[kLineCost] = static_cast<double>(static_cast<long double>(cost) / kFixedOne);
  values[kVariantTime] = std::max(values[kVariantTime], values[kCycleTime]);
  values[kAddedStations] = std::max(0.0, values[kStations] - stations_today(instance));
  values[kUnevenness] = unevenness_of(line, values[kStations]);
  return verdict;
}

}  // namespace takt::caldp
