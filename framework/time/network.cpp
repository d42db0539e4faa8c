#include "framework/time/network.hpp"

#include <algorithm>
#include <cassert>
#include <deque>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include "framework/core/lists.hpp"
#include "framework/time/topological_order.hpp"

namespace takt {
namespace {

using Edges = std::vector<std::pair<int, int>>;

/// Each node's strong component, numbered so that edges never lead to a lower number.
std::vector<int> components_of(int nodes, const Edges& edges) {
  const boost::compressed_sparse_row_graph<boost::directedS> graph(boost::edges_are_unsorted_multi_pass, edges.begin(),
                                                                   edges.end(), nodes);
  std::vector<int> component(nodes);
  const int count = boost::strong_components(
      graph, boost::make_iterator_property_map(component.begin(), get(boost::vertex_index, graph)));
  for (int& index : component) index = count - 1 - index;
  return component;
}

/// The tasks of a cycle among the causes of a group's times, if there is one.
std::vector<int> find_loop(const Earliest& earliest, const Network& network, int group, std::vector<int>& seen_by) {
  for (const int task : network.group(group)) seen_by[2L * task] = seen_by[2L * task + 1] = -1;
  for (const int task : network.group(group)) {
    for (const int origin : {2 * task, 2 * task + 1}) {
      int node = origin;
      for (; node >= 0 && network.group_of(node / 2) == group && seen_by[node] < 0; node = earliest.cause[node]) {
        seen_by[node] = origin;
      }
      if (node < 0 || network.group_of(node / 2) != group || seen_by[node] != origin) continue;
      std::vector<int> loop = {node / 2};
      for (int at = earliest.cause[node]; at != node; at = earliest.cause[at]) {
        if (at / 2 != loop.back() && at / 2 != loop.front()) loop.push_back(at / 2);
      }
      std::ranges::reverse(loop);
      return loop;
    }
  }
  return {};
}

}  // namespace

Network::Network(std::vector<Length> lengths, std::vector<Arc> arcs)
    : lengths_(std::move(lengths)), arcs_(std::move(arcs)) {
  const auto keeps_order = [&](const Arc& arc) {
    return least_distance(arc) > 0 || (arc.from_finish && !arc.to_finish && arc.lag == 0);
  };
  Edges all;
  Edges ordering;
  for (const Arc& arc : arcs_) {
    all.emplace_back(arc.from, arc.to);
    if (keeps_order(arc)) ordering.emplace_back(arc.from, arc.to);
  }
  group_of_ = components_of(size(), all);
  // Tasks without length can precede each other in a circle; no list can respect that, so such arcs count as lags.
  const std::vector<int> circle = components_of(size(), ordering);

  std::vector<std::vector<int>> predecessors(size()), successors(size()), before(size()), after(size());
  std::vector<std::vector<Arc>> into(size()), from(size());
  for (const Arc& arc : arcs_) {
    const bool ordered = keeps_order(arc) && circle[arc.from] != circle[arc.to];
    if (ordered) {
      before[arc.to].push_back(arc.from);
      after[arc.from].push_back(arc.to);
    }
    if (ordered && arc.from_finish && !arc.to_finish && arc.lag == 0) {
      predecessors[arc.to].push_back(arc.from);
      successors[arc.from].push_back(arc.to);
    } else {
      into[arc.to].push_back(arc);
      from[arc.from].push_back(arc);
    }
  }
  predecessors_ = Buckets(predecessors);
  successors_ = Buckets(successors);
  before_ = Buckets(before);
  after_ = Buckets(after);
  lags_into_ = Buckets(into);
  lags_from_ = Buckets(from);

  group_count_ = group_of_.empty() ? 0 : std::ranges::max(group_of_) + 1;
  std::vector<std::vector<int>> groups(group_count_);
  rank_.resize(size());
  int rank = 0;
  for (const int task : list_by(std::vector<double>(size()))) {
    groups[group_of_[task]].push_back(task);
    rank_[task] = rank++;
  }
  groups_ = Buckets(groups);
}

Network Network::mirrored() const {
  const auto turned = [](const Arc& arc) { return Arc{arc.to, arc.from, !arc.to_finish, !arc.from_finish, arc.lag}; };
  return {lengths_, mapped(arcs_, turned)};
}

std::vector<int> Network::list_by(const std::vector<double>& priority) const {
  assert(count_of(priority) == size());
  return topological_order(priority, [&](int task, const auto& visit) { std::ranges::for_each(after(task), visit); });
}

std::vector<int> Network::order_by(const std::vector<double>& priority) const {
  std::vector<std::vector<int>> members(group_count_);
  std::vector<double> least(group_count_, kInfinity);
  for (const int task : list_by(priority)) {
    members[group_of_[task]].push_back(task);
    least[group_of_[task]] = std::min(least[group_of_[task]], priority[task]);
  }
  const auto for_each_next = [&](int index, const auto& visit) {
    for (const int task : members[index]) {
      for (const int next : successors(task)) {
        if (group_of_[next] != index) visit(group_of_[next]);
      }
      for (const Arc& arc : lags_from(task)) {
        if (group_of_[arc.to] != index) visit(group_of_[arc.to]);
      }
    }
  };
  std::vector<int> order;
  for (const int index : topological_order(least, for_each_next)) append(order, members[index]);
  return order;
}

std::vector<int> Earliest::chain_to(int task) const {
  std::vector<int> chain = {task};
  for (int node = 2 * task + 1; node >= 0; node = cause[node]) {
    if (node / 2 != chain.back()) chain.push_back(node / 2);
  }
  std::ranges::reverse(chain);
  return chain;
}

Earliest earliest_times(const Network& network, std::vector<Span> floors) {
  assert(count_of(floors) == network.size());
  Earliest earliest{std::move(floors), std::vector<int>(2L * network.size(), -1), {}};
  std::vector<bool> queued(network.size());
  std::vector<int> seen_by(earliest.cause.size());
  std::deque<int> queue;
  // Returns whether the time rose.
  const auto raise = [&](int task, bool finish, Time time, int cause) {
    Time& held = finish ? earliest.times[task].end : earliest.times[task].start;
    if (time <= held) return false;
    held = time;
    earliest.cause[2 * task + (finish ? 1 : 0)] = cause;
    return true;
  };
  for (int group = 0; group < network.group_count(); ++group) {
    const auto wake = [&](int task) {
      if (network.group_of(task) != group || queued[task]) return;
      queued[task] = true;
      queue.push_back(task);
    };
    std::ranges::for_each(network.group(group), wake);
    for (std::size_t steps = 1; !queue.empty(); ++steps) {
      const int task = queue.front();
      queue.pop_front();
      queued[task] = false;
      const Span& own = earliest.times[task];
      raise(task, true, own.start + network.length(task).least, 2 * task);
      raise(task, false, own.end - network.length(task).most, 2 * task + 1);
      for (const int next : network.successors(task)) {
        if (raise(next, false, own.end, 2 * task + 1)) wake(next);
      }
      for (const Arc& arc : network.lags_from(task)) {
        if (raise(arc.to, arc.to_finish, arc.bound(own), 2 * task + (arc.from_finish ? 1 : 0))) wake(arc.to);
      }
      if (steps % (2 * network.group(group).size()) == 0) earliest.loop = find_loop(earliest, network, group, seen_by);
      if (!earliest.loop.empty()) return earliest;
    }
  }
  return earliest;
}

}  // namespace takt
