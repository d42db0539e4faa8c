#pragma once

#include <vector>

#include "framework/config/config.hpp"
#include "framework/line/line_traits.hpp"
#include "framework/line/loaded_line.hpp"
#include "framework/line/stretch.hpp"
#include "framework/search/penalty_weight.hpp"

namespace takt {

/// The line representation as operators see it: tasks on ordered stations, one equipment each, with an undo log. It
/// searches nothing.
///
/// The precedences always hold. The aim's limits on cost and on the number of stations hold too, once an adjustment has
/// met them. Stations may be overloaded or break the LineRules, and the energy says by how many ticks. Passing the
/// aim's limits on moved tasks, machines and unevenness adds to it.
class LineState final : public State, public Breedable {
 public:
  using Station = LoadedStation;

  static Parameters parameters();
  /// The model must outlive the state.
  LineState(const LineModel& model, const Config& config);

  // For the engine.
  /// If no construction follows, the tasks fill the stations in the order of their numbers.
  void begin(const Episode& episode, Random& random) override;
  void aim_at(const Aim& aim, Random& random) override;
  double energy() const override;
  double energy_scale() const override { return kStepInTaskTimes * model_.mean_time; }
  int size() const override { return model_.size(); }
  void accept() override;
  void reject() override;
  void adapt() override;
  bool finished() const override { return finished_; }
  /// Ends each walk across a U that the precedences do not ask for, which could otherwise serve to even the loads. It
  /// also counts the effort of the evaluation that follows.
  void consolidate() override;
  std::optional<Values> values() override { return evaluate(); }
  std::shared_ptr<Solution> snapshot() const override;
  double violation() const override;
  std::string inconsistency() const override { return line_.inconsistency(); }

  // For a population.
  Traits traits_of(const Solution& solution) const override {
    return line_traits(model_, static_cast<const LineLayout&>(solution));
  }
  double energy_of(const Solution& solution) override;
  bool tunes_penalties() const override { return false; }
  std::vector<std::int64_t> pack(const Solution& solution) const override {
    return pack_line(dynamic_cast<const LineLayout&>(solution));
  }
  std::shared_ptr<Solution> unpack(std::span<const std::int64_t> numbers) const override {
    return unpack_line(numbers);
  }

  // The instance and the aim.
  const LineModel& model() const { return model_; }
  const Aim& aim() const { return aim_; }
  const LineLimits& limits() const { return limits_; }
  /// Whether `limits` come from the aim. If not, they are only those of the instance, and the operators must decide for
  /// themselves what is better.
  bool follows_aim() const { return follows_aim_; }
  Load load_with(int equipment, const std::vector<int>& tasks) const { return model_.load_of(equipment, tasks); }
  /// The equipment with which a station of these tasks is overloaded least, and among those the cheapest, at a price of
  /// at most `most_price`. `stock` says how many of each equipment are left; if it is empty, any may be chosen.
  int best_equipment(const std::vector<int>& tasks, Amount most_price, std::span<const int> stock = {}) const;

  // The solution at hand.
  /// Whether it keeps the instance's own rules, whatever the aim.
  bool is_valid() const {
    return line_.totals().beyond_takt == 0 && line_.totals().shortage == 0 && open_stations() <= model_.most_stations;
  }
  std::optional<Values> evaluate() const;
  /// The stations in line order. Empty stations cost nothing and are not counted.
  const std::vector<Station>& stations() const { return line_.stations(); }
  int station_of(int task) const { return line_.station_of(task); }
  int open_stations() const { return line_.totals().open; }
  /// The price of all stations' equipment, in steps of cost.
  Amount price() const { return line_.totals().price; }
  Amount price_outside(int first, int last) const;
  /// By equipment: what the other stations leave of it. Empty if there is enough of each.
  std::vector<int> stock_outside(int first, int last) const;
  /// Whether one more station may have this equipment.
  bool has_spare(int equipment) const { return line_.used()[equipment] < model_.stock(equipment); }
  bool lacks_equipment() const { return line_.totals().shortage > 0; }
  bool within_limits() const { return price() <= limits_.price && open_stations() <= limits_.stations; }
  /// The first and last station that the task's predecessors and successors leave to it, on its side of a U.
  std::pair<int, int> range_of(int task) const { return line_.range_of(task); }
  /// The same on the other side. The first is above the last if there is none.
  std::pair<int, int> range_across(int task) const { return line_.range_on_side(task, !line_.is_on_way_out(task)); }
  bool is_on_way_out(int task) const { return line_.is_on_way_out(task); }
  /// The part of the energy that is the stations' own.
  double overload() const { return line_.totals().overload; }
  double overload_of(const StationPlan& station) const { return line_.overload_of(station); }
  /// A station and the next as one, with the first one's equipment and a copy fewer than both have.
  StationPlan joined(int first) const;
  /// Whether each of two tasks may go to the other's station.
  bool can_swap(int task, int other) const;
  /// A lower bound on the energy if the task went to a station and `other`, unless it is -1, came back.
  double overload_after(int task, int station, int other) const;
  /// An overloaded station, or else any that has tasks.
  int pressing_station(Random& random);
  /// Draws a task. With the probability `focus` it is one of a `pressing_station`, and otherwise any.
  int pick_task(double focus, Random& random) {
    return random.chance(focus) ? random.pick(stations()[pressing_station(random)].tasks) : random.below(size());
  }
  /// Another station within the task's range, or -1.
  int pick_station_for(int task, Random& random) const;

