#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt {

/// Who sits in each seat of each task, with every operator's running load and exposure, and the undo log of that.
class CrewSeating {
 public:
  struct Change {
    int task, seat, former_person;
  };

  /// Only the pinned seats are filled.
  explicit CrewSeating(const CrewModel& model)
      : model_(model), seats_(model.pinned), loads_(model.people()), exposures_(model.people() * methods()) {}

  const std::vector<int>& seats() const { return seats_; }
  std::span<const int> crew(int task) const {
    return std::span(seats_).subspan(model_.tasks[task].first_seat, model_.tasks[task].crew);
  }
  bool in_crew(int task, int person) const { return std::ranges::count(crew(task), person) > 0; }
  std::span<const double> loads() const { return loads_; }
  /// Over the whole horizon.
  double exposure(int person, int method) const { return exposures_[person * methods() + method]; }
  std::size_t methods() const { return model_.tasks[0].rates.size(); }

  /// Whether `person` has the skill and is not in the crew, and `leaver` is in it and is not pinned.
  bool can_replace(int task, int leaver, int person) const {
    return model_.can_do(person, task) && !in_crew(task, person) &&
           std::ranges::count(crew(task).subspan(model_.tasks[task].pinned_seats), leaver) > 0;
  }
  void replace(int task, int leaver, int person);

  /// For the decoder, which chooses crews. The totals and the log know nothing of what is written here until
  /// `log_changes_since` or `recount`.
  std::vector<int>& unlogged_seats() { return seats_; }
  void log_changes_since(const std::vector<int>& former_seats);
  void recount();

  std::span<const Change> changes() const { return changes_; }
  void keep() { changes_.clear(); }
  void undo();
  /// Whether the running totals are those of the seats.
  bool is_consistent() const;

 private:
  void tally(int task, int person, double sign);

  const CrewModel& model_;
  std::vector<int> seats_;
  std::vector<double> loads_;
  /// By operator, then by method.
  std::vector<double> exposures_;
  std::vector<Change> changes_;
};

}  // namespace takt
