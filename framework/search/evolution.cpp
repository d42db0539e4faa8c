#include "framework/search/evolution.hpp"

#include <cmath>

namespace takt {

Parameters Evolution::parameters() {
  return {
      Parameter::real("size", 0.9, 0.001, 1000,
                      "the population has this many members, times the number of children to the power size_power")
          .tuned(0.3, 3),
      Parameter::real("size_power", 0.38, 0, 1, "with 0, the size of the population does not follow the budget"),
      Parameter::real("diversity", 0.5, 0, 100,
                      "the distance that survivors keep at first, as a share of that between constructed solutions; "
                      "it shrinks to nothing with the budget")
          .tuned(0.1, 1.5),
      Parameter::whole("mates", 3, 1, 1000, "the second parent is the nearest of this many random members").tuned(1, 6),
      Parameter::real("education", 0, 0, 1e9,
                      "the effort of the moves that improve each child, in decodings of a whole solution; with 0, only "
                      "the methods run beside the recombinations"),
      Parameter::whole("migrants", 2, 0, 1000, "how many members of each side a start sends to another in each round")
          .tuned(0, 8)};
}

bool Evolution::is_wanted(const Config& config, const Goal& goal, int tasks) {
  // With more tasks there are too few generations, and the moves that work in place do better.
  constexpr int kMostTasks = 2000;
  const std::string& choice = config.text("search.population");
  return choice == "on" || (choice == "auto" && goal.order.size() == 1 && tasks <= kMostTasks);
}

bool Evolution::applies(const State& state, const OperatorSet& operators, const Config& config, const Goal& goal) {
  return is_wanted(config, goal, state.size()) && dynamic_cast<const Breedable*>(&state) != nullptr &&
         operators.total_weight(Role::kRecombination) > 0;
}

Evolution::Evolution(State& state, const Config& config, double method_share)
    : state_(state),
      breedable_(dynamic_cast<Breedable&>(state)),
      size_(config.real("population.size")),
      size_power_(config.real("population.size_power")),
      diversity_(config.real("population.diversity")),
      mates_(config.whole("population.mates")),
      migrants_(config.whole("population.migrants")),
      education_(config.real("population.education") * state.size()),
      method_ratio_(method_share / std::max(0.01, 1 - method_share)) {}

void Evolution::begin_stage() {
  spread_ = -1;
  children_ = brood_ = places_ = 0;
}

Evolution::Job Evolution::next(double progress) {
  if (holds_child_ && !(educates() && credit_ > 0)) {
    SolutionPtr child = state_.snapshot();
    Traits traits = breedable_.traits_of(*child);
    population_.add({std::move(child), std::move(traits), state_.energy()});
    state_.spend(state_.size() / 4);
    holds_child_ = false;
  }
  if (credit_ > 0) return Job::kMove;
  if (spread_ < 0) places_ = capacity(progress);
  if (brood_ >= places_) end_generation(progress);
  return spread_ < 0 || count_of(population_.members(side_)) < 2 ? Job::kConstruct : Job::kRecombine;
}

int Evolution::capacity(double progress) const {
  constexpr double kFewest = 4;
  // More would cost more in distances than in children, and too much memory with many tasks.
  const double most = std::clamp(5e6 / state_.size(), kFewest, 500.0);
  const double expected = static_cast<double>(children_ + 1) / std::max(progress, 1e-12);
  return static_cast<int>(std::clamp(size_ * std::pow(expected, size_power_), kFewest, most));
}

void Evolution::end_generation(double progress) {
  if (std::exchange(is_stale_, false) || breedable_.tunes_penalties()) {
    population_.rate([this](const Solution& solution) { return breedable_.energy_of(solution); });
  }
  if (spread_ < 0) spread_ = population_.spread_of_newcomers();
  places_ = capacity(progress);
  brood_ = 0;
  population_.select(places_, std::max<std::int64_t>(1, std::llround(diversity_ * spread_ * (1 - progress))));
  if (count_of(population_.members(1 - side_)) >= 2) side_ = 1 - side_;
}

void Evolution::report_child(std::int64_t effort) {
  report_failure(effort);
  holds_child_ = true;
  if (educates()) credit_ += education_;
}

void Evolution::report_failure(std::int64_t effort) {
  ++children_;
  ++brood_;
  if (!educates()) credit_ += method_ratio_ * static_cast<double>(effort);
}

void Evolution::report_move(bool accepted, std::int64_t effort) {
  credit_ -= static_cast<double>(effort);
  holds_child_ |= accepted;
}

std::vector<SolutionPtr> Evolution::emigrants(Random& random) const {
  std::vector<SolutionPtr> chosen;
  for (const int side : {0, 1}) {
    const std::vector<Population::Member>& members = population_.members(side);
    for (int place = 0; place < std::min(migrants_, count_of(members)); ++place) {
      chosen.push_back((place == 0 ? members[0] : population_.by_tournament(side, random)).solution);
    }
  }
  return chosen;
}

void Evolution::welcome(const SolutionPtr& immigrant) {
  if (spread_ >= 0) population_.add({immigrant, breedable_.traits_of(*immigrant), breedable_.energy_of(*immigrant)});
}

}  // namespace takt
