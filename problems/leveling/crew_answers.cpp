#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/schedule/model.hpp"
#include "problems/common/answers/replies.hpp"
#include "problems/leveling/answers.hpp"
#include "problems/leveling/checker.hpp"

namespace takt::leveling {
namespace {

/// By resource, over all stations; 0 for a consumable one.
std::vector<double> levels_in(const Instance& instance, const Plan& plan) {
  const Reading reading = read_plan(instance, plan, false);
  std::vector<double> levels(instance.resources.size());
  for (std::size_t k = 0; k < levels.size(); ++k) {
    for (const auto& station : reading.demands[k])
      levels[k] += instance.resources[k].consumable ? 0 : level_of(instance, static_cast<int>(k), station);
  }
  return levels;
}

class CrewQuestions {
 public:
  CrewQuestions(const Instance& instance, const Problem& problem, const Plan& plan, const MakeProblem& make,
                Inquiry& inquiry)
      : instance_(instance),
        problem_(problem),
        plan_(plan),
        make_(make),
        inquiry_(inquiry),
        levels_(levels_in(instance, plan)),
        is_priced_(problem.goal().pursues(kCost)),
        has_cycle_(is_priced_ && instance.cycle_time < kUnlimited) {
    constexpr std::size_t kMostAsked = 12;
    asked_ = numbers_where(levels_.size(), [&](int k) {
      return levels_[k] > 0 &&
             (is_priced_ ? instance.resources[k].cost > 0 : instance.resources[k].capacity < kUnlimited);
    });
    if (asked_.size() > kMostAsked) {
      std::ranges::stable_sort(asked_, {}, [&](int k) { return -levels_[k] * to_double(instance.resources[k].cost); });
      asked_.resize(kMostAsked);
    }
  }

  void answer(json::object& answers) {
    const bool is_line = instance_.stations > 1;
    std::vector<json::object> why;
    for (const int k : has_cycle_ ? asked_ : std::vector<int>())
      why.push_back(is_line ? why_on_line(k) : why_by_bounds(k));
    const auto searches = std::ranges::count_if(why, &json::object::empty) + (is_line ? 0 : 1 + count_of(asked_));
    inquiry_.expect_searches(static_cast<int>(searches) + (has_cycle_ ? count_of(kShorterBy) : 0));
    json::array& replies = answers["why"].emplace_array();
    for (std::size_t i = 0; i < why.size(); ++i) replies.push_back(why[i].empty() ? why_by_search(asked_[i]) : why[i]);

    json::array what_if;
    // In a replan, the ways to recover say what one more would gain.
    if (!is_line && !asked_.empty() && (is_priced_ || !problem_.is_replan()) && !tell_if_links_decide(what_if)) {
      const Trial control = try_this_crew(what_if);
      for (const int k : asked_) try_one_more(k, control, what_if);
    }
    for (const int percent : kShorterBy) {
      if (has_cycle_) try_shorter_cycle(percent, what_if);
    }
    answers["what_if"] = std::move(what_if);
  }

 private:
  /// Then a plan with one fewer, and no other crew larger, would be a better one. That fails if modes can trade a
  /// person for a consumable that costs more.
  bool is_cost_of_crews_first() const {
    const auto is_bought = [](const Instance::Resource& own) { return own.consumable && own.cost > 0; };
    return problem_.goal().order[0] == kCost && std::ranges::none_of(instance_.resources, is_bought);
  }
  bool is_cheapest() const { return inquiry_.is_optimal() && is_cost_of_crews_first(); }
  double fewer(int k) const { return std::max(0.0, levels_[k] - 1); }
  double value_now(const char* objective) const { return number_at(plan_.at("objectives"), objective); }

  /// The instance with this plan's crew, and no more.
  Instance with_this_crew() const {
    Instance held = instance_;
    for (std::size_t k = 0; k < levels_.size() && is_priced_; ++k) {
      if (!held.resources[k].consumable && held.resources[k].cost > 0)
        held.resources[k].capacity = nearest_fixed(levels_[k]);
    }
    return held;
  }

  json::object reply(int k, bool proved, const std::string& text, const std::vector<std::string>& reasons = {}) const {
    return why_reply(instance_.resource_ids[k], levels_[k], proved, text, reasons);
  }

