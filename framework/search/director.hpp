#pragma once

#include <optional>

#include "framework/config/config.hpp"
#include "framework/search/archive.hpp"

namespace takt {

/// Turns a goal into aims, by the ε-constraint method (Haimes, Lasdon and Wismer 1971): one objective is minimized, and
/// the others have limits. A lexicographic goal is pursued in stages, with the earlier objectives held. A Pareto goal
/// is pursued in the gaps between the points of the archive, with limits that adapt as in Laumanns, Thiele and Zitzler
/// (2006), after each objective alone has had its turn.
///
/// With two objectives the gaps cover all that is left, so `is_settled` is exact; with more it is never true of a
/// front. Listing the gaps costs O(points^2).
class Director {
 public:
  /// What one episode is to search for.
  struct Orders {
    Aim aim;
    /// A known solution near the aim, to start from. Null if there is none.
    SolutionPtr near;
    /// The share of the budget at which the aim is to be given up.
    double until = 1;
    /// For a Pareto goal: the size of the gap that the aim lies in, as a share of the front's extent.
    double size = 0;
  };

  static Parameters parameters();
  Director(const Goal& goal, const Section& search);

  /// What to search for next; nothing if the archive is proved to be the whole answer.
  std::optional<Orders> next(const Archive& archive, const Proofs& proofs, double progress, Random& random) const;
  bool is_settled(const Archive& archive, const Proofs& proofs) const;
  /// The same aim with the limit on its objective lowered until no solution in the archive meets it.
  static Aim tightened(Aim aim, const Archive& archive);
  /// For a lexicographic goal: whether the objective at hand is good enough, or near enough to its bound, to go on to
  /// the next one.
  bool is_near_enough(const Aim& aim, const Proofs& proofs) const;

 private:
  std::vector<Orders> open_stages(const Archive& archive, const Proofs& proofs) const;
  /// An end of a front is the best value of one objective alone. Returns the orders for the end that is due to be
  /// searched, if any.
  std::optional<Orders> due_end(const Archive& archive, const Proofs& proofs, double progress) const;
  std::vector<Orders> open_gaps(const Archive& archive, const Proofs& proofs) const;

  const Goal* goal_;
  double stage_share_;
  double stage_tolerance_;
  double wide_gaps_;
  double end_share_;
};

}  // namespace takt
