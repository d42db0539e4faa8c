#include "problems/assignment/recourse.hpp"

#include "framework/core/lists.hpp"
#include "problems/assignment/replan_reader.hpp"

namespace takt::assignment {
namespace {

using Changes = std::vector<Recourse::Change>;

class Proposals {
 public:
  Proposals(const Instance& instance, const Reading& plan)
      : instance_(instance),
        plan_(plan),
        left_{to_double(std::max<Fixed>(0, instance.rules.status_date)), kInfinity},
        busiest_(numbers_by(instance.operators.size(), [&](int person) { return -plan.worked_time[person]; })) {}

  Changes handover() const {
    const auto could = [](const Instance::Task& task) {
      return !task.may_hand_over && task.crew.empty() && task.same_crew < 0;
    };
    const bool goes_off = !instance_.calendars.hours.empty() || !instance_.rules.absences.empty();
    if (!goes_off || instance_.has_handovers() || std::ranges::none_of(instance_.tasks, could)) return {};
    return {{"Let tasks be handed over", {{"handover", "true"}}}};
  }

  /// Those who have least to do are the likeliest to be of more use on another shift.
  Changes shift_changes() const {
    const Calendars& calendars = instance_.calendars;
    Changes changes;
    for (const int person : one_of_each_kind({busiest_.rbegin(), busiest_.rend()})) {
      const int own = instance_.operators[person].calendar;
      if (own < 0 || own >= calendars.typed || is_gone(person)) continue;
      for (int other = 0; other < calendars.typed && changes.size() < kMostOfOneSort; ++other) {
        const std::string& shift = calendars.ids[other];
        // A calendar with someone's name is theirs alone.
        if (other == own || instance_.operator_ids.find(shift) >= 0) continue;
        changes.push_back(change_by_list(instance_.replan, "Move " + name(person) + " to the shift " + shift,
                                         "shift_change", name(person) + ": " + shift));
      }
    }
    return changes;
  }

  Changes overtime() const {
    const std::string length = usual_overtime(instance_.calendars, instance_.replan);
    Changes changes;
    if (length.empty()) return changes;
    const std::string label = "Up to " + length + " of overtime a day for ";
    if (instance_.operators.size() > 1) changes.push_back({label + "everyone", {{"overtime", length}}, true});
    for (const int person : one_of_each_kind(busiest_)) {
      if (instance_.operators[person].calendar < 0 || is_gone(person)) continue;
      changes.push_back({label + name(person), {{"overtime", length}, {"overtime_for", name(person)}}});
    }
    return changes;
  }

  Changes borrowed_people() const {
    std::vector<int> people = busiest_;
    std::stable_partition(people.begin(), people.end(),
                          [&](int person) { return is_absent(instance_, person, left_); });
    return mapped(one_of_each_kind(people), [&](int person) {
      return change_by_list(instance_.replan, "Borrow someone with the skills and the shift of " + name(person),
                            "borrow", name(person));
    });
  }

  Changes borrowed_tools() const {
    std::vector<double> use(instance_.capacities.size());
    for (const Instance::Task& task : instance_.tasks) {
      for (const auto& [tool, amount] : task.demands)
        use[tool] += to_double(amount) * to_double(task.modes[0].duration) /
                     std::max(1.0, to_double(instance_.capacities[tool]));
    }
    return borrowed_resources(instance_.rules, instance_.replan, instance_.resource_ids, std::move(use));
  }

  Changes losses() const {
    std::vector<int> people = busiest_;
    std::erase_if(people, [&](int person) { return plan_.worked_time[person] == 0; });
    return mapped(one_of_each_kind(people),
                  [&](int person) { return change_by_list(instance_.replan, name(person), "absent", name(person)); });
  }

 private:
  static constexpr std::size_t kMostOfOneSort = 6;

  const std::string& name(int person) const { return instance_.operator_ids[person]; }
  bool is_gone(int person) const {
    return std::ranges::any_of(instance_.rules.absences, [&](const ScheduleRules::Absence& own) {
      return own.kind == ScheduleRules::Absence::Kind::kOperator && own.who == person && own.end == kUnlimited &&
             to_double(own.start) <= left_.start;
    });
  }

  /// Plants often give each operator a calendar of their own.
  bool has_same_hours(int a, int b) const {
    const int own = instance_.operators[a].calendar;
    const int other = instance_.operators[b].calendar;
    if (own < 0 || other < 0) return own == other;
    const auto times_of = [](const Shift& shift) { return std::tuple(shift.start, shift.end, shift.every); };
    const std::vector<WorkingHours>& hours = instance_.calendars.hours;
    return std::ranges::equal(hours[own].shifts(), hours[other].shifts(), {}, times_of, times_of);
  }

  /// The first few of these, without those who have the skills and the shift of an earlier one.
  std::vector<int> one_of_each_kind(const std::vector<int>& people) const {
    std::vector<int> chosen;
    for (const int person : people) {
      const auto is_alike = [&](int other) {
        return instance_.operators[person].skills == instance_.operators[other].skills &&
               has_same_hours(person, other) && is_gone(person) == is_gone(other);
      };
      if (chosen.size() < kMostOfOneSort && std::ranges::none_of(chosen, is_alike)) chosen.push_back(person);
    }
    return chosen;
  }

  const Instance& instance_;
  const Reading& plan_;
  /// The time that is still to come.
  Interval left_;
  /// The operators, from the one who works most.
  std::vector<int> busiest_;
};

}  // namespace

void propose_changes(const Instance& instance, const Reading& plan, Recourse& recourse) {
  const Proposals proposals(instance, plan);
  const std::array sorts = {proposals.handover(), proposals.borrowed_people(), proposals.shift_changes(),
                            proposals.overtime(), proposals.borrowed_tools()};
  // In turns, so that each sort has its trial where there is little time.
  for (std::size_t rank = 0; std::ranges::any_of(sorts, [&](const Changes& own) { return rank < own.size(); });
       ++rank) {
    for (const Changes& own : sorts) {
      if (rank < own.size()) recourse.remedies.push_back(own[rank]);
    }
  }
  recourse.losses = proposals.losses();
}

}  // namespace takt::assignment
