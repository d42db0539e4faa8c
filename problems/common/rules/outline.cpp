#include "problems/common/rules/outline.hpp"

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt {

Outline read_outline(CleanTables& tables, const Sheet& tasks, ScheduleRules& rules) {
  Outline outline{.ids = rules.ids};
  std::vector<int> open;
  const auto close_down_to = [&](int level) {
    for (; !open.empty() && outline.summaries[open.back()].level >= level; open.pop_back()) {
      outline.summaries[open.back()].last = count_of(outline.levels);
    }
  };
  auto summary = tasks.rows_aside().begin();
  for (const Row& row : tasks) {
    for (; summary != tasks.rows_aside().end() && &summary->record() < &row.record(); ++summary) {
      (*summary)["task"].define(outline.ids);
      close_down_to(outline_level(*summary));
      open.push_back(count_of(outline.summaries));
      outline.summaries.push_back(
          {std::string((*summary)["name"].text()), outline_level(*summary), count_of(outline.levels)});
    }
    close_down_to(outline_level(row));
    outline.levels.push_back(outline_level(row));
  }
  close_down_to(0);
  // With a missing or repeated identifier, the rows' numbers would be wrong.
  if (outline.ids.size() != tasks.size() + count_of(outline.summaries)) tables.stop_on_errors();

  for (std::size_t index = 0; index < outline.summaries.size(); ++index) {
    const Row& row = tasks.rows_aside()[index];
    const Event release = read_dated_instant(row["release"], 0, Edge::kEarliest);
    const Event start = read_dated_instant(row["start"], 0, Edge::kEarliest);
    const Event due = read_dated_instant(row["due"], kUnlimited, Edge::kLatest);
    for (int task = outline.summaries[index].first; task < outline.summaries[index].last; ++task) {
      rules.tasks[task].hold_until(release);
      rules.tasks[task].hold_until(start);
      rules.tasks[task].make_due_by(due);
    }
  }
  tables.note(Note::Kind::kAssumed,
              fmt::format("{}: the outline has {}. Each passes its links, release and due time on to its tasks, and "
                          "is otherwise not planned",
                          tasks.source(), counted(outline.summaries.size(), "summary row")));
  return outline;
}

std::vector<ScheduleRules::Link> links_of_tasks(CleanTables& tables, const Outline& outline) {
  std::vector<ScheduleRules::Link> links;
  std::vector<std::string> narrowed;
  for (ScheduleRules::Link link : outline.links) {
    if (link.from < 0 || link.to < 0) continue;
    auto [first_from, last_from] = outline.tasks_of(link.from);
    auto [first_to, last_to] = outline.tasks_of(link.to);
    const std::string name = quote(outline.ids[link.from]) + " to " + quote(outline.ids[link.to]);
    const bool several_from = last_from - first_from > 1;
    const bool several_to = last_to - first_to > 1;
    if ((several_from || several_to) && link.max_lag < kUnlimited) {
      tables.error(fmt::format("{}: the link from {} has a max_lag, which needs a task at each end and no summary row",
                               tables.source(), name));
    }
    // A summary starts with any one of its tasks, and ends with any one. Which that is, a link cannot leave open.
    if (!link.from_finish) last_from = first_from + 1;
    if (link.to_finish) first_to = last_to - 1;
    if ((several_from && !link.from_finish) || (several_to && link.to_finish)) {
      narrowed.push_back(name);
      link.least_lag = -kUnlimited;
    }
    if (links.size() + static_cast<std::size_t>(last_from - first_from) * (last_to - first_to) > limits::kLinks) {
      refuse("{}: the links of summary rows stand for more than the limit of {}; put a milestone between {}",
             tables.source(), limits::kLinks, name);
    }
    for (link.from = first_from; link.from < last_from; ++link.from) {
      for (link.to = first_to; link.to < last_to; ++link.to) links.push_back(link);
    }
  }
  if (!narrowed.empty()) {
    tables.warn(
        fmt::format("{}: a link from a summary's start is taken from its first task, and one to its finish is "
                    "taken to its last: {}",
                    tables.source(), join(narrowed, ", ", 4)));
  }
  return links;
}

}  // namespace takt
