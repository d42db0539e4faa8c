#include "framework/crew/crew_seating.hpp"

#include <cassert>

#include "framework/core/lists.hpp"

namespace takt {

CrewSeating::CrewSeating(const CrewModel& model)
    : model_(model),
      seats_(model.pinned),
      mode_numbers_(model.size()),
      loads_(model.people()),
      worked_(model.people()),
      exposures_(model.people() * methods()),
      matcher_(model) {
  for (int task = 0; task < model.size(); ++task) {
    first_seats_.push_back(model.tasks[task].first_seat);
    difficulty_ += modes_.emplace_back(model.mode(task, 0)).difficulty;
    for (const int person : crew(task)) tally(task, person, 1);
  }
}

void CrewSeating::tally(int task, int person, int sign) {
  if (person < 0) {
    open_seats_ += sign;
    return;
  }
  const CrewModel::Mode& own = modes_[task];
  loads_[person] += sign * own.difficulty;
  heads_ -= worked_[person] > 0 ? 1 : 0;
  worked_[person] += sign * own.duration;
  heads_ += worked_[person] > 0 ? 1 : 0;
  const std::vector<double>& rates = model_.tasks[task].rates;
  for (std::size_t method = 0; method < rates.size(); ++method) {
    exposures_[person * rates.size() + method] += rates[method] * static_cast<double>(sign * own.duration);
  }
}

void CrewSeating::write_seat(int task, int seat, int person) {
  tally(task, std::exchange(seats_[seat], person), -1);
  tally(task, person, 1);
}

void CrewSeating::write_mode(int task, int number) {
  for (const int person : crew(task)) tally(task, person, -1);
  difficulty_ -= modes_[task].difficulty;
  modes_[task] = model_.mode(task, mode_numbers_[task] = number);
  difficulty_ += modes_[task].difficulty;
  for (const int person : crew(task)) tally(task, person, 1);
}

bool CrewSeating::can_replace(int task, int leaver, int person) const {
  const CrewModel::Task& own = model_.tasks[task];
  if (!model_.can_do(person, task) || in_crew(task, person) ||
      !contains(crew(task).subspan(own.pinned_seats), leaver)) {
    return false;
  }
  return (own.needs.empty() && own.same_crew < 0) || (matcher_.begin(task, crew(task), leaver) && matcher_.add(person));
}

void CrewSeating::seat(int task, int place, int person) {
  model_.for_each_sharing(task, [&](int other) {
    const int seat = first_seats_[other] + place;
    if (seats_[seat] == person) return;
    assert(place < modes_[other].crew);
    changes_.push_back({other, seat, seats_[seat]});
    write_seat(other, seat, person);
  });
}

void CrewSeating::unseat(int task) {
  for (int place = model_.tasks[task].pinned_seats; place < modes_[task].crew; ++place) {
    if (crew(task)[place] >= 0) seat(task, place, -1);
  }
}

void CrewSeating::set_mode(int task, int number) {
  assert(number >= 0 && number < model_.mode_count(task));
  if (mode_numbers_[task] == number) return;
  changes_.push_back({task, -1, mode_numbers_[task]});
  write_mode(task, number);
}

void CrewSeating::undo() {
  for (; !changes_.empty(); changes_.pop_back()) {
    const auto [task, seat, former] = changes_.back();
    seat < 0 ? write_mode(task, former) : write_seat(task, seat, former);
  }
}

bool CrewSeating::is_consistent() const {
  CrewSeating fresh(model_);
  for (int task = 0; task < model_.size(); ++task) fresh.set_mode(task, mode_numbers_[task]);
  for (int task = 0; task < model_.size(); ++task) {
    if (!matcher_.begin(task, crew(task))) return false;
    for (int place = 0; place < modes_[task].crew; ++place) fresh.seat(task, place, crew(task)[place]);
  }
  return fresh.seats_ == seats_ && fresh.open_seats_ == open_seats_ && fresh.loads_ == loads_ &&
         fresh.worked_ == worked_ && fresh.heads_ == heads_ && fresh.difficulty_ == difficulty_ &&
         std::ranges::equal(fresh.exposures_, exposures_, same_total);
}

}  // namespace takt