  /// Each station has its own people, so only the work of the whole line is compared.
  json::object why_on_line(int k) const {
    double work = 0;
    for (const auto& modes : instance_.modes) {
      double least = kInfinity;
      for (const Instance::Mode& mode : modes) {
        const auto demand = std::ranges::find(mode.demands, k, &Instance::Demand::resource);
        const double amount =
            demand == mode.demands.end() || contains(mode.partly_needed, k) ? 0 : to_double(demand->amount);
        least = std::min(least, amount * to_double(mode.least_duration.value_or(mode.duration)));
      }
      work += least;
    }
    const double cycles = work / to_double(instance_.cycle_time);
    const bool by_work = is_below(fewer(k), cycles);
    return reply(
        k, by_work || is_cheapest(),
        fmt::format("Its tasks are at least {} of work, which is {} cycles{}", inquiry_.time_text(work),
                    plain_number(cycles),
                    by_work         ? ", so one fewer cannot do it."
                    : is_cheapest() ? ". No cheaper line exists, so one fewer cannot do it unless another crew grows."
                                    : ". The search found no line with one fewer, but has no proof."));
  }

  /// Empty if they do not tell.
  json::object why_by_bounds(int k) {
    for (const bool others_held : {false, true}) {
      if (!inquiry_.has_time()) break;
      Instance changed = others_held ? with_this_crew() : instance_;
      changed.resources[k].capacity = nearest_fixed(fewer(k));
      Trial trial = inquiry_.analyse(*make_(std::move(changed), kMakespan));
      if (!trial.has_no_plan()) continue;
      trial.reasons.resize(1);
      return reply(k, true,
                   fmt::format("With {} there is no plan, {}:", plain_number(fewer(k)),
                               others_held ? "unless another crew grows" : other_crews_words(k)),
                   trial.reasons);
    }
    return {};
  }

  /// What a trial with the instance's own capacities has allowed the other crews.
  const char* other_crews_words(int k) const {
    for (int other = 0; other < count_of(instance_.resources); ++other) {
      if (other != k && instance_.resources[other].capacity < kUnlimited) {
        return "with the other resources within their capacities";
      }
    }
    return "however large the other crews";
  }

  /// Asks how late one fewer would end, or, where it is known that they cannot do, for the reason.
  json::object why_by_search(int k) {
    constexpr int kMostTasksInReason = 15;
    const bool seeks_reason = is_cheapest() && instance_.rules.size() <= kMostTasksInReason;
    Instance changed = with_this_crew();
    changed.resources[k].capacity = nearest_fixed(fewer(k));
    if (!seeks_reason) changed.cycle_time = kUnlimited;
    const Trial trial = inquiry_.search(*make_(std::move(changed), kMakespan), &plan_);
    const std::string with = "With " + plain_number(fewer(k));
    const double cycle = to_double(instance_.cycle_time);
    if (trial.has_no_plan()) {
      return reply(k, true, with + " there is no plan, unless another crew grows" + (trial.reasons.empty() ? "." : ":"),
                   trial.reasons);
    }
    const bool proved = is_cheapest() || is_below(cycle, trial.bounds[kMakespan]) || trial.proved;
    std::string certainty = proved ? "It is proved that one fewer cannot end in time, unless another crew grows."
                                   : "There is no proof that one fewer cannot end in time.";
    if (const std::string scope = inquiry_.optimal_within(); !proved && !scope.empty() && is_cost_of_crews_first()) {
      certainty =
          "One fewer cannot end in time " + scope + ", unless another crew grows. Beyond that there is no proof.";
    }
    if (!trial.was_run) return reply(k, proved, certainty + " --answers gives time for a search with one fewer.");
    if (!trial.plan) return reply(k, proved, with + " the search found no plan. " + certainty);
    const double late = trial.values[kMakespan] - cycle;
    if (late <= slack_at(cycle)) return reply(k, false, with + " a short search also found a plan that ends in time.");
    return reply(k, proved,
                 fmt::format("{} the best plan found ends {} late. {}", with, inquiry_.time_text(late), certainty));
  }

