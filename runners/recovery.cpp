#include "runners/recovery.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/answers/conclusion.hpp"
#include "runners/variant_trials.hpp"

namespace takt {
namespace {

/// How a plan ends. Less is better, in the order of the members.
struct Finish {
  Finish(const Plan& plan, bool is_late) : breaks_deadline(is_late) {
    const json::value& objectives = plan.at("objectives");
    tardiness = has(objectives, "tardiness") ? number_at(objectives, "tardiness") : 0;
    time = number_at(objectives, "makespan");
    for (const json::value& entry : array_at(plan, "tasks")) {
      if (has(entry, "end_at") && !has(entry, "done"))
        date = std::max(date.value_or(0), read_date(text_at(entry, "end_at")).moment);
    }
  }
  /// With overtime, the same working time is an earlier date.
  auto key() const {
    return std::tuple(breaks_deadline, std::round(tardiness * 1e6), date.value_or(0), date ? 0 : time);
  }

  bool breaks_deadline;
  double tardiness = 0;
  std::optional<Moment> date;
  double time = 0;
};

struct Way {
  Finish finish() const { return {plan(), !trial.breaks.empty()}; }
  const Plan& plan() const { return trial.plan.value(); }  // NOLINT(bugprone-unchecked-optional-access): a way has one

  std::string change;
  VariantTrial trial;
  bool is_for_all = false;
};

class Recovery {
 public:
  Recovery(const Job& job, VariantTrials& trials, Result& result)
      : job_(job), trials_(trials), result_(result), recourse_(job.problem->recourse(plan())) {
    recourse_.remedies.resize(std::min(recourse_.remedies.size(), kMostRemedies));
    recourse_.losses.resize(plan() != nullptr ? std::min(recourse_.losses.size(), kMostLosses) : 0);
  }

  json::object find() {
    trials_.expect(kSharesOfControl + count_of(recourse_.remedies) + count_of(recourse_.losses) +
                   (recourse_.free_goal.empty() ? 0 : 2));
    if (!recourse_.finish_goal.empty()) try_without_help();
    if (plan() != nullptr && !recourse_.free_goal.empty()) try_own_goal();
    for (const Recourse::Change& remedy : recourse_.remedies) try_remedy(remedy);
    for (const Recourse::Change& loss : recourse_.losses) try_loss(loss);
    return to_json();
  }

 private:
  static constexpr std::size_t kMostRemedies = 12;
  static constexpr std::size_t kMostLosses = 5;
  static constexpr std::size_t kMostWays = 6;
  static constexpr int kSharesOfControl = 4;

  const Plan* plan() const { return result_.plans.empty() ? nullptr : &result_.plans[0].plan; }
  const std::string& unit() const { return job_.input->time_unit(); }
  /// The plan that the trials begin from and must beat.
  const Plan* best() const { return control_ ? &control_->plan() : plan(); }

  std::optional<VariantTrial> run(Overrides settings, bool may_be_late, int shares = 1) {
    settings["objective"] = recourse_.finish_goal;
    const Plan* start = best() == nullptr && result_.closest ? &*result_.closest : best();
    return trials_.run(std::move(settings), may_be_late ? recourse_.soft_deadlines : Overrides(), start, shares);
  }

  /// What a further search gains with no help is not put down to a remedy.
  void try_without_help() {
    const bool has_plan = plan() != nullptr;
    if (!has_plan && recourse_.soft_deadlines.empty()) return;
    std::optional<VariantTrial> trial = run({}, !has_plan, kSharesOfControl);
    if (!trial) return;
    is_hopeless_ = !trial->plan;
    if (!trial->plan) return;
    const bool keeps_near = has(trial->plan->at("objectives"), "moved");
    const Way& own = control_.emplace(Way{!trial->breaks.empty() ? "Accept the delay"
                                          : keeps_near           ? "Replan freely"
                                                                 : "Plan for the earliest finish",
                                          std::move(*trial)});
    if (!has_plan && own.trial.breaks.empty()) {
      Result found;
      found.plans.push_back(certify(*job_.problem, job_.problem->completed(own.plan())));
      result_.merge(std::move(found), job_.problem->goal());
      result_.audit(job_.problem->goal());
    } else if (!has_plan || own.finish().key() < Finish(*plan(), false).key()) {
      ways_.push_back(own);
      if (has_plan && keeps_near)
        keeping_.push_back(fmt::format("Planned freely, the work finishes {}{}.",
                                       finish_text(own, Finish(*plan(), false)), moves_text(own.plan())));
    }
  }

