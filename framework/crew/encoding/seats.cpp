#include "framework/crew/encoding/seats.hpp"

#include <algorithm>
#include <bit>

#include "framework/core/lists.hpp"

namespace takt::lcg {
namespace {

bool are_alike(const CrewModel::Person& a, const CrewModel::Person& b) {
  const auto same_limit = [](const CrewModel::Limit& x, const CrewModel::Limit& y) {
    return x.method == y.method && x.most == y.most && x.window == y.window && x.within == y.within;
  };
  return a.calendar == b.calendar && a.team == b.team && a.cost == b.cost && a.rate == b.rate &&
         a.has_skill == b.has_skill && std::ranges::equal(a.limits, b.limits, same_limit);
}

}  // namespace

Seats::Seats(TaskVariables& tasks, const CrewModel& model, const Neighbourhood* near)
    : tasks_(tasks),
      solver_(tasks.solver()),
      model_(model),
      in_crew_(place(model.size(), 0), kFalse),
      active_(in_crew_),
      candidates_(model.people()),
      works_(model.people()),
      shares_(model.people()) {
  for (int task = 0; task < model.size(); ++task) add_members(task, near);
  for (int task = 0; task < model.size(); ++task) add_crew_rules(task);
  if (near == nullptr && !model.reference) order_alike();
}

Literal Seats::any_of(std::vector<Literal> literals) const {
  const Trail& trail = solver_.trail();
  if (std::ranges::any_of(literals, [&](Literal literal) { return trail.holds(literal); })) return kTrue;
  std::erase_if(literals, [&](Literal literal) { return trail.fails(literal); });
  if (literals.size() < 2) return literals.empty() ? kFalse : literals[0];
  const Literal any = solver_.add_boolean();
  for (const Literal literal : literals) solver_.add_clause({~literal, any});
  literals.push_back(~any);
  solver_.add_clause(literals);
  return any;
}

void Seats::add_members(int task, const Neighbourhood* near) {
  const CrewModel::Task& own = model_.tasks[task];
  if (!model_.leads_its_crew(task)) {
    const int leader = model_.shared_crews[own.same_crew].tasks[0];
    for (const int person : model_.skilled[own.skill]) in_crew_[place(task, person)] = in_crew(leader, person);
    return;
  }
  bool is_kept = near != nullptr;
  model_.for_each_sharing(task, [&](int other) { is_kept = is_kept && tasks_.is_kept(other); });
  if (is_kept) {
    for (const int person : near->draft.crews[task]) in_crew_[place(task, person)] = kTrue;
    return;
  }
  for (int seat = 0; seat < own.pinned_seats; ++seat)
    in_crew_[place(task, model_.pinned[own.first_seat + seat])] = kTrue;
  for (const int person : model_.skilled[own.skill]) {
    Literal& member = in_crew_[place(task, person)];
    if (member == kFalse && own.pinned_seats < own.crew) member = solver_.add_boolean();
  }
}

void Seats::add_crew_rules(int task) {
  const Term size =
      tasks_.by_mode(task, [&](int mode) { return model_.mode(task, model_.pooled.modes[mode].label).crew; });
  std::vector<Literal> instant_modes;
  tasks_.for_each_mode(task, [&](int mode) {
    if (model_.pooled.durations[mode] == 0) instant_modes.push_back(tasks_.has_mode(mode));
  });
  const Literal is_instant = any_of(std::move(instant_modes));
  std::vector<Summand> members = {{-1, size}};
  for (int person = 0; person < model_.people(); ++person) {
    if (in_crew(task, person) == kFalse) continue;
    members.push_back({1, Term::truth(in_crew(task, person))});
    active_[place(task, person)] = ~any_of({~in_crew(task, person), is_instant});
    if (active(task, person) != kFalse) candidates_[person].push_back(task);
  }
  Sum::at_most(solver_, members, 0);
  for (Summand& member : members) member.weight = -member.weight;
  Sum::at_most(solver_, std::move(members), 0);
  add_needs(task);
}

void Seats::add_needs(int task) {
  const std::vector<CrewModel::Need>& needs = model_.tasks[task].needs;
  for (unsigned set = 1; set < 1U << needs.size(); ++set) {
    Value seats = 0;
    std::vector<char> helps(model_.people());
    for (std::size_t index = 0; index < needs.size(); ++index) {
      if ((set >> index & 1) == 0) continue;
      seats += needs[index].seats;
      for (const int person : model_.skilled[needs[index].skill]) helps[person] += 1;
    }
    // Needs whose operators are all different add nothing together.
    if (!std::has_single_bit(set) && std::ranges::max(helps) < 2) continue;
    std::vector<Summand> members;
    for (int person = 0; person < model_.people(); ++person) {
      if (helps[person] > 0) members.push_back({-1, Term::truth(in_crew(task, person))});
    }
    Sum::at_most(solver_, std::move(members), -seats);
  }
}

/// At the first task in which two such operators differ, the earlier is in the crew.
void Seats::order_alike() {
  for (int person = 0; person < model_.people(); ++person) {
    if (contains(model_.pinned, person)) continue;
    const auto kind = std::ranges::find_if(alike_, [&](const std::vector<int>& people) {
      return are_alike(model_.staff[people[0]], model_.staff[person]);
    });
    if (kind == alike_.end()) {
      alike_.push_back({person});
      continue;
    }
    Literal same_so_far = kTrue;
    for (int task = 0; task < model_.size(); ++task) {
      const Literal earlier = in_crew(task, kind->back());
      const Literal later = in_crew(task, person);
      if (later == kFalse || !model_.leads_its_crew(task)) continue;
      const Literal still_same = solver_.add_boolean();
      solver_.add_clause({~same_so_far, earlier, ~later});
      solver_.add_clause({~same_so_far, earlier, still_same});
      solver_.add_clause({~same_so_far, ~later, still_same});
      same_so_far = still_same;
    }
    kind->push_back(person);
  }
}

void Seats::normalize(std::vector<std::vector<int>>& crews) const {
  std::vector<std::vector<char>> columns(model_.people(), std::vector<char>(model_.size()));
  for (int task = 0; task < model_.size(); ++task) {
    for (const int person : crews[task]) columns[person][task] = 1;
  }
  std::vector<int> renamed = numbers_below(model_.people());
  for (const std::vector<int>& people : alike_) {
    std::vector<int> sorted = people;
    std::ranges::stable_sort(sorted, [&](int a, int b) { return columns[a] > columns[b]; });
    for (std::size_t index = 0; index < people.size(); ++index) renamed[sorted[index]] = people[index];
  }
  for (std::vector<int>& crew : crews) {
    for (int& person : crew) person = renamed[person];
  }
}

Literal Seats::works(int person) {
  std::optional<Literal>& known = works_[person];
  if (known) return *known;
  return known.emplace(any_of(mapped(candidates(person), [&](int task) { return active(task, person); })));
}

const std::vector<Seats::Share>& Seats::shares(int person) {
  std::vector<Share>& own = shares_[person];
  if (!own.empty()) return own;
  for (const int task : candidates(person)) {
    tasks_.for_each_mode(task, [&](int mode) {
      const Literal both = ~any_of({~in_crew(task, person), ~tasks_.has_mode(mode)});
      own.push_back({task, model_.mode(task, model_.pooled.modes[mode].label), both});
    });
  }
  return own;
}

}  // namespace takt::lcg
