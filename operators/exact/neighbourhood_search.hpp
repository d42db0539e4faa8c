#pragma once

#include <array>
#include <functional>

#include "framework/search/operator.hpp"
#include "operators/exact/subject.hpp"

namespace takt {

/// Large neighbourhood search with a constraint solver (Shaw 1998), on a partial order schedule (Godard, Laborie and
/// Nuijten 2005): the tasks that are not freed keep their order on each resource, and may slide.
///
/// It asks for an earlier end if the state's solution is late, and otherwise for a lower objective, until its conflicts
/// are spent. The number of freed tasks adapts so that half of the searches finish. A search that finishes has the best
/// of its neighbourhood. Each costs O(tasks) to set up.
class NeighbourhoodSearch {
 public:
  /// Given the solution, whose times begin at 0 or later, and a number of tasks: a mark for each task to free.
  using Freeing = std::function<std::vector<char>(const lcg::Draft&, int count)>;

  static Parameters parameters();
  /// Null if the state has no encoding with all of its rules.
  static std::unique_ptr<ExactSubject> subject_of(State& state);
  NeighbourhoodSearch(std::unique_ptr<ExactSubject> subject, const Section& section);

  ExactSubject& subject() const { return *subject_; }
  /// With many tasks, setting up takes ever more of a search, so it is skipped ever more often. The state is charged.
  bool stands_aside(Random& random);
  /// Searches around the accepted solution, and makes a better one the state's move. Returns whether that is within the
  /// step's threshold. The search tries the choices of `guide` first, or those of the solution itself if that is null.
  bool improve(const Freeing& freeing, const lcg::Draft* guide, const Step& step);

 private:
  bool is_far_too_late(const lcg::Draft& draft, Time last_end) const;
  Aim aim_from(const Values& values) const;
  std::optional<lcg::Draft> descend(lcg::Encoding& encoding, const lcg::Draft& draft, lcg::Term term, lcg::Value most,
                                    lcg::Value enough, const Step& step);

  std::unique_ptr<ExactSubject> subject_;
  State& state_;
  int conflicts_;
  double size_;
  double pace_;
  double lateness_;
  bool slides_;
  std::int64_t last_effort_ = 100L * state_.size();
  /// By objective: it has turned out to have no encoding.
  std::array<bool, kMostObjectives> unmeasured_{};
};

/// A late schedule whose time is mirrored begins before 0. This moves it there, and returns its last end.
Time start_from_zero(lcg::Draft& draft);

}  // namespace takt
