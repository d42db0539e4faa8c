// Sheets of shifts as people type them. Unless a test says otherwise, ten hours of work start on Monday 1 March.

#include "framework/time/dates.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

Files ten_hours(const std::string& shifts, const std::string& people = "") {
  Files files = {{"Settings", "Start date,2027-03-01\n"},
                 {"Shifts", shifts},
                 {"Tasks", "Op,Hours,Trade,Pred\n10,5,Fitter,\n20,5,Fitter,10\n"}};
  if (!people.empty()) files["People"] = people;
  return files;
}

/// The day of March and the clock time at which the last task ends.
std::string end_in_march(const Files& files, const std::vector<std::string>& sets = {}) {
  const Result result = solved(files, 200, sets);
  return text_at(array_at(result.plans.at(0).plan, "tasks").back(), "end_at").substr(8);
}

TEST_CASE("Every way to type a shift gives its hours, in leveling and in assignment") {
  const auto [shifts, end] = GENERATE(table<std::string, std::string>({
      {"Shift,Days,Start,End\nDay,M-F,0600,1400\n", "02T08:00"},
      {"Shift,Days,Start,End\nDay,MTWTF,600,1430\n", "02T07:30"},
      {"Shift,Days,Start,End\nDay,Mon thru Fri,6.00,14.30\n", "02T07:30"},
      {"Shift,Days,Start,End\nDay,L-V,6,14.3\n", "02T07:30"},
      {"Shift,Days,Start,End\nDay,Mo-Fr,6,14.5\n", "02T07:30"},
      {"Équipe;Jours;Début;Fin\nMatin;du lundi au vendredi;6h;14h30\n", "02T07:30"},
      {"Shift,Days,Start,End\nDay,Mon-Fri,7:00,3:30\n", "02T08:30"},
      {"Shift,Days,Start,End\nDay,Mon-Fri,7,3.30pm\n", "02T08:30"},
      {"Shift,Days,Start,End\nDay,Mon-Fri,8:00,12:00\nDay,Mon-Fri,1:00,5:00\n", "02T10:00"},
      {"Shift,Days,Start,End\nNight,Mon-Fri,2200,0600\n", "03T00:00"},
      {"Shift,Start,End\nDay,6,14\n", "02T08:00"},
      {"Shift,Start,End\nDay,06:00,14:00\n", "02T08:00"},
      {"Shift,Days,Hours\nDay,Mon-Fri,06:00-14:00\n", "02T08:00"},
      {"Shift,Days,Window\nLate,Mon-Fri,2 to 10 pm\n", "02T16:00"},
      {"Shift,Times\nDay,\"Tue-Fri 8-12, 13-17\"\n", "03T10:00"},
      {"Shift,Days\nEarly (06:00–14:00),Mon-Fri\n", "02T08:00"},
      {"Shift,Start,End,M,T,W,T,F,S,S\nDay,6:00,14:00,x,,,x,x,,\n", "04T08:00"},
      {"Shift,Mon,Tue,Wed,Lunch\nDay,6:00-10:00,off,6:00-14:00,11:00-11:30\n", "03T12:30"},
      {"Day,Start,End\nMonday,closed,\nTuesday,6:00,14:00\nWednesday,7:00,14:00\n", "03T09:00"},
      {"Shift,Days,Start,End,Lunch,Break\nDay,Mon-Fri,06:00,14:00,11:00-11:30,0830-0845\n", "02T09:00"},
      {"Shift,Days,Start,End,Lunch start,Lunch end\nDay,Mon-Fri,7:00,3:30,12:30,1:00\n", "02T09:00"},
      {"Shift,Days,Start,End,Lunch at,Lunch (min)\nDay,Mon-Fri,6:00,14:00,11:00,45\n", "02T08:45"},
      {"Shift,Days,Start,End,Break\nDay,Mon-Fri,6:00,14:00,30 min\n", "02T08:30"},
  }));
  CAPTURE(shifts);
  CHECK(end_in_march(ten_hours(shifts)) == end);
  CHECK(end_in_march(ten_hours(shifts, "Name,Trade\nAna,Fitter\n")) == end);
  CHECK_THAT(notes_of(ten_hours(shifts)), !mentions("ignored:"));
}

TEST_CASE("Weekdays by their initials and in other languages") {
  const auto days = [](const char* text) { return read_weekdays(text).value_or(0).to_ulong(); };
  for (const char* text :
       {"M-F", "m,t,w,th,f", "MTWRF", "L-V", "lunes a viernes", "Segunda-feira a Sexta-feira", "LUN-VEN"}) {
    CHECK(days(text) == 0x1F);
  }
  CHECK(days("MWF") == 0x15);
  CHECK(days("M-Th") == 0x0F);
  CHECK(days("Lu-Do") == 0x7F);
  CHECK(days("Mo-Do") == 0x0F);
  for (const char* text : {"S-T", "Shift", "Team", "5"}) CHECK(days(text) == 0);
}

TEST_CASE("A clock of 12 hours runs on through the shifts, and one of 24 hours is left alone") {
  const std::string shifts = "Shift,Days,Start,End\n1st,M-F,7:00,3:30\n2nd,M-F,3:30,12:00\n3rd,M-F,11:00,7:00\n";
  CHECK(end_in_march(ten_hours(shifts, "Name,Trade,Shift\nAna,Fitter,2nd\n")) == "02T17:00");
  CHECK(end_in_march(ten_hours(shifts, "Name,Trade,Shift\nAna,Fitter,3rd\n")) == "03T01:00");
  CHECK_THAT(notes_of(ten_hours("Shift,Days,Start,End\nDay,M-F,7:00,3:30\n")),
             mentions("warning:") && mentions("as 15:30"));
  const Files padded = ten_hours("Shift,Days,Start,End\nDay,M-F,07:00,03:30\n");
  CHECK(end_in_march(padded) == "01T17:00");
  CHECK_THAT(notes_of(padded), mentions("row 2, column 'end': the shift from '07:00' to '03:30' is 20.5 hours long"));
}

