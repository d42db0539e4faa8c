#include "problems/leveling/benchmark_files.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/line_reader.hpp"

namespace takt::leveling {
namespace {

constexpr std::int64_t kMost = limits::kNumber;
constexpr std::int64_t kMostResources = 1000;

/// The tables of a project-scheduling file, while they are filled.
struct Project {
  explicit Project(std::string_view text, const std::string& source) : file(text, source) {}

  void name_resources(std::int64_t renewable, std::int64_t consumable) {
    for (int k = 0; k < renewable + consumable; ++k) {
      names.push_back(k < renewable ? fmt::format("R{}", k + 1) : fmt::format("N{}", k - renewable + 1));
      modes.columns.push_back(names.back());
    }
  }

  void read_mode(std::int64_t task, bool wrapped) {
    std::vector<Entry> row = {std::to_string(task)};
    for (int k = -1; k < count_of(names); ++k) {
      const std::string what = k < 0 ? "the duration" : "the demand for " + names[k];
      row.emplace_back(wrapped ? file.wrapped_number(what, 0, kMost) : file.number(what, 0, kMost));
    }
    if (!wrapped) file.expect_line_end();
    file.add_row(modes, row);
  }

  /// `column` is "capacity" or "cost".
  void read_supply(const std::string& column) {
    resources.columns = {"resource", "kind", column};
    for (const std::string& name : names) {
      const Entry value = file.wrapped_number(fmt::format("the {} of {}", column, name), 0, kMost);
      file.add_row(resources, {name, name[0] == 'R' ? "renewable" : "consumable", value});
    }
  }

  Tables finish(std::int64_t deadline = -1) {
    Table settings = settings_table({{"problem", "leveling"}, {"objective", deadline < 0 ? "makespan" : "cost"}});
    if (deadline >= 0) settings.add({"cycle_time", deadline});
    settings.remarks = file.remarks();
    return {std::move(settings), std::move(tasks), std::move(modes), std::move(links), std::move(resources)};
  }

  void expect_end() {
    file.expect_line_end();
    if (file.next_line()) file.fail("the file goes on after its last record");
  }

