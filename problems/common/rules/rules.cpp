#include "problems/common/rules/rules.hpp"

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/caption.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/outline.hpp"
#include "problems/common/rules/project_lengths.hpp"
#include "problems/common/rules/sense.hpp"

namespace takt {
namespace {

using Link = ScheduleRules::Link;

bool set_type(Link& link, std::string_view type) {
  const std::string letters = fold(type);
  if (letters.size() != 2 || letters.find_first_not_of("sf") != std::string::npos) return false;
  link.from_finish = letters[0] == 'f';
  link.to_finish = letters[1] == 'f';
  return true;
}

/// "12" or "12SS". An id wins over a type, so a task may be called "GLASS".
bool read_task_and_type(std::string_view text, const Names& ids, Link& link) {
  text = trim(text);
  link.from = ids.find(text);
  if (link.from >= 0 || text.size() < 3) return link.from >= 0;
  link.from = ids.find(trim(text.substr(0, text.size() - 2)));
  return link.from >= 0 && set_type(link, text.substr(text.size() - 2));
}

void set_lag(Link& link, ProjectLength lag) {
  link.elapsed = lag.kind == ProjectLength::Kind::kElapsed;
  (lag.kind == ProjectLength::Kind::kPercent ? link.percent : link.min_lag) = lag.value;
}

bool read_item(const Field& cell, std::string_view item, const Names& ids, Link& link) {
  if (read_task_and_type(item, ids, link)) return true;
  const std::size_t sign = item.find_last_of("+-");
  if (sign == std::string_view::npos || !read_task_and_type(item.substr(0, sign), ids, link)) return false;
  // "A-1" with no type is more likely a mistyped id than a lead.
  if (item[sign] == '-' && ids.find(trim(item.substr(0, sign))) >= 0) return false;
  const std::string_view text = trim(item.substr(sign + 1));
  const std::optional<ProjectLength> typed = read_project_length(cell, text);
  const ProjectLength lag = typed ? *typed : ProjectLength{cell.time_in(text)};
  set_lag(link, {item[sign] == '-' ? -lag.value : lag.value, lag.kind});
  return true;
}

std::vector<int> areas_in(const Field& cell, Names& areas) {
  std::vector<int> found = mapped(cell.list(), [&](const std::string& name) { return areas.intern(name); });
  sort_unique(found);
  return found;
}

/// An area needs no row, so a slip in its name would quietly make a new one.
void tell_of_areas(CleanTables& tables, const Sheet& tasks, const ScheduleRules& rules, int listed) {
  warn_of_look_alikes(tables, rules.areas);
  std::vector<char> worked(rules.areas.size());
  for (const ScheduleRules::Task& task : rules.tasks) {
    for (const int area : task.areas) worked[area] = 1;
  }
  std::vector<std::string> unlisted;
  std::vector<std::string> idle;
  for (int area = 0; area < rules.areas.size(); ++area) {
    if (worked[area] == 0 || area >= listed) (worked[area] == 0 ? idle : unlisted).push_back(quote(rules.areas[area]));
  }
  if (!unlisted.empty()) {
    tables.note(Note::Kind::kAssumed,
                fmt::format("{}: an area without a row in the table areas takes one task at a time: {}", tasks.source(),
                            join(unlisted, ", ", 6)));
  }
  if (!idle.empty() && rules.size() > 0) {
    tables.note(count_of(idle) == rules.areas.size() ? Note::Kind::kIgnored : Note::Kind::kAssumed,
                fmt::format("{}: no task works in these areas, so they limit nothing: {}", tasks.source(),
                            join(idle, ", ", 6)));
  }
}

/// `rows` are those of `ids`.
void resolve_percent(CleanTables& tables, const std::vector<Row>& rows, const Names& ids, Link& link) {
  if (link.percent == 0 || link.from < 0) return;
  const Field cell = rows[link.from]["duration"];
  if (cell.empty()) {
    return tables.error(
        fmt::format("{}: a lag after {} is in percent, so that task needs a duration in the table tasks",
                    tables.source(), quote(ids[link.from])));
  }
  const ProjectLength duration = read_duration(cell);
  const Wide lag = Wide{duration.value} * link.percent / (100 * kFixedOne);
  if (std::max(lag, -lag) > Wide{limits::kNumber} * kFixedOne)
    return cell.error("a lag that is a percentage of it is out of range");
  set_lag(link, {static_cast<Fixed>(lag), duration.kind});
}

/// From the columns of `tasks`, and from the table `links`.
std::vector<Link> read_links(CleanTables& tables, const Sheet& tasks, const Names& ids) {
  std::vector<Row> rows(tasks.begin(), tasks.end());
  rows.insert(rows.end(), tasks.rows_aside().begin(), tasks.rows_aside().end());
  std::vector<Link> links;
  for (int task = 0; task < count_of(rows); ++task) {
    for (const Link& link : read_predecessors(rows[task]["predecessors"], ids, task)) links.push_back(link);
    for (Link link : read_predecessors(rows[task]["successors"], ids, task)) {
      std::swap(link.from, link.to);
      links.push_back(link);
    }
  }
  for (const Row& row : tables.sheet("links")) {
    const int type = row["type"].keyword({"FS", "SS", "FF", "SF"});
    Link& link = links.emplace_back(Link{row["from"].refer(ids), row["to"].refer(ids), type % 2 == 0, type >= 2});
    const Field lag = row["min_lag"];
    if (lag.shown() == Unit::kShare) lag.rewrite(show(100 * lag.number(0, Sign::kAny)) + "%");
    const std::optional<ProjectLength> typed = read_project_length(lag, lag.text());
    set_lag(link, typed ? *typed : ProjectLength{lag.time(0, Sign::kAny)});
    link.max_lag = row["max_lag"].time(kUnlimited, Sign::kAny);
  }
  if (tables.has_errors()) return links;
  for (Link& link : links) resolve_percent(tables, rows, ids, link);
  return links;
}

}  // namespace

std::vector<Link> read_predecessors(const Field& cell, const Names& ids, int task) {
  if (const int only = ids.find(cell.text()); only >= 0) return {{only, task}};
  std::vector<Link> links;
  if (cell.text() == "0" && ids.size() > 0) {
    cell.note(Note::Kind::kAssumed, "0 is read as no task");
    return links;
  }
  // "A B" or "A and B"
  for (const std::string& word : split(cell.text(), " &")) {
    if (ids.find(word) >= 0 || word != "and") links.push_back({ids.find(word), task});
  }
  if (std::ranges::all_of(links, [](const Link& link) { return link.from >= 0; })) return links;
  links.clear();
  const bool only_commas = cell.text().find_first_of(";|\n") == std::string_view::npos;
  for (const std::string& piece : split(cell.text(), ";|\n")) {
    const std::vector<std::string> items = split(piece, ",");
    Link link{.to = task};
    if (items.size() > 1 && ids.find(piece) >= 0) {
      links.push_back({ids.find(piece), task});
      continue;
    }
    // In "12SS+2,5" the comma may be a decimal one.
    const bool comma_in_lag =
        items.size() == 2 && ids.find(items[0]) < 0 && items[0].find_first_of("+-") != std::string::npos &&
        std::isdigit(static_cast<unsigned char>(items[0].back())) != 0 && piece.find(", ") == std::string::npos &&
        items[1].find_first_of("+-") == std::string::npos && std::isdigit(static_cast<unsigned char>(items[1][0])) != 0;
    const bool second_is_task = items.size() == 2 && read_task_and_type(items[1], ids, link);
    const bool decimal = comma_in_lag && (!only_commas || !second_is_task);
    if (comma_in_lag && !decimal && cell.may_have_decimal_comma()) {
      cell.error(quote(piece) +
                 " is ambiguous: its comma may be a decimal mark; put ; between tasks and use a decimal point");
    }
    for (const std::string& item : decimal ? std::vector{piece} : items) {
      link = {.to = task};
      if (read_item(cell, item, ids, link) || (link.from = cell.refer(ids, item)) >= 0) links.push_back(link);
    }
  }
  return links;
}

void ScheduleRules::Task::hold_until(const Event& event) {
  release = std::max(release, event.time);
  release_at = std::max(release_at, event.moment);
}

void ScheduleRules::Task::make_due_by(const Event& event) {
  due = std::min(due, event.time);
  if (event.moment) due_at = std::min(due_at.value_or(*event.moment), *event.moment);
}

std::string ScheduleRules::time_text(double time) const { return exact_time_phrase(time, time_unit); }

std::string ScheduleRules::when_text(double time, Timeline::Side side) const {
  const std::optional<Moment> moment = timeline ? timeline->moment_at(time, side) : std::nullopt;
  return moment ? readable(*moment) : time_text(time);
}

std::string clock_length_text(Moment seconds) { return show(static_cast<double>(seconds) / 3600) + " h by the clock"; }

ScheduleRules loosened(ScheduleRules rules) {
  std::erase_if(rules.links, [](const Link& link) { return link.least_lag == -kUnlimited; });
  for (Link& link : rules.links) link.min_lag = std::exchange(link.least_lag, {}).value_or(link.min_lag);
  rules.narrowings.clear();
  return rules;
}

void limit_seats(CleanTables& tables, const Sheet& tasks, std::int64_t seats) {
  if (seats <= limits::kSeats) return;
  tables.error(
      fmt::format("{}: the crews add up to {}, beyond the limit of {}; a quantity that is not people goes in a "
                  "resource's own column",
                  tasks.source(), seats, limits::kSeats));
}

void add_area(const ScheduleRules& rules, const json::value& row, json::object& details) {
  const int task = has(row, "task") ? rules.ids.find(text_at(row, "task")) : -1;
  if (task >= 0 && !rules.tasks[task].areas.empty())
    details["area"] = join(rules.areas.of(rules.tasks[task].areas), ", ", 12);
}

void tell_of_unused(CleanTables& tables, const Names& names, const std::vector<char>& used, const std::string& why) {
  const std::string table = names.kind() + (names.kind() == "equipment" ? "" : "s");
  const std::vector<int> unused = numbers_where(names.size(), [&](int index) { return used[index] == 0; });
  if (unused.empty()) return;
  tables.note(count_of(unused) == names.size() ? Note::Kind::kIgnored : Note::Kind::kAssumed,
              fmt::format("{}: {} these of the {}, so they have no effect: {}", tables.source(), why, table,
                          quoted_list(names.of(unused), 6)));
}

ScheduleRules read_schedule_rules(CleanTables& tables, const Sheet& tasks) {
  ScheduleRules rules;
  rules.time_unit = tables.time_unit();
  rules.timeline = tables.times().timeline;
  for (const Row& row : tables.sheet("areas")) {
    if (row["area"].define(rules.areas) >= 0) {
      rules.area_capacity.push_back(row["capacity"].whole(-1, 0, 1'000'000'000));
    }
  }

  const int listed = rules.areas.size();
  const double variation = read_variation(tables);
  for (const Row& row : tasks) {
    row["task"].define(rules.ids);
    const Event release = read_dated_instant(row["release"], 0, Edge::kEarliest);
    const Event due = read_dated_instant(row["due"], kUnlimited, Edge::kLatest);
    const Event pin = read_dated_instant(row["start"], -1, Edge::kExactly);
    rules.tasks.push_back({std::string(row["name"].text()), release.time, due.time, pin.time,
                           areas_in(row["area"], rules.areas), areas_in(row["blocks"], rules.areas),
                           read_instant(row["target"], kUnlimited, Edge::kLatest), row["weight"].number(1),
                           read_variation(row["variation"], variation)});
    rules.tasks.back().release_at = std::max(release.moment, pin.moment);
    rules.tasks.back().due_at = due.moment;
  }
  rules.area_capacity.resize(rules.areas.size(), -1);
  tell_of_areas(tables, tasks, rules, listed);
  if (const auto pinned = std::ranges::count_if(rules.tasks, [](const auto& own) { return own.pinned >= 0; });
      pinned > 0) {
    tables.note(Note::Kind::kAssumed,
                fmt::format("{}: the column start pins {}; --set instance.ignore=start frees them", tasks.source(),
                            counted(pinned, "task")));
  }
  if (tasks.rows_aside().empty()) {
    rules.links = read_links(tables, tasks, rules.ids);
  } else {
    Outline outline = read_outline(tables, tasks, rules);
    outline.links = read_links(tables, tasks, outline.ids);
    rules.links = links_of_tasks(tables, outline);
    if (std::ranges::any_of(rules.links, [](const Link& link) { return link.least_lag.has_value(); })) {
      rules.narrowings.emplace_back("with each summary row starting at its first task and finishing at its last");
    }
    rules.outline = std::make_shared<Outline>(std::move(outline));
  }
  for (const Row& row : tables.sheet("non_parallel")) {
    const auto [a, b] = rules.non_parallel.emplace_back(row["task_a"].refer(rules.ids), row["task_b"].refer(rules.ids));
    if (a == b && a >= 0) row["task_b"].error("a task cannot be kept apart from itself");
  }
  check_first_task(tables, tasks, rules);
  return rules;
}

}  // namespace takt
