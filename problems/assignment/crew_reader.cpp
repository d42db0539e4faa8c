#include "problems/assignment/crew_reader.hpp"

#include <algorithm>

#include "framework/core/limits.hpp"
#include "problems/assignment/crew_reader.hpp"

namespace takt::assignment {
namespace {

void tell_of_replaced(const Row& row, const std::vector<const char*>& columns, const std::string& table) {
  for (const char* column : columns) {
    if (!row[column].empty()) row[column].note(Note::Kind::kIgnored, "is not read, as the task has rows in " + table);
  }
}

}  // namespace

void CrewReader::read(Instance& instance) {
  task_modes_.resize(instance.rules.size());
  task_needs_.resize(instance.rules.size());
  for (const Row& row : modes_) {
    const int task = row["task"].refer(instance.rules.ids);
    const Instance::Mode mode{row["duration"].time(), row["operators"].whole(1, 0, limits::kCrew)};
    if (task >= 0) task_modes_[task].push_back(mode);
  }
  for (const Row& row : needs_) {
    const int task = row["task"].refer(instance.rules.ids);
    const Instance::Need need{read_skill(row, instance), row["operators"].whole(1, 0, limits::kCrew)};
    // A table that is made from a matrix has a row of 0 for each skill that is not needed.
    if (task < 0 || need.operators == 0) continue;
    if (!task_modes_[task].empty())
      row["task"].error("the task has rows in modes too; give it needs or modes, not both");
    std::vector<Instance::Need>& needs = task_needs_[task];
    auto same = std::ranges::find(needs, need.skill, &Instance::Need::skill);
    if (same == needs.end()) same = needs.insert(same, {need.skill, 0});
    same->operators = std::min(same->operators + need.operators, limits::kCrew + 1);
  }
}

void CrewReader::fill(const Row& row, Instance& instance, Instance::Task& task) const {
  const int index = instance.rules.ids.find(row["task"].text());
  if (index >= 0 && !task_modes_[index].empty()) {
    tell_of_replaced(row, {"duration", "operators"}, "modes");
    task.modes = task_modes_[index];
    task.skill = read_skill(row, instance);
    return;
  }
  if (modes_.size() > 0 && row["duration"].empty())
    row["task"].error("the task has neither a duration nor a row in modes");
  const Fixed duration = modes_.size() > 0 ? row["duration"].time(0) : row["duration"].time();
  if (index >= 0 && !task_needs_[index].empty()) {
    tell_of_replaced(row, {"skill", "operators"}, "needs");
    std::int64_t seats = 0;
    for (const Instance::Need& need : task_needs_[index]) seats += need.operators;
    if (seats > limits::kCrew)
      row["task"].error(fmt::format("its needs add up to more than the limit of {} operators", limits::kCrew));
    task.modes = {{duration, static_cast<int>(std::min<std::int64_t>(seats, limits::kCrew))}};
    task.skill = task_needs_[index][0].skill;
    if (task_needs_[index].size() > 1) task.needs = task_needs_[index];
  } else if (needs_.size() > 0 && row["skill"].empty()) {
    // A milestone needs nobody.
    task.modes = {{duration, row["operators"].whole(duration > 0 ? 1 : 0, 0, limits::kCrew)}};
    if (task.modes[0].operators > 0) row["task"].error("the task has neither a skill nor a row in needs");
  } else {
    task.modes = {{duration, row["operators"].whole(1, 0, limits::kCrew)}};
    // A step without a crew, such as a cure, needs no trade.
    if (task.modes[0].operators > 0 || !row["skill"].empty()) task.skill = read_skill(row, instance);
  }
}

}  // namespace takt::assignment
