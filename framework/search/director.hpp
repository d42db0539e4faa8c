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
  struct Orders {
    Aim aim;
    /// A solution near the aim, if there is any.
    SolutionPtr near;
    /// The share of the budget at which the aim is to be given up.
    double until = 1;
    /// On a front: the gap's size, as a share of the front's extent.
    double size = 0;
  };

  static Parameters parameters();
  Director(const Goal& goal, const Section& search);

  /// What to search for next; nothing if the archive is proved to be the whole answer.
  std::optional<Orders> next(const Archive& archive, const Proofs& proofs, double progress, Random& random) const;
  bool is_settled(const Archive& archive, const Proofs& proofs) const;
  /// The aim with its objective's limit lowered past every solution in the archive.
  static Aim tightened(Aim aim, const Archive& archive);
  /// Whether a stage has come near enough to its bound to go on to the next.
  bool is_near_enough(const Aim& aim, const Proofs& proofs) const;

 private:
  std::vector<Orders> open_stages(const Archive& archive, const Proofs& proofs) const;
  /// The end of the front whose turn it is, if any.
  std::optional<Orders> due_end(const Archive& archive, const Proofs& proofs, double progress) const;
  std::vector<Orders> open_gaps(const Archive& archive, const Proofs& proofs) const;

  const Goal* goal_;
  double stage_share_;
  double stage_tolerance_;
  double wide_gaps_;
  double end_share_;
};

}  // namespace takt
