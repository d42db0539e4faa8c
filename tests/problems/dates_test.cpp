// Dates, shifts and holidays. 2027-01-11 is a Monday.

#include <set>

#include "runners/results/plan_files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

/// When a task of the best plan runs.
std::string dates_of_task(const Files& files, int task = 0, const std::vector<std::string>& sets = {}) {
  const json::value entry = array_at(solved(files, 300, sets).plans.at(0).plan, "tasks").at(task);
  return text_at(entry, "start_at") + " " + text_at(entry, "end_at");
}

Files one_worker(const std::string& settings, const std::string& calendar, const std::string& tasks) {
  return {{"settings", "problem,assignment\ntime_unit,h\n" + settings},
          {"operators", "operator,calendar\nA,c\n"},
          {"calendars", calendar},
          {"tasks", tasks}};
}

TEST_CASE("Dates as people type them") {
  for (const char* text : {"2027-01-15", "2027/1/15", "15.01.2027", "15.1.27", "15/01/2027", "1/15/27", "Fri 1/15/27",
                           "15-Jan-27", "15 January 2027", "Friday, January 15th, 2027", "15. Januar 2027"}) {
    CAPTURE(text);
    CHECK(iso_text(read_date(text).moment) == "2027-01-15T00:00");
  }
  CHECK(iso_text(read_date("1/15/2027 2:30 PM").moment) == "2027-01-15T14:30");
  CHECK(iso_text(read_date("2027-01-15T12:00:30.2").moment) == "2027-01-15T12:00:30");
  CHECK(iso_text(read_date("Sat 03/04/2027").moment, false) == "2027-04-03");
  CHECK(read_date("03/04/2027").status == TypedDate::Status::kAmbiguous);
  for (const char* text : {"2027-02-29", "Mon 2027-01-15", "2027-01-15T08:00+01:00"})
    CHECK(read_date(text).status == TypedDate::Status::kImpossible);
  for (const char* text : {"1.2.3", "120000", "10 20 30", "1,250,000", "1:30:00"})
    CHECK(read_date(text).status == TypedDate::Status::kNotDate);
  for (const auto& [text, days] : std::map<std::string, int>{
           {"Mon-Fri", 0x1F}, {"Sat|Sun", 0x60}, {"Sun – Tue", 0x43}, {"Mo, Mi", 5}, {"Mon-", 0}}) {
    CHECK(read_weekdays(text).value_or(0) == days);
  }
}

TEST_CASE("An ambiguous date is settled by the others, or refused with the setting") {
  Files files = {{"settings", "time_unit,h\n"}, {"tasks", "task,duration,release\na,1,03/04/2027\n"}};
  CHECK_THAT(refusal(files), mentions("'03/04/2027' is ambiguous; add --set instance.date_order="));
  CHECK(dates_of_task(files, 0, {"instance.date_order=mdy"}) == "2027-03-04T00:00 2027-03-04T01:00");
  files["tasks"] += "b,1,25/04/2027\n";
  CHECK(dates_of_task(files) == "2027-04-03T00:00 2027-04-03T01:00");
  files["tasks"] = "task,duration,due\na,1,2027-04-03\n";
  CHECK_THAT(refusal(files), mentions("--set instance.start_date="));
  CHECK_THAT(refusal(files, {"instance.start_date=2027-05-01"}), mentions("is before the plan starts"));
  CHECK(dates_of_task(files, 0, {"instance.start_date=2027-04-03 23:00"}) == "2027-04-03T23:00 2027-04-04T00:00");
}

