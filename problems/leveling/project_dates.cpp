#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/leveling/clock_pass.hpp"
#include "problems/leveling/elapsed_lengths.hpp"
#include "problems/leveling/project_notes.hpp"
#include "problems/leveling/project_rules.hpp"

namespace takt::leveling {
namespace {

class ProjectDates {
  using Link = ScheduleRules::Link;
  using Constraint = ProjectRules::Constraint;
  using Kind = Constraint::Kind;

 public:
  ProjectDates(CleanTables& tables, const ProjectRules& project, Instance& instance)
      : tables_(tables),
        project_(project),
        instance_(instance),
        rules_(instance.rules),
        order_(rules_),
        earliest_(rules_.size()),
        states_(rules_.size()),
        is_dropped_(rules_.links.size()) {
    if (!has_breaks(instance)) return;
    clock_.emplace(instance);
    settle_elapsed_durations(tables, lengths_.emplace(*instance.timeline, tables.unit_seconds()), instance);
  }

  /// Returns the last of the earliest ends.
  Fixed run() {
    for (const int task : order_.tasks) {
      for (const int link : order_.into[task]) settle_lag(rules_.links[link]);
      if (project_.tasks[task].has_started()) {
        place_started(task);
      } else {
        place(task);
      }
    }
    keep_only(rules_.links, mapped(is_dropped_, [](char dropped) -> char { return dropped == 0 ? 1 : 0; }));
    tell(State::kPinned, Note::Kind::kAssumed, "done or under way, and so pinned; what is done takes no resources");
    tell(State::kWaiting, Note::Kind::kAssumed,
         "begun before a predecessor ended; only the work that is left is planned, after that");
    tell(State::kInterrupted, Note::Kind::kAssumed,
         "under way, and suspended or without a resource for a time; only the work that is left is planned");
    tell(State::kSplit, Note::Kind::kAssumed, "split; the pauses stay as long as they are");
    tell(State::kMissed, Note::Kind::kWarning,
         "given a date that the links alone cannot meet; that date is only a target here");
    tell(State::kForced, Note::Kind::kWarning, "given a mandatory date that overrides a link");
    compare_with_stored_dates(tables_, instance_, project_, order_.tasks, earliest_, clock_);
    return last_end_of(earliest_);
  }

 private:
  enum class State { kPlain, kPinned, kWaiting, kInterrupted, kSplit, kMissed, kForced };

  Moment moment_of(const Event& event, Timeline::Side side) const {
    return event.moment || !clock_ ? event.moment.value_or(0) : clock_->rules().clock().moment_at(event.time, side);
  }
  Event event_at(Moment moment) const { return {instance_.timeline->time_at(moment), moment}; }
  Moment actual_moment(const Progress& progress, bool finish) const {
    return instance_.timeline ? takt::actual_moment(progress, finish, *instance_.timeline) : 0;
  }

  /// Of a lag after an event in the past whose task waits, only what has not yet run is left. An elapsed lag then goes
  /// by the clock.
  void settle_lag(Link& link) {
    const ProjectRules::Task& before = project_.tasks[link.from];
    const bool is_elapsed = link.elapsed && lengths_;
    if (states_[link.from] == State::kWaiting && (before.is_done() || !link.from_finish)) {
      Fixed passed = project_.status - (link.from_finish ? before.actual_finish : before.actual_start);
      if (is_elapsed) {
        const Moment now = moment_of({project_.status, project_.status_at}, Timeline::Side::kStart);
        passed =
            nearest_fixed(static_cast<double>(now - actual_moment(before, link.from_finish)) / tables_.unit_seconds());
      }
      link.min_lag = std::max<Fixed>(0, link.min_lag - std::max<Fixed>(0, passed));
    }
    if (!is_elapsed || link.min_lag == 0) return;
    link.clock_lag = lengths_->seconds_of(Elapsed(link.min_lag));
    link.min_lag = lengths_->anywhere(Elapsed(link.min_lag)).least;
  }

  /// Whether the link counts from the actual start of a task whose place in the plan is only the work that is left.
  bool counts_from_the_past(const Link& link) const {
    return states_[link.from] == State::kInterrupted && !link.from_finish;
  }

