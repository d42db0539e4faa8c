#include <algorithm>

#include "problems/leveling/serial_heuristic.hpp"

namespace takt::leveling {
namespace {

class UrgencyPass {
 public:
  UrgencyPass(ScheduleState& state, const std::vector<int>& first_order)
      : state_(state),
        model_(state.model()),
        network_(model_.timing.forward),
        forwards_(model_.layout),
        backwards_(model_.layout),
        times_(state.size(), kUnplaced),
        members_(network_.group_count()),
        followers_(members_.size()),
        waiting_(members_.size()) {
    model_.add_downtime(forwards_, 0, state.deadline(), false);
    model_.add_downtime(backwards_, 0, state.deadline(), true);
    for (const int task : first_order) members_[network_.group_of(task)].push_back(task);
    for (const Arc& arc : network_.arcs()) {
      if (network_.group_of(arc.from) == network_.group_of(arc.to)) continue;
      followers_[network_.group_of(arc.from)].push_back(network_.group_of(arc.to));
      ++waiting_[network_.group_of(arc.to)];
    }
    for (int group = 0; group < count_of(members_); ++group) {
      if (waiting_[group] == 0) admit(group);
    }
  }

  /// The list, whose tasks have their modes in the state.
  std::vector<int> run() {
    std::vector<int> list;
    while (!eligible_.empty()) {
      const int group = network_.group_of(most_urgent());
      std::erase_if(eligible_, [&](const Eligible& other) { return network_.group_of(other.task) == group; });
      for (const int task : members_[group]) place(list.emplace_back(task));
      for (const int next : followers_[group]) {
        if (--waiting_[next] == 0) admit(next);
      }
      state_.spend(2 + count_of(eligible_) / 8);
    }
    return list;
  }

 private:
  struct Eligible {
    int task = 0;
    Span latest;
  };

  void admit(int group) {
    for (const int task : members_[group]) eligible_.push_back({task, last_place(task)});
  }

  Time fit(const Profile& profile, int mode, Time from) const {
    if (model_.durations[mode] == 0) return from;
    return profile.fit(mode, from, kUnlimited, model_.durations[mode], state_.staffing().levels(0));
  }

  Span first_place(int task, int mode) const {
    const Span floor = earliest_after(network_, task, state_.earliest(task), times_.data());
    Time start = std::max(floor.start, floor.end - model_.durations[mode]);
    if (state_.levels_matter() && !state_.staffing().allows(mode, 0)) start = std::max(start, state_.deadline());
    start = fit(forwards_, mode, start);
    return {start, start + model_.durations[mode]};
  }

  Span last_place(int task) const {
    const int mode = state_.staffing().mode(task);
    const Time end = std::min(state_.latest(task).end, state_.latest(task).start + model_.durations[mode]);
    const Time start = fit(backwards_, mode, std::max<Time>(0, state_.deadline() - end));
    return Span{start, start + model_.durations[mode]}.mirrored(state_.deadline());
  }

  int most_urgent() const {
    const Time least =
        std::ranges::min(eligible_, {}, [](const Eligible& own) { return own.latest.start; }).latest.start;
    std::pair best{kUnlimited, 0};
    for (const auto& [task, latest] : eligible_) {
      if (latest.start == least) best = std::min(best, {first_place(task, state_.staffing().mode(task)).start, task});
    }
    return best.second;
  }

  /// In the mode that costs least, with each tick beyond the task's window as a cost.
  void place(int task) {
    int best = state_.staffing().mode(task);
    double least = kInfinity;
    for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
      const Time late = std::max<Time>(0, first_place(task, mode).end - state_.latest(task).end);
      if (const double cost = state_.mode_energy(mode) + static_cast<double>(late); cost < least) {
        least = cost;
        best = mode;
      }
    }
    state_.set_mode(task, best);
    const Span span = times_[task] = first_place(task, best);
    forwards_.add(best, span);
    if (span.start >= state_.deadline()) return;
    backwards_.add(best, Span{span.start, std::min(span.end, state_.deadline())}.mirrored(state_.deadline()));
    for (auto& [other, latest] : eligible_) {
      if (latest.start < span.end && span.start < latest.end) latest = last_place(other);
    }
  }

  ScheduleState& state_;
  const ScheduleModel& model_;
  const Network& network_;
  Profile forwards_;
  /// The same loads with time running back from the deadline, where a first fit is a latest start.
  Profile backwards_;
  std::vector<Span> times_;
  /// By group of the network.
  std::vector<std::vector<int>> members_;
  std::vector<std::vector<int>> followers_;
  std::vector<int> waiting_;
  std::vector<Eligible> eligible_;
};

}  // namespace

void schedule_by_urgency(ScheduleState& state, const std::vector<int>& first_order) {
  state.set_list(UrgencyPass(state, first_order).run());
  state.rebuild(0);
}

}  // namespace takt::leveling
