#include <algorithm>
#include <bitset>

#include "framework/core/lists.hpp"
#include "framework/exact/time_table.hpp"
#include "framework/schedule/encoding/task_variables.hpp"

namespace takt::lcg {
namespace {

/// The pairs of tasks grow as the square, so larger instances rely on time-tabling alone.
constexpr int kMostOrderedTasks = 128;

class ResourceBuilder {
 public:
  explicit ResourceBuilder(TaskVariables& tasks)
      : tasks_(tasks), solver_(tasks.solver()), trail_(solver_.trail()), model_(tasks.model()), users_(model_.rows()) {
    for (int task = 0; task < tasks.size(); ++task) {
      tasks.for_each_mode(task, [&](int mode) {
        for (const Use& use : model_.modes[mode].uses) {
          if (users_[use.row].empty() || users_[use.row].back() != task) users_[use.row].push_back(task);
        }
      });
    }
    if (tasks.size() <= kMostOrderedTasks) find_linked_pairs();
  }

  void add_renewable(int row, const std::vector<Term>& levels) {
    if (users_[row].empty() || model_.ceiling(row) > kLargest) return;
    tasks_.keep_order(users_[row]);
    const auto has_blocker = [&](int task) {
      bool found = false;
      tasks_.for_each_mode(task, [&](int mode) {
        const Use use = model_.modes[mode].use_of(row);
        found |= use.need != use.take;
      });
      return found;
    };
    if (std::ranges::any_of(users_[row], has_blocker)) return add_blocking(row);

    std::vector<TimeTable::Item> items;
    for (const int task : users_[row])
      items.push_back({tasks_.start(task), tasks_.end(task), amount(task, row, &Use::take)});
    Value highest = levels.empty() ? model_.ceiling(row) : 0;
    for (const Term level : levels) highest = std::max(highest, trail_.high(level));
    separate_large_pairs(users_[row], items, highest);
    for (int station = 0; station < count_of(levels); ++station) {
      const Time from = station == 0 ? 0 : std::min(tasks_.horizon(), station * model_.cycle);
      const Time until = station + 1 == count_of(levels) ? kUnlimited : (station + 1) * model_.cycle;
      items.push_back(fixed_item({from, until}, -levels[station] + highest));
    }
    for (const ScheduleModel::Downtime& absence : model_.downtime) {
      for (const Use& use : absence.uses) {
        if (use.row == row) items.push_back(fixed_item(absence.span, Term::constant(use.take)));
      }
    }
    solver_.add<TimeTable>(std::move(items), highest);
    add_work(row, levels);
  }

  void add_consumable(int k) {
    Sum::at_most(solver_, {}, model_.consumables[k].capacity,
                 tasks_.choices([&](int mode) { return model_.modes[mode].consumption[k]; }));
  }

  void add_station_boundaries() {
    for (int task = 0; task < tasks_.size() && model_.stations > 1; ++task) {
      const Time last = std::min(trail_.high(tasks_.end(task)), (model_.stations - 1) * model_.cycle);
      for (Time boundary = model_.cycle; boundary <= last && model_.cycle > 0; boundary += model_.cycle) {
        solver_.add_clause({tasks_.end(task).at_most(boundary), tasks_.start(task).at_least(boundary)});
      }
    }
  }

 private:
  Term amount(int task, int row, Amount Use::*field) const {
    return tasks_.unless_empty(task,
                               tasks_.by_mode(task, [&](int mode) { return model_.modes[mode].use_of(row).*field; }));
  }

  TimeTable::Item fixed_item(Span span, Term demand) const {
    return {Term::constant(std::clamp<Time>(span.start, 0, tasks_.horizon())),
            Term::constant(std::clamp<Time>(span.end, 0, tasks_.horizon())), demand};
  }

  void find_linked_pairs() {
    const Network& network = model_.timing.forward;
    std::vector<int> order(tasks_.size());
    for (int task = 0; task < tasks_.size(); ++task) order[network.rank(task)] = task;
    ancestors_.resize(tasks_.size());
    for (const int task : order) {
      for (const int earlier : network.predecessors(task)) (ancestors_[task] |= ancestors_[earlier]).set(earlier);
    }
  }

  void separate_large_pairs(const std::vector<int>& users, const std::vector<TimeTable::Item>& items, Value capacity) {
    if (ancestors_.empty()) return;
    for (int a = 0; a < count_of(users); ++a) {
      const Value room = capacity - trail_.low(items[a].demand);
      for (int b = 0; b < a; ++b) {
        if (trail_.low(items[b].demand) <= room || room == capacity || trail_.low(items[b].demand) == 0) continue;
        if (tasks_.is_kept(users[a]) && tasks_.is_kept(users[b])) continue;
        if (ancestors_[users[a]][users[b]] || ancestors_[users[b]][users[a]]) continue;
        tasks_.separate(users[a], users[b]);
      }
    }
  }

  /// A row on which some tasks need more than they take, or less. Such a row only keeps pairs apart.
  void add_blocking(int row) {
    const std::vector<int>& users = users_[row];
    std::vector<Term> takes = mapped(users, [&](int task) { return amount(task, row, &Use::take); });
    for (const int task : users) {
      const Term need = amount(task, row, &Use::need);
      const Value most = trail_.high(need);
      for (int index = 0; index < count_of(users) && most > 0; ++index) {
        const int other = users[index];
        const Literal clashes = takes[index].at_least(model_.ceiling(row) - most + 1);
        if (other == task || trail_.fails(clashes)) continue;
        if (trail_.holds(clashes) && trail_.low(takes[index]) > 0 && need.is_constant()) {
          tasks_.separate(task, other);
        } else {
          solver_.add_clause(
              {need.at_most(most - 1), ~clashes, tasks_.before(task, other), tasks_.before(other, task)});
        }
      }
    }
  }

  void add_work(int row, const std::vector<Term>& levels) {
    const Time most_work = kUnlimited / 4 / tasks_.size();
    if (model_.flexible_tasks.empty() && levels.empty()) return;
    if (Wide{model_.ceiling(row)} * tasks_.horizon() > most_work) return;
    std::vector<Summand> room;
    if (levels.empty() && model_.stations == 1) room.push_back({-model_.ceiling(row), tasks_.makespan()});
    for (int station = 0; station < count_of(levels); ++station) {
      const bool last = station + 1 == count_of(levels);
      room.push_back(
          {last ? std::min<Time>(0, station * model_.cycle - tasks_.horizon()) : -model_.cycle, levels[station]});
    }
    if (room.empty()) return;
    Sum::at_most(solver_, std::move(room), 0, tasks_.choices([&](int mode) {
      return model_.modes[mode].use_of(row).take * std::min(model_.durations[mode], tasks_.horizon());
    }));
  }

  TaskVariables& tasks_;
  Solver& solver_;
  const Trail& trail_;
  const ScheduleModel& model_;
  /// By row.
  std::vector<std::vector<int>> users_;
  /// By task, along plain arcs. Empty for a large instance.
  std::vector<std::bitset<kMostOrderedTasks>> ancestors_;
};

}  // namespace

void add_resources(TaskVariables& tasks, const std::vector<std::vector<Term>>& levels) {
  ResourceBuilder builder(tasks);
  for (int row = 0; row < tasks.model().rows(); ++row) builder.add_renewable(row, levels[row]);
  for (int k = 0; k < count_of(tasks.model().consumables); ++k) builder.add_consumable(k);
  builder.add_station_boundaries();
}

}  // namespace takt::lcg