TEST_CASE("Nights, breaks and holidays") {
  Files files = one_worker("start_date,2027-01-14 12:00\n",
                           "calendar,days,start,end,breaks\nc,Mon-Fri,22:00,6:00,2:00-2:30\n", "task,duration\na,16\n");
  CHECK(dates_of_task(files) == "2027-01-14T22:00 2027-01-18T23:00");
  // Thursday's night runs into the holiday whole, and Friday's is gone whole.
  files["holidays"] = "date\n2027-01-15\n";
  CHECK(dates_of_task(files) == "2027-01-14T22:00 2027-01-19T23:00");
  files["holidays"] = "date,until,calendar\n2027-01-15,2027-01-18,c\n";
  CHECK(dates_of_task(files) == "2027-01-14T22:00 2027-01-20T23:00");
  CHECK(dates_of_task(files, 0, {"instance.start_date=2027-01-12 05:00"}) == "2027-01-12T05:00 2027-01-14T06:00");
  files["calendars"] = "calendar,days,start,end\nc,Mon-Fri,22:00,2:00\nc,Mon-Fri,2:30,6:00\n";
  CHECK_THAT(notes_of(files), mentions("the column breaks"));
}

TEST_CASE("Rosters by date, and shifts in every other week") {
  CHECK(dates_of_task(one_worker("", "calendar,date,start,end\nc,2027-01-12,22:00,6:00\nc,2027-01-20,8:00,9:00\n",
                                 "task,duration\na,9\n")) == "2027-01-12T22:00 2027-01-20T09:00");
  CHECK(dates_of_task(one_worker("start_date,2027-01-13\n", "calendar,days,start,end,every\nc,Mon|Fri,8,16,2 weeks\n",
                                 "task,duration\na,9\n")) == "2027-01-15T08:00 2027-01-25T09:00");
  CHECK(dates_of_task(one_worker("start_date,2027-01-13 10:00\n", "calendar,start,end,every\nc,8:00,16:00,daily\n",
                                 "task,duration,release\na,9,11:00\n")) == "2027-01-13T11:00 2027-01-14T12:00");
}

TEST_CASE("A period in days counts in day_length only if every row fits into that") {
  const auto makespan = [](const std::string& rows, const std::string& settings) {
    return solved(one_worker(settings, "calendar,start,end,every\n" + rows, "task,duration\na,7\n"), 50)
        .plans.at(0)
        .values[0];
  };
  CHECK(makespan("c,0,6,1 day\n", "day_length,8\n") == 9);
  CHECK(makespan("c,0,6,1 day\n", "") == 25);
  CHECK(makespan("c,6:00,8:00,1 day\nc,9:00,13:00,1 day\n", "day_length,8\n") == 31);
  CHECK(makespan("c,8:00,14:00,1 week\n", "day_length,8\n") == 177);
  CHECK(makespan("c,22:00,4:00,24\n", "") == 47);
}

TEST_CASE("On the clock, days counts working days, and a lag in days gets a warning") {
  Files files = one_worker("objective,days\nday_length,8\nstart_date,2027-01-15\n",
                           "calendar,days,start,end\nc,Mon-Fri,8:00,16:00\n", "task,duration\na,2 days\n");
  CHECK(solved(files).plans.at(0).values[1] == 2);
  CHECK_THAT(notes_of(files), !mentions("warning"));
  files["tasks"] = "task,duration,predecessors\na,8,\nb,9,aFS+1 day\n";
  CHECK(solved(files).status() == "optimal");
  CHECK(solved(files).plans.at(0).values[1] == 3);
  CHECK_THAT(notes_of(files), mentions("warning: tasks.csv, row 3, column 'predecessors'") && mentions("elapsed"));
  CHECK_THAT(refusal(files, {"instance.time_unit=day"}), mentions("a day would be 24 hours of work"));
}

const Files kDatedStation = {{"settings", "problem,leveling\ntime_unit,h\nstart_date,2027-01-15 08:00\n"},
                             {"calendars", "days,start,end,breaks\nMon-Fri,8:00,17:00,12:00-13:00\n"},
                             {"tasks", "task,duration,predecessors,release\na,8,,\nm,0,a,\nb,5,m,\nc,1,,2027-01-16\n"}};

