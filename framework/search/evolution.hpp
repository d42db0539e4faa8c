#pragma once

#include <vector>

#include "framework/search/operator_set.hpp"
#include "framework/search/population.hpp"

namespace takt {

/// The population policy of one start: a memetic algorithm (Moscato 1989). It says what the start does next, and keeps
/// the solutions that come of it.
///
/// The first members are constructed. Each later one is the child of two parents, by a recombination, and the moves
/// then educate it for a set effort. After as many children as there are places, the survivors are selected. Their
/// radius shrinks to nothing as the budget is spent, so the search explores at first and converges at the end, whatever
/// the budget is. Members are ranked by energy, so those that break a rule live beside valid ones, for a penalty.
///
/// The number of places is a guess: it grows as a power of the number of children that the budget seems to allow.
class Evolution {
 public:
  enum class Job { kConstruct, kRecombine, kMove };

  /// The keys of the section `[population]`.
  static Parameters parameters();
  /// Whether `search.population` asks for a population for this goal and this many tasks.
  static bool is_wanted(const Config& config, const Goal& goal, int tasks);
  /// Whether it is wanted, the state is Breedable, and some recombination is on.
  static bool applies(const State& state, const OperatorSet& operators, const Config& config, const Goal& goal);
  /// The state must outlive this. `method_share` is the share of the moves' weights that the methods have.
  Evolution(State& state, const Config& config, double method_share);

  /// Whether moves improve the children. If not, `kMove` stands for the methods alone, which keep their share.
  bool educates() const { return education_ > 0; }
  /// Constructs further members, and lets the radius begin anew. The members that there are stay.
  void begin_stage();
  /// Call it when the aim has changed, and with it the energies.
  void note_new_aim() { is_stale_ = true; }

  /// What to do next. `progress` runs from 0 to 1 over the stage.
  Job next(double progress);
  Population::Parents parents(Random& random) const { return population_.parents(side_, mates_, random); }
  /// A child with more energy than this is unlikely to survive. It is infinite if an education may yet save the child,
  /// or if the members' energies are out of date.
  double threshold() const { return educates() || is_stale_ ? kInfinity : population_.worst_energy(); }
  /// Call it when the state has accepted a new solution that was constructed, loaded or recombined for this effort.
  void report_child(std::int64_t effort);
  void report_failure(std::int64_t effort);
  void report_move(bool accepted, std::int64_t effort);
  /// How far the education of the child at hand has come, from 0 to 1.
  double cooling() const { return 1 - std::clamp(credit_ / education_, 0.0, 1.0); }

  /// Some good members, for another start.
  std::vector<SolutionPtr> emigrants(Random& random) const;
  void welcome(const SolutionPtr& immigrant);

 private:
  int capacity(double progress) const;
  void end_generation(double progress);

  State& state_;
  Breedable& breedable_;
  double size_;
  double size_power_;
  double diversity_;
  int mates_;
  int migrants_;
  /// The effort of the moves for each child; or without education, that of the methods for each unit of a child's.
  double education_;
  double method_ratio_;

  Population population_;
  /// The side that this generation's parents are from.
  int side_ = 0;
  /// The typical distance between constructed members. It is negative while those are being made.
  double spread_ = -1;
  /// The children that have been tried in this stage, and in this generation.
  std::int64_t children_ = 0;
  int brood_ = 0;
  int places_ = 0;
  /// The effort that is due to the moves. It falls below 0 after a long one, which later children then make up for.
  double credit_ = 0;
  /// True if the accepted solution has yet to join the population.
  bool holds_child_ = false;
  bool is_stale_ = false;
};

}  // namespace takt