TEST_CASE("In takt's own tables, shifts mean what they always have, and the unlikely ones get a warning") {
  const auto own = [](const std::string& shifts) {
    return Files{{"settings", "problem,leveling\ntime_unit,h\nstart_date,2027-03-01\n"},
                 {"calendars", shifts},
                 {"tasks", "task,duration\na,10\n"}};
  };
  CHECK(end_in_march(own("days,start,end\nMon-Fri,7:00,3:30\n")) == "01T17:00");
  CHECK_THAT(notes_of(own("days,start,end\nMon-Fri,7:00,3:30\n")), mentions("20.5 hours long"));
  CHECK(end_in_march(own("start,end,every\n0,7.4,24\n")) == "02T02:36");
  CHECK_THAT(notes_of(own("start,end\n600,1400\n")), mentions("'600' puts the first shift 25 days after"));
  CHECK_THAT(notes_of(own("start,end\n6:00,18:00\n")), mentions("is worked only once"));
  CHECK_THAT(notes_of(own("days,start,end\ndaily,0:00,24:00\n")), !mentions("warning:"));
}

TEST_CASE("The operators' hours may stand in their own sheet") {
  Files files = ten_hours("", "Name,Trade,Shift\nAna,Fitter,06:00-14:00\n");
  files.erase("Shifts");
  CHECK(end_in_march(files) == "02T08:00");
}

TEST_CASE("A shift that cannot be read is refused by its cell") {
  CHECK_THAT(refusal(ten_hours("Shift,Days,Start,End,Lunch\nDay,M-F,6:00,14:00,11:00\n")),
             mentions("row 2, column 'Lunch': the break has no end"));
  CHECK_THAT(refusal(ten_hours("Shift,Start,End,Mon,Tue\nDay,6:00,14:00,8,6\n")),
             mentions("column 'Tue': '6' must be an x"));
  CHECK_THAT(refusal(ten_hours("Shift,Days,Hours\nA,M-F,6:00-14:00\nB,M-F,late\n")),
             mentions("'late' must be a shift's hours"));
}

TEST_CASE("Days count in the shifts' working time") {
  Files files = ten_hours("Shift,Days,Start,End,Lunch\nDay,M-F,6:00,14:00,11:00-11:30\n");
  files["Tasks"] = "Op,Hours,Trade\n10,7.5,Fitter\n20,7.5,Fitter\n30,0.5,Fitter\n";
  CHECK(first_value(files, {"instance.cycle_time=2 days"}) == 2);
  CHECK(first_value(files, {"instance.cycle_time=3 days", "instance.start_date="}) == 1);
  files["Settings"] += "Ship date,2027-03-03\n";
  CHECK(first_value(files) == 1);

  files = ten_hours("Shift,Days,Start,End\nDay,M-F,6:00,14:00\n", "Name,Trade\nAna,Fitter\n");
  CHECK(end_in_march(files, {"instance.horizon=2 days"}) == "02T08:00");
  CHECK(solved(files, 200, {"instance.horizon=1 day"}).status() == "infeasible");
  files["Tasks"] = "Op,Duration,Trade,Pred\n10,1 day,Fitter,\n20,2 h,Fitter,10\n";
  CHECK(end_in_march(files) == "02T08:00");
}

TEST_CASE("A step with a crew of 0 needs no trade, and runs through the night") {
  for (const char* people : {"", "Name,Trade\nAna,Fitter\n"}) {
    Files files = ten_hours("Shift,Days,Start,End\nDay,M-F,6:00,14:00\n", people);
    files["Tasks"] = "Op,Hours,Crew,Trade,Pred\n10,2,1,Fitter,\n20,12,0,,10\n30,1,1,Fitter,20\n";
    CHECK(end_in_march(files) == "02T07:00");
  }
}

TEST_CASE("A start and a finish give the working time between them") {
  Files files = ten_hours("Shift,Days,Start,End\nDay,M-F,6:00,14:00\n");
  files["Tasks"] = "Task,Planned start,Planned finish\na,2027-03-01 12:00,2027-03-02 07:20\n";
  CHECK(end_in_march(files) == "02T07:20");
  CHECK(first_value(files, {"instance.time_unit=min"}) == 360 + 200);
  files["Tasks"] = "Task,Start date,End date\na,2027-03-04,2027-03-08\n";
  CHECK(first_value(files) == 3 + 3);
  CHECK(first_value({{"list", "Task,Start,Finish\na,22:00,1:30\n"}}) == 22 * 60 + 210);
  CHECK_THAT(refusal({{"list", "Task,Start,Finish\na,5,3\n"}}),
             mentions("row 2, column 'finish': is before the start"));
}

TEST_CASE("A first task weeks after the start, and one longer than the deadline, are named") {
  CHECK_THAT(
      notes_of({{"tasks", "Task,Hours,Earliest start,Pred\na,1,2027-04-01,\nb,1,,a\n"}},
               {"instance.start_date=2027-03-01"}),
      mentions("row 2, column 'Earliest start' (read as release): '2027-04-01' puts the first task 31 days after"));
  const Files files = {{"tasks", "Task,Hours,Trade\na,1,F\nb,90,F\n"}};
  CHECK_THAT(notes_of(files, {"instance.cycle_time=8"}),
             mentions("row 3, column 'Hours' (read as duration): 90 h is longer than the cycle time of 8 h"));
}

}  // namespace
}  // namespace takt::test
