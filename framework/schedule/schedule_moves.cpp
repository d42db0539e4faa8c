// How the schedule state places tasks: the whole list by serial generation, or a few freed tasks in place.

#include <algorithm>

#include "framework/schedule/schedule_state.hpp"

namespace takt {

inline Span ScheduleState::fit(const Draft& draft, int mode, Span earliest, Time last_end) const {
  const Time duration = model_->durations[mode];
  Time start = std::max(earliest.start, earliest.end - duration);
  if (duration == 0) return {start, start};
  if (model_->stations > 1) return fit_in_stations(draft, mode, start, last_end);
  if (levels_matter_ && !staffing_.allows(mode, 0)) start = std::max(start, deadline_);
  start = draft.profile.fit(mode, start, last_end - duration, duration, staffing_.levels(0));
  return {start, start + duration};
}

Span ScheduleState::fit_in_stations(const Draft& draft, int mode, Time from, Time last_end) const {
  const Time duration = model_->durations[mode];
  const Time cycle = model_->cycle;
  const int final_station = draft.mirrored ? 0 : model_->stations - 1;
  int station = static_cast<int>(
      std::clamp<Time>((draft.mirrored ? deadline_ - 1 - from : from) / cycle, 0, model_->stations - 1));
  for (; station != final_station && from <= last_end; station += draft.mirrored ? -1 : 1) {
    const Time boundary = draft.mirrored ? deadline_ - station * cycle : (station + 1) * cycle;
    if (staffing_.allows(mode, station)) {
      const Time last = std::min(boundary, last_end) - duration;
      const Time start = draft.profile.fit(mode, from, last, duration, staffing_.levels(station));
      if (start <= last) return {start, start + duration};
    }
    from = boundary;
  }
  if (!staffing_.allows(mode, final_station)) from = std::max(from, deadline_);
  from = draft.profile.fit(mode, from, last_end - duration, duration, staffing_.levels(final_station));
  return {from, from + duration};
}

/// Places tasks in a draft, and gives up once their lateness alone is more than the move is allowed.
class ScheduleState::Placer {
 public:
  Placer(ScheduleState& state, Draft& draft, double allowance)
      : state_(state),
        draft_(draft),
        latest_(state.windows_[draft.mirrored ? 1 : 0].latest.data()),
        modes_(state.staffing_.modes().data()),
        allowance_(allowance),
        late_allowance_(allowance - state.late_energy()) {}

  Span fit(int task, int position, Span earliest) {
    ++fits_;
    if (position < state_.open_modes_.second && position >= state_.open_modes_.first) choose_mode(task, earliest);
    return state_.fit(draft_, modes_[task], earliest);
  }

  bool place(int task, Span span) {
    draft_.profile.add(modes_[task], span);
    if (same_left_ > 0) {
      if (span.start != state_.kept_->times[task].start) same_left_ = 0;
      if (--same_left_ == 0) return false;
    }
    return count_lateness(task, span);
  }

  /// Gives up if this many tasks land where they were: the rest of the list is unchanged, and would too.
  void stop_if_unchanged(int tasks) { same_left_ = tasks; }

  bool count_lateness(int task, Span span) {
    const Time late = span.end - latest_[task].end;
    if (late <= 0) return true;
    tardiness_ += late;
    return static_cast<double>(late + 4 * broken_) + state_.tardiness_weight_ * static_cast<double>(tardiness_) <=
           late_allowance_;
  }

  void unplace(int task, Span span) {
    draft_.profile.remove(modes_[task], span);
    tardiness_ -= std::max<Time>(0, span.end - latest_[task].end);
  }

  bool break_lag(Time by) { return static_cast<double>(4 * (broken_ = std::max(broken_, by))) <= allowance_; }
  std::int64_t fits() const { return fits_; }

 private:
  void choose_mode(int task, Span earliest) {
    const ScheduleModel& model = *state_.model_;
    if (model.mode_count(task) == 1) return;
    int best = modes_[task];
    double least = kInfinity;
    for (int mode = model.first_mode[task]; mode < model.first_mode[task + 1]; ++mode) {
      const Time end = state_.fit(draft_, mode, earliest).end;
      const double score = state_.mode_price(mode) + state_.urgency_ * static_cast<double>(end) +
                           static_cast<double>(std::max<Time>(0, end - latest_[task].end));
      if (score < least) {
        least = score;
        best = mode;
      }
      fits_ += 2;
    }
    state_.staffing_.set_mode(task, best);
  }

