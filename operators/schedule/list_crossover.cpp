#include "operators/schedule/list_crossover.hpp"

namespace takt {

Parameters ListCrossover::parameters() {
  return {Parameter::real("mutation", 0.5, 0, 1, "the chance that one or two tasks of the child move in its list")
              .tuned(0, 1),
          Parameter::real("mode_mutation", 0.5, 0, 0.99,
                          "the chance that a task gets a random mode, and after each the chance of one more")
              .tuned(0, 0.8),
          Parameter::whole("passes", 2, 0, 8, "the most forward-backward passes on the child, within schedule.passes"),
          Parameter::real("margin", 0.4, 0, 1e9,
                          "a child is given up before those passes if it is worse than every member by more than this "
                          "many mean durations")
              .tuned(0, 1.5)};
}

ListCrossover::ListCrossover(ScheduleState& state, const Section& section)
    : OperatorOn(state, section), marks_(state.size()), modes_(state.staffing().modes()) {}

bool ListCrossover::apply(Step& step) {
  const bool mirrored = state_.justifies() && static_cast<const ScheduleSolution*>(step.parents[0])->mirrored_at < 0;
  for (const int k : {0, 1}) read(*step.parents[k], mirrored, parents_[k], step.random);
  child_ = state_.new_list(mirrored);
  length_ = 0;
  std::ranges::fill(marks_, Mark::kWaiting);
  cross(parents_[0], parents_[1], step.random);
  assert(length_ == state_.size());

  choose_levels(step.random);
  state_.set_staffing(modes_, levels_);
  mutate(step.random);
  mend_modes(step.random);
  state_.spend(state_.size() / 2);
  state_.rebuild(0);
  if (state_.energy() > step.threshold + margin_) return false;
  state_.justify_while_late(passes_);
  return true;
}

void ListCrossover::read(const Solution& solution, bool mirrored, Parent& parent, Random& random) {
  constexpr int kTieOrders = 16;
  std::vector<std::vector<int>>& orders = tie_orders_[mirrored ? 1 : 0];
  if (count_of(orders) < kTieOrders) {
    std::vector<double> priority(state_.size());
    for (double& own : priority) own = random.unit();
    orders.push_back(state_.model().timing.network(mirrored).list_by(priority));
  }
  parent.solution = &static_cast<const ScheduleSolution&>(solution);
  parent.times = parent.solution->times;
  if (mirrored) {
    for (Span& span : parent.times) span.start = -span.end;
  }
  parent.list = random.pick(orders);
  sorter_.by_start(parent.list, parent.times);
}

/// Whether a task is taken cannot be predicted, so each is written, and the list grows only if it is.
void ListCrossover::append_marked(const Parent& parent, Mark mark, int length) {
  int listed = length_;
  for (auto task = parent.list.begin(); listed < length; ++task) {
    child_[listed] = *task;
    listed += marks_[*task] == mark ? 1 : 0;
  }
  for (const int task : child_.subspan(length_, listed - length_)) {
    marks_[task] = Mark::kListed;
    modes_[task] = parent.solution->modes[task];
  }
  length_ = listed;
}

void ListCrossover::inherit(const Parent& parent, int length) { append_marked(parent, Mark::kWaiting, length); }

void ListCrossover::reorder(const Parent& first, const Parent& second, int end) {
  for (int position = length_; position < end; ++position) marks_[first.list[position]] = Mark::kInStretch;
  append_marked(second, Mark::kInStretch, end);
}

void ListCrossover::choose_levels(Random& random) {
  levels_ = parents_[0].solution->levels;
  const ScheduleModel& model = state_.model();
  for (std::size_t index = 0; index < levels_.size(); ++index) {
    levels_[index] = state_.levels_matter() ? parents_[random.below(2)].solution->levels[index]
                                            : model.ceiling(model.priced_rows[index / model.stations]);
  }
}

void ListCrossover::mutate(Random& random) {
  const Network& network = state_.network();
  for (int left = random.chance(mutation_) ? random.between(1, 2) : 0; left > 0; --left) {
    // The task goes anywhere between the nearest two that it is tied to.
    const int from = random.below(length_);
    const int task = child_[from];
    const auto ties = [&](std::span<const int> tasks) {
      return [tasks](int other) { return std::ranges::find(tasks, other) != tasks.end(); };
    };
    const auto here = child_.begin() + from;
    const auto first = std::find_if(std::make_reverse_iterator(here), child_.rend(), ties(network.before(task))).base();
    const auto end = std::find_if(here + 1, child_.end(), ties(network.after(task)));
    const auto there = first + random.below(static_cast<int>(end - first));
    there < here ? std::rotate(there, here, here + 1) : std::rotate(here, here + 1, there + 1);
  }
  const ScheduleModel& model = state_.model();
  while (!model.flexible_tasks.empty() && random.chance(mode_mutation_)) {
    const int task = random.pick(model.flexible_tasks);
    const int mode = model.first_mode[task] + random.below(model.mode_count(task));
    if (state_.staffing().allows_anywhere(mode)) state_.set_mode(task, mode);
  }
}

/// Raises levels to what the modes need, and tries other modes while a consumable resource is overdrawn.
void ListCrossover::mend_modes(Random& random) {
  const ScheduleModel& model = state_.model();
  const Staffing& staffing = state_.staffing();
  for (int left = count_of(model.flexible_tasks); left > 0 && staffing.excess() > 0; --left) {
    const int task = random.pick(model.flexible_tasks);
    const int mode = parents_[random.below(2)].solution->modes[task];
    if (mode != staffing.mode(task) && staffing.excess_with(task, mode) < staffing.excess())
      state_.set_mode(task, mode);
  }
  for (int task = 0; task < model.size() && state_.levels_matter(); ++task) {
    if (staffing.allows_anywhere(staffing.mode(task))) continue;
    const int station = model.station_at(parents_[0].solution->times[task].start, state_.deadline(), false);
    for (const Use& use : model.priced_uses[staffing.mode(task)]) {
      if (use.need > staffing.level(station, use.row)) state_.set_level(station, use.row, use.need);
    }
  }
}

}  // namespace takt
