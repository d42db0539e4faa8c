#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/time/topological_order.hpp"
#include "problems/leveling/elapsed_lengths.hpp"
#include "problems/leveling/project_rules.hpp"

namespace takt::leveling {
namespace {

class ProjectDates {
  using Link = ScheduleRules::Link;
  using Kind = ProjectRules::Constraint::Kind;

 public:
  ProjectDates(CleanTables& tables, const ProjectRules& project, bool may_move, Instance& instance)
      : tables_(tables),
        project_(project),
        instance_(instance),
        rules_(instance.rules),
        may_move_(may_move),
        into_(rules_.size()),
        earliest_(rules_.size()),
        is_dropped_(rules_.links.size()) {
    if (instance.timeline) clock_.emplace(*instance.timeline, tables.unit_seconds());
    for (int link = 0; link < count_of(rules_.links); ++link) into_[rules_.links[link].to].push_back(link);
  }

  void run() {
    for (const int task : in_order()) {
      if (project_.tasks[task].has_started()) {
        place_started(task);
      } else {
        place(task);
      }
    }
    std::vector<Link> kept;
    for (std::size_t link = 0; link < rules_.links.size(); ++link) {
      if (is_dropped_[link] == 0) kept.push_back(rules_.links[link]);
    }
    rules_.links = std::move(kept);
    tell(Note::Kind::kAssumed, pinned_, "done or under way, and so pinned; what is done takes no resources");
    tell(Note::Kind::kAssumed, waiting_,
         "begun before a predecessor ended; only the work that is left is planned, after that");
    tell(Note::Kind::kAssumed, interrupted_,
         "under way with a resource that is absent for a time; only the work that is left is planned");
    tell(Note::Kind::kWarning, missed_,
         "given a date that the links alone cannot meet; that date is only a target here");
    tell(Note::Kind::kWarning, forced_, "given a mandatory date that overrides a link");
    if (!is_narrowed_) return;
    rules_.narrowings.emplace_back("with each elapsed lag and duration at its longest in working time");
    tables_.warn(tables_.source() +
                 ": as tasks may move, an elapsed lag or duration gets the most working time that it needs anywhere in "
                 "the calendar; it may need less where it falls, so a better plan may exist");
  }

 private:
  struct Earliest {
    Span times;
    /// It stays where it was begun.
    bool is_fixed = false;
    /// For an elapsed duration, which can end between two shifts.
    std::optional<Moment> ends_at;
  };

  /// Each task after its predecessors. Where links form a loop, the search will later meet it or name it.
  std::vector<int> in_order() const {
    std::vector<std::vector<int>> successors(rules_.size());
    for (const Link& link : rules_.links) successors[link.from].push_back(link.to);
    return topological_order(std::vector<double>(rules_.size()),
                             [&](int task, const auto& visit) { std::ranges::for_each(successors[task], visit); });
  }

  Moment anchor_moment(const Link& link) const {
    if (const std::optional<Moment> end = earliest_[link.from].ends_at; end && link.from_finish) return *end;
    const Timeline::Side usual = link.from_finish ? Timeline::Side::kEnd : Timeline::Side::kStart;
    return clock_ ? clock_->moment_at(earliest_[link.from].times.at(link.from_finish),
                                      rules_.tasks[link.from].marks.value_or(usual))
                  : 0;
  }

  /// The earliest start that a link allows a task of this duration.
  Fixed bound_of(const Link& link, Fixed duration) const {
    const Arc arc = link.arc([](Fixed lag) { return lag; });
    return std::clamp(arc.shortfall(earliest_[link.from].times, Span{0, duration}), -kUnlimited, kUnlimited);
  }

  /// Turns an elapsed length into working time: exactly if it is sure to begin at `from`, and otherwise into the most
  /// that it can hold. `least` is set if it can also hold less.
  void to_working_time(ElapsedLengths& clock, Fixed& length, Moment from, std::optional<Fixed>& least) {
    if (!may_move_) {
      length = clock.working(Elapsed(length), from);
      return;
    }
    const ElapsedLengths::Range range = clock.anywhere(Elapsed(length));
    length = range.most;
    // Dates are whole seconds, which need not be whole steps of time.
    if (range.most - range.least <= 1) return;
    least = std::min(least.value_or(kUnlimited), range.least);
    is_narrowed_ = true;
  }