  // Moves.
  void move(int task, int station);
  void equip(int station, int equipment);
  /// Only where the copies are a choice.
  void set_copies(int station, int copies);
  /// Puts a task on the other side of the U, at the same station.
  void turn(int task);
  /// Puts other stations, with the same tasks in all, in place of those from `first` up to `last`.
  void replace(int first, int last, const std::vector<StationPlan>& stations);
  /// Puts a whole other line in place of this one.
  void set_line(const std::vector<StationPlan>& line) { replace(0, count_of(stations()), line); }
  /// Joins a station and the next.
  void merge(int first);
  /// Ends the episode once the move at hand is accepted.
  void finish() { finished_ = true; }

  // Destroy and repair.
  /// Marks the stations from `first` up to `last` for a repair.
  void free(int first, int last) {
    freed_ = {first, last};
    awaits_repair_ = true;
  }
  std::pair<int, int> freed() const {
    awaits_repair_ = false;
    return freed_;
  }
  bool awaits_repair() const override {
    return awaits_repair_ && undo_.moved.empty() && undo_.equipped.empty() && undo_.copied.empty() &&
           undo_.turned.empty() && !undo_.replaced;
  }
  /// The tasks of the freed stations as a problem of their own, with the limits that the other stations leave.
  Stretch freed_stretch(bool backwards) const;

  // A released name.
  bool follows_paper() const { return !follows_aim_; }

 private:
  static constexpr double kStepInTaskTimes = 0.05;

  /// The move at hand: tasks with their former stations, stations with their former equipment or copies, tasks that
  /// have changed sides, and, once stations have been replaced, the whole line as it was just before that.
  struct UndoLog {
    std::vector<std::pair<int, int>> moved;
    std::vector<std::pair<int, int>> equipped;
    std::vector<std::pair<int, int>> copied;
    std::vector<int> turned;
    std::vector<Station> stations;
    bool replaced = false;
  };

  std::int64_t recount_effort() const { return (model_.rules.any ? 2 * size() : size() / 4) + count_of(stations()); }
  /// With rules, a station that changes is counted anew.
  std::int64_t change_effort() const { return model_.rules.any ? 3 + size() / std::max(1, count_of(stations())) : 2; }
  int counts_beyond(int fewer_moved) const;
  double unevenness_beyond() const;
  double ruled_overload_after(int task, int station, int other) const;

  const LineModel& model_;
  bool follows_aim_;
  Aim aim_;
  LineLimits limits_;
  LoadedLine line_;
  UndoLog undo_;
  std::pair<int, int> freed_;
  /// Freeing takes nothing out of a line, so a repair counts as begun once it asks which stations are freed.
  mutable bool awaits_repair_ = false;
  bool finished_ = false;
  /// In mean task times: what one moved task or one machine too many weighs.
  PenaltyWeight count_weight_{0.2, {.met_share = 0.5, .pace = 0.02, .least = 0.002, .most = 3}};
};

/// Next fit: each station takes the longest run of tasks that any equipment holds. It costs O(tasks * equipments).
std::vector<StationPlan> fill_in_order(const LineModel& model, const LineLimits& limits);

}  // namespace takt
