#include <algorithm>
#include <set>

#include "framework/core/lists.hpp"
#include "problems/assignment/compile_steps.hpp"

namespace takt::assignment {
namespace {

/// Depth first over the calendars of a crew. More members never add time, which cuts the search off exactly.
struct CrewSearch {
  void extend(std::span<const int> people, int seats, const Calendar& so_far) {
    const Time shared = so_far.worked_before(window.end) - so_far.worked_before(window.start);
    if (shared <= most) return;
    if (seats == 0 || --tries < 0) {
      most = seats == 0 ? shared : std::max(shared, enough);
      return;
    }
    std::set<int> tried;
    for (int i = 0; i + seats <= count_of(people) && most < enough; ++i) {
      const int calendar = model.staff[people[i]].calendar;
      if (!tried.insert(calendar).second) continue;
      extend(people.subspan(i + 1), seats - 1, Calendar::both(so_far, model.calendars[calendar]));
    }
  }

  const CrewModel& model;
  Span window;
  Time enough = 0;
  Time most = 0;
  int tries = 2000;
};

}  // namespace

Time most_shared_time(const CrewModel& model, int task, int crew, std::span<const int> able, Span window, Time enough) {
  const CrewModel::Task& own = model.tasks[task];
  const auto pinned = std::span(model.pinned).subspan(own.first_seat, own.pinned_seats);
  Calendar together;
  for (const int person : pinned) together = Calendar::both(together, model.calendars[model.staff[person].calendar]);
  std::vector<int> others;
  std::ranges::copy_if(able, std::back_inserter(others), [&](int person) { return !contains(pinned, person); });
  CrewSearch search{model, window, enough};
  search.extend(others, crew - own.pinned_seats, together);
  return search.most;
}

}  // namespace takt::assignment