  void settle_lags(int task) {
    for (const int index : into_[task]) {
      Link& link = rules_.links[index];
      if (link.elapsed && clock_) to_working_time(*clock_, link.min_lag, anchor_moment(link), link.least_lag);
      // Of a lag after an event in the past, only what has not yet run is left.
      const ProjectRules::Task& before = project_.tasks[link.from];
      const Fixed happened = link.from_finish ? before.actual_finish : before.actual_start;
      if (happened >= 0 && !earliest_[link.from].is_fixed) {
        const auto left = [&](Fixed lag) {
          return std::max<Fixed>(0, lag - std::max<Fixed>(0, project_.status - happened));
        };
        link.min_lag = left(link.min_lag);
        if (link.least_lag && *link.least_lag > -kUnlimited) link.least_lag = left(*link.least_lag);
      }
    }
  }

  /// Returns the shortest duration, in working time.
  Fixed settle_durations(int task, Fixed floor) {
    for (Instance::Mode& mode : instance_.modes[task]) {
      if (!mode.elapsed || !clock_) continue;
      Moment from = clock_->moment_at(floor, Timeline::Side::kStart);
      for (const int index : into_[task]) {
        const Link& link = rules_.links[index];
        if (link.to_finish) continue;
        from = std::max(from, link.min_lag == 0 ? anchor_moment(link)
                                                : clock_->moment_at(bound_of(link, 0), Timeline::Side::kStart));
      }
      earliest_[task].ends_at = from + clock_->seconds_of(Elapsed(mode.duration));
      to_working_time(*clock_, mode.duration, from, mode.least_duration);
    }
    return std::ranges::min(instance_.modes[task], {}, &Instance::Mode::duration).duration;
  }

  Fixed start_by_links(int task, Fixed duration) const {
    Fixed start = 0;
    for (const int link : into_[task]) start = std::max(start, bound_of(rules_.links[link], duration));
    return start;
  }

  void place(int task) {
    ScheduleRules::Task& own = rules_.tasks[task];
    const std::vector<ProjectRules::Constraint>& constraints = project_.constraints[task];
    const auto holds_back = [](const auto& rule) {
      return rule.kind != Kind::kNoLater && rule.kind != Kind::kDeadline;
    };
    settle_lags(task);
    own.release = std::max(own.release, project_.status);
    for (const auto& rule : constraints) {
      if (holds_back(rule) && !rule.on_finish) own.release = std::max(own.release, rule.time);
    }
    const Fixed duration = settle_durations(task, std::max(own.release, own.pinned));
    for (const auto& rule : constraints) {
      if (holds_back(rule) && rule.on_finish) own.release = std::max(own.release, rule.time - duration);
    }
    Fixed start = std::max({own.release, own.pinned, start_by_links(task, duration)});
    if (contains(constraints, Kind::kMandatory, &ProjectRules::Constraint::kind) && own.pinned < 0) {
      if (start > own.release) forced_.push_back(task);
      start = own.pinned = own.release;
      for (const int link : into_[task]) is_dropped_[link] = bound_of(rules_.links[link], duration) > start ? 1 : 0;
    }
    for (const auto& rule : constraints) {
      if (rule.kind == Kind::kNoEarlier || rule.kind == Kind::kMandatory) continue;
      const Fixed end = rule.time + (rule.on_finish ? 0 : duration);
      const bool can_hold = rule.kind != Kind::kDeadline && start + duration <= end;
      if (rule.kind != Kind::kDeadline && !can_hold) missed_.push_back(task);
      Fixed& limit = can_hold ? own.due : own.target;
      limit = std::min(limit, end);
    }
    earliest_[task].times = {start, start + duration};
  }

