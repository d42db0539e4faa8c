#pragma once

#include <cstdint>

#include "framework/config/config.hpp"
#include "framework/core/random.hpp"

namespace takt {

/// How long each episode is, how far it has cooled, and whether the next constructs anew.
///
/// Episodes grow geometrically (Walsh 1999), so one setting serves a run of a second and a run of an hour. An episode
/// cools by its moves or by its share of the budget, whichever runs out first.
class RestartPolicy {
 public:
  /// A moment in a start's life.
  struct Moment {
    std::int64_t iteration = 0;
    /// The share of the budget that is spent.
    double progress = 0;
  };

  static Parameters parameters();
  RestartPolicy(const Section& search, bool pareto);

  int episodes() const { return episodes_; }
  bool may_restart() const { return most_restarts_ < 0 || episodes_ <= most_restarts_; }
  bool draw_fresh(Random& random) const { return random.chance(fresh_share_); }
  /// A lexicographic goal has turned to another objective, whose episodes begin short again.
  void begin_stage() { growth_ = 1; }

  /// Starts an episode on `tasks` tasks that must end by the progress `until`. On a front, episodes grow once for as
  /// many of them as there are `points`. A `warm` one goes on from a solution.
  void begin(Moment now, double until, int tasks, int points, bool warm);
  /// Returns whether the episode has run its length.
  bool advance(Moment now);
  /// From 0 to 1.
  double cooling() const { return cooling_; }

 private:
  double moves_;
  double power_;
  double factor_;
  double fresh_share_;
  double warm_start_;
  int most_restarts_;
  bool pareto_;

  int episodes_ = 0;
  double growth_ = 1;
  Moment began_;
  double until_ = 1;
  double length_ = 0;
  double first_cooling_ = 0;
  double cooling_ = 0;
  bool ran_its_length_ = false;
};

}  // namespace takt
