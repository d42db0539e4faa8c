#include "framework/crew/crew_state.hpp"

#include <algorithm>
#include <cassert>

#include "framework/core/lists.hpp"

namespace takt {

Parameters CrewState::parameters() {
  Parameters all;
  declare(all, "crews",
          {Parameter::choice("times", {"free", "frozen"},
                             "frozen: the first schedule's times stay, and only crews are searched"),
           Parameter::real("tardiness", 0.1, 0, 1000,
                           "the weight of each tick by which any task is late; the latest task also counts 1 a tick")
               .tuned(0, 0.5),
           Parameter::real("on_time_share", 0.3, 0.01, 0.99,
                           "the share of moves in which a rule should hold; its penalty weight tunes itself to that")
               .tuned(0.1, 0.7)});
  return all;
}

CrewState::CrewState(const CrewModel& model, const Config& config)
    : ListState(model.size()),
      model_(model),
      frozen_(config.text("crews.times") == "frozen"),
      seating_(model),
      windows_(model),
      aim_(model, config.real("crews.on_time_share")),
      evaluation_(model, seating_, windows_, aim_, config.real("crews.tardiness")),
      decoder_(model, seating_, aim_),
      freed_(model, seating_, kept_, evaluation_) {
  kept_.times.resize(size());
}

void CrewState::begin(const Episode& episode, Random& random) {
  random_ = &random;
  aim_.begin_episode(episode.aim);
  windows_.freeze({});
  set_windows();
  if (episode.from != nullptr) return restore(dynamic_cast<const CrewSolution&>(*episode.from));
  if (episode.construction_follows) return;
  std::vector<double> priority(size());
  for (int task = 0; task < size(); ++task) priority[task] = static_cast<double>(latest(task).start);
  schedule_by(priority);
}

void CrewState::aim_at(const Aim& aim, Random& /*random*/) {
  if (!aim_.tighten(aim)) return;
  set_windows();
  evaluation_.measure(kept_);
  spend(size() / 6);
}

void CrewState::set_windows() {
  windows_.set_deadline(aim_.deadline());
  spend(8L * size());
}

/// Without `times`, every task waits whose move the aim counts.
void CrewState::hold_back(std::span<const Span> times) {
  if (!model_.reference || !aim_.minds_moves()) return;
  for (int task = 0; task < size(); ++task) {
    const Time home = windows_.waiting_floor(task);
    const auto could_stay = [&] { return times[task].start >= home && !has_moved(task, {home, home}); };
    windows_.set_waiting(task, minds_moving(task) && (times.empty() || could_stay()));
  }
  spend(size() / 4);
}

void CrewState::schedule_by(const std::vector<double>& priority, const std::vector<int>& modes) {
  CrewSolution open;
  open.seats = model_.pinned;
  open.modes = modes;
  // The first to be hired would be a poor mix of skills, so an adjustment chooses who goes.
  change_.any_heads = true;
  hold_back({});
  decode_anew(priority, open, windows_.floors());
  accept();
  if (frozen_) freeze(kept_.times);
}

bool CrewState::follow(const CrewSolution& solution) {
  std::vector<Span> floors = windows_.earliest();
  std::vector<double> priority;
  for (int task = 0; task < size(); ++task) {
    const Time given = solution.times[task].start;
    floors[task].start = std::max(floors[task].start, std::min(given, latest(task).start));
    priority.push_back(static_cast<double>(
        given >= 0 ? std::min(std::max(given, floors[task].start), model_.timing.ceilings[task].start)
                   : floors[task].start));
  }
  decode_anew(priority, solution, floors);
  return violation() == 0;
}

void CrewState::take(const CrewSolution& solution, bool exactly) {
  for (int task = 0; task < size() && model_.reference; ++task) {
    windows_.set_waiting(task, minds_moving(task) && solution.times[task].start == windows_.waiting_floor(task));
  }
  decode_anew(starts_of(solution.times), solution, exactly ? std::span(solution.times) : windows_.floors());
}

double CrewState::energy_of(const Solution& solution) {
  take(static_cast<const CrewSolution&>(solution), true);
  const double result = energy();
  reject();
  return result;
}

void CrewState::restore(const CrewSolution& solution) {
  follow(solution);
  accept();
  if (!frozen_) return;
  // Where pauses depend on the crews, the times are those of this first decoding.
  freeze(model_.pauses_depend_on_crews() || model_.reference ? kept_.times : solution.times);
}

/// Tasks with the same crew take the size and the members that the first of them has in `crews`.
void CrewState::decode_anew(const std::vector<double>& priority, const CrewSolution& crews,
                            std::span<const Span> floors) {
  edit_from(0) = network().list_by(priority);
  for (int task = 0; task < size(); ++task) {
    const CrewModel::Task& own = model_.tasks[task];
    if (!model_.leads_its_crew(task)) continue;
    const int crew_size = model_.mode(task, crews.mode(task)).crew;
    seating_.unseat(task);
    model_.for_each_sharing(task, [&](int other) {
      const bool fits = model_.mode(other, crews.mode(other)).crew == crew_size;
      seating_.set_mode(other, fits ? crews.mode(other) : model_.mode_with_crew(other, crew_size));
    });
    for (int place = own.pinned_seats; place < crew_size; ++place) {
      seating_.seat(task, place, crews.seats[own.first_seat + place]);
    }
  }
  decode(0, kInfinity, floors);
  spend(size() / 4);
}

void CrewState::freeze(const std::vector<Span>& times) {
  windows_.freeze(times);
  set_windows();
  edit_from(0);
  decode(0, kInfinity, windows_.floors());
  accept();
}

bool CrewState::replace(int task, int leaver, int person) {
  if (!can_replace(task, leaver, person)) return false;
  seating_.seat(task, index_of(crew(task), leaver), person);
  change_.times_may_stay &= leaver >= 0 && model_.staff[leaver].calendar == model_.staff[person].calendar;
  return true;
}

void CrewState::set_mode(int task, int mode) {
  const int crew_size = model_.mode(task, mode).crew;
  for (int last = count_of(crew(task)) - 1; last >= crew_size; --last) {
    seating_.seat(task, random_->between(model_.tasks[task].pinned_seats, last), crew(task)[last]);
    seating_.seat(task, last, -1);
  }
  model_.for_each_sharing(task, [&](int other) {
    if (other == task || seating_.mode(other).crew != crew_size) {
      seating_.set_mode(other, other == task ? mode : model_.mode_with_crew(other, crew_size));
    }
  });
  change_.times_may_stay = false;
}

void CrewState::dismiss(int person) {
  for (int task = 0; task < size(); ++task) {
    for (int place = model_.tasks[task].pinned_seats; place < count_of(crew(task)); ++place) {
      if (crew(task)[place] == person) seating_.seat(task, place, -1);
    }
  }
  spend(size() / 8);
  change_.barred = person;
  change_.times_may_stay = false;
}

int CrewState::pick_operator(int task, Random& random) const {
  using enum CrewCriterion::Basis;
  constexpr double kAnyone = 0.1;
  const std::vector<int>& skilled = model_.skilled[model_.tasks[task].skill];
  int person = random.pick(skilled);
  if (is_working(person) || !(minds(kHeads) || minds(kCost) || minds(kWorked))) return person;
  if (seating_.heads() < aim_.most_heads() && random.chance(kAnyone)) return person;
  for (int tries = count_of(skilled); tries > 0 && !is_working(person); --tries) person = random.pick(skilled);
  return person;
}

void CrewState::reconsider_crews(int first, int last) {
  edit_from(first);
  change_.open_crews = {first, last};
}

void CrewState::set_waiting(int task, bool waits) {
  assert(model_.reference);
  begin_list_move();
  edit_from(position_of(task));
  windows_.set_waiting(task, waits);
}

void CrewState::toggle_waiting(int task) {
  begin_list_move();
  set_waiting(task, !windows_.is_waiting(task));
}

void CrewState::begin_list_move() {
  if (!std::exchange(change_.has_floors, true)) hold_back(kept_.times);
}

std::span<const int> CrewState::list() {
  if (kept_.unsorted && freed_.empty()) {
    sorter_.by_start(kept_.list, kept_.times);
    kept_.unsorted = false;
    spend(size() / 4);
  }
  return view_->list;
}

std::vector<int>& CrewState::edit_from(int position) {
  assert(freed_.empty());
  if (view_ == &kept_) {
    list();
    trial_.list = kept_.list;
  }
  view_ = &trial_;
  change_.first_position = std::min(change_.first_position, position);
  change_.times_may_stay &= position >= size();
  return trial_.list;
}

bool CrewState::decode(int first, double allowance, std::span<const Span> floors) {
  const bool whole = decoder_.decode(
      trial_, kept_,
      {first, allowance, change_.open_crews, floors, windows_.latest(), change_.barred, change_.any_heads}, *random_);
  spend(decoder_.take_effort() + size() / 8);
  count_placements(size() - first);
  if (!whole) return false;
  evaluation_.follow_routes(trial_);
  evaluation_.measure(trial_);
  spend(2L * (size() / 6));
  return true;
}

bool CrewState::regenerate(double threshold) {
  // Crews that are still to be chosen can lower the energy, by a few steps as a guess. Open seats skew the loads.
  const bool skewed =
      seating_.has_open_seats() && (minds(CrewCriterion::Basis::kLoads) || minds(CrewCriterion::Basis::kWorked));
  const double gain_of_new_crews = skewed ? kInfinity : 3;
  const bool crews_open = change_.open_crews.first < change_.open_crews.second || seating_.has_open_seats();
  trial_.violation = trial_.switches = 0;
  trial_.moved = {};
  trial_.measured = false;
  spend(4 + model_.people() / 4);
  if (!crews_open && evaluation_.energy(trial_) > threshold) return false;

  edit_from(size());
  trial_.times = kept_.times;
  const bool routes_hold = !seating_.has_open_seats() && evaluation_.follow_routes(trial_);
  spend(size() / 6);
  const double least = energy();
  if (!crews_open && least > threshold) return false;
  if (routes_hold && change_.times_may_stay && !decoder_.has_sliding_limits() && kept_.violation == 0) {
    trial_.overexposure = 0;
    evaluation_.measure(trial_);
    spend(size() / 6);
    return energy() <= threshold;
  }

  const double allowance = (threshold - (crews_open ? least - gain_of_new_crews : least)) / aim_.violation_weight();
  begin_list_move();
  return decode(first_changed_position(), allowance, windows_.floors()) && energy() <= threshold;
}

int CrewState::first_changed_position() {
  Time changed_from = kUnlimited;
  for (const CrewSeating::Change& change : seating_.changes()) {
    changed_from = std::min(changed_from, kept_.times[change.task].start);
  }
  const auto unchanged =
      std::ranges::partition_point(kept_.list, [&](int task) { return kept_.times[task].start < changed_from; });
  return std::min(change_.first_position, static_cast<int>(unchanged - kept_.list.begin()));
}

void CrewState::accept() {
  if (view_ == &trial_) {
    assert(trial_.measured);
    std::swap(kept_, trial_);
    kept_.unsorted = true;
    trial_.unsorted = false;
    freed_.forget_routes();
  }
  freed_.keep();
  seating_.keep();
  view_ = &kept_;
  change_ = {};
}

void CrewState::reject() {
  spend(2L * count_of(freed_.tasks()));
  freed_.undo();
  view_ = &kept_;
  change_ = {};
}

const CrewRoutes& CrewState::routes() {
  if (!freed_.has_routes()) {
    list();
    spend(size());
  }
  return freed_.routes();
}

bool CrewState::free(int task) {
  assert(view_ == &kept_ && may_free());
  if (!freed_.is_placed(task)) return false;
  routes();
  freed_.free(task);
  spend(3);
  return true;
}

bool CrewState::settle(double threshold) {
  spend(4 + model_.people() / 4 + count_of(late_tasks()) / 2);
  return freed_.settle() && energy() <= threshold;
}

int CrewState::pressing_task(Random& random) {
  const std::vector<int>& late = kept_.late.tasks;
  return late.empty() ? random.below(size()) : holder_of(random.pick(late), kept_.times, random);
}

std::optional<Values> CrewState::evaluate() const {
  if (violation() > 0) return {};
  return evaluation_.values(*view_);
}

std::shared_ptr<Solution> CrewState::snapshot() const {
  auto solution = std::make_shared<CrewSolution>();
  solution->times = view_->times;
  solution->seats = seating_.seats();
  solution->modes = seating_.mode_numbers();
  return solution;
}

std::string CrewState::inconsistency() const {
  if (std::string fault = evaluation_.inconsistency(kept_); !fault.empty() || violation() > 0) return fault;
  // Decoded from scratch, with its own starts as floors, a valid schedule must come out as it is.
  CrewSchedule fresh = kept_;
  ListSorter().by_start(fresh.list, fresh.times);
  CrewSeating seating = seating_;
  Random unused(0);
  CrewDecoder(model_, seating, aim_).decode(fresh, kept_, {.floors = kept_.times, .latest = windows_.latest()}, unused);
  return fresh.times == kept_.times && fresh.overexposure == 0 ? "" : "decoding from scratch gives other times";
}

}  // namespace takt
