#pragma once

#include <array>
#include <vector>

#include "framework/search/breedable.hpp"

namespace takt {

/// The solutions that one start remembers, on each of the two sides of `Traits`.
///
/// Survivors are chosen by quality and distance, after Segura, Coello Coello, Segredo and Aguirre (2016): in order of
/// energy, a solution survives if it lies at least a radius from every better survivor. A selection costs
/// O(newcomers * capacity) distances.
class Population {
 public:
  struct Member {
    SolutionPtr solution;
    Traits traits;
    double energy = 0;
    /// It lay at least this far from every other member that has this mark. It is 0 for all others.
    std::int64_t clearance = 0;
  };

  using Parents = std::array<const Member*, 2>;

  /// A newcomer is no parent until it has survived a selection.
  void add(Member newcomer) { newcomers_[newcomer.traits.side].push_back(std::move(newcomer)); }
  int newcomers() const { return count_of(newcomers_[0]) + count_of(newcomers_[1]); }
  /// In order of energy, as of the last selection. Members that were too close to a better one come last.
  const std::vector<Member>& members(int side) const { return members_[side]; }
  /// The most energy that a member had at the last selection.
  double worst_energy() const { return worst_energy_; }

  /// Leaves at most `capacity` members on each side. If too few keep the radius, others fill the places.
  void select(int capacity, std::int64_t radius);
  /// Gives every member and newcomer the energy `energy_of(solution)`.
  template <class EnergyOf>
  void rate(const EnergyOf& energy_of) {
    for (auto* sides : {&members_, &newcomers_}) {
      for (std::vector<Member>& side : *sides) {
        for (Member& member : side) member.energy = energy_of(*member.solution);
      }
    }
  }

  /// The better of two random members of a side, which must have one.
  const Member& by_tournament(int side, Random& random) const;
  /// A member by tournament, and the nearest of `mates` random others, in random order. The side must have two.
  Parents parents(int side, int mates, Random& random) const;
  /// The mean distance from each newcomer to the one before it on its side.
  double spread_of_newcomers() const;

 private:
  std::array<std::vector<Member>, 2> members_;
  std::array<std::vector<Member>, 2> newcomers_;
  double worst_energy_ = kInfinity;
};

}  // namespace takt
