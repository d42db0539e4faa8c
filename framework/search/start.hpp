#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "framework/search/acceptance.hpp"
#include "framework/search/director.hpp"
#include "framework/search/engine.hpp"
#include "framework/search/selection.hpp"

namespace takt {

/// How far a start may run before it shares what it has found: for some seconds, or up to an iteration.
struct Round {
  double seconds = 0;
  std::int64_t until_iteration = INT64_MAX;
};

/// One of the parallel searches: a series of episodes, each a run of moves towards one aim.
class Start {
 public:
  static Parameters parameters();
  Start(const Searchable& problem, const std::vector<OperatorSpec>& operators, const Config& config,
        const SearchOptions& options, int index);

  /// Takes in what all starts know, and searches to the end of the round. Returns whether the goal is settled.
  bool run(const Round& round, const SearchResult& shared, const std::atomic<bool>& stop);

  bool done() const { return done_; }
  const Archive& archive() const { return archive_; }
  const Proofs& proofs() const { return proofs_; }
  std::int64_t iterations() const { return iterations_; }
  double least_violation() const { return least_violation_; }
  const SolutionPtr& closest() const { return closest_; }
  void add_records(std::vector<OperatorRecord>& records) const;

 private:
  /// A move, or a destroy with a repair. Operators are given by their place in the registry.
  struct Choice {
    int first;
    int second;
    Reach reach;
    OperatorRecord record;
  };

  std::vector<double> choose_operators(const std::vector<OperatorSpec>& specs, const Config& config);
  void begin_episode();
  void move();
  void take_stock();
  bool record();
  void follow_archive();
  double budget_progress() const;

  const Searchable& problem_;
  const SearchOptions& options_;
  Section section_;
  int number_;
  Random random_;
  std::unique_ptr<State> state_;
  std::vector<std::unique_ptr<Operator>> operators_;
  std::vector<Choice> choices_;
  Selection selection_;
  std::unique_ptr<Acceptance> acceptance_;
  Director director_;
  Archive archive_;
  Proofs proofs_;
  SolutionPtr closest_;
  double least_violation_ = kInfinity;

  std::int64_t iterations_ = 0;
  std::int64_t next_stock_ = 0;
  std::int64_t next_stock_effort_ = 0;
  double now_ = 0;
  bool done_ = false;

  // The current episode.
  Aim aim_;
  double energy_ = 0;
  bool episode_over_ = true;
  /// The episode ran its whole length.
  bool cooled_ = false;
  /// A tighter aim has changed the state, and the archive has not seen it since.
  bool unrecorded_ = false;
  int episodes_ = 0;
  double growth_ = 1;
  double length_ = 0;
  double first_cooling_ = 0;
  double cooling_ = 0;
  std::int64_t first_iteration_ = 0;
  double first_progress_ = 0;
  double last_progress_ = 1;
};

}  // namespace takt