  /// Whether what is left of a started task must wait beyond `resumes` for a predecessor.
  bool must_wait(int task, Fixed resumes, Fixed left) const {
    const bool done = project_.tasks[task].is_done();
    return project_.retains_logic && project_.status > 0 && std::ranges::any_of(into_[task], [&](int index) {
             const Link& link = rules_.links[index];
             if (!earliest_[link.from].is_fixed) return true;
             return (!done || !project_.tasks[link.from].is_done()) && bound_of(link, left) > resumes;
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

  void place_started(int task) {
    const ProjectRules::Task& progress = project_.tasks[task];
    ScheduleRules::Task& own = rules_.tasks[task];
    Instance::Mode& mode = instance_.modes[task][0];
    settle_lags(task);
    if (mode.elapsed && clock_) {
      mode.duration =
          clock_->working(Elapsed(mode.duration), clock_->moment_at(progress.actual_start, Timeline::Side::kStart));
    }
    const Fixed resumes = std::max({project_.status, progress.actual_start, progress.actual_finish});
    const Fixed left = progress.is_done()        ? 0
                       : progress.remaining >= 0 ? progress.remaining
                                                 : std::max<Fixed>(0, progress.actual_start + mode.duration - resumes);
    if (progress.is_done()) {
      mode = {.duration = 0};
      own.areas.clear();
      own.blocks.clear();
    }
    own.due = kUnlimited;
    const Fixed end = progress.is_done() ? progress.actual_finish : resumes + left;
    const bool waits = must_wait(task, resumes, left);
    if (waits || meets_absence(task, {progress.actual_start, end})) {
      mode.duration = left;
      own.release = resumes;
      const Fixed start = std::max(resumes, start_by_links(task, left));
      earliest_[task] = {{start, start + left}};
      return (waits ? waiting_ : interrupted_).push_back(task);
    }
    own.release = 0;
    own.pinned = progress.actual_start;
    mode.duration = end - own.pinned;
    for (const int link : into_[task]) is_dropped_[link] = 1;
    earliest_[task] = {{own.pinned, end}, true};
    pinned_.push_back(task);
  }

  void tell(Note::Kind kind, const std::vector<int>& tasks, std::string_view what) {
    if (tasks.empty()) return;
    tables_.note(kind, fmt::format("{}: {} {} {}: {}", tables_.source(), counted(tasks.size(), "task"),
                                   tasks.size() == 1 ? "is" : "are", what, quoted_list(rules_.ids.of(tasks), 4)));
  }

  CleanTables& tables_;
  const ProjectRules& project_;
  Instance& instance_;
  ScheduleRules& rules_;
  bool may_move_;
  /// Some elapsed length has been given more working time than it may need.
  bool is_narrowed_ = false;
  std::optional<ElapsedLengths> clock_;
  /// By task: the links into it.
  std::vector<std::vector<int>> into_;
  std::vector<Earliest> earliest_;
  std::vector<char> is_dropped_;
  std::vector<int> pinned_, waiting_, interrupted_, missed_, forced_;
};

bool has_elapsed_lengths(const Instance& instance) {
  const auto has_one = [](const auto& modes) { return std::ranges::any_of(modes, &Instance::Mode::elapsed); };
  return std::ranges::any_of(instance.rules.links, &ScheduleRules::Link::elapsed) ||
         std::ranges::any_of(instance.modes, has_one);
}

/// Whether a plan may start some task later than it could.
bool may_move(const Instance& instance, bool priced) {
  const auto is_limited = [](const Instance::Resource& resource) { return resource.capacity < kUnlimited; };
  const auto is_bounded = [](const ScheduleRules::Link& link) { return link.max_lag < kUnlimited; };
  return priced || instance.stations > 1 || !instance.rules.absences.empty() || instance.rules.areas.size() > 0 ||
         !instance.rules.non_parallel.empty() || std::ranges::any_of(instance.resources, is_limited) ||
         std::ranges::any_of(instance.rules.links, is_bounded) ||
         std::ranges::any_of(instance.modes, [](const auto& modes) { return modes.size() > 1; });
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
  ProjectDates(tables, project, may_move(instance, priced), instance).run();
  instance.project = std::make_shared<ProjectRules>(std::move(project));
}

}  // namespace takt::leveling
