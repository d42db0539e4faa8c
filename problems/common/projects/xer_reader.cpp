#include <algorithm>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "problems/common/projects/readers.hpp"
#include "problems/common/projects/xer_file.hpp"

namespace takt::projects {
namespace {

using XerRow = XerFile::Row;
using RowsByKey = std::map<std::string_view, const XerRow*>;

RowsByKey index_by(const std::vector<XerRow>& rows, std::string_view column) {
  RowsByKey index;
  for (const XerRow& row : rows) {
    if (!index.emplace(row[column], &row).second) row.fail(column, "is there twice");
  }
  return index;
}

const XerRow& choose_project(const XerFile& file, const std::string& source, const std::string& wanted) {
  std::map<std::string_view, std::size_t> sizes;
  for (const XerRow& task : file.rows("TASK")) ++sizes[task["proj_id"]];
  std::vector<const XerRow*> fitting;
  std::vector<std::string> all;
  for (const XerRow& project : file.rows("PROJECT")) {
    const std::size_t size = sizes[project["proj_id"]];
    if (size == 0) continue;
    const std::string name = project.text("proj_short_name");
    all.push_back(fmt::format("{} (number {}, {})", quote(name), printable(project["proj_id"]), counted(size, "task")));
    const bool is_baseline = !project["orig_proj_id"].empty();
    if (wanted.empty() ? !is_baseline : fold(wanted) == fold(name) || wanted == project["proj_id"]) {
      fitting.push_back(&project);
    }
  }
  if (all.empty()) refuse("{}: holds no project with tasks", source);
  if (fitting.size() == 1) return *fitting[0];
  refuse(
      "{}: {}; choose with --set instance.project=NAME among {}", source,
      fitting.empty() && !wanted.empty() ? "has no project " + quote(wanted) + " with tasks" : "holds several projects",
      join(all, ", ", 20));
}

/// Primavera counts in minutes, and writes hours.
std::string hours_text(double hours, bool elapsed = false) { return length_text(std::round(hours * 60) * 60, elapsed); }

class XerReader {
 public:
  XerReader(const XerFile& file, const XerRow& chosen, Project& project)
      : file_(file), chosen_(chosen), project_(project), calendars_(index_by(file.rows("CALENDAR"), "clndr_id")) {
    for (const XerRow& row : file.rows("SCHEDOPTIONS")) options_ = is_own(row) ? &row : options_;
    for (const XerRow& task : file.rows("TASK")) {
      if (!is_own(task)) continue;
      if (task["task_type"] == "TT_LOE" || task["task_type"] == "TT_WBS") {
        project.leave_out("level of effort and WBS summary activities, nor their links and resources");
        dropped_.insert(task["task_id"]);
      } else {
        activities_.push_back(&task);
      }
    }
  }

  void read() {
    read_calendar();
    read_outline();
    read_links();
    read_assignments();
    read_settings();
  }

 private:
  bool is_own(const XerRow& row) const { return row["proj_id"] == chosen_["proj_id"]; }
  std::string_view option(std::string_view column) const { return options_ != nullptr ? (*options_)[column] : ""; }

  /// With the holidays of the calendar that it is based on.
  ProjectCalendar calendar_of(const XerRow& user) {
    const auto row = calendars_.find(user["clndr_id"]);
    if (row == calendars_.end()) user.fail("clndr_id", "is no calendar of the file");
    ProjectCalendar calendar = read_xer_calendar(*row->second);
    if (const auto base = calendars_.find((*row->second)["base_clndr_id"]); base != calendars_.end()) {
      if ((inherited_bytes_ += (*base->second)["clndr_data"].size()) > limits::kUnpackedBytes) {
        row->second->fail("base_clndr_id", "takes the calendars beyond the limit for an unpacked file");
      }
      ProjectCalendar inherited = read_xer_calendar(*base->second);
      calendar.exceptions.merge(inherited.exceptions);
      if (std::ranges::all_of(calendar.week, &DayHours::empty)) calendar.week = inherited.week;
    }
    return calendar;
  }