  /// The earliest that a link allows the start or finish of its second task to be.
  Fixed bound_of(const Link& link) const {
    const ProjectRules::Task& before = project_.tasks[link.from];
    if (counts_from_the_past(link))
      return link.clock_lag ? event_at(actual_moment(before, false) + *link.clock_lag).time
                            : before.actual_start + link.min_lag;
    const std::optional<Moment> demand = link.clock_lag && clock_ ? clock_->demand_of(link) : std::nullopt;
    const Fixed bound =
        demand ? clock_->rules().clock().time_at(*demand) : earliest_[link.from].at(link.from_finish) + link.min_lag;
    return std::clamp(bound, -kUnlimited / 4, kUnlimited / 4);
  }

  template <class Test>
  void drop_links_into(int task, const Test& test) {
    std::erase_if(order_.into[task],
                  [&](int link) { return (is_dropped_[link] = test(rules_.links[link]) ? 1 : 0) != 0; });
  }

  Fixed duration_of(int task) const {
    return std::ranges::min(instance_.modes[task], {}, &Instance::Mode::duration).duration;
  }

  /// Gives the task its earliest times, by its own floors and by its links.
  Span settle(int task) {
    ScheduleRules::Task& own = rules_.tasks[task];
    drop_links_into(task, [&](const Link& link) {
      if (!counts_from_the_past(link)) return false;
      Fixed& floor = link.to_finish ? own.earliest_end : own.release;
      floor = std::max(floor, bound_of(link));
      return true;
    });
    Span times{std::max(own.release, own.pinned), own.earliest_end};
    for (const int index : order_.into[task]) {
      Fixed& floor = rules_.links[index].to_finish ? times.end : times.start;
      floor = std::max(floor, bound_of(rules_.links[index]));
    }
    const bool by_clock = instance_.modes[task][0].clock_length > 0;
    if (!by_clock) {
      times.start = std::max(times.start, times.end - duration_of(task));
      times.end = times.start + duration_of(task);
    }
    if (!clock_) return earliest_[task] = times;
    const Span moments = clock_->settle(task, times, order_.into[task]);
    const WallClock& wall = clock_->rules().clock();
    return earliest_[task] = by_clock ? Span{wall.time_at(moments.start), wall.time_at(moments.end)} : times;
  }

  /// A constraint's date as that of the task's start, or of its finish.
  Event date_of(int task, const Constraint& rule, bool finish) const {
    const Event date{rule.time, rule.moment};
    const int sign = finish == rule.on_finish ? 0 : finish ? 1 : -1;
    if (const Moment length = instance_.modes[task][0].clock_length; length > 0)
      return event_at(moment_of(date, rule.on_finish ? Timeline::Side::kEnd : Timeline::Side::kStart) + sign * length);
    return sign * duration_of(task) == 0 ? date : Event{date.time + sign * duration_of(task)};
  }

  static bool holds_back(const Constraint& rule) { return rule.kind != Kind::kNoLater && rule.kind != Kind::kDeadline; }

  void place(int task) {
    const ProjectRules::Task& given = project_.tasks[task];
    ScheduleRules::Task& own = rules_.tasks[task];
    Instance::Mode& mode = instance_.modes[task][0];
    const std::vector<Constraint>& constraints = project_.constraints[task];
    const bool is_plain = instance_.modes[task].size() == 1 && !mode.elapsed && mode.duration > 0;
    const Fixed span =
        given.stored_start && given.stored_finish ? given.stored_finish->time - given.stored_start->time : 0;
    if (is_plain && given.is_split && span > mode.duration) {
      mode.duration = span;
      states_[task] = State::kSplit;
    }
    own.hold_until({project_.status, project_.status_at});
    if (!given.may_start_early) own.hold_until({project_.planned_start});
    for (const Constraint& rule : constraints) {
      if (holds_back(rule)) own.hold_until(date_of(task, rule, false));
    }
    Span times = settle(task);
    if (is_plain && given.expected_finish && given.expected_finish->time > times.start) {
      mode.duration = given.expected_finish->time - times.start;
      times = settle(task);
    }
    if (contains(constraints, Kind::kMandatory, &Constraint::kind) && own.pinned < 0) {
      own.pinned = own.release;
      if (times.start > own.pinned) {
        states_[task] = State::kForced;
        const Span pinned{
            own.pinned,
            date_of(task, {.time = own.pinned, .moment = clock_ ? clock_->rules().not_before(task) : std::nullopt},
                    true)
                .time};
        drop_links_into(task, [&](const Link& link) { return bound_of(link) > pinned.at(link.to_finish); });
        own.earliest_end = 0;
        times = settle(task);
      }
    }
    for (const Constraint& rule : constraints) {
      if (rule.kind != Kind::kNoEarlier && rule.kind != Kind::kMandatory) limit_finish(task, rule, times.end);
    }
  }

