#include "problems/assignment/switch_flow.hpp"

#include <algorithm>
#include <map>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/successive_shortest_path_nonnegative_weights.hpp>

namespace takt::assignment {
namespace {

class FlowNetwork {
 public:
  using Traits = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>;
  using Edge = Traits::edge_descriptor;

  explicit FlowNetwork(int nodes) : graph_(nodes) {}

  Edge add(int from, int to, std::int64_t capacity, std::int64_t cost) {
    const auto price = static_cast<double>(cost);
    const Edge forward = add_edge(from, to, Link{capacity, 0, price, {}}, graph_).first;
    graph_[forward].reverse = add_edge(to, from, Link{0, 0, -price, forward}, graph_).first;
    return forward;
  }

  void solve(int source, int sink) {
    std::vector<Edge> predecessors(num_vertices(graph_));
    std::vector<double> distances(predecessors.size());
    std::vector<double> potentials(predecessors.size());
    boost::successive_shortest_path_nonnegative_weights(graph_, source, sink, get(&Link::capacity, graph_),
                                                        get(&Link::residual, graph_), get(&Link::cost, graph_),
                                                        get(&Link::reverse, graph_), get(boost::vertex_index, graph_),
                                                        predecessors.data(), distances.data(), potentials.data());
  }

  int flow(Edge edge) const { return static_cast<int>(graph_[edge].capacity - graph_[edge].residual); }

 private:
  struct Link {
    std::int64_t capacity, residual;
    /// A whole number. Boost adds up "infinite" distances of nodes out of reach, which would overflow an integer.
    double cost;
    Edge reverse;
  };
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Link> graph_;
};

/// How many operators come to a task, and leave it, by each way.
struct Ways {
  FlowNetwork::Edge work, from_group, from_elsewhere;
  std::optional<FlowNetwork::Edge> to_group, to_elsewhere;
  int next_in_group = 0;
  int next_anywhere = 0;
};

}  // namespace

std::vector<Pool> pools_of(const CrewModel& model) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> colleagues(model.people());
  for (const std::vector<int>& people : model.skilled) {
    for (const int person : people) add_edge(people[0], person, colleagues);
  }
  std::vector<int> pool_of(model.people());
  std::vector<Pool> pools(boost::connected_components(colleagues, pool_of.data()));
  for (int person = 0; person < model.people(); ++person) pools[pool_of[person]].people.push_back(person);
  for (int task = 0; task < model.size(); ++task) {
    const CrewModel::Task& own = model.tasks[task];
    if (own.duration > 0 && model.least_crew(task) > 0)
      pools[pool_of[model.skilled[own.skill][0]]].tasks.push_back(task);
  }
  return pools;
}

std::optional<int> fewest_switches(const CrewModel& model, const Pool& pool, std::vector<int>& seats) {
  CrewSolution pinned;
  pinned.times = model.timing.floors;
  return fewest_switches(model, pool, pinned, seats);
}

