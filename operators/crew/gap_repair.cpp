#include <algorithm>

#include "framework/core/lists.hpp"
#include "operators/crew/gap_finder.hpp"
#include "operators/crew/operators.hpp"
#include "operators/crew/route_freeing.hpp"

namespace takt {
namespace {

/// Greedy insertion with noise (Ropke and Pisinger 2006): the freed tasks go back in the order of a random rule, each
/// to the place that a GapFinder likes best under random weights. Each leaves time for the freed tasks before and after
/// it. It gives up, as a guess, on a task that would be much later than the latest is now.
class GapRepair final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return suits_repair_in_place(state); }

  GapRepair(CrewState& state, const Section& section)
      : OperatorOn(state, section),
        modes_(section.real("modes")),
        hurry_(section.real("hurry")),
        sides_(section.real("sides")),
        finder_(state),
        slots_(state.size()) {}

  bool apply(Step& step) override {
    Random& random = step.random;
    const GapFinder::Weights weights = draw_weights(random);
    list_items(weights.late_end, random);
    for (int left = count_of(items_) - send_home(weights, random); left > 0; --left) {
      narrow_rooms();
      Item& item = *std::ranges::min_element(items_, {}, &Item::key);
      const int former = state_.seating().mode_numbers()[item.task];
      const int mode = random.chance(modes_) ? random.below(state_.model().mode_count(item.task)) : former;
      if (!put(item, mode, weights, random) && (mode == former || !put(item, former, weights, random))) return false;
    }
    return state_.settle(step.threshold);
  }

 private:
  struct Item {
    int task;
    /// The least goes next; infinite once it is back.
    double key;
    /// From its earliest start to its latest end, and the least time that it takes in there.
    Span room;
    Time length;
  };

  /// The start that a task must get unless it is negative, and its crew unless that is empty.
  struct Home {
    Time start;
    std::span<const int> crew;
  };

  /// Leaves each task's room time for the freed tasks before and after it.
  void narrow_rooms() {
    for (const auto& [from, to] : arcs_)
      items_[to].room.start = std::max(items_[to].room.start, items_[from].room.start + items_[from].length);
    for (auto arc = arcs_.rbegin(); arc != arcs_.rend(); ++arc) {
      const auto [from, to] = *arc;
      items_[from].room.end = std::min(items_[from].room.end, items_[to].room.end - items_[to].length);
    }
  }

  /// In a replan, most tasks first try their places of the earlier plan, in the order in which they were freed. Returns
  /// how many have got them.
  int send_home(const GapFinder::Weights& weights, Random& random) {
    const CrewModel& model = state_.model();
    if (!model.reference || !state_.aim().minds_moves()) return 0;
    // If all went home, a task that has no place could never push one out.
    const double giving_way = std::pow(random.unit(), 2);
    int count = 0;
    for (const int task : state_.freed().tasks()) {
      const EarlierPlan::Task& own = state_.earlier().tasks[task];
      const int mode = model.reference->mode(task);
      const auto seats =
          std::span(model.reference->seats).subspan(model.tasks[task].first_seat, model.mode(task, mode).crew);
      if (!state_.minds_moving(task) || own.is_lost || contains(seats, -1) || random.chance(giving_way)) continue;
      narrow_rooms();
      count += put(items_[slots_[task]], mode, weights, random, {own.start, own.crew.empty() ? seats.first(0) : seats})
                   ? 1
                   : 0;
    }
    return count;
  }

  GapFinder::Weights draw_weights(Random& random) const {
    using enum CrewCriterion::Basis;
    const CrewModel& model = state_.model();
    const double tick = 1 / model.pooled.mean_duration;
    const auto minded = [&](CrewCriterion::Basis basis, double weight) { return state_.minds(basis) ? weight : 0; };
    const bool hurried = state_.minds(kEnds) || (!state_.late_tasks().empty() && random.chance(hurry_));
    const double one_side = random.unit();
    return {.switching = minded(kSwitches, 2),
            .load = minded(kLoads, random.unit() / model.mean_difficulty),
            .worked = minded(kWorked, 2 * random.unit() * tick),
            .cost = minded(kCost, 1 / model.cost_scale),
            .hiring = minded(kHeads, 2) + minded(kWorked, 100),
            .urgency = (hurried ? 2 : 0.3 * random.unit()) * random.unit() * tick,
            .lateness = 10 * tick,
            .waste = random.unit() * tick,
            .noise = 0.5 * random.unit(),
            .late_end = hurried || one_side < sides_ / 2 ? 0
                        : one_side < sides_              ? 1
                                                         : 0.5};
  }