  /// A date is a due time if the links allow it, and otherwise a target.
  void limit_finish(int task, const Constraint& rule, Fixed earliest_end) {
    ScheduleRules::Task& own = rules_.tasks[task];
    const Event last = date_of(task, rule, true);
    const bool is_late_in_break =
        clock_ && clock_->rules().floats(task) && last.moment && clock_->moments(task).end > *last.moment;
    if (rule.kind != Kind::kDeadline && earliest_end <= last.time) {
      // Such a milestone is on time in working time, which is all that its tool asks.
      return own.make_due_by(is_late_in_break ? Event{last.time} : last);
    }
    if (rule.kind != Kind::kDeadline) states_[task] = State::kMissed;
    own.target = std::min(own.target, last.time);
  }

  /// Whether what is left of a started task must wait beyond these times for a predecessor.
  bool must_wait(int task, Span left) const {
    const bool done = project_.tasks[task].is_done();
    return project_.retains_logic && project_.status > 0 && std::ranges::any_of(order_.into[task], [&](int index) {
             const Link& link = rules_.links[index];
             if (states_[link.from] != State::kPinned && !counts_from_the_past(link)) return true;
             return (!done || !project_.tasks[link.from].is_done()) && bound_of(link) > left.at(link.to_finish);
           });
  }

  /// Whether one of the task's resources or areas is out, wholly or in part, within these times.
  bool meets_absence(int task, Span times) const {
    return std::ranges::any_of(rules_.absences, [&](const ScheduleRules::Absence& own) {
      const bool uses_it = own.kind == ScheduleRules::Absence::Kind::kArea
                               ? contains(rules_.tasks[task].areas, own.who)
                               : contains(instance_.modes[task][0].demands, own.who, &Instance::Demand::resource);
      return uses_it && own.start < times.end && times.start < own.end;
    });
  }

  /// The earliest times of what is left of a task under way, before its links have a say.
  Span work_left(int task, Fixed planned_end) const {
    const ProjectRules::Task& progress = project_.tasks[task];
    const Fixed now = std::max(project_.status, progress.actual_start);
    const Fixed length = progress.remaining >= 0 ? progress.remaining : std::max<Fixed>(0, planned_end - now);
    Span left{std::max(now, progress.held_until), 0};
    // With no date from which it goes on, the rest follows the work that is done.
    if (!project_.status_at && project_.status == 0 && progress.held_until == 0)
      left.start = std::max(now, planned_end - length);
    left.end = progress.expected_finish ? std::max(left.start, progress.expected_finish->time) : left.start + length;
    if (progress.is_split && progress.stored_finish) left.end = std::max(left.end, progress.stored_finish->time);
    for (const Constraint& rule : project_.constraints[task]) {
      if (rule.on_finish && holds_back(rule) && rule.time > left.end)
        left = {left.start + rule.time - left.end, rule.time};
    }
    return left;
  }

