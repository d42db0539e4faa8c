#include "framework/crew/crew_seating.hpp"

#include <cassert>

namespace takt {

void CrewSeating::tally(int task, int person, double sign) {
  const CrewModel::Task& own = model_.tasks[task];
  loads_[person] += sign * own.difficulty;
  for (std::size_t method = 0; method < own.rates.size(); ++method) {
    exposures_[person * own.rates.size() + method] += sign * own.rates[method] * static_cast<double>(own.duration);
  }
}

void CrewSeating::recount() {
  loads_.assign(model_.people(), 0);
  exposures_.assign(model_.people() * methods(), 0);
  for (int task = 0; task < model_.size(); ++task) {
    for (const int person : crew(task)) tally(task, person, 1);
  }
}

void CrewSeating::replace(int task, int leaver, int person) {
  assert(can_replace(task, leaver, person));
  const int seat =
      model_.tasks[task].first_seat + static_cast<int>(std::ranges::find(crew(task), leaver) - crew(task).begin());
  changes_.push_back({task, seat, leaver});
  seats_[seat] = person;
  tally(task, leaver, -1);
  tally(task, person, 1);
}

void CrewSeating::log_changes_since(const std::vector<int>& former_seats) {
  for (int task = 0; task < model_.size(); ++task) {
    for (int seat = model_.tasks[task].first_seat, end = seat + model_.tasks[task].crew; seat < end; ++seat) {
      if (seats_[seat] == former_seats[seat]) continue;
      changes_.push_back({task, seat, former_seats[seat]});
      tally(task, former_seats[seat], -1);
      tally(task, seats_[seat], 1);
    }
  }
}

void CrewSeating::undo() {
  for (; !changes_.empty(); changes_.pop_back()) {
    const auto [task, seat, person] = changes_.back();
    tally(task, std::exchange(seats_[seat], person), -1);
    tally(task, person, 1);
  }
}

bool CrewSeating::is_consistent() const {
  CrewSeating fresh = *this;
  fresh.recount();
  return fresh.loads_ == loads_ && std::ranges::equal(fresh.exposures_, exposures_, same_total);
}

}  // namespace takt
