// What moves a date in a project file, and what goes back into one, on cases worked by hand. 2027-01-11 is a Monday.

#include "tests/support/catch.hpp"
#include "tests/support/project_files.hpp"

namespace takt::test {
namespace {

std::string done_on(const std::string& day) {
  return fmt::format("PercentComplete=100 ActualStart={0}T08:00:00 ActualFinish={0}T17:00:00", day);
}

std::string planned(const std::string& first, const std::string& last) {
  return fmt::format("Start={}T08:00:00 Finish={}T17:00:00", first, last);
}

std::string with_status(std::string file, const std::string& date) {
  return file.insert(file.find("<CalendarUID>"), "<StatusDate>" + date + "</StatusDate>");
}

TEST_CASE("The project's start holds back only what has no link or date of its own") {
  Levelled plan(xml_project(xml_task(1, 8, done_on("2027-01-04")) + xml_task(2, 8, "", xml_link(1)) + xml_task(3, 8) +
                            xml_task(4, 24, "PercentComplete=30 ActualStart=2026-12-14T08:00:00") +
                            xml_task(5, 8, "ConstraintType=4 ConstraintDate=2027-01-07T08:00:00")));
  CHECK(plan.dates == TaskDates{{"1", "01-04T08:00 01-04T17:00"},
                                {"2", "01-05T08:00 01-05T17:00"},
                                {"3", "01-11T08:00 01-11T17:00"},
                                {"4", "12-14T08:00 12-16T17:00"},
                                {"5", "01-07T08:00 01-07T17:00"}});
  CHECK_THAT(plan.xml(), mentions("<StartDate>2027-01-11T08:00:00"));
  CHECK(Levelled(plan.xml()).dates == plan.dates);
}

TEST_CASE("Work under way goes on from the status date, or from the date on which it resumes") {
  const auto plan_with = [](const std::string& fields) {
    return Levelled(with_status(
        xml_project(
            xml_task(1, 24,
                     "PercentComplete=33 ActualStart=2027-01-11T08:00:00 RemainingDuration=PT16H0M0S " + fields) +
                xml_task(2, 8) + xml_task(3, 8, "", xml_link(1, "Type=3 LinkLag=14400")),
            fitter(1, {"101", "102"})),
        "2027-01-12T17:00:00"));
  };
  CHECK(plan_with("").dates["1"] == "01-11T08:00 01-14T17:00");
  CHECK(plan_with("ConstraintType=6 ConstraintDate=2027-01-20T17:00:00").dates["1"].ends_with("01-20T17:00"));
  // While it rests, the fitter is free, and a link from its start counts from the actual one.
  Levelled resting = plan_with("Resume=2027-01-18T08:00:00");
  CHECK(resting.dates == TaskDates{{"1", "01-18T08:00 01-19T17:00"},
                                   {"2", "01-13T08:00 01-13T17:00"},
                                   {"3", "01-14T08:00 01-14T17:00"}});
  CHECK_THAT(resting.xml(), mentions("<Stop>2027-01-11T17:00:00") && mentions("<Resume>2027-01-18T08:00:00") &&
                                mentions("<ActualDuration>PT8H0M0S"));
}

TEST_CASE("Work that was done on a Saturday keeps its dates and its hours") {
  Levelled plan(xml_project(xml_task(1, 8, done_on("2027-01-16")) +
                            xml_task(2, 1, "", xml_link(1, "LinkLag=25200 LagFormat=6"))));
  CHECK(plan.dates == TaskDates{{"1", "01-16T08:00 01-16T17:00"}, {"2", "01-18T11:00 01-18T12:00"}});
  CHECK_THAT(plan.xml(), mentions("<ActualStart>2027-01-16T08:00:00") && mentions("<ActualDuration>PT8H0M0S"));
}

TEST_CASE("An assignment takes its peak units, or else what its work needs") {
  const std::string week = planned("2027-01-11", "2027-01-15");
  const auto plan_with = [&](const std::string& fields) {
    return Levelled(xml_project(xml_task(1, 40, week) + xml_task(2, 40, week),
                                fitter(1, {"101 UID=8 " + fields, "102 UID=9 " + fields})));
  };
  CHECK(plan_with("Work=PT40H0M0S").makespan() == 80);
  CHECK(plan_with("Work=PT20H0M0S " + week).makespan() == 40);
  const Levelled halves = plan_with("Units=1 PeakUnits=0.5 Work=PT20H0M0S");
  CHECK(halves.makespan() == 40);
  CHECK_THAT(halves.xml(), mentions("<UID>9</UID>") && mentions("<ResourceUID>7<") && mentions("<Work>PT20H0M0S"));

  // The two visits could follow each other within 42 hours, so 80 must not be called the best.
  const Levelled visits = plan_with("Work=PT2H0M0S Start=2027-01-11T08:00:00 Finish=2027-01-11T10:00:00");
  CHECK(visits.result.status() == "feasible");
  CHECK(visits.result.bounds[1] <= 42);
  CHECK_THAT(visits.notes, mentions("in 2 assignments, the resource works for only a part"));
  CHECK_THAT(visits.xml(), mentions("<Finish>2027-01-11T10:00:00"));
}

TEST_CASE("A split keeps its pause, and a weekend is none") {
  const auto end_with = [](const std::string& pause) {
    const std::string stretch = element("TimephasedData", "Type=1 Value=PT0H0M0S " + pause);
    return Levelled(xml_project(
                        xml_task(1, 16, planned("2027-01-11", "2027-01-18")),
                        element("Assignments", "", element("Assignment", "TaskUID=101 ResourceUID=-65535", stretch))))
        .dates["1"]
        .substr(12);
  };
  CHECK(end_with(planned("2027-01-12", "2027-01-15")) == "01-18T17:00");
  CHECK(end_with(planned("2027-01-16", "2027-01-17")) == "01-12T17:00");
}

TEST_CASE("A resource is absent outside its periods, and in part where it has fewer units") {
  const std::string periods =
      element("AvailabilityPeriods", "",
              element("AvailabilityPeriod",
                      "AvailableFrom=2027-01-13T00:00:00 AvailableTo=2027-01-13T23:59:00 AvailableUnits=1") +
                  element("AvailabilityPeriod",
                          "AvailableFrom=2027-01-14T00:00:00 AvailableTo=2049-12-31T23:59:00 AvailableUnits=2"));
  const std::string file =
      xml_project(xml_task(1, 8) + xml_task(2, 8) + xml_task(3, 8), fitter(1, {"101", "102", "103"}, periods));
  CHECK(Levelled(file).makespan() == 32);
  CHECK(Levelled(file, {"instance.capacities=ignore"}).makespan() == 8);
}

TEST_CASE("Whether a date overrides a link is what the task's own dates show") {
  const auto start_with = [](const std::string& stored) {
    return Levelled(xml_project(
                        xml_task(1, 24) +
                        xml_task(2, 8, "ConstraintType=2 ConstraintDate=2027-01-12T08:00:00 " + stored, xml_link(1))))
        .dates["2"]
        .substr(0, 5);
  };
  CHECK(start_with(planned("2027-01-12", "2027-01-12")) == "01-12");
  CHECK(start_with(planned("2027-01-14", "2027-01-14")) == "01-14");
}

TEST_CASE("A milestone stays on the evening that it is given") {
  CHECK(Levelled(xml_project(xml_task(1, 8) +
                             xml_task(2, 0, "ConstraintType=3 ConstraintDate=2027-01-15T17:00:00", xml_link(1))))
            .dates["2"] == "01-15T17:00 01-15T17:00");
}

TEST_CASE("A duration in days is in the project's working days") {
  const auto hours_of = [](const std::string& duration) {
    return Levelled(xml_project(element("Task", "UID=1 ID=1 Duration=" + duration))).makespan();
  };
  CHECK(hours_of("P3D") == 24);
  CHECK(hours_of("P1W1DT2H") == 50);
  CHECK(hours_of("P0DT30H0M0S") == 30);
  CHECK_THROWS_WITH(hours_of("P3X"), mentions("element 'Duration'"));
}

TEST_CASE("The forward pass is compared with the dates that the file stores") {
  const std::string first = xml_task(1, 16, planned("2027-01-11", "2027-01-12"));
  const auto notes_with = [&](const std::string& day) {
    return Levelled(xml_project(first + xml_task(2, 8, "Name=Seal " + planned(day, day), xml_link(1)))).notes;
  };
  CHECK_THAT(notes_with("2027-01-13"), mentions("takt's dates are the file's own for its 2 open tasks"));
  CHECK_THAT(notes_with("2027-01-15"), mentions("for 1 of 2 open tasks. The first is '2 Seal', which starts on Fri "
                                                "2027-01-15 08:00 in the file and on Wed 2027-01-13 08:00 here"));
}

TEST_CASE("Primavera's dates to resume and to finish hold, and its Must Finish By is told") {
  Xer file{{"1,1,A,TT_Task,8,,,2027-01-11 08:00,,,,2027-01-18 08:00",
            "1,2,B,TT_Task,8,,,2027-01-11 08:00,,,,,2027-01-14 16:00", "1,3,C,TT_Task,8,,,,,,,,2027-01-19 16:00"},
           {"2,3,PR_FS,0"}};
  file.status = "2027-01-12 08:00,2027-02-01 00:00";
  const Levelled plan(file.text());
  CHECK(plan.dates == TaskDates{{"A", "01-18T08:00 01-18T16:00"},
                                {"B", "01-11T08:00 01-14T16:00"},
                                {"C", "01-15T08:00 01-19T16:00"}});
  CHECK_THAT(plan.notes, mentions("Must Finish By, Mon 2027-02-01"));
}

TEST_CASE("GanttProject's export has working days, an outline, typed links and people") {
  const Levelled plan(
      "ID,Name,Begin date,End date,Duration,Completion,Predecessors,Outline number,Resources,Assignments\n"
      "0,Door,2027-01-11,2027-01-14,4,0,,1,,\n3,  Cut,2027-01-11,2027-01-12,2,0,,1.1,\"Roe, A\",5:50.00\n"
      "4,  Weld,2027-01-12,2027-01-14,3,0,3-SS=P1D,1.2,\"Roe, "
      "A\",5:100.00\n6,Paint,2027-01-14,2027-01-14,1,0,0-FS>P-1D,2,,\n\n\n"
      "ID,Name,Default role\n5,\"Roe, A\",\n");
  CHECK(plan.dates == TaskDates{{"3", "01-11T08:00 01-12T17:00"},
                                {"4", "01-13T08:00 01-15T17:00"},
                                {"6", "01-15T08:00 01-15T17:00"}});
  CHECK_THAT(plan.notes, mentions("an export of GanttProject") && mentions("the file's own for its 3 open tasks"));
  CHECK_THROWS_WITH(load_file("<?xml version='1.0'?><project name='Door'/>"), mentions("from GanttProject, export"));
}

TEST_CASE("An export keeps its outline when a spreadsheet has saved it, with a row of totals") {
  const std::string top = GENERATE("1", "1.0", "1,00");
  const std::string totals = GENERATE("Total;", ";Sum");
  const Levelled plan("ID;Name;Begin date;End date;Duration;Outline number\n0;Door;2027-01-11;2027-01-12;2;" + top +
                      "\n3;Total station survey;2027-01-11;2027-01-12;2;1,1\n" + totals + ";;;4;\n");
  CHECK(plan.dates == TaskDates{{"3", "01-11T08:00 01-12T17:00"}});
  CHECK_THAT(plan.notes, mentions("has totals in row 4"));
}

TEST_CASE("Without an ID, a link names a row or a WBS code, whichever the dates bear out") {
  const auto plan_with = [](const std::string& link) {
    return Levelled(
        "WBS,Task Name,Duration,Start,Finish,Predecessors,Resource Names\n1,Frame,3d,2027-01-11,2027-01-13,,\n"
        "1.1,Cut,1d,2027-01-11,2027-01-11,,Fitter\n1.2,Bend,3d,2027-01-11,2027-01-13,,Fitter\n"
        "2,Weld,1d,2027-01-12,2027-01-12," +
        link + ",Fitter\n");
  };
  for (const std::string link : {"2", "1.1"}) CHECK(plan_with(link).dates["2"] == "01-12T08:00 01-12T17:00");
  CHECK_THAT(plan_with("2").notes, mentions("numbers of rows"));
}

}  // namespace
}  // namespace takt::test
