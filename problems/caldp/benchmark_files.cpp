#include "problems/caldp/benchmark_files.hpp"

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/line_reader.hpp"

namespace takt::caldp {
namespace {

/// The tables of a simple line, while they are filled.
struct SimpleLine {
  SimpleLine(std::string_view text, const std::string& source) : file(text, source) { equipment.add({"manual", 1}); }

  void add_task(std::int64_t task) {
    file.add_row(tasks, {std::to_string(task)});
    file.add_row(options, {std::to_string(task), "manual", file.number("the task's time", 0, limits::kNumber), 0});
    file.expect_line_end();
  }

  void add_link(std::int64_t from) {
    file.add_row(links, {std::to_string(from), std::to_string(file.number("the successor", 1, count))});
    file.expect_line_end();
  }

  /// `rest` is what any text after the end mark counts as.
  Tables finish(Note::Kind rest) {
    while (file.next_line()) file.pass_over(rest);
    settings.remarks = file.remarks();
    return {std::move(settings), std::move(tasks), std::move(links), std::move(equipment), std::move(options)};
  }

  LineReader file;
  std::int64_t count = 0;
  Table settings = settings_table({{"problem", "caldp"}});
  Table tasks{"tasks", {"task"}};
  Table links{"links", {"from", "to"}};
  Table equipment{"equipment", {"equipment", "cost"}};
  Table options{"options", {"task", "equipment", "time", "load"}};
};

Tables read_in2(SimpleLine line) {
  LineReader& file = line.file;
  line.count = file.wrapped_number("the number of tasks", 1, limits::kTasks);
  for (std::int64_t task = 1; task <= line.count; ++task) {
    file.expect_line("the time of task " + std::to_string(task));
    line.add_task(task);
  }
  while (file.next_line() && !file.line().starts_with("-1"))
    line.add_link(file.number("the predecessor", 1, line.count));
  // The format keeps its comments, and arcs that were taken out, after the end mark.
  return line.finish(Note::Kind::kAssumed);
}

Tables read_alb(SimpleLine line) {
  LineReader& file = line.file;
  std::string section;
  std::string objective;
  std::int64_t timed = 0;
  while (section != "<end>") {
    file.expect_line("the closing <end>");
    if (file.line().starts_with('<')) {
      section = fold(file.line());
      continue;
    }
    if (section == "<number_of_tasks>") {
      line.count = file.number("the number of tasks", 1, limits::kTasks);
    } else if (section == "<cycle_time>") {
      file.add_row(line.settings, {"takt_time", file.number("the cycle time", 1, limits::kNumber)});
      objective = "stations";
    } else if (section == "<number_of_stations>") {
      file.add_row(line.settings, {"stations", file.number("the number of stations", 1, limits::kTasks)});
      if (objective.empty()) objective = "cycle_time";
    } else if (section == "<task_times>") {
      line.add_task(file.number("the task's number", 1, line.count));
      ++timed;
    } else if (section == "<precedence_relations>") {
      line.add_link(file.number("the predecessor", 1, line.count));
    } else if (section == "<order_strength>") {
      continue;
    } else {
      file.fail("the section " + quote(section) + " holds rules that takt does not read");
    }
    file.expect_line_end();
  }
  if (timed != line.count || timed == 0) {
    file.fail("the file gives " + std::to_string(timed) + " task times for " + std::to_string(line.count) + " tasks");
  }
  if (!objective.empty()) line.settings.add({"objective", objective});
  return line.finish(Note::Kind::kIgnored);
}

}  // namespace

std::optional<Tables> read_benchmark_file(std::string_view text, const std::string& source) {
  LineReader first(text, source);
  if (!first.next_line()) return {};
  if (first.line().starts_with('<') && fold(text.substr(0, 4000)).find("<number_of_tasks>") != std::string::npos) {
    return read_alb(SimpleLine(text, source));
  }
  if (first.starts_with_digit() && first.words_left() == 1) return read_in2(SimpleLine(text, source));
  return {};
}

}  // namespace takt::caldp
