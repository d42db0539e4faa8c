// Columns under headers that takt has never seen, units beside the times, and settings above the header.

#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

TEST_CASE("Headers in five languages, in any case and as plurals, need no guess") {
  const std::string header = GENERATE(as<std::string>{}, "Tareas,Duraciones,Dependencias", "TÂCHE,DURÉE,ANTÉCÉDENTS",
                                      "Taches,Duree (heures),Predecesseurs", "Vorgänge,Dauer in Stunden,VORGÄNGER",
                                      "Operações,Duração (horas),Predecessoras", "Attività,Durata,Predecessori",
                                      "N°,Tiempo en minutos,Precedencias", "Task names,Task times,Preceding tasks");
  CAPTURE(header);
  const Files files = {{"list", header + "\nA,2,-\nB,5,A\nC,3,A\nD,4,B;C\n"}};
  CHECK(first_value(files) == 11);
  CHECK_THAT(notes_of(files), !mentions("warning:") && !mentions("ignored:"));
}

TEST_CASE("Columns in an unknown language are recognized by their cells, with a warning") {
  const std::string sheet = GENERATE(as<std::string>{}, "Lp,Czas,Poprzednik\n1,2,\n2,5,1\n3,3,1\n4,4,\"2,3\"\n",
                                     "Linia 4\nCzas,Poprzednik,Kod\n2,-,A\n5,A,B\n3,A,C\n4,B C,D\n",
                                     "Kod,Czas,Następnik\nA,2,B;C\nB,5,D\nC,3,D\nD,4,\n",
                                     "Lp;Opis;Czas;Poprzednik\n1;x;2,5;0\n2;y;4,5;1\n3;z;3;1\n4;w;4;2,3\nRazem;;14;\n",
                                     "Lp,Kod,Czas,Poprzednik\n1,A,2,\n2,B,5,A\n3,C,3,A\n4,D,4,B\n",
                                     "Task,Touch,Cost,Waits on\nA,2,9,\nB,5,9,A\nC,4,9,B\n");
  CAPTURE(sheet);
  CHECK(first_value({{"list", sheet}}) == 11);
  CHECK_THAT(notes_of({{"list", sheet}}), mentions("warning: list.csv: going only by what the cells hold"));
  CHECK(first_value({{"Dane", sheet}, {"Uwagi", "Tekst\nnic\n"}}) == 11);
}

TEST_CASE("Two readings that both fit are refused with the choices") {
  const Files times = {{"list", "Kod,Opis,Ręczny,Maszyna\nA,x,2,7\nB,y,5,3\n"}};
  CHECK_THAT(refusal(times), mentions("could be any of 'Ręczny', 'Maszyna'; say which with --set"));
  CHECK(first_value(times, {"instance.column.duration=Maszyna"}) == 7);
  CHECK_THAT(refusal({{"list", "task,duration,P,Q\nA,1,,\nB,1,A,A\nC,1,B,A\n"}}),
             mentions("'predecessors' is missing, and could be any of 'P', 'Q'"));
}

TEST_CASE("A column that only resembles links or times is not taken for them") {
  for (const char* sheet : {"ID,Time,Bolts\n1,4,\n2,4,1\n3,4,1\n4,4,1\n", "ID,Time,Bolts\n1,4,1\n2,4,0\n3,4,2\n4,4,3\n",
                            "ID,Time,Parent\nA,4,\nB,4,A\n", "ID,Time,Pair\nA,4,B\nB,4,A\nC,4,\n"}) {
    CAPTURE(sheet);
    CHECK(first_value({{"list", sheet}}) == 4);
  }
  CHECK(first_value({{"tasks", "task,duration,see\na,4,\nb,4,a\n"}}, {"instance.problem=leveling"}) == 4);
  CHECK_THAT(refusal({{"list", "Task,Qty,Price\na,4,9\n"}}), mentions("the column 'duration' is missing"));
  CHECK_THAT(refusal({{"tasks", "task,crane\na,1\n"}, {"resources", "resource\ncrane\n"}}),
             mentions("'duration' is missing"));
}