std::optional<int> fewest_switches(const CrewModel& model, const Pool& pool, const CrewSolution& schedule,
                                   std::vector<int>& seats) {
  const auto start_of = [&](int task) { return schedule.times[task].start; };
  const auto mode_of = [&](int task) { return model.mode(task, schedule.mode(task)); };
  std::vector<int> tasks = pool.tasks;
  std::ranges::stable_sort(tasks, {}, start_of);
  const int count = count_of(tasks);
  const int people = count_of(pool.people);
  std::map<int, std::vector<int>> by_group;
  for (int i = 0; i < count; ++i) by_group[model.tasks[tasks[i]].group].push_back(i);

  // Each operator is a unit of flow. Between tasks it waits in a queue of its group for free, or in a common queue
  // for one switch. Every edge but a task's own pays for the places in time that it passes, so all tasks get their
  // crews if they can, and no cost is negative.
  enum Role { kGroupQueue, kCommonQueue, kBegin, kEnd, kRoles };
  const int source = kRoles * count;
  const int gate = source + 1;
  const int sink = source + 2;
  const std::int64_t skip_cost = 2 * std::int64_t{count_of(model.pinned)} + 2;
  const auto node = [](int i, Role role) { return kRoles * i + role; };
  FlowNetwork network(sink + 1);
  network.add(source, gate, people, 0);
  network.add(gate, sink, people, skip_cost * count);
  std::vector<Ways> ways(count);
  for (int i = 0; i < count; ++i) {
    const CrewModel::Task& task = model.tasks[tasks[i]];
    const std::vector<int>& group = by_group[task.group];
    Ways& own = ways[i];
    network.add(gate, node(i, kBegin), people, skip_cost * i);
    network.add(node(i, kEnd), sink, people, skip_cost * (count - i - 1));
    own.work = network.add(node(i, kBegin), node(i, kEnd), mode_of(tasks[i]).crew, 0);
    own.from_group = network.add(node(i, kGroupQueue), node(i, kBegin), people, 0);
    own.from_elsewhere = network.add(node(i, kCommonQueue), node(i, kBegin), people, 0);
    if (i + 1 < count) network.add(node(i, kCommonQueue), node(i + 1, kCommonQueue), people, skip_cost);
    if (const auto next = std::ranges::upper_bound(group, i); next != group.end()) {
      network.add(node(i, kGroupQueue), node(*next, kGroupQueue), people, skip_cost * (*next - i));
    }
    const int later = own.next_anywhere = static_cast<int>(
        std::ranges::lower_bound(tasks, start_of(tasks[i]) + mode_of(tasks[i]).duration, {}, start_of) - tasks.begin());
    if (later < count) {
      own.to_elsewhere = network.add(node(i, kEnd), node(later, kCommonQueue), people, skip_cost * (later - i - 1) + 1);
    }
    if (const auto next = std::ranges::lower_bound(group, later); next != group.end()) {
      own.to_group =
          network.add(node(i, kEnd), node(own.next_in_group = *next, kGroupQueue), people, skip_cost * (*next - i - 1));
    }
  }
  network.solve(source, sink);

  // Walks the operators through the flow, in order of time.
  std::vector<int> fresh = pool.people;
  std::map<int, std::vector<int>> queues;  // By group; the common one is -1.
  std::vector<std::vector<std::pair<int, int>>> arrivals(count);
  int switches = 0;
  for (int i = 0; i < count; ++i) {
    const CrewModel::Task& task = model.tasks[tasks[i]];
    const Ways& own = ways[i];
    const int crew = mode_of(tasks[i]).crew;
    if (network.flow(own.work) < crew) return {};
    for (const auto& [queue, person] : arrivals[i]) queues[queue].push_back(person);
    const int stay = own.to_group ? network.flow(*own.to_group) : 0;
    const int leave = own.to_elsewhere ? network.flow(*own.to_elsewhere) : 0;
    switches += leave;
    for (int seat = 0; seat < crew; ++seat) {
      const int of_group = network.flow(own.from_group);
      std::vector<int>& from = seat < of_group                                      ? queues[task.group]
                               : seat < of_group + network.flow(own.from_elsewhere) ? queues[-1]
                                                                                    : fresh;
      const int person = seats[task.first_seat + seat] = from.back();
      from.pop_back();
      if (seat < stay + leave) {
        arrivals[seat < stay ? own.next_in_group : own.next_anywhere].emplace_back(seat < stay ? task.group : -1,
                                                                                   person);
      }
    }
  }
  return switches;
}

void take_seats(const CrewModel& model, const std::vector<int>& seats, CrewSolution& schedule) {
  schedule.seats = model.pinned;
  for (int task = 0; task < model.size(); ++task) {
    const auto crew = seats.begin() + model.tasks[task].first_seat;
    const int mode = schedule.mode(task);
    seat_crew(model, task, {crew, crew + model.mode(task, mode).crew}, schedule.seats, mode);
  }
}

}  // namespace takt::assignment