  void place_started(int task) {
    const ProjectRules::Task& progress = project_.tasks[task];
    ScheduleRules::Task& own = rules_.tasks[task];
    Instance::Mode& mode = instance_.modes[task][0];
    const Moment begun = actual_moment(progress, false);
    const Event planned_end =
        mode.clock_length > 0 ? event_at(begun + mode.clock_length) : Event{progress.actual_start + mode.duration};
    const Fixed now = std::max({project_.status, progress.actual_start, progress.actual_finish});
    const Span left = progress.is_done() ? Span{now, now} : work_left(task, planned_end.time);
    const Fixed end = progress.is_done() ? progress.actual_finish : left.end;
    if (progress.is_done()) {
      mode = {};
      own.areas.clear();
      own.blocks.clear();
    }
    mode.clock_length = 0;
    mode.elapsed = false;
    own.due = kUnlimited;
    for (const Constraint& rule : project_.constraints[task]) {
      if (rule.on_finish && rule.kind != Kind::kNoEarlier && !progress.is_done())
        own.target = std::min(own.target, rule.time);
    }
    const bool is_suspended =
        project_.status > 0 && left.start > std::max(now, planned_end.time - (left.end - left.start));
    states_[task] = must_wait(task, left)                                               ? State::kWaiting
                    : is_suspended || meets_absence(task, {progress.actual_start, end}) ? State::kInterrupted
                                                                                        : State::kPinned;
    if (states_[task] == State::kPinned) {
      own.release = 0;
      own.pinned = progress.actual_start;
      mode.duration = end - own.pinned;
      drop_links_into(task, [](const Link& /*link*/) { return true; });
      if (clock_) own.fixed_at = fixed_moments(task, end == planned_end.time ? planned_end : Event{end});
    } else {
      own.release = left.start;
      mode.duration = left.end - left.start;
      if (states_[task] == State::kInterrupted)
        drop_links_into(task, [&](const Link& link) { return !project_.retains_logic && !link.to_finish; });
    }
    settle(task);
  }

  /// `end` counts only if the task is under way.
  Span fixed_moments(int task, const Event& end) const {
    const ProjectRules::Task& progress = project_.tasks[task];
    const Moment start = actual_moment(progress, false);
    const Moment finish = progress.is_done() ? actual_moment(progress, true) : moment_of(end, Timeline::Side::kEnd);
    return progress.is_done() ? Span{std::min(start, finish), finish} : Span{start, std::max(start, finish)};
  }

  void tell(State state, Note::Kind kind, std::string_view what) {
    const std::vector<int> tasks = numbers_where(rules_.size(), [&](int task) { return states_[task] == state; });
    if (tasks.empty()) return;
    tables_.note(kind, fmt::format("{}: {} {} {}: {}", tables_.source(), counted(tasks.size(), "task"),
                                   tasks.size() == 1 ? "is" : "are", what, quoted_list(rules_.ids.of(tasks), 4)));
  }

  CleanTables& tables_;
  const ProjectRules& project_;
  Instance& instance_;
  ScheduleRules& rules_;
  /// Its lists of links lose those that are dropped.
  LinkOrder order_;
  /// Both are present if the calendar has breaks. Otherwise an elapsed length is a plain one.
  std::optional<ClockPass> clock_;
  std::optional<ElapsedLengths> lengths_;
  /// By task.
  std::vector<Span> earliest_;
  std::vector<State> states_;
  /// By link.
  std::vector<char> is_dropped_;
};

bool has_elapsed_lengths(const Instance& instance) {
  const auto has_one = [](const auto& modes) { return std::ranges::any_of(modes, &Instance::Mode::elapsed); };
  return std::ranges::any_of(instance.rules.links, &ScheduleRules::Link::elapsed) ||
         std::ranges::any_of(instance.modes, has_one);
}

}  // namespace

void apply_project_rules(CleanTables& tables, ProjectRules project, bool priced, Instance& instance) {
  const bool elapsed = has_elapsed_lengths(instance);
  if (!elapsed && !tables.sheet("project_tasks").exists() && !tables.sheet("project_constraints").exists()) return;
  if (elapsed && !instance.timeline) {
    tables.setting("start_date").error("elapsed lags and durations need it, as they depend on the calendar");
    tables.stop_on_errors();
  }
  remember_given(instance, project);
  project.earliest_finish = ProjectDates(tables, project, instance).run();
  if (elapsed) {
    keep_elapsed_tasks_apart(tables, priced, instance);
    end_long_chains(tables, instance);
  }
  find_partial_assignments(tables, project, priced, instance);
  instance.project = std::make_shared<ProjectRules>(std::move(project));
}

}  // namespace takt::leveling