  ScheduleState& state_;
  Draft& draft_;
  const Span* latest_;
  const int* modes_;
  double allowance_;
  double late_allowance_;
  Time tardiness_ = 0;
  Time broken_ = 0;
  int same_left_ = 0;
  std::int64_t fits_ = 0;
};

ScheduleState::Draft& ScheduleState::spare() {
  return *std::ranges::find_if(drafts_, [&](const Draft& draft) { return &draft != kept_ && &draft != view_; });
}

/// The tasks before position `first` keep the times that they have in the draft.
bool ScheduleState::generate(Draft& draft, int first, double allowance, std::span<const Span> floors) {
  Placer placer(*this, draft, allowance - spread_weight_ * kept_->spread / size());
  bool whole = true;
  if (first == 0) {
    draft.profile.clear();
  } else {
    // The kept list is sorted, so up to the first changed task's start the loads are the kept ones.
    const Time cut = kept_->times[kept_->list[std::min(first, size() - 1)]].start;
    draft.profile.copy_before(kept_->profile, cut);
    for (const int task : std::span(draft.list).first(first)) {
      if (draft.times[task].end > cut) draft.profile.add(staffing_.mode(task), {cut, draft.times[task].end});
      whole &= placer.count_lateness(task, draft.times[task]);
    }
  }
  if (&draft == view_ && !staffing_.changed() && open_modes_.second == 0 && last_changed_ >= 0 &&
      !network().has_lags()) {
    placer.stop_if_unchanged(last_changed_ - first + 1);
  }
  if (floors.empty()) floors = windows_[draft.mirrored ? 1 : 0].earliest;
  whole = whole && generator_.generate(network(draft.mirrored), floors, draft.list, first, draft.times.data(), placer);
  open_modes_ = {};
  spend(placer.fits() + first / 12 + size() / 8 + 4);
  if (!whole) return false;
  draft.unsorted = size();
  measure(draft);
  return true;
}

/// Generates the schedule in the other direction, last end first.
bool ScheduleState::turn(double allowance) {
  Draft& other = spare();
  other.mirrored = !view_->mirrored;
  for (int task = 0; task < size(); ++task) other.times[task].start = -view_->times[task].end;
  std::ranges::reverse_copy(view_->list, other.list.begin());
  sorter_.by_start(other.list, other.times);
  if (!generate(other, 0, allowance)) return false;
  view_ = &other;
  return true;
}

bool ScheduleState::justify(double threshold) { return turn(threshold - price()) && energy() <= threshold; }

bool ScheduleState::follow(const ScheduleSolution& plan) {
  auto level = plan.levels.begin();
  for (const int row : model_->priced_rows) {
    for (int station = 0; station < model_->stations; ++station) staffing_.set_level(station, row, *level++);
  }
  view_ = &spare();
  view_->mirrored = false;
  view_->times = plan.times;
  for (int task = 0; task < size(); ++task) {
    staffing_.set_mode(task, plan.modes[task]);
    view_->list[network().rank(task)] = task;
  }
  for (const int task : view_->list) {
    Time& start = view_->times[task].start;
    for (const int other : network().before(task)) start = std::max(start, view_->times[other].start);
  }
  sorter_.by_start(view_->list, view_->times);
  if (staffing_.cost() > budget_ || staffing_.excess() > 0) return false;
  generate(*view_, 0, kInfinity);
  for (int pass = 0; pass < 2 && !is_valid(); ++pass) turn(kInfinity);
  return is_valid();
}

std::vector<int>& ScheduleState::edit_list(int position, int last) {
  last_changed_ = std::max(last_changed_, last);
  if (view_ == kept_) {
    list();
    Draft& trial = spare();
    trial.list = kept_->list;
    trial.mirrored = kept_->mirrored;
    view_ = &trial;
  }
  first_changed_ = std::min(first_changed_, position);
  return view_->list;
}

void ScheduleState::reconsider_modes(int first, int last, double urgency) {
  first_changed_ = std::min(first_changed_, first);
  open_modes_ = {first, last};
  urgency_ = urgency;
}

void ScheduleState::set_mode(int task, int mode) {
  staffing_.set_mode(task, mode);
  // Finding the position would cost more than a move that its price alone rules out, so `regenerate` does it.
  earliest_changed_ = std::min(earliest_changed_, kept_->times[task].start);
}

void ScheduleState::set_level(int station, int row, Amount level) {
  staffing_.set_level(station, row, level);
  earliest_changed_ = std::min(earliest_changed_, model_->stations > 1 ? station_span(station).start : 0);
  if (level >= model_->largest_need[row]) return;
  for (const int task : model_->flexible_tasks) {
    if (kept_->times[task] == kUnplaced || staffing_.allows_anywhere(staffing_.mode(task))) continue;
    int best = -1;
    for (int mode = model_->first_mode[task]; mode < model_->first_mode[task + 1]; ++mode) {
      if (staffing_.allows_anywhere(mode) && (best < 0 || mode_price(mode) < mode_price(best))) best = mode;
    }
    if (best >= 0) set_mode(task, best);
  }
  spend(size() / 8);
}

bool ScheduleState::regenerate(double threshold) {
  const bool modes_open = open_modes_.first < open_modes_.second;
  double allowance = threshold - price();
  if (!modes_open && staffing_.changed()) {
    double overflow = 0;
    for (const int row : model_->pooled_rows) {
      overflow =
          std::max(overflow, (staffing_.busy(row, deadline_) - 1) * static_cast<double>(deadline_) / model_->stations);
    }
    if (allowance < overflow + 0.98 * spread_weight_ * kept_->spread / size()) return false;
  }
  edit_list(size(), -1);
  const auto unchanged =
      std::ranges::partition_point(kept_->list, [&](int task) { return kept_->times[task].start < earliest_changed_; });
  const int first = std::min(first_changed_, static_cast<int>(unchanged - kept_->list.begin()));
  view_->times = kept_->times;
  const double margin = passes_ > 0 ? margin_ * model_->mean_duration : 0;
  if (!generate(*view_, first, allowance + margin + (modes_open ? model_->mean_duration : 0))) return false;
  allowance = threshold - price();
  for (int pass = 1; pass <= passes_ && timing_energy(*view_) > allowance; ++pass) {
    if (!turn(allowance + margin * (passes_ - pass) / (2 * passes_))) return false;
  }
  return timing_energy(*view_) <= allowance;
}

bool ScheduleState::free(int task) {
  if (!is_placed(task)) return false;
  if (freed_.empty()) {
    former_late_ = kept_->late;
    former_spread_ = kept_->spread;
    former_broken_ = kept_->broken;
  }
  former_[task] = {kept_->times[task], staffing_.mode(task)};
  freed_.push_back(task);
  lift(task);
  return true;
}

void ScheduleState::lift(int task) {
  const Span span = std::exchange(kept_->times[task], kUnplaced);
  kept_->profile.remove(staffing_.mode(task), span);
  kept_->spread -= model_->bulk[staffing_.mode(task)] * 0.5 * static_cast<double>(span.start + span.end);
  spend(1);
}

std::optional<Span> ScheduleState::find_place(int task, int mode, Time last_end) {
  const Time duration = model_->durations[mode];
  for (const int next : network().successors(task)) {
    if (is_placed(next)) last_end = std::min(last_end, times(next).start);
  }
  for (const Arc& arc : network().lags_from(task)) {
    if (is_placed(arc.to)) {
      last_end = std::min(last_end, times(arc.to).at(arc.to_finish) - arc.lag + (arc.from_finish ? 0 : duration));
    }
  }
  const Span floor = windows_[kept_->mirrored ? 1 : 0].earliest[task];
  const Span span = fit(*kept_, mode, earliest_after(network(), task, floor, kept_->times.data()), last_end);
  spend(2);
  return span.end <= last_end ? std::optional(span) : std::nullopt;
}

void ScheduleState::put(int task, int mode, Span span) {
  staffing_.set_mode(task, mode);
  kept_->profile.add(mode, kept_->times[task] = span);
  kept_->spread += model_->bulk[mode] * 0.5 * static_cast<double>(span.start + span.end);
}

double ScheduleState::placing_energy(int task, int mode, Span span) const {
  const auto late =
      static_cast<double>(std::max<Time>({0, span.end - latest(task).end, span.start - latest(task).start}));
  return (model_->mode_count(task) > 1 ? mode_price(mode) : 0) + late;
}

Time ScheduleState::most_lateness(double threshold) const {
  const double allowance = threshold - price() - late_energy() - spread_weight_ * former_spread_ / size();
  return static_cast<Time>(std::clamp(allowance + (policy_ == Policy::kStrict ? 0 : energy_scale()), 0.0, 1e17));
}

bool ScheduleState::settle(double threshold) {
  kept_->late.clear();
  kept_->worst = kept_->tardiness = 0;
  for (const int task : freed_) note_lateness(*kept_, task);
  for (const int task : former_late_) {
    if (std::ranges::find(freed_, task) == freed_.end()) note_lateness(*kept_, task);
  }
  // Freed tasks go back within their lags, so only a lag that was broken before can have changed.
  if (former_broken_ > 0) kept_->broken = broken_lags(network(), kept_->times);
  spend(count_of(former_late_) / 2 + (former_broken_ > 0 ? size() / 2 : 0));
  return energy() <= threshold;
}

}  // namespace takt