  bool has_other_calendar(const XerRow& user) {
    if (!calendars_.contains(user["clndr_id"])) return false;
    const auto [known, is_new] = differs_.try_emplace(user["clndr_id"]);
    if (is_new) known->second = calendar_of(user) != project_.calendar;
    return known->second;
  }

  /// Each activity has its own calendar. The one that most have is the plant's.
  void read_calendar() {
    std::map<std::string_view, int> users;
    const XerRow* typical = &chosen_;
    for (const XerRow* task : activities_) {
      if (!(*task)["clndr_id"].empty() && ++users[(*task)["clndr_id"]] > users[(*typical)["clndr_id"]]) typical = task;
    }
    project_.calendar = calendar_of(*typical);
    const XerRow& row = *calendars_.at((*typical)["clndr_id"]);
    if (row.number("day_hr_cnt") > 0) project_.settings["day_length"] = hours_text(row.number("day_hr_cnt"));
    project_.note(fmt::format("the calendar is {}", quote(row.text("clndr_name"))));
    for (const XerRow* task : activities_) {
      if (has_other_calendar(*task)) project_.leave_out("a task's own calendar");
    }
  }

  /// The work breakdown structure becomes summary rows, without the project's own node and those that have no tasks.
  void read_outline() {
    constexpr std::size_t kDeepest = 50;
    const RowsByKey nodes = index_by(file_.rows("PROJWBS"), "wbs_id");
    using Step = std::pair<double, const XerRow*>;
    std::vector<std::pair<std::vector<Step>, const XerRow*>> placed;
    for (const XerRow* task : activities_) {
      std::vector<Step> path;
      for (auto node = nodes.find((*task)["wbs_id"]); node != nodes.end() && (*node->second)["proj_node_flag"] != "Y";
           node = nodes.find((*node->second)["parent_wbs_id"])) {
        if (path.size() == kDeepest) node->second->fail("parent_wbs_id", "leads into a loop, or too deep");
        path.emplace(path.begin(), node->second->number("seq_num"), node->second);
      }
      placed.emplace_back(std::move(path), task);
    }
    std::ranges::stable_sort(placed, [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<Step> open;
    for (const auto& [path, task] : placed) {
      for (auto step = std::ranges::mismatch(path, open).in1; step != path.end(); ++step) {
        const XerRow& node = *step->second;
        project_.tasks.push_back({node.line(), "WBS " + node.text("wbs_id"), node.text("wbs_name"),
                                  static_cast<int>(step - path.begin()) + 1});
      }
      open = path;
      add_activity(*task, count_of(path) + 1);
    }
  }

  void add_activity(const XerRow& row, int level) {
    if (!places_.emplace(row["task_id"], count_of(project_.tasks)).second) row.fail("task_id", "is there twice");
    Project::Task task{row.line(), row.text("task_code"), row.text("task_name"), level};
    const std::string_view type = row["task_type"];
    task.milestone = type == "TT_Mile" ? "start" : type == "TT_FinMile" ? "finish" : "";
    const double planned = row.number("target_drtn_hr_cnt");
    const std::string remaining = hours_text(task.milestone.empty() ? row.number("remain_drtn_hr_cnt", planned) : 0);
    task.actual_start = row.date("act_start_date");
    task.actual_finish = row.date("act_end_date");
    if (!task.milestone.empty())
      task.actual_start = task.actual_finish = std::max(task.actual_start, task.actual_finish);
    const bool started = !task.actual_start.empty();
    task.duration = started ? hours_text(planned) : remaining;
    if (started && task.actual_finish.empty()) task.remaining = remaining;
    if (task.actual_finish.empty()) read_open_dates(row, task);
    add_constraint(row, "cstr_type", "cstr_date", task.id);
    add_constraint(row, "cstr_type2", "cstr_date2", task.id);
    project_.tasks.push_back(std::move(task));
  }

  /// The dates that only an activity which is not complete has.
  void read_open_dates(const XerRow& row, Project::Task& task) {
    const auto first_of = [&](std::string_view a, std::string_view b) { return row.date(row[a].empty() ? b : a); };
    task.stored_start = first_of("early_start_date", "restart_date");
    task.stored_finish = first_of("early_end_date", "reend_date");
    task.may_start_early = !task.stored_start.empty() && task.stored_start < chosen_.date("plan_start_date");
    if (option("sched_use_expect_end_flag") != "N") task.expected_finish = row.date("expect_end_date");
    if (!task.actual_start.empty()) task.resume = row.date("resume_date");
    if (!row["suspend_date"].empty() && task.resume.empty())
      project_.leave_out("suspended work with no date to resume");
    if (option("sched_outer_depend_type") == "SD_None") return;
    for (const auto& [column, type] : {std::pair("external_early_start_date", "start_no_earlier_than"),
                                       std::pair("external_late_end_date", "deadline")}) {
      if (!row[column].empty()) project_.constraints.push_back({row.line(), task.id, type, row.date(column)});
    }
  }

  void add_constraint(const XerRow& row, std::string_view type, std::string_view date, const std::string& task) {
    static const std::map<std::string_view, std::string> kTypes = {
        {"CS_MSO", "must_start_on"},         {"CS_MSOA", "start_no_earlier_than"},  {"CS_MSOB", "start_no_later_than"},
        {"CS_MEO", "must_finish_on"},        {"CS_MEOA", "finish_no_earlier_than"}, {"CS_MEOB", "finish_no_later_than"},
        {"CS_MANDSTART", "mandatory_start"}, {"CS_MANDFIN", "mandatory_finish"}};
    if (row[type].empty()) return;
    if (row[type] == "CS_ALAP") return project_.leave_out("the constraint As Late As Possible");
    if (!kTypes.contains(row[type])) row.fail(type, "is no constraint that takt knows");
    if (row[date].empty()) row.fail(type, "has no date");
    project_.constraints.push_back({row.line(), task, kTypes.at(row[type]), row.date(date)});
  }

  void read_links() {
    const bool elapsed = option("sched_calendar_on_relationship_lag") == "rcal_24Hour";
    for (const XerRow& row : file_.rows("TASKPRED")) {
      const auto from = places_.find(row["pred_task_id"]);
      const auto to = places_.find(row["task_id"]);
      if (dropped_.contains(row["pred_task_id"]) || dropped_.contains(row["task_id"])) continue;
      if (from == places_.end() || to == places_.end()) {
        if (from != to) project_.leave_out("links with other projects");
        continue;
      }
      if (!is_among(row["pred_type"], "pr_fs|pr_ss|pr_ff|pr_sf")) row.fail("pred_type", "is no type of link");
      const double lag = row.number("lag_hr_cnt");
      if (lag != 0 && option("sched_calendar_on_relationship_lag") == "rcal_ProjDefault" && has_other_calendar(chosen_))
        project_.leave_out("lags in the project's default calendar");
      project_.links.push_back({row.line(), project_.tasks[from->second].id, project_.tasks[to->second].id,
                                row.text("pred_type").substr(3), lag == 0 ? "" : hours_text(lag, elapsed)});
    }
  }

  /// Only the resources that the project uses: a file carries those of the whole company.
  void read_assignments() {
    const RowsByKey resources = index_by(file_.rows("RSRC"), "rsrc_id");
    std::map<std::string_view, int> numbers;
    for (const XerRow& row : file_.rows("TASKRSRC")) {
      const auto place = places_.find(row["task_id"]);
      if (place == places_.end()) continue;
      if (row["rsrc_id"].empty()) {
        project_.leave_out("roles that no resource fills");
        continue;
      }
      if (!resources.contains(row["rsrc_id"])) row.fail("rsrc_id", "is no resource of the file");
      const auto [number, is_new] = numbers.try_emplace(row["rsrc_id"], count_of(project_.resources));
      if (const XerRow& own = *resources.at(row["rsrc_id"]); is_new) {
        const bool material = own["rsrc_type"] == "RT_Mat";
        project_.resources.push_back({own.line(), own.text("rsrc_name"), material});
        if (!material && has_other_calendar(own)) project_.take_days_off(calendar_of(own), project_.resources.back());
      }
      Project::Task& task = project_.tasks[place->second];
      const std::string state = task.actual_finish.empty() ? "remain" : "target";
      const bool material = project_.resources[number->second].material;
      const double amount = row.number(material ? "target_qty" : state + "_qty_per_hr");
      if (amount < 0) project_.leave_out("assignments of negative units");
      task.demands[number->second] += std::max(0.0, amount);
      const double done = std::max(0.0, row.number("act_reg_qty") + row.number("act_ot_qty"));
      project_.assignments.push_back({row.line(), place->second, number->second, "", std::max(0.0, amount),
                                      row["remain_qty"].empty() ? -1 : 3600 * (done + row.number("remain_qty")),
                                      3600 * done});
      if (!row["curv_id"].empty() || row.number("relag_drtn_hr_cnt") != 0) {
        project_.leave_out("an assignment's curve or lag");
      }
    }
    read_limits(numbers);
  }

  void read_limits(const std::map<std::string_view, int>& numbers) {
    for (const XerRow& row : file_.rows("RSRCRATE")) {
      const auto number = numbers.find(row["rsrc_id"]);
      if (number == numbers.end() || project_.resources[number->second].material) continue;
      project_.resources[number->second].limits[read_date(row.date("start_date")).moment] =
          row.number("max_qty_per_hr", kInfinity);
    }
  }

  void read_settings() {
    const std::string planned = chosen_.date("plan_start_date");
    const std::string status = chosen_.date("last_recalc_date");
    std::string first = planned.empty() ? status : planned;
    if (first.empty()) chosen_.fail("plan_start_date", "is needed");
    bool has_progress = false;
    for (const Project::Task& task : project_.tasks) {
      if (task.actual_start.empty()) continue;
      has_progress = true;
      first = std::min(first, task.actual_start);
    }
    if (has_progress && !status.empty()) first = std::min(first, status);
    project_.settings["name"] = project_.settings["project"] = chosen_.text("proj_short_name");
    project_.set_start(first, planned);
    if (has_progress || status > first) project_.settings["status_date"] = status;
    if (option("sched_progress_override") == "Y") project_.settings["out_of_sequence"] = "override";
    if (has_progress && option("sched_retained_logic") == "N" && option("sched_progress_override") == "N")
      project_.leave_out("the option Actual Dates for work out of sequence, which follows retained logic here");
    if (has_progress && option("sched_lag_early_start_flag") == "N")
      project_.leave_out("the option to count lags from the actual start of work out of sequence");
    if (const std::string date = chosen_.date("plan_end_date"); !date.empty()) {
      project_.note(
          fmt::format("Must Finish By, {}, moves no early date, and is no limit here; for the fewest resources that "
                      "meet it, add --set instance.cycle_time={}",
                      readable(read_date(date).moment), date));
    }
    if (const std::string finish = chosen_.date("scd_end_date"); !finish.empty()) {
      project_.note(
          fmt::format("the dates are planned anew; Primavera's own finish is {}", readable(read_date(finish).moment)));
    }
  }

  const XerFile& file_;
  const XerRow& chosen_;
  Project& project_;
  RowsByKey calendars_;
  const XerRow* options_ = nullptr;
  std::vector<const XerRow*> activities_;
  std::set<std::string_view> dropped_;
  std::size_t inherited_bytes_ = 0;
  /// By `clndr_id`.
  std::map<std::string_view, bool> differs_;
  /// By `task_id`: the place among the project's tasks.
  std::map<std::string_view, int> places_;
};

}  // namespace

std::optional<Project> read_xer(std::string_view bytes, const std::string& source, const Overrides& overrides) {
  if (!is_xer(bytes)) return {};
  Project project{source};
  std::string encoding = override_of(overrides, "encoding");
  const bool is_stated = !encoding.empty();
  const std::string text = decode_xer(bytes, source, encoding);
  if (!is_stated && encoding.starts_with("WINDOWS")) {
    project.note(
        fmt::format("its text is read as {}; if names look wrong, give its "
                    "code page, as in --set instance.encoding=windows-1250",
                    fold(encoding).replace(7, 1, "-")));
  }
  const XerFile file(text, source);
  XerReader(file, choose_project(file, source, override_of(overrides, "project")), project).read();
  return project;
}

}  // namespace takt::projects
