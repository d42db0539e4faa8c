#include "problems/leveling/project_writer.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "problems/common/projects/calendar_writer.hpp"
#include "problems/common/projects/xml_element.hpp"
#include "problems/common/rules/outline.hpp"
#include "problems/leveling/checker.hpp"
#include "problems/leveling/project_resource_writer.hpp"
#include "problems/leveling/project_rules.hpp"

namespace takt::projects {
namespace {

using leveling::Instance;
using leveling::ProjectRules;
using leveling::Reading;

/// A document that is written a few elements at a time, as a tree of all would take ten times its memory.
class XmlText final : private pugi::xml_writer {
 public:
  explicit XmlText(std::size_t likely_bytes) { text_.reserve(likely_bytes); }

  /// A node whose children come next.
  pugi::xml_node scratch() {
    add("");
    return scratch_;
  }
  void add(std::string_view markup) {
    scratch_.print(*this, " ");
    scratch_.reset();
    text_ += markup;
  }
  std::string take() { return std::move(text_); }

 private:
  void write(const void* data, std::size_t size) override { text_.append(static_cast<const char*>(data), size); }

  pugi::xml_document scratch_;
  std::string text_;
};

class XmlWriter {
  using Link = ScheduleRules::Link;
  using Row = WrittenTask;

 public:
  XmlWriter(const Instance& instance, const Plan& plan)
      : instance_(instance),
        rules_(instance.rules),
        outline_(rules_.outline.get()),
        project_(instance.project.get()),
        timeline_(*instance.timeline),
        ids_(outline_ != nullptr ? outline_->ids : rules_.ids),
        rows_(ids_.size()),
        links_into_(ids_.size()),
        by_links_(rules_.size(), -kInfinity) {
    reading_ = read_plan(instance, plan, false);
    for (const json::value& entry : array_at(plan, "tasks")) {
      Row& row = rows_[ids_.find(text_at(entry, "task"))];
      row.start = read_date(text_at(entry, "start_at")).moment;
      row.finish = read_date(text_at(entry, "end_at")).moment;
    }
    for (int task = 0; task < rules_.size(); ++task) measure_task(task);
    for (int row = rules_.size(); row < ids_.size(); ++row) date_summary(row);
    for (const Link& link : outline_ != nullptr   ? outline_->links
                            : project_ != nullptr ? project_->links
                                                  : rules_.links) {
      links_into_[link.to].push_back(&link);
    }
    for (const Link& link : rules_.links) {
      by_links_[link.to] = std::max(by_links_[link.to], 0.0);
      const Interval to = reading_.times[link.to];
      // Project would place a task behind an elapsed length by the clock, which may be earlier than the plan does.
      if (link.elapsed || reading_.modes[link.from]->elapsed) continue;
      // It would also start an elapsed task in the evening, where the plan may wait for the next shift.
      if (reading_.modes[link.to]->elapsed && rows_[link.to].start != rows_[link.from].finish) continue;
      const double bound =
          link.arc(to_double).bound(reading_.times[link.from]) - (link.to_finish ? to.end - to.start : 0);
      by_links_[link.to] = std::max(by_links_[link.to], bound);
    }
    number_rows();
  }

  std::string write(const std::string& name) const {
    constexpr std::size_t kBytesOfRow = 1500;
    XmlText text(kBytesOfRow * rows_.size());
    text.add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Project xmlns=\"http://schemas.microsoft.com/project\">\n");
    write_head(text.scratch(), name);
    text.add("<Tasks>\n");
    for (int place = 0; place < count_of(order_); ++place)
      write_task(text.scratch().append_child("Task"), order_[place], place + 1);
    text.add("</Tasks>\n");
    const XmlResourceWriter resources(instance_, rows_);
    resources.write_resources(text.scratch().append_child("Resources"), reading_);
    text.add("<Assignments>\n");
    for (int index = 0; index < resources.assignment_count(); ++index)
      resources.write_assignment(text.scratch().append_child("Assignment"), index);
    text.add("</Assignments>\n</Project>\n");
    return text.take();
  }

