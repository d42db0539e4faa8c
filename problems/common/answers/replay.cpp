#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/random.hpp"
#include "framework/core/text.hpp"
#include "problems/common/answers/conclusion.hpp"
#include "problems/common/answers/replies.hpp"

namespace takt {
namespace {

class Replay {
 public:
  explicit Replay(const PlanNetwork& network)
      : network_(network), order_(network.order()), times_(order_.size()), drivers_(order_.size()) {
    std::vector<int> place(order_.size());
    for (int index = 0; index < count_of(order_); ++index) place[order_[index]] = index;
    for (const PlanNetwork::Arc& arc : network.arcs) {
      if (place[arc.from] < place[arc.to]) arcs_.push_back(arc);
    }
    std::ranges::stable_sort(arcs_, {}, [&](const PlanNetwork::Arc& arc) { return place[arc.to]; });
  }

  struct Outcome {
    double end = 0;
    bool is_in_time = true;
  };

  /// Counts each task on the chain to the task that is nearest its deadline or furthest past its pin, or else ends
  /// last.
  Outcome run(Random& random, std::vector<int>& on_chain) {
    Outcome outcome;
    std::pair worst(-kInfinity, -kInfinity);
    int last = -1;
    bool by_end = true;
    auto arc = arcs_.begin();
    for (const int task : order_) {
      const PlanNetwork::Task& own = network_.tasks[task];
      const double work = own.work * (1 + own.variation * (random.unit() - random.unit()));
      double driven = network_.keeps_starts ? own.planned.start : own.release;
      Interval least{driven, 0};
      drivers_[task] = -1;
      for (; arc != arcs_.end() && arc->to == task; ++arc) {
        arc->push(times_[arc->from], least);
        if (const double start = arc->shortfall(times_[arc->from], Interval{0, work}); start > driven) {
          driven = start;
          drivers_[task] = static_cast<int>(arc - arcs_.begin());
        }
      }
      const double end = (times_[task] = network_.earliest(task, least, work)).end;
      // It waited for its shift, and so would have started no earlier after a quicker predecessor.
      if (own.may_pause && times_[task].start > driven + slack_at(driven) && least.end == 0) drivers_[task] = -1;
      outcome.end = std::max(outcome.end, end);
      outcome.is_in_time &= end <= own.deadline + slack_at(end);
      if (const std::pair lateness(end - own.deadline, end); lateness > worst) {
        worst = lateness;
        last = task;
        by_end = true;
      }
      const double delay = times_[task].start - own.planned.start;
      if (!own.is_pinned || delay <= slack_at(own.planned.start)) continue;
      outcome.is_in_time = false;
      if (const std::pair lateness(delay, end); lateness > worst) {
        worst = lateness;
        last = task;
        by_end = false;
      }
    }
    // A task's duration counts only where the chain enters at its start and leaves at its end.
    while (last >= 0) {
      const PlanNetwork::Arc* driver = drivers_[last] >= 0 ? &arcs_[drivers_[last]] : nullptr;
      on_chain[last] += by_end && (driver == nullptr || !driver->to_finish) ? 1 : 0;
      by_end = driver != nullptr && driver->from_finish;
      last = driver != nullptr ? driver->from : -1;
    }
    return outcome;
  }