  /// In an order that the plain arcs allow, with those arcs among them.
  void list_items(double late_end, Random& random) {
    const Network& network = state_.network();
    const FreedCrews& freed = state_.freed();
    const auto most_late =
        static_cast<Time>(std::min(1e17, state_.violation() + 0.2 * state_.model().pooled.mean_duration));
    items_.clear();
    arcs_.clear();
    const int rule = random.below(4);
    for (const int task : freed.tasks()) {
      const CrewModel::Mode& mode = state_.seating().mode(task);
      Span room{state_.earliest(task).start, state_.latest(task).end + most_late};
      for (const int other : network.predecessors(task)) room.start = std::max(room.start, state_.times(other).end);
      for (const int other : network.successors(task)) {
        if (freed.is_placed(other)) room.end = std::min(room.end, state_.times(other).start);
      }
      const double noise = 0.5 + random.unit();
      const double key = rule == 0   ? -static_cast<double>(mode.duration) * mode.crew * noise
                         : rule == 1 ? static_cast<double>(room.end - room.start - mode.duration) * noise
                         : rule == 2 ? count_of(items_) + 2 * noise
                                     : (late_end == 1 ? -1 : 1) * (static_cast<double>(freed.former_times(task).start) +
                                                                   noise * state_.model().pooled.mean_duration);
      items_.push_back({task, key, room, network.length(task).least});
    }
    std::ranges::sort(items_, {}, [&](const Item& item) { return network.rank(item.task); });
    for (int slot = 0; slot < count_of(items_); ++slot) {
      slots_[items_[slot].task] = slot;
      for (const int other : network.predecessors(items_[slot].task)) {
        if (!freed.is_placed(other)) arcs_.emplace_back(slots_[other], slot);
      }
    }
    state_.spend(4L * count_of(items_));
  }

  bool put(Item& item, int mode, const GapFinder::Weights& weights, Random& random, Home home = {-1, {}}) {
    const int task = item.task;
    GapFinder::Request request{task,
                               state_.model().mode(task, mode),
                               {item.room.start, state_.earliest(task).end},
                               {kUnlimited, item.room.end},
                               state_.freed().former_times(task).start,
                               home.crew};
    if (home.start >= 0) {
      request.floor.start = std::max(request.floor.start, request.near = request.ceiling.start = home.start);
    }
    const bool resizes_others =
        state_.model().tasks[task].same_crew >= 0 && request.mode.crew != count_of(state_.crew(task));
    if (request.mode.duration == 0 || request.mode.crew == 0 || resizes_others) return false;
    for (const Arc& arc : state_.network().lags_into(task)) arc.push(state_.times(arc.from), request.floor);
    for (const Arc& arc : state_.network().lags_from(task)) {
      if (state_.freed().is_placed(arc.to)) arc.pull(state_.times(arc.to), request.ceiling);
    }
    const std::optional<Span> span = finder_.find(request, weights, random);
    if (!span) return false;
    state_.put(task, mode, finder_.crew(), *span);
    state_.spend(4);
    item = {task, kInfinity, *span, span->end - span->start};
    return true;
  }

  double modes_;
  double hurry_;
  double sides_;
  GapFinder finder_;
  std::vector<Item> items_;
  /// By task: its place among the items.
  std::vector<int> slots_;
  std::vector<std::pair<int, int>> arcs_;
};

}  // namespace

OperatorSpec gap_repair_operator() {
  return describe<GapRepair>(
      "gap_repair", "puts freed tasks back into the gaps of the routes, with new crews",
      {Parameter::real("modes", 0.3, 0, 1, "how often a task first tries a random mode").tuned(0, 1),
       Parameter::real("hurry", 0.8, 0, 1,
                       "while some task is late: the chance that all freed tasks go as early as they can")
           .tuned(0, 1),
       Parameter::real("sides", 0.8, 0, 1, "the chance that all freed tasks go to the same end of their gaps")
           .tuned(0, 1)},
      Role::kRepair);
}

}  // namespace takt
