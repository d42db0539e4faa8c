#pragma once

#include <span>
#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt {

/// Says who may join a partial crew, so that each member still has a seat of their own with a skill that they have.
///
/// It keeps a bipartite matching of members to needs, and extends it by augmenting paths (Kuhn 1955). That is exact,
/// and costs O(members * needs) for a member, and O(1) if the crew is not mixed. A partial crew that it admits can
/// always be completed if any crew can, except where several different mixed crews must be the same people.
class CrewMatcher {
 public:
  explicit CrewMatcher(const CrewModel& model) : model_(&model) {}

  /// Starts a crew with these members, but without open seats and without the operator `absent`. Returns whether each
  /// member has a seat.
  bool begin(int task, std::span<const int> members = {}, int absent = -1);
  /// Adds an operator who is not yet a member, and returns true, if there is a seat for one of their skills. For a crew
  /// of one skill, the caller must see to it that the crew does not grow too large.
  bool add(int person) { return model_->can_do(person, task_) && (mixed_ == 0 || add_to_mixed(person)); }
  void remove_last();
  bool admits(int person) {
    if (!add(person)) return false;
    remove_last();
    return true;
  }

 private:
  struct Matching {
    std::span<const CrewModel::Need> needs;
    /// By need, and by member.
    std::vector<int> free_seats;
    std::vector<int> need_of;
  };

  bool add_to_mixed(int person);
  bool find_seat(Matching& matching, int member);
  void drop_last_from(int matchings);

  const CrewModel* model_;
  int task_ = 0;
  /// The first `mixed_` are in use.
  std::vector<Matching> matchings_;
  int mixed_ = 0;
  std::vector<int> members_;
  std::vector<char> visited_;
};

}  // namespace takt