TEST_CASE("The identifiers are the column that the predecessors name, wherever it stands") {
  CHECK(first_value({{"list", "Operation,SAM,Repère,Pred\nsew,2,P1,\nsew,3,P2,P1\n"}}) == 5);
}

TEST_CASE("A standard time beats an observed one, and SAM is in minutes") {
  const Files files = {{"list", "Task,Time,Std time,Pred\na,4,6,\nb,4,6,a\n"}};
  CHECK(first_value(files) == 12);
  CHECK(first_value(files, {"instance.takt_time=10"}) == 2);
  CHECK(first_value({{"list", "Operation,SMV\na,0.5\nb,0.6\n"}}, {"instance.takt_time=60 s"}) == 2);
  CHECK(first_value({{"list", "Operation,S.M.V,Manpower\na,0.5,2\nb,0.6,3\n"}}, {"instance.takt_time=1"}) == 2);
}

TEST_CASE("A column of units belongs to the times") {
  const std::vector<std::string> sets = {"instance.time_unit=h", "instance.day_length=8"};
  CHECK(first_value({{"list", "ID,Duration,Units,Pred\n1,2,days,\n2,6,HRS,1\n3,30,min,2\n"}}, sets) == 22.5);
  CHECK(first_value({{"list", "Nr;Einheit;Dauer;Vorgänger\n1;Stunden;1,5;\n2;Minuten;30;1\n"}}) == 120);
  CHECK_THAT(refusal({{"list", "ID,Duration,Unit\n1,2,days\n2,6,h\n3,1,shifts\n"}}, sets),
             mentions("'1 shifts' is not"));
  CHECK(first_value({{"list", "ID,Duration,Unit\n1,2,m\n"}}, sets) == 2);
}

TEST_CASE("Under a header in minutes, a colon parts minutes from seconds") {
  const Files files = {{"list", "Task,Time (min),Pred\na,0:40,\nb,0:40,a\nc,0:40,b\n"}};
  CHECK(first_value(files, {"instance.takt_time=2"}) == 1);
  CHECK_THAT(notes_of(files), mentions("row 2, column 'Time (min)' (read as duration): '0:40' is read as minutes and"));
  CHECK(first_value({{"list", "Task,Time (s)\na,1:30\n"}}) == 90);
  CHECK(first_value({{"list", "Task,Time (min)\na,1:30:00\n"}}) == 90);
  CHECK(first_value({{"list", "Task,Time (h)\na,1:30\n"}}) == 1.5);
}

TEST_CASE("Settings in the title block count, unless they are given elsewhere") {
  const std::string title = GENERATE(as<std::string>{}, "Line 4,,Takt time:,60,sec", "Takt time = 1 min",
                                     "TAKTZEIT (min),1", "Model,Takt time\nX200,60 s/unit");
  CAPTURE(title);
  const Files files = {{"line", title + "\nTask,Time (s),Pred\na,40,\nb,40,a\nc,15,b\n"}};
  CHECK(first_value(files) == 2);
  CHECK_THAT(notes_of(files), mentions("the title gives"));
  CHECK(first_value(files, {"instance.cycle_time=100"}) == 1);
  const std::string tasks = "\nTask,Hours,Trade\na,20,F\nb,20,F\n";
  CHECK(first_value({{"job", "Start date,2027-03-01,Ship date,2027-03-01" + tasks}}) == 2);
  CHECK_THAT(notes_of({{"job", "Ship date,2027-03-01" + tasks}}),
             mentions("ignored: job.csv, row 1: 'ship_date' in the"));
}

TEST_CASE("Many ignored columns make one note, with one list of the known ones") {
  const std::string notes = notes_of({{"tasks", "task,duration,Aa,Bb,Cc,Dd,Ee,blockz\na,1,x,x,x,x,x,x\n"}});
  CHECK_THAT(notes, mentions("these columns are ignored: 'Aa', 'Bb', 'Cc', 'Dd', 'Ee'; the known ones are task"));
  CHECK_THAT(notes, mentions("'blockz' is ignored; the nearest known one is 'blocks'"));
  CHECK(notes.find("the known ones") == notes.rfind("the known ones"));
}

}  // namespace
}  // namespace takt::test
