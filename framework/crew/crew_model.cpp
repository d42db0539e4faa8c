#include "framework/crew/crew_model.hpp"

#include <algorithm>

namespace takt {

void seat_crew(const CrewModel& model, int task, const std::vector<int>& wanted, std::vector<int>& seats) {
  const CrewModel::Task& own = model.tasks[task];
  const std::span<int> crew = std::span(seats).subspan(own.first_seat, own.crew);
  std::copy_n(model.pinned.begin() + own.first_seat, own.crew, crew.begin());
  int filled = own.pinned_seats;
  for (const int person : wanted) {
    if (filled < own.crew && person >= 0 && model.can_do(person, task) && std::ranges::count(crew, person) == 0) {
      crew[filled++] = person;
    }
  }
}

}  // namespace takt