 private:
  const ProjectRules::Task* progress_of(int task) const {
    return project_ != nullptr && task < rules_.size() && project_->tasks[task].has_started() ? &project_->tasks[task]
                                                                                              : nullptr;
  }
  Fixed planned_start() const { return project_ != nullptr ? project_->planned_start : 0; }
  const Instance::Mode& given_mode(int task) const {
    return (project_ != nullptr ? project_->modes
                                : instance_.modes)[task][reading_.modes[task] - instance_.modes[task].data()];
  }
  Moment moment_at(Fixed time, Timeline::Side side) const {
    return timeline_.moment_at(to_double(time), side).value_or(timeline_.periods().back().end);
  }
  double worked_seconds(Moment from, Moment to) const {
    return to_double(timeline_.time_at(to) - timeline_.time_at(from)) * timeline_.unit_seconds();
  }
  /// An elapsed length is in the unit by the clock, which differs from the working one only for days.
  double seconds_of(Fixed length, bool elapsed) const {
    return to_double(length) * (elapsed ? instance_.clock_unit : timeline_.unit_seconds());
  }

  /// Actual dates are facts, and go back as they came. The plan may have only the work that is left of a task.
  void measure_task(int task) {
    Row& row = rows_[task];
    row.mode = &given_mode(task);
    const ProjectRules::Task* progress = progress_of(task);
    const double planned =
        row.mode->elapsed ? seconds_of(row.mode->duration, true) : worked_seconds(row.start, row.finish);
    row.seconds = planned;
    if (progress == nullptr) return;
    const Moment planned_start = row.start;
    row.has_begun = true;
    row.is_done = progress->is_done();
    if (!rules_.tasks[task].fixed_at) {
      if (row.is_done) row.finish = actual_moment(*progress, true, timeline_);
      row.start = std::min(row.finish, actual_moment(*progress, false, timeline_));
    }
    const double given = seconds_of(row.mode->duration, row.mode->elapsed);
    const auto by_clock = static_cast<double>(row.finish - row.start);
    const double in_shifts = worked_seconds(row.start, row.finish);
    const Moment now = std::clamp(moment_at(project_->status, Timeline::Side::kStart), row.start, row.finish);
    if (row.mode->elapsed) {
      row.seconds = by_clock;
      row.seconds_done = row.is_done ? by_clock : static_cast<double>(now - row.start);
    } else if (row.is_done) {
      // Work outside the shifts is in its duration, and not in the calendar.
      row.seconds = row.seconds_done = given > in_shifts && given <= by_clock ? given : in_shifts;
    } else {
      double left = worked_seconds(std::max(now, planned_start), row.finish);
      if (progress->remaining >= 0 && !progress->expected_finish)
        left = std::min(left, seconds_of(progress->remaining, false));
      const bool has_paused = planned_start > row.start || in_shifts > worked_seconds(row.start, now) + left + 1;
      row.seconds_done = has_paused ? std::clamp(given - left, 0.0, in_shifts - left) : in_shifts - left;
      row.seconds = row.seconds_done + left;
    }
  }

  void date_summary(int row) {
    const auto [first, last] = outline_->tasks_of(row);
    const auto tasks = std::span(rows_).subspan(first, last - first);
    rows_[row].start = std::ranges::min_element(tasks, {}, &Row::start)->start;
    rows_[row].finish = std::ranges::max_element(tasks, {}, &Row::finish)->finish;
    rows_[row].seconds = worked_seconds(rows_[row].start, rows_[row].finish);
    double all = 0;
    double done = 0;
    for (const Row& task : tasks) std::tie(all, done) = std::pair(all + task.seconds, done + task.seconds_done);
    rows_[row].has_begun = std::ranges::any_of(tasks, &Row::has_begun);
    rows_[row].is_done = std::ranges::all_of(tasks, &Row::is_done);
    rows_[row].seconds_done = rows_[row].seconds * done / std::max(1.0, all);
  }

  /// Puts each summary before its tasks.
  void number_rows() {
    for (int task = 0, summary = rules_.size(); task < rules_.size(); ++task) {
      for (; summary < ids_.size() && outline_->tasks_of(summary).first == task; ++summary) order_.push_back(summary);
      order_.push_back(task);
    }
    const std::vector<int> uids = settle_uids(
        mapped(order_, [&](int row) { return project_ != nullptr ? project_->tasks[row].uid : std::string(); }));
    for (std::size_t place = 0; place < order_.size(); ++place) rows_[order_[place]].uid = uids[place];
    // Project's levels begin at 1 and go down one at a time.
    std::vector<int> open;
    for (const int row : order_) {
      const int given = outline_ == nullptr   ? 1
                        : row < rules_.size() ? outline_->levels[row]
                                              : outline_->summaries[row - rules_.size()].level;
      while (!open.empty() && open.back() >= given) open.pop_back();
      open.push_back(given);
      levels_.push_back(count_of(open));
    }
  }

