#pragma once

#include <vector>

#include "framework/core/random.hpp"
#include "framework/schedule/model.hpp"

namespace takt {

/// A schedule that always ends on time, but may overload its resources and break its links. Each tick of each resource
/// and each link has a price: a multiplier that rises while it is broken and decays otherwise. So the prices come to
/// say where room and time are scarce, and a task that is put back at its cheapest place moves off the peaks and takes
/// the mode that is best for the whole.
///
/// It is negotiated congestion (McMurchie and Ebeling 1995) on the Lagrangian relaxation of the time-indexed model
/// (Möhring, Schulz, Stork and Uetz 2003), with Gibbs sampling in place of an exact minimum. A sweep costs O(modes *
/// ticks in reach + resources * deadline). It is a heuristic: the prices bound nothing.
class PricedSchedule {
 public:
  struct Settings {
    /// What a sweep adds to the price of an overloaded tick and of a broken link, in typical steps of cost.
    double peak_rise = 0;
    double link_rise = 0;
    /// The share by which a sweep raises these prices besides, and lowers all others.
    double growth = 0;
    double decay = 0;
    /// The share by which all prices fall after a sweep that leaves nothing broken.
    double relief = 0;
    /// The share of a tick's price that is charged even where there is room.
    double base_share = 0;
    /// A level moves when the prices of its peaks, times this, cross its cost.
    double level_bias = 1;
    /// How far a task looks beyond the tasks that it is linked to, in mean durations.
    double overlap = 0;
  };

  /// It takes one station, no blocked areas, tasks of a few ticks, and amounts that a float holds exactly.
  static bool can_hold(const ScheduleModel& model);
  PricedSchedule(const ScheduleModel& model, const Settings& settings);

  /// Takes up a schedule, with each task pulled within the deadline. Returns false if the deadline is too far off to
  /// price every tick, or too near for some task. Prices are kept where they can be.
  bool load(const ScheduleSolution& solution, Time deadline, bool with_costs);
  /// Makes the next `load` begin with even prices.
  void forget_prices() { stride_ = 0; }

  /// Puts every task back in a mode and at a start that are drawn by their price, and then moves the prices and
  /// levels. `temperature` is in typical steps of cost. Returns the effort.
  std::int64_t sweep(double temperature, Random& random);
  /// How many ticks, links and consumable resources the last sweep left broken.
  int faults() const { return faults_; }
  /// With each level at its peak.
  double cost() const { return cost_; }
  /// The same without the overloads.
  double planned_cost() const { return planned_cost_; }
  /// With the levels that give `cost`, or else those that give `planned_cost`.
  void copy_to(ScheduleSolution& solution, bool at_peaks) const;

 private:
  /// A moment is 2 * task for a start, and one more for an end.
  struct Link {
    int from, to, lag;
  };
  /// A link as one of its moments sees it: that must be `offset` after the other moment, at least or at most.
  struct Tie {
    int other;
    int offset;
    int link;
    bool at_least;
  };
  struct Claim {
    int row;
    float amount;
  };
  struct Window {
    int first, last;
  };
  /// The best of eight series of places.
  struct Cheapest;

  static constexpr int kNoiseStarts = 2048;

  void set_costs();
  void reset_prices();
  void set_level(int row, Amount level);
  void reprice(float temperature, Random& random);
  void reprice_row(int row, float temperature, Random& random);

  void occupy(int task, int sign);
  Window reach_of(int task) const;
  void price_ties(int moment, int from, int count, float* prices);
  float price_mode(int mode) const;
  void try_mode(int mode, int from, int count, float temperature, Random& random, Cheapest& cheapest);
  std::int64_t put_all_back(float temperature, Random& random);
  void occupy_all();

  const ScheduleModel& model_;
  Settings settings_;
  std::vector<Link> links_;
  /// By moment.
  Buckets<Tie> ties_;
  /// By mode.
  Buckets<Claim> claims_;
  std::vector<float> row_rises_;
  /// The consumable resources that can run out.
  std::vector<int> capped_;
  std::vector<int> order_;
  int overlap_;

  int deadline_ = -1;
  /// The length of a row of ticks, with room for octets that reach past the deadline.
  int stride_ = 0;
  bool with_costs_ = false;
  /// A typical step of cost.
  float scale_ = 1;
  std::vector<float> mode_costs_;
  std::vector<Window> windows_;
  std::vector<float> noise_;

  std::vector<int> modes_;
  std::vector<int> moments_;
  std::vector<Amount> levels_;
  std::vector<Amount> peaks_;
  std::vector<Amount> consumed_;
  /// By row, then by tick: the load less the level, and the price of each unit above 0.
  std::vector<float> excess_;
  std::vector<float> tick_prices_;
  std::vector<float> link_prices_;
  std::vector<float> consumable_prices_;
  int faults_ = 0;
  double cost_ = 0;
  double planned_cost_ = 0;

  // Of the task at hand, by tick from the start of its reach. `bends_` is all zeros between uses.
  std::vector<float> bends_;
  std::vector<float> start_prices_;
  std::vector<float> end_prices_;
  std::vector<float> running_prices_;
};

}  // namespace takt
