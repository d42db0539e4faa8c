#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <vector>

#include "framework/search/acceptance.hpp"
#include "framework/search/director.hpp"
#include "framework/search/episode_setup.hpp"
#include "framework/search/evolution.hpp"
#include "framework/search/move_mix.hpp"
#include "framework/search/restart_policy.hpp"

namespace takt {

/// How far a start may run before it shares what it has found: for some seconds, or up to a count.
struct Round {
  double seconds = 0;
  std::int64_t until_iteration = INT64_MAX;
  double until_schedule = kInfinity;
};

/// One of the parallel searches of a run, with the engine's main loop. It is an adaptive large neighbourhood search
/// (Ropke and Pisinger 2006) with restarts: a series of episodes, each of which is a run of moves towards one aim.
/// With a population, an Evolution decides between those moves, constructions and recombinations.
class Start {
 public:
  /// The attempt that broke the rules least.
  struct Closest {
    SolutionPtr solution;
    double violation = kInfinity;
  };

  static Parameters parameters();
  Start(const Searchable& problem, const std::vector<OperatorSpec>& operators, const Config& config,
        const SearchOptions& options, int index);

  /// Takes in what all starts have found so far, and searches to the end of the round. Returns true if it has proved
  /// that nothing better is left to find.
  bool run(const Round& round, const SearchResult& shared, const std::atomic<bool>& stop);

  /// Members of another start's population, and some of this one's. Without a population, nobody moves.
  void welcome(const std::vector<SolutionPtr>& immigrants);
  std::vector<SolutionPtr> emigrants();
  /// Null if the state is not Breedable.
  const Breedable* breedable() const { return dynamic_cast<const Breedable*>(state_.get()); }

  bool done() const { return done_; }
  const Archive& archive() const { return archive_; }
  const Proofs& proofs() const { return proofs_; }
  std::int64_t iterations() const { return iterations_; }
  double schedules() const { return static_cast<double>(placements_) / tasks_; }
  const Closest& closest() const { return closest_; }
  const std::vector<Values>& pool() const { return pool_; }
  void add_records(std::vector<OperatorRecord>& records) const;

 private:
  struct Current {
    Aim aim;
    SolutionPtr near;
    /// The energy of the accepted solution.
    double energy = 0;
    bool over = true;
    /// True if a tighter aim has changed the state, and the result has not yet been offered to the archive.
    bool unrecorded = false;
  };

  /// Reading the clock at every move would be slow. It is next read when this iteration or this effort is reached.
  struct Checkpoint {
    double seconds = 0;
    std::int64_t next_iteration = 0;
    std::int64_t next_effort = 0;
  };

  void begin_first_episode();
  void begin_episode();
  void evolve();
  void construct();
  void recombine();
  void take_child(std::int64_t effort);
  MoveMix::Outcome move();
  void count_iteration(std::int64_t effort, bool is_method = false);
  double cooling() const;
  bool record();
  void take_proof();
  void follow_archive();
  void pass_checkpoint();
  void reread_energy();
  RestartPolicy::Moment now() const;

  const Goal& goal_;
  const SearchOptions& options_;
  int number_;
  Random random_;
  std::unique_ptr<State> state_;
  int tasks_;
  bool has_parts_;
  OperatorSet operators_;
  EpisodeSetup setup_;
  std::optional<Evolution> evolution_;
  MoveMix recombinations_;
  MoveMix moves_;
  std::unique_ptr<Acceptance> acceptance_;
  RestartPolicy restarts_;
  Director director_;

  Archive archive_;
  Proofs proofs_;
  Closest closest_;
  std::vector<Values> pool_;
  int pool_size_;
  Current episode_;
  Checkpoint checkpoint_;
  std::int64_t iterations_ = 0;
  std::int64_t placements_ = 0;
  bool done_ = false;
};

}  // namespace takt