  void write_head(pugi::xml_node root, const std::string& name) const {
    // Holidays after the plan's end go back too.
    constexpr Moment kBeyondTheEnd = 2 * 366 * kSecondsInDay;
    const Moment finish = std::ranges::max_element(rows_, {}, &Row::finish)->finish;
    const ProjectCalendar calendar = calendar_of(timeline_, finish + kBeyondTheEnd);
    int day = 0;
    int week = 0;
    for (const DayHours& hours : calendar.week) {
      int own = 0;
      for (const auto& [from, to] : hours) own += (to - from) / 60;
      day = std::max(day, own);
      week += own;
    }
    put(root, "SaveVersion", 14);
    put(root, "Name", name);
    put(root, "Title", name);
    put(root, "ScheduleFromStart", 1);
    put(root, "StartDate", xml_moment(moment_at(planned_start(), Timeline::Side::kStart)));
    put(root, "FinishDate", xml_moment(finish));
    put(root, "CalendarUID", 1);
    if (day > 0) {
      put(root, "MinutesPerDay", day);
      put(root, "MinutesPerWeek", week);
    }
    if (project_ != nullptr && project_->status > 0)
      put(root, "StatusDate",
          xml_moment(project_->status_at.value_or(moment_at(project_->status, Timeline::Side::kStart))));
    const pugi::xml_node field = root.append_child("ExtendedAttributes").append_child("ExtendedAttribute");
    put(field, "FieldID", kText1);
    put(field, "FieldName", "Text1");
    put(field, "Alias", kTaskIdAlias);
    const pugi::xml_node node = root.append_child("Calendars").append_child("Calendar");
    put(node, "UID", 1);
    put(node, "Name", has_too_many_periods(calendar) ? "Plant (short breaks joined)" : "Plant");
    write_calendar(calendar, node);
  }

  void write_task(pugi::xml_node node, int index, int id) const {
    const Row& row = rows_[index];
    const bool summary = index >= rules_.size();
    const bool elapsed = !summary && row.mode->elapsed;
    const std::string& name = summary ? outline_->summaries[index - rules_.size()].name : rules_.tasks[index].name;
    const double seconds = row.seconds;
    put(node, "UID", row.uid);
    put(node, "ID", id);
    put(node, "Name", name.empty() ? ids_[index] : name);
    put(node, "Active", 1);
    put(node, "Manual", 0);
    put(node, "Type", kFixedDuration);
    put(node, "IsNull", 0);
    put(node, "OutlineLevel", levels_[id - 1]);
    put(node, "Start", xml_moment(row.start));
    put(node, "Finish", xml_moment(elapsed ? row.start + std::llround(seconds) : row.finish));
    put(node, "Duration", xml_duration(seconds));
    put(node, "DurationFormat", format_for(seconds) + (elapsed ? 1 : 0));
    if (row.has_begun && !row.is_done && !summary && !elapsed) write_pause(node, row);
    put(node, "EffortDriven", 0);
    put(node, "Estimated", 0);
    put(node, "Milestone", !summary && seconds == 0 ? 1 : 0);
    put(node, "Summary", summary ? 1 : 0);
    write_progress(node, row);
    if (!summary && !row.has_begun) write_constraint(node, index);
    for (const Link* link : links_into_[index]) write_link(node.append_child("PredecessorLink"), *link);
    const pugi::xml_node field = node.append_child("ExtendedAttribute");
    put(field, "FieldID", kText1);
    put(field, "Value", ids_[index]);
  }

  static int format_for(double seconds) { return std::llround(seconds) % 3600 == 0 ? kInHours : kInMinutes; }