 private:
  const PlanNetwork& network_;
  std::vector<int> order_;
  /// In the order of their tasks.
  std::vector<PlanNetwork::Arc> arcs_;
  std::vector<Interval> times_;
  std::vector<int> drivers_;
};

json::array tasks_that_matter(const PlanNetwork& network, const std::vector<int>& on_chain, int replays) {
  constexpr std::size_t kMostTasks = 8;
  const auto spread = [&](int task) { return network.tasks[task].work * network.tasks[task].variation; };
  std::vector<int> tasks =
      numbers_where(count_of(on_chain), [&](int task) { return on_chain[task] * spread(task) > 0; });
  std::ranges::stable_sort(tasks, {}, [&](int task) { return -on_chain[task] * spread(task); });
  tasks.resize(std::min(tasks.size(), kMostTasks));
  json::array all;
  for (const int task : tasks) {
    all.push_back({{"task", network.ids[task]},
                   {"critical_share", std::round(100.0 * on_chain[task] / replays) / 100},
                   {"duration", network.tasks[task].work},
                   {"variation", network.tasks[task].variation}});
  }
  return all;
}

}  // namespace

json::object risk_answer(const PlanNetwork& network, double deadline, const Timeline* timeline,
                         const Inquiry& inquiry) {
  constexpr int kSteps = 2'000'000;
  const int replays =
      std::clamp(kSteps / (2 * count_of(network.tasks) + count_of(network.arcs)) / 100 * 100, 200, 4000);
  Replay replay(network);
  Random random(inquiry.seed());
  std::vector<int> on_chain(network.tasks.size());
  std::vector<double> ends;
  int in_time = 0;
  for (int run = 0; run < replays; ++run) {
    const Replay::Outcome outcome = replay.run(random, on_chain);
    ends.push_back(outcome.end);
    in_time += outcome.is_in_time ? 1 : 0;
  }
  std::ranges::sort(ends);
  const double likely = ends[replays / 2];
  const double safe = ends[replays * 9 / 10];
  const auto when = [&](double time) {
    const auto moment = timeline != nullptr ? timeline->moment_at(time, Timeline::Side::kEnd) : std::nullopt;
    if (moment) return readable(*moment / 60 * 60);
    if (inquiry.time_unit() == "h" && time >= 1) return inquiry.time_text(std::round(time * 60) / 60);
    return inquiry.time_text(time >= 100 ? std::round(time) : time);
  };

  json::object answer{
      {"replays", replays}, {"likely_end", std::round(likely * 1e4) / 1e4}, {"safe_end", std::round(safe * 1e4) / 1e4}};
  std::string text;
  if (std::isfinite(deadline)) {
    const double end =
        std::ranges::max(network.tasks, {}, [](const auto& task) { return task.planned.end; }).planned.end;
    const double spare = std::max(0.0, std::round((deadline - end) * 1e6) / 1e6);
    answer["deadline"] = deadline;
    answer["spare"] = spare;
    const std::string room = span_phrase(spare, inquiry.time_unit(), timeline);
    answer["spare_text"] = room;
    text = fmt::format("The plan has {} to spare{}. ", spare == 0 ? "no time" : room,
                       timeline != nullptr ? "" : " in " + inquiry.time_text(deadline));
  }
  const double variation = std::ranges::max(network.tasks, {}, &PlanNetwork::Task::variation).variation;
  text += fmt::format("If durations vary by up to {}% either way{}, ", plain_number(100 * variation),
                      network.keeps_starts ? " and no task starts early" : "");
  const bool has_pins = std::ranges::any_of(network.tasks, &PlanNetwork::Task::is_pinned);
  if (has_pins || std::ranges::any_of(network.tasks, [](const auto& task) { return std::isfinite(task.deadline); })) {
    answer["chance"] = static_cast<double>(in_time) / replays;
    const int percent = 100 * in_time / replays;
    text +=
        fmt::format("{}all ends in time in {} of {} simulated runs. ", has_pins ? "every pinned start is met and " : "",
                    in_time > 0 && percent == 0 ? "under 1%" : fmt::format("{}%", percent), plain_number(replays));
    text += "Half of them";
  } else {
    text += fmt::format("half of {} simulated runs", plain_number(replays));
  }
  text += fmt::format(" end by {}, and nine in ten by {}.", when(likely), when(safe));
  if (!network.back_arcs.empty()) text += " The simulation does not check maximum lags.";
  if (network.keeps_starts) text += " The simulation does not check limits on exposure.";
  answer["text"] = text;
  answer["tasks"] = tasks_that_matter(network, on_chain, replays);
  return answer;
}

}  // namespace takt
