// Outlines, and the files of Microsoft Project and Primavera, on cases worked by hand. 2027-01-11 is a Monday.

#include "tests/support/catch.hpp"
#include "tests/support/project_files.hpp"

namespace takt::test {
namespace {

double length_of(const std::string& tasks, const std::string& links = "") {
  Files files = {{"settings", "problem,leveling\ntime_unit,h\nday_length,8\n"}, {"tasks", tasks}};
  if (!links.empty()) files["links"] = links;
  return solved(files, 50).plans.at(0).values[1];
}

TEST_CASE("A summary row passes its links and times to the tasks at any depth below it") {
  const std::string head = "task,duration,predecessors,release,Outline Level\n";
  CHECK(length_of(head + "a,3,,,1\nS,99,a,,1\nT,,,,2\nb,5,,,3\nc,2,,,2\nd,1,S,,1\n") == 9);
  CHECK(length_of(head + "S,,,7,1\nb,5,,,2\nd,1,,,1\n") == 12);
  CHECK(length_of(head + "S,6,,,1\nb,4,,,2\nc,6,,,2\nd,1,S+50%,,1\n") == 10);
  CHECK_THAT(notes_of({{"tasks", head + "S,,,,1\nb,4,,,2\nc,6,,,2\nd,1,SSS,,1\n"}}), mentions("from its first task"));
  CHECK_THAT(refusal({{"tasks", head + "a,,,,1\na,4,,,2\n"}}), mentions("row 2"));
}

TEST_CASE("Lengths may be estimates, months and percentages") {
  CHECK(length_of("task,duration,predecessors\na,2 days?,\nb,1 mon,aFS-25%\n") == 172);
  CHECK(length_of("task,duration\na,10\nb,1\n", "from,to,type,min_lag\na,b,SS,150%\n") == 16);
  CHECK_THAT(refusal({{"settings", "time_unit,h\n"}, {"tasks", "task,duration,predecessors\na,1,\nb,1,a+2 edays\n"}}),
             mentions("start_date"));
  CHECK_THAT(refusal({{"settings", "takt_time,9\n"}, {"tasks", "task,time,predecessors\na,1,\nb,1,a+50%\n"}}),
             mentions("without types or lags"));
}

TEST_CASE("An XER file gives the critical path through all four kinds of link, and over its exceptions") {
  Xer file{{"1,1,A,TT_Task,16", "1,2,B,TT_Task,8", "1,3,C,TT_Task,4", "1,4,D,TT_Task,8", "1,5,E,TT_FinMile,0",
            "1,6,F,TT_Mile,0", "1,7,L,TT_LOE,900"},
           {"1,2,PR_SS,4", "2,3,PR_FF,12", "3,4,PR_SF,12", "4,5,PR_FS,0", "4,6,PR_FS,0", "7,6,PR_FS,0"}};
  // Tuesday is off, and Saturday is worked from 8 to 12.
  file.exceptions = "(0||0(d|46399)())(0||1(d|46403)((0||0(f|12:00|s|8:00)())))";
  const Levelled plan(file.text());
  CHECK(plan.dates == TaskDates{{"A", "01-11T08:00 01-13T16:00"},
                                {"B", "01-11T12:00 01-13T12:00"},
                                {"C", "01-14T12:00 01-14T16:00"},
                                {"D", "01-15T08:00 01-15T16:00"},
                                {"E", "01-15T16:00 01-15T16:00"},
                                {"F", "01-16T08:00 01-16T08:00"}});
  CHECK_THAT(plan.notes, mentions("ignored: file: takt does not model level of effort"));
}

TEST_CASE("Constraints hold where the links allow, and are otherwise targets") {
  const auto second = [](const std::string& constraint) {
    return Levelled(Xer{{"1,1,A,TT_Task,16", "1,2,B,TT_Task,8," + constraint}, {"1,2,PR_FS,0"}}.text());
  };
  CHECK(second("CS_MSOA,2027-01-14 08:00").dates["B"] == "01-14T08:00 01-14T16:00");
  CHECK(second("CS_MEOA,2027-01-18 12:00").dates["B"] == "01-15T12:00 01-18T12:00");
  CHECK(second("CS_MEO,2027-01-15 16:00").dates["B"] == "01-15T08:00 01-15T16:00");
  CHECK(second("CS_MANDSTART,2027-01-12 08:00").dates["B"] == "01-12T08:00 01-12T16:00");
  for (const std::string type : {"CS_MSO", "CS_MSOB", "CS_MEOB"}) {
    Levelled late = second(type + ",2027-01-12 08:00");
    CHECK(late.dates["B"] == "01-13T08:00 01-13T16:00");
    CHECK_THAT(late.notes, mentions("the links alone cannot meet"));
  }
}

TEST_CASE("Work that is done or under way is pinned, and the rest waits for the status date") {
  Xer file{{"1,1,A,TT_Task,0,,,2027-01-08 08:00,2027-01-11 12:00", "1,2,B,TT_Task,12,,,2027-01-12 08:00",
            "1,3,C,TT_Task,8", "1,4,D,TT_Task,4,,,2027-01-11 08:00", "1,5,E,TT_Task,2"},
           {"1,2,PR_FS,0", "2,3,PR_FS,0", "3,4,PR_FS,0"}};
  file.status = "2027-01-13 00:00";
  CHECK(Levelled(file.text()).dates == TaskDates{{"A", "01-08T08:00 01-11T12:00"},
                                                 {"B", "01-12T08:00 01-14T12:00"},
                                                 {"C", "01-14T12:00 01-15T12:00"},
                                                 {"D", "01-15T12:00 01-15T16:00"},
                                                 {"E", "01-13T08:00 01-13T10:00"}});
  file.overrides_logic = true;
  CHECK(Levelled(file.text()).dates["D"] == "01-11T08:00 01-13T12:00");
}

TEST_CASE("Resources are levelled, and a limit that one task alone exceeds is raised with a warning") {
  Xer file{{"1,1,A,TT_Task,8", "1,2,B,TT_Task,8", "1,3,C,TT_Task,8"}, {}, {"1,1,1.5", "2,1,0.5", "3,1,1"}};
  CHECK(Levelled(file.text()).result.plans[0].values[1] == 16);
  CHECK(Levelled(file.text(), {"instance.capacities=ignore"}).result.plans[0].values[1] == 8);
  file.assignments[0] = "1,1,3";
  CHECK_THAT(Levelled(file.text()).notes, mentions("'Fitter' from 2 to 3"));
}

TEST_CASE("One of several projects is chosen by name, and names keep their script") {
  Xer file{{"1,1,A,TT_Task,8,,,,,,\xCA\xF0\xFB\xEB\xEE", "2,2,B,TT_Task,16"}};
  file.projects = {"2,TAIL,7,2027-01-18 00:00,"};
  CHECK_THROWS_WITH(load_file(file.text()), mentions("instance.project=NAME among 'WING' (number 1, 1 task), 'TAIL'"));
  CHECK(Levelled(file.text(), {"instance.project=tail"}).dates == TaskDates{{"B", "01-18T08:00 01-19T16:00"}});
  const auto name = [&](const std::vector<std::string>& sets) {
    return text_at(array_at(Levelled(file.text(), sets).result.plans[0].plan, "tasks")[0], "name");
  };
  CHECK(name({"instance.project=WING"}) == "Крыло");
  CHECK(name({"instance.project=WING", "instance.encoding=ISO-8859-1"}) == "Êðûëî");
}

TEST_CASE("A damaged project file is refused with its place") {
  const std::string good = Xer{{"1,1,A,TT_Task,8"}}.text();
  CHECK_THROWS_WITH(load_file(good.substr(0, good.size() - 3)), mentions("cut short"));
  CHECK_THROWS_WITH(load_file(Xer{{"1,1,A,TT_Task,8h"}}.text()), mentions("row 15, column 'remain_drtn_hr_cnt': '8h'"));
  CHECK_THROWS_WITH(load_file(Xer{.tasks = {"1,1,A,TT_Task,8,,,,,5"}, .structure = {"5,6,a", "6,5,b"}}.text()),
                    mentions("loop"));
  CHECK_THROWS_WITH(load_file(xml_project(xml_task(1, 8) + xml_task(2, 8, "ConstraintType=x"))),
                    mentions("line 5, element 'ConstraintType': 'x'"));
  CHECK_THROWS_WITH(load_file(xml_project(xml_task(1, 8)).substr(0, 200)), mentions("cut short"));
  CHECK_THROWS_WITH(load_file("<!DOCTYPE Project [<!ENTITY a SYSTEM \"other.txt\">]><Project>&a;</Project>"),
                    mentions("DOCTYPE"));
  CHECK_THROWS_WITH(load_file("<?xml version='1.0'?><APIBusinessObjects/>"), mentions("export XER"));
}

TEST_CASE("An elapsed lag is exact, also when tasks may move") {
  const std::string tasks = xml_task(1, 40) + xml_task(2, 8, "", xml_link(1, "LinkLag=28800 LagFormat=8")) +
                            xml_task(3, 24, "DurationFormat=8", xml_link(2)) + xml_task(4, 1, "", xml_link(3));
  for (const std::string& resources : {std::string(), fitter(1, {"101", "102", "104"})}) {
    Levelled plan(xml_project(tasks, resources));
    CHECK(plan.dates["2"] == "01-18T08:00 01-18T17:00");
    CHECK(plan.dates["3"] == "01-18T17:00 01-19T17:00");
    CHECK(plan.dates["4"] == "01-20T08:00 01-20T09:00");
    CHECK(plan.result.status() == "optimal");
  }
}

TEST_CASE("A Project calendar has exceptions that recur, and work weeks") {
  const auto end_with = [](const std::string& list, const std::string& item) {
    return Levelled(xml_project(xml_task(1, 160), "", element(list, "", item))).dates["1"].substr(12);
  };
  const std::string period = element("TimePeriod", "FromDate=2027-01-01T00:00:00 ToDate=2027-12-31T23:59:00");
  const auto off = [&](const std::string& fields) {
    return end_with("Exceptions", element("Exception", fields, period));
  };
  CHECK(end_with("Exceptions", "") == "02-05T17:00");
  CHECK(off("Type=2 Month=0 MonthDay=13") == "02-08T17:00");
  CHECK(off("Type=3 Month=0 MonthItem=4 MonthPosition=0") == "02-05T17:00");  // The first Monday is before the start.
  CHECK(off("Type=5 MonthItem=8 MonthPosition=4") == "02-08T17:00");          // The last Friday.
  CHECK(off("Type=6 DaysOfWeek=32 Period=2") == "02-09T17:00");               // Friday the 15th and the 29th.
  // One Friday is worked, though every Friday is off.
  const std::string fridays = element("Exception", "Type=6 DaysOfWeek=32", period);
  const std::string worked = element("Exception", "DayWorking=1",
                                     element("TimePeriod", "FromDate=2027-01-15T00:00:00 ToDate=2027-01-15T23:59:00"));
  CHECK(end_with("Exceptions", fridays + worked) == "02-10T17:00");
  CHECK(end_with("Exceptions", worked + fridays) == "02-10T17:00");
  CHECK(end_with(
            "WorkWeeks",
            element("WorkWeek", "", period + element("WeekDays", "", element("WeekDay", "DayType=7 DayWorking=1")))) ==
        "02-02T17:00");
}

TEST_CASE("The levelled plan goes back as Project XML whose own critical path has the same dates") {
  const std::string tasks = xml_task(1, 0, "OutlineLevel=1 Name=Wing") +
                            xml_task(2, 8, "OutlineLevel=2 Name=&lt;a&amp;b&gt;") + xml_task(3, 12, "OutlineLevel=2") +
                            xml_task(4, 4, "OutlineLevel=1", xml_link(1, "LinkLag=1200")) +
                            xml_task(5, 8, "OutlineLevel=1 Active=0") +
                            xml_task(6, 2, "OutlineLevel=1", xml_link(3, "Type=3 LinkLag=50 LagFormat=19"));
  const std::string crane = element("Resources", "", element("Resource", "UID=7 Name=Duration MaxUnits=1")) +
                            element("Assignments", "",
                                    element("Assignment", "TaskUID=102 ResourceUID=7") +
                                        element("Assignment", "TaskUID=103 ResourceUID=7 Units=0.5"));
  const std::string holiday = element(
      "Exceptions", "",
      element("Exception", "", element("TimePeriod", "FromDate=2027-01-12T00:00:00 ToDate=2027-01-12T23:59:00")));
  Levelled first(xml_project(tasks, crane, holiday));
  CHECK(first.dates["4"] == "01-14T15:00 01-15T10:00");
  CHECK_THAT(first.xml(), mentions("<UID>101</UID>") && mentions("<Name>&lt;a&amp;b&gt;</Name>"));
  CHECK(Levelled(first.xml(), {"instance.capacities=ignore"}).dates == first.dates);
}

TEST_CASE("A CSV export has Project's calendar, and its dates pin nothing") {
  const std::string text =
      "ID;Task_Name;Duration;Start_Date;Finish_Date;Predecessors;Resource_Names;Outline_Level;Notes\n"
      "1;Wing;9 days;11.01.2027;21.01.2027;;;1;\n2;Fit;1,5 days?;11.01.2027;12.01.2027;;\"Fitter[150%];Glue[2 "
      "kg]\";2;x\n"
      "3;Drill;4 hrs;20.01.2027;20.01.2027;2;Fitter;2;\n4;Parts;0 days;14.01.2027;14.01.2027;;;1;\n";
  const Levelled plan(text);
  CHECK(plan.dates == TaskDates{{"2", "01-11T08:00 01-12T12:00"},
                                {"3", "01-12T13:00 01-12T17:00"},
                                {"4", "01-14T08:00 01-14T08:00"}});
  CHECK(plan.result.plans[0].values[0] == 1.5);
  CHECK_THAT(plan.notes, mentions("the column 'Notes' is ignored"));
}

}  // namespace
}  // namespace takt::test
