#include "framework/crew/crew_model.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/crew/crew_matcher.hpp"

namespace takt {

bool CrewModel::pauses_depend_on_crews() const {
  const auto may_rest = [](const Person& person) { return !std::ranges::all_of(person.limits, &Limit::is_total); };
  return calendars.size() > 1 || longest_transition() > 0 || std::ranges::any_of(staff, may_rest);
}

double CrewModel::days_until(Time makespan) const {
  if (day_starts.empty()) return day_length > 0 ? whole_days(grid.value(makespan), day_length) : 0;
  const auto begun = std::ranges::lower_bound(day_starts, makespan) - day_starts.begin();
  return makespan > 0 ? std::max(1.0, static_cast<double>(begun)) : 0;
}

Time CrewModel::end_of_days(double days) const {
  if (day_starts.empty()) return ticks_below(grid, just_above(days * day_length));
  return days < 1 ? 0 : days < count_of(day_starts) ? day_starts[static_cast<std::size_t>(days)] : kUnlimited;
}

int CrewModel::mode_with_crew(int task, int crew) const {
  for (int number = 0; number < mode_count(task); ++number) {
    if (mode(task, number).crew == crew) return number;
  }
  return -1;
}

void seat_crew(const CrewModel& model, int task, const std::vector<int>& wanted, std::vector<int>& seats, int mode) {
  const CrewModel::Task& own = model.tasks[task];
  const std::span<int> crew = std::span(seats).subspan(own.first_seat, own.crew);
  std::copy_n(model.pinned.begin() + own.first_seat, own.crew, crew.begin());
  CrewMatcher matcher(model);
  matcher.begin(task, crew.first(own.pinned_seats));
  int filled = own.pinned_seats;
  for (const int person : wanted) {
    if (filled < model.mode(task, mode).crew && person >= 0 && !contains(crew, person) && matcher.add(person)) {
      crew[filled++] = person;
    }
  }
}

}  // namespace takt
