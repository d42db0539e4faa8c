#include "problems/common/rules/places.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"

namespace takt {

int Places::add_row(Amount capacity, std::string label) {
  capacities_.push_back(capacity);
  labels_.push_back(std::move(label));
  return first_row_ + count_of(capacities_) - 1;
}

Places::Places(const ScheduleRules& rules, int first_row) : first_row_(first_row), claims_(rules.size()) {
  std::vector<std::vector<int>> workers(rules.areas.size());
  std::vector<std::vector<int>> blockers(rules.areas.size());
  for (int task = 0; task < rules.size(); ++task) {
    for (const int area : rules.tasks[task].areas) workers[area].push_back(task);
    for (const int area : rules.tasks[task].blocks) blockers[area].push_back(task);
  }
  for (int area = 0; area < rules.areas.size(); ++area) {
    if (workers[area].empty()) continue;
    const std::string label = "area " + quote(rules.areas[area]);
    const auto works = [&](int task) { return std::ranges::binary_search(workers[area], task); };
    if (rules.area_capacity[area] < 0) {
      // One row serves: a worker takes all of it, and each blocker one share.
      std::erase_if(blockers[area], works);
      if (workers[area].size() + blockers[area].size() < 2) continue;
      const Amount shares = std::max(1, count_of(blockers[area]));
      const int row = add_row(shares, label);
      for (const int task : workers[area]) claims_[task].push_back({{row, shares, shares}});
      for (const int task : blockers[area]) claims_[task].push_back({{row, 1, 1}});
      continue;
    }
    const int crews = add_row(rules.area_capacity[area], label);
    for (const int task : workers[area]) claims_[task].push_back({{crews, 1, 1}, true});
    if (blockers[area].empty()) continue;
    // Two more rows count the workers and the blockers; each kind needs the other's row to be empty.
    const Amount all = count_of(workers[area]) + count_of(blockers[area]);
    const int working = add_row(all, label);
    const int blocking = add_row(all, label);
    const auto blocks = [&](int task) { return std::ranges::binary_search(blockers[area], task); };
    std::vector<int> involved;
    std::ranges::set_union(workers[area], blockers[area], std::back_inserter(involved));
    for (const int task : involved) {
      claims_[task].push_back({{working, blocks(task) ? all : 0, works(task) ? 1 : 0}});
      claims_[task].push_back({{blocking, works(task) ? all : 0, blocks(task) ? 1 : 0}});
    }
  }
  for (const auto& [a, b] : rules.non_parallel) {
    const int row =
        add_row(1, fmt::format("the non-parallel pair {} and {}", quote(rules.ids[a]), quote(rules.ids[b])));
    for (const int task : {a, b}) claims_[task].push_back({{row, 1, 1}});
  }
}

void Places::add_uses(int task, int crew, std::vector<Use>& uses) const {
  for (const Claim& claim : claims_[task]) {
    if (!claim.by_crew) uses.push_back(claim.use);
    if (claim.by_crew && crew > 0) uses.push_back({claim.use.row, crew, crew});
  }
}

}  // namespace takt