TEST_CASE("Leveling counts working time, and maps dates to and from it") {
  CHECK(dates_of_task(kDatedStation, 0) == "2027-01-15T08:00 2027-01-15T17:00");
  CHECK(dates_of_task(kDatedStation, 1) == "2027-01-15T17:00 2027-01-15T17:00");
  CHECK(dates_of_task(kDatedStation, 2) == "2027-01-18T08:00 2027-01-18T14:00");
  CHECK(dates_of_task(kDatedStation, 3) == "2027-01-18T08:00 2027-01-18T09:00");
  CHECK(dates_of_task(kDatedStation, 2, {"instance.time_unit=day"}) == "2027-01-27T08:00 2027-02-02T17:00");
  CHECK(solved(kDatedStation, 10, {"instance.cycle_time=2027-01-18 13:30"}).status() == "infeasible");
  Files files = kDatedStation;
  files["calendars"] = "calendar,days,start,end\nearly,Mon-Fri,6:00,14:00\nlate,Mon-Fri,14:00,22:00\n";
  CHECK(dates_of_task(files, 2) == "2027-01-15T16:00 2027-01-15T21:00");
  CHECK(dates_of_task(files, 0, {"instance.calendar=late"}) == "2027-01-15T14:00 2027-01-15T22:00");
  files["calendars"] = "start,end\n2027-01-15 08:00,2027-01-15 18:00\n";
  CHECK_THAT(refusal(files, {"instance.cycle_time=16"}), mentions("more working time than the calendar's 10"));
  CHECK_THAT(text_of(solved(files).notes), mentions("past the end of the calendar"));
}

TEST_CASE("A plan may give dates, and a changed date is enough to move a task") {
  const Job job = load(kDatedStation);
  const auto start_in = [&](const std::string& text) {
    return number_at(array_at(read_plans_from(*job.problem, text, "plan", *job.input).at(0), "tasks").at(0), "start");
  };
  CHECK(start_in("task,start\nb,2027-01-18 09:00\n") == 9);
  CHECK(start_in("task,start,start_at\nb,,18.01.2027 13:00\n") == 12);
  CHECK(start_in("task,start,end,duration,start_at\nb,8,10,2,2027-01-18T13:00\n") == 12);
  // Here the date still fits the end, so it is the number that was changed.
  CHECK(start_in("task,start,end,duration,start_at\nb,8,14,2,2027-01-18T13:00\n") == 8);
  CHECK(
      start_in(
          R"({"start_date": "2027-01-04T08:00", "solutions": [{"tasks": [{"task": "b", "start": 81, "start_at": "2027-01-18T09:00"}]}]})") ==
      9);
}

TEST_CASE("A task's end is where a walk along the clock finds it, in both problems") {
  Random random(GENERATE(range(0, 60)));
  const Moment zero = read_date("2027-01-11").moment + 3600L * random.below(24 * 7);
  const int first_day = random.below(7);
  const int days = random.between(1, 7);
  const int from = random.below(24);
  const int length = random.between(1, 23);
  const int duration = random.between(1, 60);
  const Moment holiday = midnight_before(zero) + kSecondsInDay * random.below(5);
  std::set<Moment> worked;
  for (Moment day = midnight_before(zero) - kSecondsInDay; count_of(worked) < duration; day += kSecondsInDay) {
    for (int hour = from; hour < from + length && day != holiday && (weekday_of(day) - first_day + 7) % 7 < days;
         ++hour) {
      if (day + 3600L * hour >= zero && count_of(worked) < duration) worked.insert(day + 3600L * hour);
    }
  }
  const std::vector<std::string> names = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  Files files = one_worker("start_date," + iso_text(zero) + "\n",
                           fmt::format("calendar,days,start,end\nc,{}-{},{}:00,{}:00\n", names[first_day],
                                       names[(first_day + days - 1) % 7], from, (from + length) % 24),
                           fmt::format("task,duration\na,{}\n", duration));
  files["holidays"] = "date\n" + iso_text(holiday, false) + "\n";
  INFO(describe(files));
  const std::string expected = iso_text(*worked.begin()) + " " + iso_text(*worked.rbegin() + 3600);
  CHECK(dates_of_task(files) == expected);
  CHECK(dates_of_task(files, 0, {"instance.problem=leveling"}) == expected);
}

}  // namespace
}  // namespace takt::test
