#include "problems/common/sheets/line_columns.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/sheets/guesses.hpp"

namespace takt {
namespace {

bool is_position(const std::string& text) {
  constexpr std::size_t kMostDigits = 8;
  return text.size() <= kMostDigits && text.find_first_not_of("0123456789") == std::string::npos &&
         text.find_first_not_of('0') != std::string::npos;
}

void fill_stations_down(Input& input, Sheet& tasks, const Names& names) {
  const auto has_station = [](const Row& row) { return !row["station"].empty(); };
  const auto filled = std::ranges::count_if(tasks, has_station);
  // If only the fixed tasks have a station, the others are free.
  if (filled != names.size() || filled == tasks.size() || filled < 2 || !has_station(*tasks.begin()) ||
      tasks.has("fixed") || !is_planners_own(input, tasks) || 2 * filled > tasks.size() + 2) {
    return;
  }
  std::string above;
  for (const Row& row : tasks) {
    if (has_station(row)) above = row["station"].text();
    SheetEditor(tasks).put(row, "station", above);
  }
  input.warn(tasks.source() + ": each station is typed once, so it is taken to hold for the empty cells below it");
}

/// By name: the number of its station, counted along the line. "ST10" and "st 10" are one.
std::vector<int> stations_of_names(const Names& names, Names& stations) {
  const auto before_number = [](const std::string& name) {
    return plain_words(name.substr(0, name.find_first_of("0123456789")));
  };
  const auto is_like_first = [&](const std::string& name) {
    return name.find_first_of("0123456789") != std::string::npos && before_number(name) == before_number(names[0]);
  };
  const auto spelling = [](std::string name) {
    name = fold(name);
    std::erase(name, '_');
    return name;
  };
  const std::vector<std::string> spellings = mapped(names.all(), spelling);
  Names known("station");
  std::vector<int> numbers(names.size());
  for (const int name :
       std::ranges::all_of(names.all(), is_like_first) ? natural_order(spellings) : numbers_below(names.size())) {
    if ((numbers[name] = known.intern(spellings[name])) == stations.size()) stations.intern(names[name]);
  }
  return numbers;
}

void add_pairs(const Sheet& tasks, const SheetEditor::Column& column, const std::string& rule,
               std::vector<std::array<std::string, 3>>& pairs) {
  const Names ids = names_in(tasks, "task");
  for (const Row& row : tasks) {
    const Field cell = row.at(column.place);
    for (const std::string& other :
         ids.find(cell.text()) >= 0 ? std::vector{std::string(cell.text())} : split(cell.text(), "|;,\n")) {
      if (other == row["task"].text()) {
        cell.error("names the row's own task");
      } else if (cell.refer(ids, other) >= 0) {
        pairs.push_back({std::string(row["task"].text()), other, rule});
      }
    }
  }
}

std::vector<std::array<std::string, 3>> take_zoning_pairs(Input& input, Sheet& tasks) {
  std::vector<std::array<std::string, 3>> pairs;
  SheetEditor editor(tasks);
  using Source = std::pair<const char*, const char*>;
  for (const auto& [rule, headers] :
       {Source{"together", "same station as|same station|same station with|together with|must be with|keep with"},
        Source{"apart", "not with|apart from|not same station as|separate from|incompatible with"}}) {
    const std::optional<SheetEditor::Column> column = editor.find(headers);
    if (!column || !tasks.has("task")) continue;
    add_pairs(tasks, *column, rule, pairs);
    input.note(Note::Kind::kAssumed, fmt::format("{}: the column {} names tasks that must be {}", tasks.source(),
                                                 quote(column->header), rule));
    editor.remove(column->place);
  }
  Sheet& others = input.table("non_parallel", {"task_a", "task_b"});
  if (others.size() == 0) return pairs;
  const Names ids = names_in(tasks, "task");
  for (const Row& row : others) {
    const int a = row["task_a"].refer(ids);
    const int b = row["task_b"].refer(ids);
    if (a >= 0 && b >= 0 && a != b) pairs.push_back({ids[a], ids[b], "apart"});
  }
  input.note(Note::Kind::kAssumed, others.source() + ": on a line, each of these pairs must be on different stations");
  SheetEditor(others).clear();
  return pairs;
}

void spell_out_fixed(const Sheet& tasks) {
  if (!tasks.has("fixed")) return;
  for (const Row& row : tasks) {
    const Field cell = row["fixed"];
    if (is_tick(cell.text()) || is_blank_mark(cell.text())) cell.rewrite(is_tick(cell.text()) ? "true" : "false");
  }
}

}  // namespace

void number_stations(Input& input, Sheet& tasks) {
  constexpr int kSpacing = 10;
  spell_out_fixed(tasks);
  const Names names = names_in(tasks, "station");
  if (names.size() == 0) return;
  fill_stations_down(input, tasks, names);
  if (std::ranges::all_of(names.all(), is_position)) return;
  Names stations("station");
  const std::vector<int> numbers = stations_of_names(names, stations);
  SheetEditor editor(tasks);
  for (const Row& row : tasks) {
    const int name = names.find(row["station"].text());
    if (name < 0) continue;
    editor.put(row, "station_name", stations[numbers[name]]);
    editor.put(row, "station", kSpacing * (numbers[name] + 1));
  }
  input.note(Note::Kind::kAssumed, fmt::format("{}: the stations are in the order {}", tasks.source(),
                                               printable(join(stations.all(), ", ", 12))));
}

void clean_machines(Input& input, Sheet& tasks) {
  if (!tasks.has("machine")) return;
  std::map<std::string, std::string> spellings;
  Names by_hand("machine");
  for (const Row& row : tasks) {
    const std::string name(row["machine"].text());
    if (name.empty()) continue;
    const std::string plain = plain_words(name);
    const bool is_none =
        plain.empty() ||
        is_among(plain, "manual|manually|manualwork|helper|hand|handwork|byhand|none|no|na|nil|manuell|manuel|manuale");
    if (is_none) by_hand.intern(name);
    SheetEditor(tasks).put(row, "machine", is_none ? "" : spellings.try_emplace(plain, name).first->second);
  }
  if (by_hand.size() == 0) return;
  input.note(Note::Kind::kAssumed,
             fmt::format("{}: {} is hand work, which needs no machine", tasks.source(), quoted_list(by_hand.all(), 4)));
}

void gather_zoning(Input& input, Sheet& tasks) {
  const std::vector<std::array<std::string, 3>> pairs = take_zoning_pairs(input, tasks);
  if (!is_own_table(input, "zoning", {"task_a", "task_b"}) && pairs.empty()) return;
  const std::vector<std::string> columns = {"task_a", "task_b", "rule"};
  if (!pairs.empty() && !input.has_table("zoning")) input.add_table(Table("zoning", columns));
  SheetEditor editor(input.table("zoning", columns));
  for (const auto& pair : pairs) {
    const Row row = editor.add_row({});
    for (std::size_t place = 0; place < pair.size(); ++place) editor.put(row, columns[place], pair[place]);
  }
}

void set_results_aside(Input& input, Sheet& tasks) {
  SheetEditor editor(tasks);
  std::vector<std::string> results;
  const auto set_aside = [&](std::string_view headers, const std::string& kept_as) {
    const std::optional<SheetEditor::Column> column = editor.find(headers);
    if (!column) return;
    const auto is_number = [&](const Row& row) {
      return looks_like_number(std::string(row.record().text(column->place)));
    };
    if (!std::ranges::all_of(tasks, is_number)) return;
    results.push_back(column->header);
    kept_as.empty() || tasks.has(kept_as) ? editor.remove(column->place) : editor.adopt(*column, kept_as);
  };
  const std::optional<SheetEditor::Column> workers =
      editor.find("workers|operators|people|persons|crew|crew size|headcount|no of operators|no of workers");
  if (workers &&
      std::ranges::all_of(tasks, [&](const Row& row) { return is_among(row.record().text(workers->place), "1|"); })) {
    input.note(Note::Kind::kAssumed, fmt::format("{}: {} is 1 throughout, as it is on any such line", tasks.source(),
                                                 quote(workers->header)));
    editor.remove(workers->place);
  }
  set_aside("manpower|man power|req manpower|required manpower|manning|allocated manpower", "sheet_people");
  set_aside(
      "req m/c|required m/c|req machines|required machines|machines required|m/c required|no of m/c|no of machines",
      "sheet_machines");
  set_aside("target/hr|target/hour|target per hour|hourly target|pcs/hr|pieces per hour|target/day|target", "");
  if (!results.empty()) {
    input.note(Note::Kind::kAssumed, fmt::format("{}: the sheet's own results under {} do not bind the plan",
                                                 tasks.source(), quoted_list(results, 4)));
  }
  if (const auto zones = tasks.has("station") ? editor.find("zone|area|work zone|work area|section") : std::nullopt) {
    input.note(Note::Kind::kAssumed, fmt::format("{}: {} describes the line, and does not bind the plan; to keep tasks "
                                                 "together or apart, use the table zoning",
                                                 tasks.source(), quote(zones->header)));
    editor.remove(zones->place);
  }
}

}  // namespace takt
