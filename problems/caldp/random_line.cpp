#include <algorithm>

#include "framework/core/lists.hpp"
#include "operators/line/greedy_line.hpp"
#include "problems/caldp/moils.hpp"

namespace takt::caldp {
namespace {

class RandomLine final : public OperatorOn<LineState> {
 public:
  RandomLine(LineState& state, const Section& section) : OperatorOn(state, section), greedy_(state) {}

  bool apply(Step& step) override {
    constexpr int kMostAttempts = 40;
    for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
      const std::vector<StationPlan> line = draw_line(step.random, 1 + attempt / 2);
      if (line.empty() || count_of(line) > state_.limits().stations) continue;
      state_.set_line(spread(line, step.random));
      return true;
    }
    state_.set_line(spread(greedy_.build(step.random), step.random));
    return true;
  }

 private:
  /// All the stations that the instance has. Where only the number of tasks limits them, up to twice the fewest.
  int draw_length(int fewest, Random& random) const {
    const LineModel& model = state_.model();
    if (model.fixed_stations > 0 || model.most_stations < model.size()) return model.most_stations;
    return std::min(model.most_stations, random.between(fewest, 2 * fewest));
  }

  /// Cuts stations in two at random places, until the line has its length.
  std::vector<StationPlan> spread(std::vector<StationPlan> line, Random& random) const {
    const LineModel& model = state_.model();
    int cuts = draw_length(count_of(line), random) - count_of(line);
    int places = model.size() - count_of(line);
    std::vector<int> used(model.equipments());
    for (const StationPlan& station : line) ++used[station.equipment];
    std::vector<int> kinds = numbers_below(model.equipments());
    std::vector<StationPlan> longer;
    for (StationPlan& station : line) {
      std::ranges::sort(station.tasks);
      const int first = count_of(longer);
      for (const int task : station.tasks) {
        const bool cut = count_of(longer) > first && random.below(places--) < cuts;
        if (cut || count_of(longer) == first) longer.push_back({station.equipment, {}});
        cuts -= cut ? 1 : 0;
        longer.back().tasks.push_back(task);
      }
      // Each new station draws its equipment. If none is left that holds it, its cut is undone.
      for (int index = count_of(longer) - 1; index > first; --index) {
        random.shuffle(kinds);
        const auto kind = std::ranges::find_if(kinds, [&](int own) {
          return used[own] < model.stock(own) && model.load_of(own, longer[index].tasks).time <= model.takt_time;
        });
        if (kind != kinds.end()) {
          ++used[longer[index].equipment = *kind];
          continue;
        }
        append(longer[index - 1].tasks, longer[index].tasks);
        longer.erase(longer.begin() + index);
      }
    }
    return longer;
  }

  /// Each station gets the fullest of `draws` random equipments. Empty if time or the equipment runs out.
  std::vector<StationPlan> draw_line(Random& random, int draws) const {
    const LineModel& model = state_.model();
    std::vector<double> priority(model.size());
    for (double& value : priority) value = random.unit();
    std::vector<int> left = model.network.list_by(priority);
    std::vector<char> placed(model.size());
    const auto is_placed = [&](int task) { return placed[task] != 0; };
    std::vector<StationPlan> line;
    std::vector<int> used(model.equipments());
    const int most_draws = draws + 64 * model.equipments();
    while (!left.empty() && !state_.out_of_time()) {
      StationPlan best;
      for (int draw = 0; draw < draws || best.tasks.empty(); ++draw) {
        if (draw == most_draws) return {};
        StationPlan station{random.below(model.equipments()), {}};
        if (used[station.equipment] == model.stock(station.equipment)) continue;
        Load load;
        for (const int task : left) {
          const Load longer = load + model.load(station.equipment, task);
          // The aim's own limit could be too short for some task, which would then never be placed.
          if (longer.time > model.takt_time || !std::ranges::all_of(model.network.predecessors(task), is_placed)) {
            continue;
          }
          load = longer;
          placed[station.tasks.emplace_back(task)] = 1;
        }
        for (const int task : station.tasks) placed[task] = 0;
        if (station.tasks.size() > best.tasks.size()) best = std::move(station);
      }
      for (const int task : best.tasks) placed[task] = 1;
      std::erase_if(left, is_placed);
      ++used[best.equipment];
      line.push_back(std::move(best));
    }
    return left.empty() ? line : std::vector<StationPlan>();
  }

  GreedyLine greedy_;
};

}  // namespace

OperatorSpec random_line_operator() {
  return describe<RandomLine>("random_line", "the random lines of Abdous et al. 2020", {}, Role::kConstruction)
      .picked_by({"line.guidance", "paper"}, false);
}

}  // namespace takt::caldp
