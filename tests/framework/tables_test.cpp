#include "framework/core/encoding.hpp"
#include "framework/io/tables/csv.hpp"
#include "framework/io/tables/json_tables.hpp"
#include "framework/io/tables/workbook.hpp"
#include "problems/leveling/instance.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

const std::string kStation = "problem,leveling\ntime_unit,min\nday_length,480\n";

/// The makespan of tasks in a chain, which shows how their durations were read.
double chain_length(const std::string& tasks) {
  return solved({{"settings", kStation}, {"tasks", tasks}}, 10).plans.at(0).values[1];
}

TEST_CASE("CSV files as people save them read like clean ones") {
  const std::string text = GENERATE(
      as<std::string>{}, "task,duration,predecessors\na,1.5,\nb,2,a\n",
      "\xEF\xBB\xBFtask,duration,predecessors\r\na,1.5,\r\nb,2,a", "task;duration;predecessors\ra;1,5;\rb;2;a\r",
      "task\tduration\tpredecessors\na\t1,5\t\nb\t2\ta\n", "sep=|\ntask|duration|predecessors\na|1.5|\nb|2|a\n",
      "Station 40, draft 2\n\n,,,\n, Task , DURATION ,Predecessors\n,a,\"1,5\",\n,,,\n,b, 2 ,a\n",
      "Task\ntask,duration,predecessors\na,0:01:30,\nb,120 s,a\n",
      "task,duration,predecessors\na,1.5e0,\ntask,duration,predecessors\nb,+2.0,a\n");
  CAPTURE(text);
  CHECK(chain_length(text) == 3.5);
}

TEST_CASE("Encodings are told from the bytes") {
  using namespace std::string_literals;
  CHECK(decode_text("R\xFCsten \x80", "f") == "Rüsten €");
  CHECK(decode_text("\xFF\xFER\0\xFC\0\r\0\n\0"s, "f") == "Rü\n");
  CHECK(decode_text("\0R\0\xFC"s, "f") == "Rü");
  CHECK_THROWS_WITH(decode_text("Rüsten\ncaf\xE9", "f"), mentions("f, line 2: not valid UTF-8"));
  CHECK_THROWS_WITH(decode_text("\xF1\xE1\xEE\xF0\xEA\xE0", "f"), mentions("save the file as UTF-8"));
  CHECK_THROWS_WITH(decode_text("abc\0def"s, "f"), mentions("not a text file"));
}

TEST_CASE("A mark that may set off decimals or thousands is not guessed") {
  CHECK_THAT(refusal({{"settings", kStation}, {"tasks", "task;duration\na;1,250\n"}}),
             mentions("tasks.csv, row 2, column 'duration': '1,250' is ambiguous"));
  CHECK(chain_length("task;duration;predecessors\na;1,250;\nb;0,5;a\n") == 1.75);
  CHECK(chain_length("task;duration;predecessors\na;1.250;\nb;0,5;a\n") == 1250.5);
  CHECK(chain_length("task,duration\na,1.250\n") == 1.25);
  CHECK(chain_length("task,duration\na,\"1,250.5\"\n") == 1250.5);
  CHECK_THAT(refusal({{"settings", kStation}, {"tasks", "task,duration\na,1,5\n"}}),
             mentions("beyond the header's last column"));
}

TEST_CASE("The predecessors column of project tools gives links") {
  CHECK(chain_length("task,duration,predecessors\n1,10,\n2,20,\n3,5,\"1,2\"\n") == 25);
  CHECK(chain_length("task,duration,predecessors\n12,10,\n13,20,12SS+2\n") == 22);
  CHECK(chain_length("task,duration,predecessors\n12,10,\n13,20,12.0\n") == 30);
  CHECK(chain_length("task,duration,predecessors\n12,10,\n13,20,12FS+1 day\n") == 510);
  CHECK(chain_length("task,duration,predecessors\nA-1,10,\nGLASS,3,A-1FF-2\nc,9,GLASS\n") == 17);
  CHECK(chain_length("task;duration;predecessors\n1;10,5;\n2;20;1SS+2,5\n") == 22.5);
}

TEST_CASE("All errors are reported at once, with place and nearest name") {
  const std::string message = refusal({{"settings", kStation},
                                       {"tasks", "task,duration\ndrill,-1\ndrill,nan\nrivet,1e300\nseal,\n"},
                                       {"links", "from,to,type\ndril,rivet,FX\n"}});
  CHECK_THAT(message, mentions("tasks.csv, row 2, column 'duration': '-1' is negative"));
  CHECK_THAT(message, mentions("row 3, column 'task': the task 'drill' is a duplicate"));
  CHECK_THAT(message, mentions("row 3, column 'duration': 'nan' is not a number"));
  CHECK_THAT(message, mentions("row 4, column 'duration': '1e300' is beyond the limit"));
  CHECK_THAT(message, mentions("row 5, column 'duration': a value is needed"));
  CHECK_THAT(message,
             mentions("links.csv, row 2, column 'from': unknown task 'dril'; the nearest known one is 'drill'"));
  CHECK_THAT(message, mentions("'FX' is not one of FS, SS, FF, SF"));
}

TEST_CASE("What nothing reads gets a warning") {
  const Job job = load({{"settings", kStation + "cycle_tme,5\n"},
                        {"tasks", "task,duration,relase\na,1,4\n"},
                        {"link", "from,to\na,a\n"}});
  const std::string warnings = join(job.input->warnings(), "\n");
  CHECK_THAT(warnings, mentions("'relase' is ignored; the nearest known one is 'release'"));
  CHECK_THAT(warnings, mentions("the nearest known one is 'cycle_time'"));
  CHECK_THAT(warnings, mentions("the nearest known one is 'links'"));
}

TEST_CASE("Text comes back from every container as it went in") {
  const std::vector<std::string> texts = {"007", "1.10",      "Rüsten",     "=1+1",      "'=x",    "-2",
                                          "@a",  "a,\"b\";c", "two\nlines", "</script>", "_x0041_"};
  Table table("t", {"id", "n"});
  for (const std::string& text : texts) table.add({text, -2.5});
  CHECK_THAT(write_csv(table), mentions("\n'=1+1,-2.5\n"));
  CellBudget budget;
  for (const Table& read : {read_csv(write_csv(table), "f", budget), read_workbook(write_workbook({table}), "f").at(0),
                            read_json_tables(write_json_tables({table}), "f").at(0)}) {
    const std::size_t header = read.columns.empty() ? 1 : 0;
    REQUIRE(read.records.size() == texts.size() + header);
    for (std::size_t i = 0; i < texts.size(); ++i) {
      CHECK(read.records[i + header].text(0) == texts[i]);
      CHECK(read.records[i + header].text(1) == "-2.5");
    }
  }
}

TEST_CASE("JSON keeps a number's digits and refuses other shapes") {
  CHECK(read_json_tables(R"({"t": [{"id": 1.10, "list": ["a", 2]}]})", "f")[0].records[0].text(0) == "1.10");
  CHECK(read_json_tables(R"({"t": [{"id": 1.10, "list": ["a", 2]}]})", "f")[0].records[0].text(1) == "a|2");
  CHECK_THROWS_WITH(read_json_tables(R"({"t": [{"id": {"a": 1}}]})", "f"), mentions("f, table t, row 1"));
  CHECK_THROWS_WITH(read_json_tables("{\"t\": [\n{\"id\" 1}]}", "f"), mentions("line 2"));
}

}  // namespace
}  // namespace takt::test
