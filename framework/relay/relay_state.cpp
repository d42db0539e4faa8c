#include "framework/relay/relay_state.hpp"

#include "framework/core/lists.hpp"

namespace takt {

RelayState::RelayState(const CrewModel& model, const Config& config)
    : ListState(model.size()),
      model_(model),
      tardiness_weight_(config.real("crews.tardiness")),
      windows_(model),
      aim_(model, config.real("crews.on_time_share")),
      moves_(model),
      placer_(model),
      generator_(model.size()),
      is_open_(model.size()) {}

void RelayState::begin(const Episode& episode, Random& random) {
  random_ = &random;
  aim_.begin_episode(episode.aim);
  windows_.set_deadline(aim_.deadline());
  view_ = &trial_;
  trial_.times.resize(size());
  trial_.relays.assign(size(), {});
  if (episode.from != nullptr) {
    restore(dynamic_cast<const CrewSolution&>(*episode.from));
  } else {
    start_anew();
    prefer({.noise = model_.pooled.mean_duration * random.unit(), .stranger = static_cast<double>(model_.horizon)});
    decode(windows_.floors(), kInfinity);
  }
  accept();
}

/// A valid solution comes out as it is. A task with an open seat gets a new crew.
void RelayState::restore(const CrewSolution& solution) {
  const auto* in_parts = dynamic_cast<const RelaySolution*>(&solution);
  std::vector<Span> floors = windows_.earliest();
  for (int task = 0; task < size(); ++task) {
    floors[task].start = std::max(floors[task].start, solution.times[task].start);
    Relay& own = trial_.relays[task];
    if (in_parts != nullptr && !in_parts->relays[task].parts.empty()) {
      own = in_parts->relays[task];
      continue;
    }
    own.mode = solution.mode(task);
    const auto first = solution.seats.begin() + model_.tasks[task].first_seat;
    own.seats.assign(first, first + model_.mode(task, own.mode).crew);
    own.parts.resize(contains(own.seats, -1) ? 0 : 1);
  }
  // The tasks with the same crew need modes of one size.
  for (const CrewModel::SharedCrew& shared : model_.shared_crews) {
    const int crew = model_.mode(shared.tasks[0], trial_.relays[shared.tasks[0]].mode).crew;
    for (const int task : shared.tasks) {
      if (model_.mode(task, trial_.relays[task].mode).crew != crew)
        trial_.relays[task] = {model_.mode_with_crew(task, crew)};
    }
  }
  edit_list(0, 0) = network().list_by(starts_of(floors));
  prefer({.stranger = static_cast<double>(model_.horizon)});
  decode(floors, kInfinity, true);
}

void RelayState::start_anew() {
  std::vector<double> priority(size());
  edit_list(0, 0);
  for (int task = 0; task < size(); ++task) {
    const bool waits = minds_moving(task);
    if (model_.reference) windows_.set_waiting(task, waits);
    priority[task] = static_cast<double>(waits ? windows_.floors()[task].start : windows_.latest()[task].start);
    is_open_[task] = 1;
  }
  trial_.list = network().list_by(priority);
}

void RelayState::aim_at(const Aim& aim, Random& /*random*/) {
  if (!aim_.tighten(aim)) return;
  windows_.set_deadline(aim_.deadline());
  kept_.late.note_all(kept_.times, windows_.latest());
  kept_.sum_violation(tardiness_weight_);
  spend(8L * size());
}

double RelayState::energy() const {
  // So little that it only chooses between schedules that are otherwise about as good.
  constexpr double kStepsForHandover = 0.02;
  double total = aim_.energy(view_->totals(model_), violation()) + kStepsForHandover * view_->handovers;
  if (view_->heads <= aim_.most_heads()) return total;
  // The way to do without an operator is to take more and more from the one who has least.
  Time least = kUnlimited;
  for (const Time worked : view_->worked) least = worked > 0 ? std::min(least, worked) : least;
  return total + static_cast<double>(least) / model_.pooled.mean_duration;
}

std::vector<int>& RelayState::edit_list(int position, int /*last*/) {
  if (view_ == &kept_) {
    view_ = &(trial_ = kept_);
    first_position_ = position;
    for (int task = 0; task < size() && model_.reference; ++task) {
      const Time home = windows_.waiting_floor(task);
      windows_.set_waiting(
          task, minds_moving(task) && kept_.times[task].start >= home && kept_.moves_of(moves_, task, home).all == 0);
    }
    spend(size());
  }
  first_position_ = std::min(first_position_, position);
  return trial_.list;
}

void RelayState::open(int task) {
  model_.for_each_sharing(task, [&](int other) {
    // The kept list is in order of start.
    const auto is_before = [&](int own) { return kept_.times[own].start < kept_.times[other].start; };
    edit_list(static_cast<int>(std::ranges::partition_point(kept_.list, is_before) - kept_.list.begin()), 0);
    is_open_[other] = 1;
  });
}

void RelayState::set_mode(int task, int mode) {
  assert(model_.tasks[task].same_crew < 0);
  open(task);
  trial_.relays[task].mode = mode;
}

void RelayState::set_waiting(int task, bool waits) {
  edit_list(position_of(task), 0);
  windows_.set_waiting(task, waits);
}

bool RelayState::decode(std::span<const Span> floors, double allowance, bool keeps_starts) {
  placer_.reset({trial_.relays, is_open_, preferences_, windows_.latest(), allowance, random_, keeps_starts});
  const auto keep = [&](int task) { return placer_.place(task, trial_.times[task]); };
  const bool whole = std::ranges::all_of(std::span(trial_.list).first(first_position_), keep) &&
                     generator_.generate(network(), floors, trial_.list, first_position_, trial_.times.data(), placer_);
  spend(placer_.take_effort() + 3L * size());
  count_placements(size() - first_position_);
  if (whole) trial_.measure(model_, moves_, placer_.routes(), windows_.latest(), tardiness_weight_);
  return whole;
}

bool RelayState::regenerate(double threshold) {
  edit_list(size(), 0);
  return decode(windows_.floors(), threshold / aim_.violation_weight()) && energy() <= threshold;
}

void RelayState::accept() {
  if (view_ == &trial_) {
    std::swap(kept_, trial_);
    sorter_.by_start(kept_.list, kept_.times);
  }
  reject();
}

void RelayState::reject() {
  view_ = &kept_;
  std::ranges::fill(is_open_, 0);
  preferences_ = {};
}

int RelayState::pressing_task(Random& random) {
  const std::vector<int>& late = kept_.late.tasks;
  return late.empty() ? random.below(size()) : holder_of(random.pick(late), kept_.times, random);
}

std::optional<Values> RelayState::values() {
  if (violation() > 0) return {};
  const CrewTotals totals = view_->totals(model_);
  Values values{};
  for (int k = 0; k < count_of(model_.criteria); ++k) values[k] = model_.criteria[k]->value(totals);
  return values;
}

std::shared_ptr<Solution> RelayState::snapshot() const {
  auto solution = std::make_shared<RelaySolution>();
  solution->times = view_->times;
  solution->relays = view_->relays;
  solution->seats = model_.pinned;
  for (int task = 0; task < size(); ++task) {
    solution->modes.push_back(view_->relays[task].mode);
    std::ranges::copy(view_->relays[task].crew(0), solution->seats.begin() + model_.tasks[task].first_seat);
  }
  return solution;
}

}  // namespace takt