  void try_own_goal() {
    const std::optional<VariantTrial> trial = trials_.run({{"objective", recourse_.free_goal}}, {}, plan(), 2);
    const std::string name = split(recourse_.free_goal, "|")[0];
    const Goal& goal = job_.problem->goal();
    if (!trial || !trial->plan) return;
    const double free = number_at(trial->plan->at("objectives"), name);
    const double kept = number_at(plan()->at("objectives"), name);
    const Caption caption = job_.problem->caption(index_of(goal.objectives, name, &Objective::name));
    if (!is_below(free, kept)) return;
    keeping_.push_back(fmt::format("{}: {} as planned here, and {} if planned freely for that{}.", caption.label,
                                   caption.phrase(kept, unit()), caption.phrase(free, unit()),
                                   moves_text(*trial->plan)));
  }

  void try_remedy(const Recourse::Change& remedy) {
    std::optional<VariantTrial> trial = run(remedy.settings, plan() == nullptr);
    if (!trial) return void(++untried_);
    Way way{remedy.label, std::move(*trial), remedy.is_for_all};
    const bool helps =
        way.trial.plan &&
        (best() == nullptr || way.finish().key() < (control_ ? control_->finish() : Finish(*best(), false)).key());
    if (helps)
      ways_.push_back(std::move(way));
    else
      useless_.push_back(remedy.label);
  }

  void try_loss(const Recourse::Change& loss) {
    std::optional<VariantTrial> trial = run(loss.settings, true);
    if (!trial || (!trial->plan && !trial->proved)) return;
    losses_.push_back({loss.label, std::move(*trial)});
  }

  /// "on Tuesday 2 March at 10:00, 6 h sooner".
  std::string finish_text(const Way& way, const std::optional<Finish>& other) const {
    const Finish own = way.finish();
    std::string text = own.date ? "on " + in_words(*own.date) : "in " + length_phrase(own.time, unit());
    if (!other) return text;
    const bool by_dates = own.date && other->date;
    const double gain = by_dates ? static_cast<double>(*other->date - *own.date) / 3600 : other->time - own.time;
    const Timeline clock(0, 3600);
    const std::string length =
        by_dates ? span_phrase(std::abs(gain), "h", &clock) : length_phrase(std::abs(gain), unit());
    text += same_total(gain, 0) ? ", as now" : fmt::format(", {} {}", length, gain > 0 ? "sooner" : "later");
    if (own.breaks_deadline || other->breaks_deadline || same_total(own.tardiness, other->tardiness)) return text;
    return fmt::format("{}, and targets are missed by {} instead of {}", text, time_phrase(own.tardiness, unit()),
                       time_phrase(other->tardiness, unit()));
  }

  static std::string moves_text(const Plan& plan) {
    if (!has(plan.at("objectives"), "moved")) return "";
    return fmt::format(", with {} moved",
                       counted(static_cast<std::size_t>(number_at(plan.at("objectives"), "moved")), "task"));
  }

  /// `other` is the finish that it is compared with.
  json::object describe(const Way& way, const std::optional<Finish>& other, bool counts_moves) const {
    json::object entry{{"change", way.change}, {"proved", way.trial.proved}};
    if (!way.trial.plan) {
      entry["text"] = "There is no plan.";
      return entry;
    }
    const Finish finish = way.finish();
    entry["finish"] = finish.time;
    if (finish.date) entry["finish_at"] = iso_text(*finish.date);
    const std::vector<std::string>& breaks = way.trial.breaks;
    std::string text =
        "The work finishes " + finish_text(way, other) + (counts_moves ? moves_text(way.plan()) : "") + ".";
    if (!breaks.empty()) {
      text += breaks.size() == 1
                  ? fmt::format(" It breaks a deadline: {}.", breaks[0])
                  : fmt::format(" It breaks deadlines by {} in all. The first of {}: {}.",
                                length_phrase(finish.tardiness, unit()), way.trial.break_count, breaks[0]);
      entry["breaks"] = to_array(breaks);
    } else if (plan() == nullptr) {
      text += " It meets every deadline.";
    }
    entry["text"] = text;
    return entry;
  }