  LineReader file;
  std::vector<std::string> names;
  Table tasks{"tasks", {"task"}};
  Table modes{"modes", {"task", "duration"}};
  Table links{"links", {"from", "to"}};
  Table resources{"resources"};
};

bool mentions(std::string_view line, std::string_view word) {
  return fold(line.substr(0, 200)).find(word) != std::string::npos;
}

/// Moves to the first line of numbers after a heading.
void skip_to_numbers(LineReader& file, std::string_view heading) {
  const std::string what = fmt::format("the section on {}", heading);
  for (file.expect_line(what); !mentions(file.line(), heading); file.expect_line(what)) {
    if (file.starts_with_digit()) file.fail("more rows than the header announces");
    file.pass_over(Note::Kind::kIgnored);
  }
  while (!file.starts_with_digit()) file.expect_line("the numbers of " + what);
}

bool is_known_label(const std::string& label) {
  const auto holds = [&](std::string_view word) { return label.find(word) != std::string::npos; };
  return holds("basedata") || holds("random_generator") || holds("project") || holds("jobs") || holds("horizon") ||
         holds("renewable") || holds("doubly_constrained") || label == "resources";
}

Tables read_psplib(Project project) {
  LineReader& file = project.file;
  std::int64_t jobs = -1;
  std::int64_t renewable = 0;
  std::int64_t consumable = 0;
  for (file.expect_line("the header"); !mentions(file.line(), "precedence_relations");
       file.expect_line("the precedence relations")) {
    const std::string label = fold(file.line().substr(0, file.line().find(':')));
    if (file.line().find(':') != std::string_view::npos && !is_known_label(label)) file.pass_over(Note::Kind::kIgnored);
    if (!file.skip_past(':')) continue;
    if (label.starts_with("jobs")) jobs = file.number("the number of jobs", 1, limits::kTasks);
    if (label.ends_with("_renewable")) renewable = file.number("the number of renewable resources", 0, kMostResources);
    if (label.ends_with("nonrenewable")) {
      consumable = file.number("the number of nonrenewable resources", 0, kMostResources);
    }
    if (label.ends_with("doubly_constrained")) file.number("the number of doubly constrained resources", 0, 0);
  }
  if (jobs < 0) file.fail("the header does not give the number of jobs");
  project.name_resources(renewable, consumable);
  std::vector<std::int64_t> mode_counts;
  while (!file.starts_with_digit()) file.expect_line("the first job");
  for (std::int64_t job = 1; job <= jobs; ++job) {
    if (job > 1) file.expect_line(fmt::format("job {}", job));
    file.add_row(project.tasks, {std::to_string(file.number("the job's number", job, job))});
    mode_counts.push_back(file.number("the number of modes", 1, 10'000));
    for (auto left = file.number("the number of successors", 0, jobs); left > 0; --left) {
      file.add_row(project.links, {std::to_string(job), std::to_string(file.number("a successor", 1, jobs))});
    }
    file.expect_line_end();
  }
  skip_to_numbers(file, "requests");
  for (std::int64_t job = 1; job <= jobs; ++job) {
    for (std::int64_t mode = 1; mode <= mode_counts[job - 1]; ++mode) {
      if (job > 1 || mode > 1) file.expect_line(fmt::format("mode {} of job {}", mode, job));
      if (mode == 1 || file.words_left() > count_of(project.names) + 2) file.number("the job's number", job, job);
      file.number("the mode's number", mode, mode);
      project.read_mode(job, false);
    }
  }
  if (!project.names.empty()) skip_to_numbers(file, "availabilities");
  project.read_supply("capacity");
  file.expect_line_end();
  while (file.next_line()) file.pass_over(Note::Kind::kIgnored);
  return project.finish();
}

Tables read_patterson(Project project) {
  LineReader& file = project.file;
  const std::int64_t jobs = file.wrapped_number("the number of jobs", 1, limits::kTasks);
  project.name_resources(file.wrapped_number("the number of resources", 0, kMostResources), 0);
  project.read_supply("capacity");
  for (std::int64_t job = 1; job <= jobs; ++job) {
    project.read_mode(job, true);
    file.add_row(project.tasks, {std::to_string(job)});
    for (auto left = file.wrapped_number("the number of successors", 0, jobs); left > 0; --left) {
      file.add_row(project.links, {std::to_string(job), std::to_string(file.wrapped_number("a successor", 1, jobs))});
    }
  }
  project.expect_end();
  return project.finish();
}

Tables read_progen_max(Project project) {
  LineReader& file = project.file;
  const std::int64_t last = file.wrapped_number("the number of activities", 0, limits::kTasks) + 1;
  const std::int64_t renewable = file.number("the number of renewable resources", 0, kMostResources);
  project.name_resources(renewable, file.number("the number of nonrenewable resources", 0, kMostResources));
  file.number("the number of doubly constrained resources", 0, 0);
  const std::int64_t deadline = file.words_left() > 0 ? file.number("the deadline", 1, kMost) : -1;
  file.expect_line_end();
  project.links.columns = {"from", "to", "type", "min_lag"};
  for (std::int64_t job = 0; job <= last; ++job) {
    file.expect_line(fmt::format("the successors of activity {}", job));
    file.add_row(project.tasks, {std::to_string(file.number("the activity's number", job, job))});
    file.number("the number of modes", 1, 1);
    std::vector<std::int64_t> successors;
    for (auto left = file.number("the number of successors", 0, 2 * last); left > 0; --left) {
      successors.push_back(file.number("a successor", 0, last));
    }
    for (const std::int64_t next : successors) {
      file.add_row(project.links,
                   {std::to_string(job), std::to_string(next), "SS", file.number("a lag", -kMost, kMost)});
    }
    file.expect_line_end();
  }
  for (std::int64_t job = 0; job <= last; ++job) {
    file.expect_line(fmt::format("the duration of activity {}", job));
    file.number("the activity's number", job, job);
    file.number("the mode's number", 1, 1);
    project.read_mode(job, false);
  }
  project.read_supply(deadline < 0 ? "capacity" : "cost");
  project.expect_end();
  return project.finish(deadline);
}

}  // namespace

std::optional<Tables> read_benchmark_file(std::string_view text, const std::string& source) {
  const std::string head = fold(text.substr(0, 4000));
  if (head.find("precedence_relations") != std::string::npos && head.find("<precedence") == std::string::npos) {
    return read_psplib(Project(text, source));
  }
  if (head.find("supersource") != std::string::npos) return read_psplib(Project(text, source));
  LineReader first(text, source);
  if (!first.next_line() || !first.starts_with_digit()) return {};
  const int words = first.words_left();
  const bool lags = text.find('[') != std::string_view::npos;
  if (words >= 2 && !lags) return read_patterson(Project(text, source));
  if (words >= 2) return read_progen_max(Project(text, source));
  return {};
}

}  // namespace takt::leveling
