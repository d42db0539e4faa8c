#include <algorithm>

#include "framework/core/lists.hpp"
#include "problems/common/answers/replies.hpp"

namespace takt {
namespace {

/// Without the noise of adding decimals.
double tidy_time(double time) { return std::round(time * 1e6) / 1e6 + 0.0; }

std::optional<std::vector<Interval>> latest_times(const PlanNetwork& network, double end) {
  constexpr std::size_t kMostSteps = 20'000'000;
  std::vector<std::vector<const PlanNetwork::Arc*>> leaving(network.tasks.size());
  for (const auto* arcs : {&network.arcs, &network.back_arcs}) {
    for (const PlanNetwork::Arc& arc : *arcs) leaving[arc.from].push_back(&arc);
  }
  std::vector<int> order = network.order();
  std::ranges::reverse(order);
  std::vector<Interval> latest(network.tasks.size(), {kInfinity, kInfinity});
  for (std::size_t steps = 0; steps < kMostSteps; steps += order.size() + network.arcs.size()) {
    bool changed = false;
    for (const int task : order) {
      const PlanNetwork::Task& own = network.tasks[task];
      Interval most{own.is_pinned ? own.planned.start : kInfinity, std::min(end, own.deadline)};
      for (const PlanNetwork::Arc* arc : leaving[task]) arc->pull(latest[arc->to], most);
      Interval place = network.latest(task, most);
      if (place.start < own.planned.start) place = own.planned;
      changed |= place.start < latest[task].start - slack_at(place.start);
      latest[task] = place;
    }
    if (!changed) return latest;
  }
  return {};
}

/// How much earlier the arc alone would let its task be.
double gap_of(const PlanNetwork& network, const PlanNetwork::Arc& arc) {
  return tidy_time(-arc.shortfall(network.tasks[arc.from].planned, network.tasks[arc.to].planned));
}

json::object wait_of(const PlanNetwork& network, const PlanNetwork::Arc& arc) {
  json::object wait{
      {"task", network.ids[arc.from]}, {"through", network.causes[arc.cause]}, {"gap", gap_of(network, arc)}};
  if (!arc.from_finish || arc.to_finish)
    wait["type"] = std::string{arc.from_finish ? 'F' : 'S', arc.to_finish ? 'F' : 'S'};
  if (arc.lag != 0) wait["lag"] = arc.lag;
  return wait;
}

/// All links, and the tightest hand-over from each of a few tasks. `into` has the tightest first.
json::array waits_of(const PlanNetwork& network, const std::vector<int>& into) {
  constexpr std::size_t kMostHandOvers = 4;
  json::array waits;
  std::vector<int> handing;
  for (const int index : into) {
    const PlanNetwork::Arc& arc = network.arcs[index];
    if (arc.cause != 0 && (handing.size() == kMostHandOvers || contains(handing, arc.from))) continue;
    if (arc.cause != 0) handing.push_back(arc.from);
    waits.push_back(wait_of(network, arc));
  }
  return waits;
}

/// Whether any delay of the arc's first task would delay its second. A gap between the two need not be slack: it may
/// be the night between two shifts.
bool is_binding(const PlanNetwork& network, const PlanNetwork::Arc& arc) {
  const PlanNetwork::Task& from = network.tasks[arc.from];
  Interval most{kInfinity, kInfinity};
  arc.pull(network.tasks[arc.to].planned, most);
  return tidy_time(network.latest(arc.from, most).start - from.planned.start) <= 0;
}

/// Adds what holds back the chain's first task, if anything does. `into` are the arcs into that task.
void add_first_cause(const PlanNetwork& network, int task, const std::vector<int>& into, json::object& step) {
  const PlanNetwork::Task& own = network.tasks[task];
  Interval least{own.release, 0};
  for (const int arc : into) network.arcs[arc].push(network.tasks[network.arcs[arc].from].planned, least);
  const auto starts_by = [&](double time) { return tidy_time(own.planned.start - time) <= 0; };
  if (own.planned.start == 0) return;
  if (own.is_pinned || starts_by(own.release)) {
    step[own.is_pinned ? "pinned" : "release"] = own.release;
  } else if (!starts_by(least.start) && starts_by(network.earliest(task, least, own.work).start)) {
    step["shift"] = own.planned.start;
  }
}

/// Goes back from the last task along binding arcs, so that no task on the chain has slack.
json::array chain_to(const PlanNetwork& network, const std::vector<std::vector<int>>& into, int last) {
  json::array chain;
  std::vector<char> seen(network.tasks.size());
  for (int task = last; task >= 0;) {
    const PlanNetwork::Task& own = network.tasks[task];
    seen[task] = 1;
    json::object step{{"task", network.ids[task]}, {"start", own.planned.start}, {"end", own.planned.end}};
    const auto driver = std::ranges::find_if(into[task], [&](int arc) {
      return seen[network.arcs[arc].from] == 0 && is_binding(network, network.arcs[arc]);
    });
    const bool is_driven = driver != into[task].end() && !own.is_pinned &&
                           gap_of(network, network.arcs[*driver]) <= tidy_time(own.planned.start - own.release);
    if (is_driven) step["after"] = wait_of(network, network.arcs[*driver]);
    if (!is_driven) add_first_cause(network, task, into[task], step);
    chain.push_back(std::move(step));
    task = is_driven ? network.arcs[*driver].from : -1;
  }
  std::reverse(chain.begin(), chain.end());
  return chain;
}

}  // namespace

std::optional<json::object> critical_answer(const PlanNetwork& network) {
  const auto last = std::ranges::max_element(network.tasks, {}, [](const PlanNetwork::Task& task) {
    return std::pair(tidy_time(task.planned.end), task.planned.start);
  });
  const std::optional<std::vector<Interval>> latest = latest_times(network, last->planned.end);
  if (!latest) return {};
  std::vector<std::vector<int>> into = network.arcs_into();
  json::array tasks;
  for (int task = 0; task < count_of(into); ++task) {
    std::ranges::stable_sort(into[task], {}, [&](int arc) {
      return std::pair(gap_of(network, network.arcs[arc]), network.arcs[arc].cause != 0);
    });
    tasks.push_back({{"task", network.ids[task]},
                     {"slack", tidy_time((*latest)[task].start - network.tasks[task].planned.start)},
                     {"after", waits_of(network, into[task])}});
  }
  json::object answer;
  answer["chain"] = chain_to(network, into, static_cast<int>(last - network.tasks.begin()));
  answer["tasks"] = std::move(tasks);
  return answer;
}

}  // namespace takt