  json::array ways_in_order(json::object& recovery) {
    std::ranges::stable_sort(ways_, {}, [](const Way& way) { return std::pair(way.finish().key(), way.is_for_all); });
    const auto is_needless = [](const Way& before, const Way& way) {
      return way.is_for_all && way.finish().key() == before.finish().key() &&
             std::ranges::includes(before.trial.settings, way.trial.settings);
    };
    ways_.erase(std::unique(ways_.begin(), ways_.end(), is_needless), ways_.end());
    const auto is_control = [&](const Way& way) { return control_ && way.change == control_->change; };
    // Doing without help is always a choice.
    while (ways_.size() > kMostWays) ways_.erase(ways_.end() - (is_control(ways_.back()) ? 2 : 1));
    json::array ways;
    for (const Way& way : ways_) {
      const std::optional<Finish> other = plan() != nullptr              ? std::optional(Finish(*plan(), false))
                                          : control_ && !is_control(way) ? std::optional(control_->finish())
                                                                         : std::nullopt;
      json::object& entry = ways.emplace_back(describe(way, other, true)).as_object();
      entry["way"] = ways.size();
      json::object& settings = entry["settings"].emplace_object();
      for (const auto& [key, value] : way.trial.settings) settings[key] = value;
      entry["plan"] = way.plan();
      if (is_control(way) && plan() == nullptr) recovery["least_late"] = ways.size();
    }
    return ways;
  }

  json::object to_json() {
    json::object recovery;
    if (!keeping_.empty()) recovery["cost_of_keeping"] = to_array(keeping_);
    if (!ways_.empty()) {
      json::array ways = ways_in_order(recovery);
      recovery["ways"] = std::move(ways);
      if (job_.start) recovery["earlier"] = array_at(*job_.start, "tasks");
    }
    if (is_hopeless_ && plan() == nullptr) recovery["no_late_plan"] = true;
    if (!useless_.empty()) recovery["no_gain"] = to_array(useless_);
    if (untried_ > 0) recovery["untried"] = untried_;
    std::ranges::stable_sort(losses_, [](const Way& a, const Way& b) {
      return a.trial.plan && b.trial.plan ? b.finish().key() < a.finish().key() : !a.trial.plan && b.trial.plan;
    });
    json::array losses;
    for (const Way& loss : losses_) losses.push_back(describe(loss, Finish(*best(), false), false));
    if (!losses.empty()) recovery["losses"] = std::move(losses);
    return recovery;
  }

  const Job& job_;
  VariantTrials& trials_;
  Result& result_;
  Recourse recourse_;
  /// The plan with the earliest finish that needs no help.
  std::optional<Way> control_;
  std::vector<Way> ways_;
  std::vector<Way> losses_;
  std::vector<std::string> keeping_;
  std::vector<std::string> useless_;
  int untried_ = 0;
  /// True if not even a late plan was found without help.
  bool is_hopeless_ = false;
};

}  // namespace

json::object find_recovery(const Catalog& catalog, const Job& job, const SearchOptions& options,
                           const AnswerBudget& budget, Result& result) {
  if (budget.is_off || !job.problem->is_replan() || job.problem->goal().pareto) return {};
  VariantTrials trials(catalog, job, options, budget);
  return Recovery(job, trials, result).find();
}

void add_commands(json::value& document, const std::string& instance, const Path& folder) {
  if (!has(document, "recovery") || !has(document.at("recovery"), "ways")) return;
  for (json::value& way : document.at("recovery").at("ways").as_array()) {
    const std::string number = text_at(way, "way");
    // A path that begins with a dash would be taken for an option.
    const auto word = [](const std::string& path) { return shell_word(path.starts_with('-') ? "./" + path : path); };
    way.as_object()["command"] =
        fmt::format("takt solve {} --start {} --way {} --out {}", word(instance),
                    word((folder / "result.json").string()), number, word((folder / ("way-" + number)).string()));
  }
}

}  // namespace takt