  /// If the plan is as short as it would be with any amount of the renewable resources. Areas and consumables stay.
  bool tell_if_links_decide(json::array& replies) {
    if (!inquiry_.has_time()) return false;
    Instance changed = instance_;
    for (Instance::Resource& resource : changed.resources) {
      if (!resource.consumable) resource.capacity = kUnlimited;
    }
    Trial trial = inquiry_.analyse(*make_(std::move(changed), kMakespan));
    if (!trial.was_run || is_below(trial.bounds[kMakespan], value_now("makespan"))) return false;
    trial.plan = plan_;
    trial.values[kMakespan] = value_now("makespan");
    add_what_if(replies, "Any number more people and tools", trial, problem_, kMakespan, value_now("makespan"),
                inquiry_);
    inquiry_.expect_searches(count_of(kShorterBy));
    return true;
  }

  /// What the same search gains with nobody added is not put down to another person.
  Trial try_this_crew(json::array& replies) {
    Trial control = inquiry_.has_time() ? inquiry_.search(*make_(with_this_crew(), kMakespan), &plan_) : Trial();
    if (!control.plan || !is_below(control.values[kMakespan], value_now("makespan"))) return {};
    add_what_if(replies, "This crew, after a further search", control, problem_, kMakespan, value_now("makespan"),
                inquiry_);
    return control;
  }

  void try_one_more(int k, const Trial& control, json::array& replies) {
    if (!inquiry_.has_time()) return;
    Instance changed = with_this_crew();
    changed.resources[k].capacity += kFixedOne;
    Trial trial = inquiry_.search(*make_(std::move(changed), kMakespan), &plan_);
    const double now = control.plan ? control.values[kMakespan] : value_now("makespan");
    if (trial.plan && trial.values[kMakespan] > now) {
      trial.plan = control.plan.value_or(plan_);
      trial.values[kMakespan] = now;
    }
    add_what_if(replies, "One more " + instance_.resource_ids[k], trial, problem_, kMakespan, now, inquiry_);
    keep_if_shortest(std::move(trial));
  }

  void keep_if_shortest(Trial trial) {
    if (trial.plan && (!shortest_.plan || trial.values[kMakespan] < shortest_.values[kMakespan]))
      shortest_ = std::move(trial);
  }

  void try_shorter_cycle(int percent, json::array& replies) {
    if (!inquiry_.has_time()) return;
    Instance changed = instance_;
    const Fixed cycle = shortened(instance_.cycle_time + instance_.margin, percent);
    changed.cycle_time = std::max<Fixed>(1, cycle - instance_.margin);
    const bool is_in_time = value_now("makespan") <= to_double(changed.cycle_time);
    const Trial trial =
        inquiry_.search(*make_(changed, kCost), shortest_.plan && !is_in_time ? &*shortest_.plan : &plan_);
    std::vector<std::string> changes;
    const std::vector<double> levels = trial.plan ? levels_in(changed, *trial.plan) : levels_;
    for (int k = 0; k < count_of(levels); ++k) {
      if (same_total(levels[k], levels_[k]) || instance_.resources[k].cost == 0) continue;
      changes.push_back(
          fmt::format("{} {} for {}", instance_.resource_ids[k], plain_number(levels[k]), plain_number(levels_[k])));
    }
    add_what_if(replies, fmt::format("A cycle of {}, {}% shorter", inquiry_.time_text(to_double(cycle)), percent),
                trial, problem_, kCost, value_now("cost"), inquiry_,
                changes.empty() ? "" : " (" + join(changes, ", ", 8) + ")");
    keep_if_shortest(trial);
  }

  const Instance& instance_;
  const Problem& problem_;
  const Plan& plan_;
  const MakeProblem& make_;
  Inquiry& inquiry_;
  std::vector<double> levels_;
  /// The levels are chosen, and not given; and they are chosen for a cycle time.
  bool is_priced_;
  bool has_cycle_;
  /// The resources that the questions are about.
  std::vector<int> asked_;
  /// Of the trials so far: where the search for a shorter cycle starts.
  Trial shortest_;
};

}  // namespace

void add_crew_answers(json::object& answers, const Instance& instance, const Problem& problem, const Plan& plan,
                      const MakeProblem& make, Inquiry& inquiry) {
  CrewQuestions(instance, problem, plan, make, inquiry).answer(answers);
}

}  // namespace takt::leveling