  /// Where the work that is done ends, and where the rest goes on.
  void write_pause(pugi::xml_node node, const Row& row) const {
    const Fixed done = timeline_.to_time(std::llround(row.seconds_done));
    const Fixed left = timeline_.to_time(std::llround(row.seconds - row.seconds_done));
    const Moment stop = moment_at(timeline_.time_at(row.start) + done, Timeline::Side::kEnd);
    const Moment resume = moment_at(timeline_.time_at(row.finish) - left, Timeline::Side::kStart);
    put(node, "Stop", xml_moment(std::clamp(stop, row.start, row.finish)));
    put(node, "Resume", xml_moment(std::clamp(resume, row.start, row.finish)));
  }

  static void write_progress(pugi::xml_node node, const Row& row) {
    if (row.has_begun) {
      put(node, "PercentComplete",
          row.is_done ? 100 : std::min(99.0, std::round(100 * row.seconds_done / std::max(1.0, row.seconds))));
      put(node, "ActualStart", xml_moment(row.start));
    }
    if (row.is_done) put(node, "ActualFinish", xml_moment(row.finish));
    put(node, "ActualDuration", xml_duration(row.seconds_done));
    put(node, "RemainingDuration", xml_duration(row.seconds - row.seconds_done));
  }

  /// A task has one constraint. Where that must hold its start, its due time becomes its deadline.
  void write_constraint(pugi::xml_node node, int task) const {
    const ScheduleRules::Task& own = rules_.tasks[task];
    const Interval times = reading_.times[task];
    const bool is_fixed =
        own.pinned >= 0 || to_double(own.due - own.release) <= times.end - times.start + slack_at(times.end);
    // Project puts a task without predecessors at the project's start.
    const double unheld = std::isfinite(by_links_[task]) ? by_links_[task] : to_double(planned_start());
    const bool is_held = std::abs(times.start - unheld) > slack_at(times.start);
    const int type = is_fixed               ? kMustStartOn
                     : is_held              ? kStartNoEarlier
                     : own.due < kUnlimited ? kFinishNoLater
                                            : kAsSoonAsPossible;
    put(node, "ConstraintType", type);
    put(node, "CalendarUID", -1);
    if (type != kAsSoonAsPossible) {
      put(node, "ConstraintDate",
          xml_moment(type == kFinishNoLater ? moment_at(own.due, Timeline::Side::kEnd) : rows_[task].start));
    }
    const Fixed deadline = std::min(own.target, type == kStartNoEarlier ? own.due : kUnlimited);
    if (deadline < kUnlimited) put(node, "Deadline", xml_moment(moment_at(deadline, Timeline::Side::kEnd)));
  }

  void write_link(pugi::xml_node node, const Link& link) const {
    const std::string type{link.from_finish ? 'F' : 'S', link.to_finish ? 'F' : 'S'};
    const double seconds = seconds_of(link.min_lag, link.elapsed);
    const bool in_percent = link.percent != 0 && link.percent % kFixedOne == 0 && !link.elapsed;
    put(node, "PredecessorUID", rows_[link.from].uid);
    put(node, "Type", index_of(kXmlLinkTypes, type));
    put(node, "CrossProject", 0);
    put(node, "LinkLag", in_percent ? to_double(link.percent) : std::floor(seconds / kSecondsInLagUnit + 1e-6));
    put(node, "LagFormat", in_percent ? kInPercent : format_for(seconds) + (link.elapsed ? 1 : 0));
  }

  static constexpr int kFixedDuration = 1;

  const Instance& instance_;
  const ScheduleRules& rules_;
  const Outline* outline_;
  const ProjectRules* project_;
  const Timeline& timeline_;
  const Names& ids_;
  Reading reading_;
  /// By row of the outline.
  std::vector<Row> rows_;
  std::vector<std::vector<const Link*>> links_into_;
  /// By task: the earliest start that the plan's other tasks leave it. It is not finite for a task without links.
  std::vector<double> by_links_;
  /// The rows from top to bottom, and their levels.
  std::vector<int> order_;
  std::vector<int> levels_;
};

}  // namespace

std::optional<std::string> write_project_xml(const Instance& instance, const Plan& plan, const std::string& name) {
  const auto is_dated = [](const json::value& entry) { return has(entry, "end_at"); };
  if (!instance.timeline || !std::ranges::all_of(array_at(plan, "tasks"), is_dated)) return {};
  return XmlWriter(instance, plan).write(name);
}

}  // namespace takt::projects
