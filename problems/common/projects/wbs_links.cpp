#include "problems/common/projects/wbs_links.hpp"

#include <algorithm>

#include "framework/core/text.hpp"

namespace takt::projects {
namespace {

using TasksByNumber = std::map<std::string, const Project::Task*>;

/// Each item of "3;1.2SS+1 day" as its number and the rest.
std::vector<std::pair<std::string, std::string>> numbered_links(const std::string& text) {
  std::vector<std::pair<std::string, std::string>> links;
  for (const std::string& item : split(text, text.find(';') != std::string::npos ? ";" : ",")) {
    const std::size_t end = std::min(item.size(), item.find_first_not_of("0123456789."));
    links.emplace_back(item.substr(0, end), item.substr(end));
  }
  return links;
}

/// How many links name no task, and how many plain ones end after their successor starts.
std::pair<int, int> faults_of(const Project& project, const TasksByNumber& tasks) {
  std::pair faults(0, 0);
  for (const Project::Task& task : project.tasks) {
    for (const auto& [number, rest] : numbered_links(task.predecessors)) {
      const auto found = tasks.find(number);
      if (found == tasks.end()) {
        ++faults.first;
      } else if (rest.empty() && (found->second == &task || found->second->stored_finish > task.stored_start)) {
        ++faults.second;
      }
    }
  }
  return faults;
}

}  // namespace

void settle_wbs_links(Project& project, const std::vector<int>& row_numbers) {
  TasksByNumber by_code;
  TasksByNumber by_row;
  for (std::size_t place = 0; place < project.tasks.size(); ++place) {
    by_code[project.tasks[place].id] = &project.tasks[place];
    by_row[std::to_string(row_numbers[place])] = &project.tasks[place];
  }
  const auto has_links = [](const Project::Task& task) { return !task.predecessors.empty(); };
  if (by_code == by_row || std::ranges::none_of(project.tasks, has_links)) return;
  const std::pair of_codes = faults_of(project, by_code);
  const std::pair of_rows = faults_of(project, by_row);
  const bool counts_rows = of_rows.first == 0 && of_rows <= of_codes;
  project.note(fmt::format("there is no column ID, and the predecessors are read as {}",
                           counts_rows ? "numbers of rows, from 1 for the first task" : "WBS codes"),
               of_rows == of_codes ? Note::Kind::kWarning : Note::Kind::kAssumed);
  if (!counts_rows) return;
  for (Project::Task& task : project.tasks) {
    std::vector<std::string> items;
    for (const auto& [number, rest] : numbered_links(task.predecessors)) items.push_back(by_row.at(number)->id + rest);
    task.predecessors = join(items, ";");
  }
}

}  // namespace takt::projects
