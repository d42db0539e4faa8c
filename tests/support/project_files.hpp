#pragma once

// Small Primavera and Project files, written for the tests.

#include "framework/io/tables/containers.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {

/// Reads bytes as `takt solve` reads a file.
inline Job load_file(const std::string& bytes, const std::vector<std::string>& sets = {}) {
  Overrides overrides;
  for (const std::string& set : sets) {
    const std::size_t key = set.find('.') + 1;
    overrides[set.substr(key, set.find('=') - key)] = set.substr(set.find('=') + 1);
  }
  const auto none = [](std::string_view, const std::string&) { return std::optional<Tables>(); };
  const auto other = [&](std::string_view raw, const std::string& source) {
    return catalog().import_file(raw, source, overrides);
  };
  return load_job(catalog(), read_tables_from(bytes, "file", none, other), "file", "", sets);
}

/// Each task's "start_at end_at" without the year, from a plan.
inline std::map<std::string, std::string> dates_in(const Plan& plan) {
  std::map<std::string, std::string> dates;
  for (const json::value& entry : array_at(plan, "tasks")) {
    dates[text_at(entry, "task")] = text_at(entry, "start_at").substr(5) + " " + text_at(entry, "end_at").substr(5);
  }
  return dates;
}

using TaskDates = std::map<std::string, std::string>;

/// A file, solved.
struct Levelled {
  explicit Levelled(const std::string& bytes, const std::vector<std::string>& sets = {})
      : job(load_file(bytes, sets)),
        result(solve(job, iterations(300))),
        dates(dates_in(result.plans.at(0).plan)),
        notes(text_of(result.notes)) {}

  double makespan() const { return result.plans[0].values[1]; }
  std::string xml() const { return job.problem->project_xml(result.plans[0].plan, "plan").value_or(""); }

  Job job;
  Result result;
  TaskDates dates;
  std::string notes;
};

/// A project that starts on Monday 2027-01-11 and works from 8 to 16 on weekdays. Rows have "," between their fields.
struct Xer {
  std::string text() const {
    std::string week = "(0||1()())";
    for (int day = 2; day <= 6; ++day) week += fmt::format("(0||{}()((0||0(s|08:00|f|16:00)())))", day);
    std::string all = fmt::format(
        "ERMHDR,19.12\n%T,PROJECT\n%F,proj_id,proj_short_name,clndr_id,plan_start_date,last_recalc_date,plan_end_"
        "date\n%R,1,WING,7,"
        "2027-01-11 00:00,{}\n{}%T,SCHEDOPTIONS\n%F,proj_id,sched_progress_override\n%R,1,{}\n"
        "%T,CALENDAR\n%F,clndr_id,clndr_name,clndr_data\n"
        "%R,7,Days,(0||CalendarData()((0||DaysOfWeek()({}(0||7()())))(0||Exceptions()({}))))\n",
        status, rows(projects), overrides_logic ? 'Y' : 'N', week, exceptions);
    all += "%T,PROJWBS\n%F,wbs_id,parent_wbs_id,wbs_name\n" + rows(structure);
    all +=
        "%T,TASK\n%F,proj_id,task_id,task_code,task_type,remain_drtn_hr_cnt,cstr_type,cstr_date,act_start_date,"
        "act_end_date,wbs_id,task_name,resume_date,expect_end_date\n" +
        rows(tasks);
    all += "%T,TASKPRED\n%F,pred_task_id,task_id,pred_type,lag_hr_cnt\n" + rows(links);
    all +=
        "%T,RSRC\n%F,rsrc_id,rsrc_name,rsrc_type\n%R,1,Fitter,RT_Labor\n%T,RSRCRATE\n%F,rsrc_id,max_qty_per_hr\n%R,1,"
        "2\n";
    all += "%T,TASKRSRC\n%F,task_id,rsrc_id,remain_qty_per_hr\n" + rows(assignments) + "%E\n";
    std::ranges::replace(all, ',', '\t');
    return all;
  }

  std::vector<std::string> tasks;
  std::vector<std::string> links;
  std::vector<std::string> assignments;
  std::vector<std::string> projects;
  std::vector<std::string> structure;
  std::string status = "2027-01-11 00:00";
  std::string exceptions;
  bool overrides_logic = false;

 private:
  static std::string rows(const std::vector<std::string>& fields) {
    std::string text;
    for (const std::string& row : fields) text += "%R," + row + "\n";
    return text;
  }
};

/// "A=1 B=2" as <A>1</A><B>2</B>, within an element, and before `inner`.
inline std::string element(const std::string& name, const std::string& fields, const std::string& inner = "") {
  std::string text;
  for (const std::string& field : split(fields, " ")) {
    text += fmt::format("<{0}>{1}</{0}>", field.substr(0, field.find('=')), field.substr(field.find('=') + 1));
  }
  return fmt::format("<{0}>{1}{2}</{0}>\n", name, text, inner);
}

inline std::string xml_task(int id, int hours, const std::string& fields = "", const std::string& inner = "") {
  return element("Task", fmt::format("UID={} ID={} Duration=PT{}H0M0S {}", 100 + id, id, hours, fields), inner);
}

inline std::string xml_link(int from, const std::string& fields = "") {
  return element("PredecessorLink", fmt::format("PredecessorUID={} {}", 100 + from, fields));
}

/// The resource Fitter, and its assignments: each is a task's UID, and then further fields.
inline std::string fitter(int units, const std::vector<std::string>& assignments, const std::string& inner = "") {
  std::string all;
  for (const std::string& fields : assignments) all += element("Assignment", "ResourceUID=7 TaskUID=" + fields);
  return element("Resources", "", element("Resource", fmt::format("UID=7 Name=Fitter MaxUnits={}", units), inner)) +
         element("Assignments", "", all);
}

/// Starts on Monday 2027-01-11, with Project's Standard calendar.
inline std::string xml_project(const std::string& tasks, const std::string& more = "",
                               const std::string& calendar = "") {
  return "<?xml version=\"1.0\"?>\n" +
         element("Project", "StartDate=2027-01-11T08:00:00 CalendarUID=1",
                 element("Calendars", "", element("Calendar", "UID=1 Name=Standard", calendar)) +
                     element("Tasks", "", tasks) + more);
}

}  // namespace takt::test
