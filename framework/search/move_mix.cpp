#include "framework/search/move_mix.hpp"

#include "framework/core/lists.hpp"

namespace takt {

MoveMix::MoveMix(const OperatorSet& operators, const Section& search, const Policies& policies,
                 const std::vector<Role>& roles)
    : operators_(operators),
      choices_(list_choices(operators, search, roles)),
      selection_(policies.selection(weights(), search)) {}

std::vector<MoveMix::Choice> MoveMix::list_choices(const OperatorSet& operators, const Section& search,
                                                   const std::vector<Role>& roles) {
  std::vector<int> repairs;
  double repair_total = 0;
  for (int index = 0; index < operators.size(); ++index) {
    if (operators.spec(index).role != Role::kRepair || operators.weight(index) == 0) continue;
    repairs.push_back(index);
    repair_total += operators.weight(index);
  }
  std::vector<Choice> choices;
  for (int index = 0; index < operators.size(); ++index) {
    const Role role = operators.spec(index).role;
    const double weight = operators.weight(index);
    if (weight == 0 || !contains(roles, role)) continue;
    if (role != Role::kDestroy) {
      choices.push_back({index, -1, weight, Reach(search), {}});
      continue;
    }
    for (const int repair : repairs) {
      choices.push_back({index, repair, weight * (operators.weight(repair) / repair_total), Reach(search), {}});
    }
  }
  return choices;
}

std::vector<double> MoveMix::weights() const { return mapped(choices_, &Choice::weight); }

void MoveMix::add_records(std::vector<OperatorRecord>& records) const {
  for (const Choice& choice : choices_) {
    OperatorRecord own = choice.record;
    if (choice.second >= 0) {
      own.effort /= 2;
      records[choice.second] += own;
    }
    records[choice.first] += own;
  }
}

}  // namespace takt
