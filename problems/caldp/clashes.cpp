#include "problems/caldp/clashes.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/caption.hpp"
#include "problems/caldp/rule_builder.hpp"
#include "problems/caldp/station_needs.hpp"

namespace takt::caldp {
namespace {

class ClashFinder {
 public:
  explicit ClashFinder(const Instance& instance) : instance_(instance), copies_(most_copies_of(instance)) {}

  std::vector<std::string> find(const std::vector<int>& order) {
    for (int task = 0; task < instance_.task_ids.size() && wants_more(); ++task) check_task(task);
    if (!instance_.is_u) check_fixed_order(order);
    if (!found_.empty()) return found_;
    std::vector<int> group_of(instance_.task_ids.size(), -1);
    const std::vector<std::vector<int>> groups = tasks_together(instance_, true);
    for (int index = 0; index < count_of(groups); ++index) {
      for (const int task : groups[index]) group_of[task] = index;
      if (wants_more()) check_group(groups[index]);
    }
    for (const auto& [a, b, is_together] : instance_.zoning) {
      if (is_together || group_of[a] < 0 || group_of[a] != group_of[b] || !wants_more()) continue;
      found_.push_back(fmt::format("{} and {} must be apart, but {}", instance_.title(a), instance_.title(b),
                                   sharing(groups[group_of[a]])));
    }
    return found_;
  }

 private:
  bool wants_more() const { return found_.size() < 10; }
  std::string time_text(double time) const { return exact_time_phrase(time, instance_.time_unit); }
  std::string station_of(int task) const {
    return printable(instance_.station_labels.label(instance_.task(task).station));
  }
  bool is_too_long(Wide time) const { return time > Wide{copies_} * instance_.takt_time; }
  std::string room() const {
    const std::string takt = time_text(to_double(instance_.takt_time));
    return copies_ == 1 ? "the takt time of " + takt
                        : fmt::format("{} copies of a station have at a takt time of {}", copies_, takt);
  }

  void check_task(int task) {
    const std::map<int, Instance::Option>& options = instance_.options[task];
    auto fastest = options.end();
    for (auto entry = options.begin(); entry != options.end(); ++entry) {
      if (instance_.available[entry->first] > 0 &&
          (fastest == options.end() || entry->second.time < fastest->second.time))
        fastest = entry;
    }
    if (options.empty()) {
      found_.push_back(instance_.title(task) + " has no row in options, so no equipment can do it");
    } else if (fastest == options.end()) {
      found_.push_back(fmt::format("none of the equipment that can do {} is available", instance_.title(task)));
    } else if (is_too_long(fastest->second.time)) {
      name_long_task(task, fastest->first);
    } else if (instance_.overload < kInfinity) {
      check_variants({task}, instance_.title(task) + " takes");
    }
  }

  void name_long_task(int task, int equipment) {
    const Fixed time = instance_.option(task, equipment)->time;
    const int copies = copies_needed(instance_, time);
    const std::string how =
        instance_.is_list ? "" : " even with its fastest equipment, " + quote(instance_.equipment_ids[equipment]);
    const std::string way_out =
        copies > limits::kCopies
            ? ""
            : fmt::format(". To give it {} stations side by side, add --set instance.parallel=long", copies);
    found_.push_back(fmt::format("{} takes {}{}, which is longer than {}{}", instance_.title(task),
                                 time_text(to_double(time)), how, room(), way_out));
  }

  /// `subject` ends in the verb.
  void check_variants(const std::vector<int>& tasks, const std::string& subject) {
    const double most = copies_ * to_double(instance_.takt_time) * (1 + instance_.overload);
    for (int variant = 0; variant < count_of(instance_.shares); ++variant) {
      double least = 0;
      for (const int task : tasks) {
        const auto time_of = [&](const auto& entry) { return entry.second.variant_times[variant]; };
        least += to_double(time_of(*std::ranges::min_element(instance_.options[task], {}, time_of)));
      }
      if (least <= most * (1 + 1e-10) + slack_at(most)) continue;
      return found_.push_back(fmt::format("{} {} for the variant {}, and the overload of {}% allows a station {}",
                                          subject, time_text(least), quote(instance_.variant_ids[variant]),
                                          show(100 * instance_.overload), time_text(most)));
    }
  }

  void check_fixed_order(const std::vector<int>& order) {
    if (std::ranges::none_of(instance_.tasks, &Instance::Task::is_fixed)) return;
    std::vector<std::vector<int>> successors(order.size());
    for (const auto& [from, to] : instance_.links) successors[from].push_back(to);
    // By task: of the fixed tasks up to it, the one that is furthest along the line.
    std::vector<int> furthest(order.size(), -1);
    const auto position = [&](int task) { return task < 0 ? 0 : instance_.task(task).station; };
    for (const int task : order) {
      if (instance_.task(task).is_fixed && position(furthest[task]) > position(task) && wants_more()) {
        found_.push_back(fmt::format("{} is fixed at station {}, but must follow {}, which is fixed at station {}",
                                     instance_.title(task), station_of(task), instance_.title(furthest[task]),
                                     station_of(furthest[task])));
      }
      if (instance_.task(task).is_fixed) furthest[task] = task;
      for (const int next : successors[task]) {
        if (position(furthest[task]) > position(furthest[next])) furthest[next] = furthest[task];
      }
    }
  }

  std::string sharing(const std::vector<int>& group) const {
    const auto is_fixed = [&](int task) { return instance_.task(task).is_fixed; };
    return fmt::format("{} must share a station, by the zoning{} and the order of the tasks",
                       join(mapped(group, [&](int task) { return instance_.title(task); }), ", ", 8),
                       std::ranges::count_if(group, is_fixed) > 1 ? ", the fixed stations" : "");
  }

  void check_group(const std::vector<int>& group) {
    std::vector<int> machines;
    int fixed = -1;
    for (const int task : group) {
      if (instance_.task(task).machine >= 0) machines.push_back(instance_.task(task).machine);
      if (!instance_.task(task).is_fixed) continue;
      if (fixed >= 0 && instance_.task(fixed).station != instance_.task(task).station) {
        return found_.push_back(fmt::format("{}, but {} is fixed at station {} and {} at station {}", sharing(group),
                                            instance_.title(fixed), station_of(fixed), instance_.title(task),
                                            station_of(task)));
      }
      fixed = task;
    }
    const int equipment = fastest_equipment(instance_, group);
    Wide time = 0;
    for (const int task : group) {
      const Instance::Option* option = instance_.option(task, equipment);
      if (option == nullptr) return found_.push_back(sharing(group) + ", but no equipment can do them all");
      time += option->time;
    }
    sort_unique(machines);
    if (is_too_long(time)) {
      found_.push_back(fmt::format("{}, and take {}, which is longer than {}", sharing(group),
                                   time_text(static_cast<double>(time) / kFixedOne), room()));
    } else if (count_of(machines) > instance_.machine_kinds) {
      found_.push_back(fmt::format("{}, and need the machines {}, but machine_kinds is {}", sharing(group),
                                   quoted_list(instance_.machine_ids.of(machines), 8), instance_.machine_kinds));
    } else if (instance_.overload < kInfinity) {
      check_variants(group, sharing(group) + ", and take");
    }
  }

  const Instance& instance_;
  int copies_;
  std::vector<std::string> found_;
};

}  // namespace

std::vector<std::string> clashes(const Instance& instance, const std::vector<int>& order) {
  return ClashFinder(instance).find(order);
}

}  // namespace takt::caldp
