#pragma once

#include <cstdint>

#include "framework/config/config.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/random.hpp"

namespace takt {

/// How long each episode is, how far it has cooled, and whether the next constructs anew.
///
/// Episodes grow geometrically (Walsh 1999), so one setting serves a run of a second and a run of an hour. An episode
/// cools by its moves or by its share of the budget, whichever runs out first.
class RestartPolicy {
 public:
  /// How far a start has come.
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
  /// Call it when a lexicographic goal turns to its next objective. The episodes then begin short again.
  void begin_stage() { growth_ = 1; }

  /// Begins an episode for an instance of `tasks` tasks. It must end when the share `until` of the budget is spent. For
  /// a Pareto goal, `points` is the size of the front, and the episodes grow longer only once in that many. A `warm`
  /// episode continues from a known solution.
  void begin(Moment now, double until, int tasks, int points, bool warm);
  /// Lets the episode that has just begun last until its share of the budget is spent, however many moves that takes.
  void take_all_its_share() { length_ = kInfinity; }
  /// Returns whether the episode has run its length.
  bool advance(Moment now);
  /// How far the episode has cooled, from 0 to 1.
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
