#include "operators/crew/pooled_run.hpp"

#include <algorithm>
#include <set>

#include "framework/core/embedded.hpp"
#include "framework/core/text.hpp"
#include "framework/schedule/schedule_state.hpp"
#include "operators/crew/pooled_schedule.hpp"

namespace takt {
namespace {

/// Each break of a calendar takes its operators out of every pool that they are in.
void add_breaks(const CrewModel& crews, bool early, ScheduleModel& model) {
  std::set<Time> arrivals;
  for (const Calendar& calendar : crews.calendars) {
    for (const Span& shift : calendar.shifts()) arrivals.insert(shift.start);
  }
  for (int calendar = 1; calendar < count_of(crews.calendars); ++calendar) {
    std::vector<Use> uses;
    for (const CrewModel::SkillPool& pool : crews.skill_pools) {
      const auto away =
          std::ranges::count(pool.people, calendar, [&](int person) { return crews.staff[person].calendar; });
      if (away > 0) uses.push_back({pool.row, away, away});
    }
    Time off_from = 0;
    for (const Span& shift : crews.calendars[calendar].shifts()) {
      if (off_from < std::min(shift.start, model.horizon)) model.downtime.push_back({{off_from, shift.start}, uses});
      off_from = shift.end - (early && arrivals.contains(shift.end) ? 1 : 0);
    }
  }
}

/// Where operators count, each separate pool has a level that costs 1. Who is at work when is then left to the naming.
ScheduleModel pooled_model(const CrewModel& crews, const PooledRun::Orders& orders) {
  const ScheduleModel& plain = crews.pooled;
  ScheduleModel model{plain.timing, plain.grid, plain.modes, plain.renewables};
  model.horizon = orders.deadline;
  model.downtime = plain.downtime;
  const bool priced = orders.for_heads || orders.most_heads < crews.people();
  if (priced) model.cost_step = 1;
  for (const CrewModel::SkillPool& pool : crews.skill_pools) {
    model.renewables[pool.row] = {count_of(pool.people), priced && pool.separate ? 1.0 : 0.0, priced ? pool.least : 0};
  }
  if (!priced && !orders.only_order) add_breaks(crews, orders.early_breaks, model);
  model.prepare();
  return model;
}

Config pooled_config(const Config& given, const PooledRun::Orders& orders) {
  Config config = pooled_defaults();
  const std::string preset = orders.for_heads ? "configs/pooled/operators.ini" : "configs/pooled/time.ini";
  std::vector<Setting> settings = read_ini(embedded(preset), preset);
  for (const std::string& item : split(given.text("operator.pooled_search.set"), "|")) {
    settings.emplace_back(read_setting(item)).place = "operator.pooled_search.set";
  }
  config.apply(settings);
  return config;
}

}  // namespace

class PooledRun::NamedState final : public ScheduleState {
 public:
  NamedState(PooledRun& run, const Config& config) : ScheduleState(run.model_, config), run_(run) {}

  void begin(const Episode& episode, Random& random) override {
    random_ = &random;
    share_clock(run_.crews_);
    Episode own = episode;
    own.aim = within_orders(episode.aim);
    ScheduleState::begin(own, random);
  }
  void aim_at(const Aim& aim, Random& random) override { ScheduleState::aim_at(within_orders(aim), random); }

  /// The pools may allow a schedule that has no names. With fewer operators that is no gain. But a shorter one may need
  /// only a little delay, and so may the late ones that the search meets on its way beyond that.
  std::optional<Values> values() override {
    std::optional<Values> own = evaluate();
    const bool is_within = own && within_orders({}).admits(*own);
    if (run_.orders_.only_order) {
      if (is_within) run_.found_ = with_open_seats(run_.crews_.model(), *snapshot());
      return own;
    }
    if (!run_.orders_.for_heads) {
      if (is_within || (!own && !run_.found_ && is_worth_naming())) name(kMostOpenSeats);
      return own;
    }
    if (!is_within || !name(0)) return {};
    (*own)[kCost] = run_.namer_.heads();
    return own;
  }

 private:
  static constexpr int kMostOpenSeats = 4;

  bool is_worth_naming() const {
    constexpr int kPartOfEffort = 8;
    const auto is_in_time = [&](int task) {
      return times(task).end - latest(task).end <= run_.orders_.deadline - deadline();
    };
    return !is_mirrored() && naming_effort_ < effort() / kPartOfEffort && broken_lags() == 0 &&
           std::ranges::all_of(late_tasks(), is_in_time);
  }

  bool name(int most_open) {
    CrewSolution named = with_open_seats(run_.crews_.model(), *snapshot());
    const bool has_names = run_.namer_.name(named, run_.orders_.most_heads, most_open, *random_);
    const std::int64_t own_effort = run_.namer_.take_effort();
    spend(own_effort);
    naming_effort_ += own_effort;
    if (has_names) run_.found_ = std::move(named);
    return has_names;
  }

  Aim within_orders(Aim aim) const {
    const Orders& orders = run_.orders_;
    aim.below[kMakespan] = std::min(aim.below[kMakespan], model().grid.value(orders.deadline + 1));
    if (orders.most_heads < run_.crews_.model().people())
      aim.below[kCost] = std::min<double>(aim.below[kCost], orders.most_heads + 1);
    return aim;
  }

  PooledRun& run_;
  Random* random_ = nullptr;
  std::int64_t naming_effort_ = 0;
};

PooledRun::PooledRun(CrewState& crews, const Orders& orders, const Config& config, std::uint64_t seed)
    : crews_(crews),
      orders_(orders),
      model_(pooled_model(crews.model(), orders)),
      namer_(crews.model()),
      operators_(schedule_operators()),
      config_(pooled_config(config, orders)),
      options_{.budget = {.iterations = INT64_MAX}, .seed = seed},
      problem_(pooled_goal(objective()),
               [this](const Config& given) {
                 auto state = std::make_unique<NamedState>(*this, given);
                 state_ = state.get();
                 return state;
               }),
      known_(problem_.goal()),
      start_(problem_, operators_, config_, options_, 0) {}

bool PooledRun::serves(const Orders& orders) const {
  return orders.for_heads == orders_.for_heads && orders.early_breaks == orders_.early_breaks &&
         (orders.for_heads ? orders.deadline == orders_.deadline && orders.most_heads <= orders_.most_heads
                           : orders.most_heads == orders_.most_heads && orders.deadline <= orders_.deadline);
}

double PooledRun::limit() const {
  return orders_.for_heads ? orders_.most_heads + 1 : model_.grid.value(orders_.deadline + 1);
}

std::optional<CrewSolution> PooledRun::advance(const Orders& orders, std::int64_t effort) {
  constexpr int kMovesAtOnce = 8;
  orders_ = orders;
  // What the crews' own moves have reached tightens the aim as a solution of another start would.
  if (!known_.archive.empty() && is_below(limit(), known_.archive[0].values[objective()])) {
    auto stand_in = std::make_shared<ScheduleSolution>(dynamic_cast<const ScheduleSolution&>(known_.archive[0]));
    stand_in->values[objective()] = limit();
    known_.archive.add({stand_in});
  }
  const std::atomic<bool> never = false;
  const std::int64_t before = state_->effort();
  while (!found_ && state_->effort() < before + effort && !start_.done()) {
    start_.run({.until_iteration = start_.iterations() + kMovesAtOnce}, known_, never);
    known_.archive = start_.archive();
  }
  crews_.spend(std::max<std::int64_t>(state_->effort() - before, start_.done() ? effort : 0));
  return std::exchange(found_, std::nullopt);
}

}  // namespace takt
