#include "problems/leveling/project_writer.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "problems/common/projects/calendar_writer.hpp"
#include "problems/common/projects/xml_element.hpp"
#include "problems/common/rules/outline.hpp"
#include "problems/leveling/checker.hpp"
#include "problems/leveling/project_rules.hpp"

namespace takt::projects {
namespace {

using leveling::Instance;
using leveling::ProjectRules;
using leveling::Reading;

std::string xml_duration(double seconds) {
  const std::int64_t whole = std::llround(seconds);
  return fmt::format("PT{}H{}M{}S", whole / 3600, whole / 60 % 60, whole % 60);
}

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

 public:
  XmlWriter(const Instance& instance, const Plan& plan)
      : instance_(instance),
        rules_(instance.rules),
        outline_(rules_.outline.get()),
        project_(instance.project.get()),
        timeline_(*instance.timeline),
        ids_(outline_ != nullptr ? outline_->ids : rules_.ids),
        rows_(ids_.size()) {
    reading_ = read_plan(instance, plan, false);
    for (const json::value& entry : array_at(plan, "tasks")) {
      Row& row = rows_[ids_.find(text_at(entry, "task"))];
      row.start = read_date(text_at(entry, "start_at")).moment;
      row.finish = read_date(text_at(entry, "end_at")).moment;
    }
    for (int task = 0; task < rules_.size(); ++task) date_progress(task);
    for (int row = rules_.size(); row < ids_.size(); ++row) date_summary(row);
    for (const Link& link : outline_ != nullptr   ? outline_->links
                            : project_ != nullptr ? project_->links
                                                  : rules_.links) {
      rows_[link.to].links.push_back(&link);
    }
    for (const Link& link : rules_.links) {
      const Interval to = reading_.times[link.to];
      // Project would place a task behind an elapsed length by the clock, which may be earlier than the plan does.
      if (link.elapsed || reading_.modes[link.from]->elapsed) continue;
      const double bound =
          link.arc(to_double).bound(reading_.times[link.from]) - (link.to_finish ? to.end - to.start : 0);
      rows_[link.to].by_links = std::max(rows_[link.to].by_links, bound);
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
    write_resources(text.scratch().append_child("Resources"));
    text.add("<Assignments>\n");
    for (int task = 0, uid = 0; task < rules_.size(); ++task) write_assignments(text.scratch(), task, uid);
    text.add("</Assignments>\n</Project>\n");
    return text.take();
  }

 private:
  struct Row {
    Moment start = 0;
    Moment finish = 0;
    int uid = 0;
    /// The earliest start that the plan's other tasks leave it.
    double by_links = 0;
    std::vector<const Link*> links;
  };

  const ProjectRules::Task* progress_of(int task) const {
    return project_ != nullptr && task < rules_.size() && project_->tasks[task].has_started() ? &project_->tasks[task]
                                                                                              : nullptr;
  }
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

  /// Of work that began out of sequence, the plan has only what is left.
  void date_progress(int task) {
    const ProjectRules::Task* progress = progress_of(task);
    if (progress == nullptr || rules_.tasks[task].pinned >= 0) return;
    if (progress->is_done()) rows_[task].finish = moment_at(progress->actual_finish, Timeline::Side::kEnd);
    rows_[task].start = std::min(rows_[task].finish, moment_at(progress->actual_start, Timeline::Side::kStart));
  }

  void date_summary(int row) {
    const auto [first, last] = outline_->tasks_of(row);
    const auto tasks = std::span(rows_).subspan(first, last - first);
    rows_[row].start = std::ranges::min_element(tasks, {}, &Row::start)->start;
    rows_[row].finish = std::ranges::max_element(tasks, {}, &Row::finish)->finish;
  }

  /// Puts each summary before its tasks. A row keeps the UID that it came with, by which Project merges files.
  void number_rows() {
    for (int task = 0, summary = rules_.size(); task < rules_.size(); ++task) {
      for (; summary < ids_.size() && outline_->tasks_of(summary).first == task; ++summary) order_.push_back(summary);
      order_.push_back(task);
    }
    std::set<int> taken;
    for (int row = 0; project_ != nullptr && row < ids_.size(); ++row) {
      const std::string& uid = project_->tasks[row].uid;
      std::from_chars(uid.data(), uid.data() + uid.size(), rows_[row].uid);
      if (rows_[row].uid <= 0 || !taken.insert(rows_[row].uid).second) rows_[row].uid = 0;
    }
    int next = 0;
    for (const int row : order_)
      while (rows_[row].uid == 0) rows_[row].uid = taken.contains(++next) ? 0 : next;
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
    put(root, "StartDate", xml_moment(moment_at(0, Timeline::Side::kStart)));
    put(root, "FinishDate", xml_moment(finish));
    put(root, "CalendarUID", 1);
    if (day > 0) {
      put(root, "MinutesPerDay", day);
      put(root, "MinutesPerWeek", week);
    }
    put(root, "HonorConstraints", 1);
    if (project_ != nullptr && project_->status > 0)
      put(root, "StatusDate", xml_moment(moment_at(project_->status, Timeline::Side::kStart)));
    const pugi::xml_node field = root.append_child("ExtendedAttributes").append_child("ExtendedAttribute");
    put(field, "FieldID", kText1);
    put(field, "FieldName", "Text1");
    put(field, "Alias", kTaskIdAlias);
    const pugi::xml_node node = root.append_child("Calendars").append_child("Calendar");
    put(node, "UID", 1);
    put(node, "Name", "Plant");
    write_calendar(calendar, node);
  }

  void write_task(pugi::xml_node node, int index, int id) const {
    const Row& row = rows_[index];
    const bool summary = index >= rules_.size();
    const bool elapsed = !summary && given_mode(index).elapsed && progress_of(index) == nullptr;
    const std::string& name = summary ? outline_->summaries[index - rules_.size()].name : rules_.tasks[index].name;
    const double seconds =
        elapsed ? seconds_of(given_mode(index).duration, true) : worked_seconds(row.start, row.finish);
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
    put(node, "EffortDriven", 0);
    put(node, "Estimated", 0);
    put(node, "Milestone", !summary && seconds == 0 ? 1 : 0);
    put(node, "Summary", summary ? 1 : 0);
    if (const ProjectRules::Task* progress = progress_of(index)) {
      write_progress(node, row, *progress, seconds);
    } else {
      put(node, "RemainingDuration", xml_duration(seconds));
      if (!summary) write_constraint(node, index);
    }
    for (const Link* link : row.links) write_link(node.append_child("PredecessorLink"), *link);
    const pugi::xml_node field = node.append_child("ExtendedAttribute");
    put(field, "FieldID", kText1);
    put(field, "Value", ids_[index]);
  }

  static int format_for(double seconds) { return std::llround(seconds) % 3600 == 0 ? kInHours : kInMinutes; }

  void write_progress(pugi::xml_node node, const Row& row, const ProjectRules::Task& progress, double seconds) const {
    const double left =
        progress.is_done() ? 0
        : progress.remaining >= 0
            ? std::min(seconds, seconds_of(progress.remaining, false))
            : seconds - std::clamp(seconds_of(project_->status - progress.actual_start, false), 0.0, seconds);
    put(node, "PercentComplete",
        progress.is_done() ? 100 : std::min(99.0, std::round(100 * (seconds - left) / std::max(1.0, seconds))));
    put(node, "ActualStart", xml_moment(row.start));
    if (progress.is_done()) put(node, "ActualFinish", xml_moment(row.finish));
    put(node, "ActualDuration", xml_duration(seconds - left));
    put(node, "RemainingDuration", xml_duration(left));
  }

  /// A task has one constraint. Where that must hold its start, its due time becomes its deadline.
  void write_constraint(pugi::xml_node node, int task) const {
    const ScheduleRules::Task& own = rules_.tasks[task];
    const Interval times = reading_.times[task];
    const bool is_fixed =
        own.pinned >= 0 || to_double(own.due - own.release) <= times.end - times.start + slack_at(times.end);
    const bool is_held = times.start > rows_[task].by_links + slack_at(times.start);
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

  void write_resources(pugi::xml_node all) const {
    for (int k = 0; k < instance_.resource_ids.size(); ++k) {
      const Instance::Resource& resource = (project_ != nullptr ? project_->resources : instance_.resources)[k];
      const std::vector<Demand> demands = reading_.demands_on(k);
      const pugi::xml_node node = all.append_child("Resource");
      put(node, "UID", k + 1);
      put(node, "ID", k + 1);
      put(node, "Name", instance_.resource_ids[k]);
      put(node, "Type", resource.consumable ? 0 : 1);
      put(node, "IsNull", 0);
      if (resource.consumable) continue;
      put(node, "MaxUnits",
          resource.capacity < kUnlimited ? to_double(resource.capacity) : std::max(1.0, peak_of(demands).load));
    }
  }

  void write_assignments(pugi::xml_node all, int task, int& uid) const {
    const Row& row = rows_[task];
    const ProjectRules::Task* progress = progress_of(task);
    for (const auto& [resource, amount] : given_mode(task).demands) {
      // The work of a material is its quantity, in hours.
      const double each = instance_.resources[resource].consumable ? 3600 : worked_seconds(row.start, row.finish);
      const std::string work = xml_duration(to_double(amount) * each);
      const pugi::xml_node node = all.append_child("Assignment");
      put(node, "UID", ++uid);
      put(node, "TaskUID", row.uid);
      put(node, "ResourceUID", resource + 1);
      if (progress != nullptr && progress->is_done()) put(node, "ActualFinish", xml_moment(row.finish));
      if (progress != nullptr) put(node, "ActualStart", xml_moment(row.start));
      if (progress != nullptr && progress->is_done()) put(node, "ActualWork", work);
      put(node, "Finish", xml_moment(row.finish));
      if (progress == nullptr) put(node, "RemainingWork", work);
      put(node, "Start", xml_moment(row.start));
      put(node, "Units", to_double(amount));
      put(node, "Work", work);
    }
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
