#include "problems/common/sheets/task_order.hpp"

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/sheets/guesses.hpp"

namespace takt {
namespace {

constexpr std::string_view kSequenceHeaders =
    "seq|sequence|seq no|sequence no|op seq|operation sequence|step|step no|reihenfolge|schritt|séquence|étape|"
    "secuencia|paso|sequência|passo|sequenza";
constexpr std::string_view kOperationHeaders = "op|op no|operation|operation no|arbeitsgang|opération|operación";

constexpr std::string_view kDescriptionHeaders =
    "operation|operations|activity|element|work element|description|name|task name|task names|operation name";

enum class StatedOrder { kNone, kAny, kRows };

StatedOrder read_order(Input& input) {
  const Field order = input.setting("order");
  if (order.empty()) return StatedOrder::kNone;
  if (order.is_override() || is_among(order.text(), "any|rows")) {
    return order.keyword({"any", "rows"}) == 0 ? StatedOrder::kAny : StatedOrder::kRows;
  }
  // It may be the customer's order.
  order.note(Note::Kind::kIgnored, quote(order.text()) + " is ignored, as it is neither any nor rows");
  return StatedOrder::kNone;
}

bool has_links(const Input& input, const Sheet& tasks) {
  const auto is_linked = [](const Row& row) { return !row["predecessors"].empty() || !row["successors"].empty(); };
  if (input.has_table("links")) return true;
  if (!tasks.has("predecessors") && !tasks.has("successors")) return false;
  return std::ranges::any_of(tasks, is_linked) || std::ranges::any_of(tasks.rows_aside(), is_linked);
}

/// Empty unless every row has a number there.
std::vector<double> numbers_under(const Sheet& tasks, int place) {
  std::vector<double> numbers;
  for (const Row& row : tasks) {
    const std::optional<double> number = rough_value(row.record().text(place));
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

/// The rows in the order of their numbers. Numbers that repeat leave the rows in their own order.
std::vector<int> rows_in_sequence(const std::vector<double>& numbers) {
  const std::vector<int> sorted = numbers_by(numbers.size(), [&](int row) { return numbers[row]; });
  const auto repeat = std::ranges::adjacent_find(sorted, {}, [&](int row) { return numbers[row]; });
  return repeat == sorted.end() ? sorted : numbers_below(numbers.size());
}

/// In a schedule, rows with the same number may run at once, and a number that falls begins the routing of another job.
Table links_in_sequence(const Sheet& tasks, const std::vector<double>& numbers, ListKind kind) {
  Table links("links", {"from", "to"});
  const auto id = [&](int row) { return tasks.begin()[row]["task"].text(); };
  std::vector<int> before;
  std::vector<int> step;
  for (const int row : rows_in_sequence(numbers)) {
    if (!step.empty() && (kind == ListKind::kLine || numbers[row] != numbers[step[0]])) {
      before = std::exchange(step, {});
      if (kind == ListKind::kSchedule && numbers[row] < numbers[before[0]]) before.clear();
    }
    if (links.records.size() + before.size() > limits::kRows) {
      refuse("{}: its sequence stands for more than the limit of {} links", tasks.source(), limits::kRows);
    }
    for (const int earlier : before) links.add({id(earlier), id(row)});
    step.push_back(row);
  }
  return links;
}

void tell_of_free_order(Input& input, const Sheet& tasks) {
  const auto is_timed = [](const Row& row) { return !row["start"].empty(); };
  if (std::ranges::all_of(tasks, is_timed)) return;
  // Operations are mostly numbered in the order in which they are done.
  const bool is_likely_routing = spells_one_of(tasks.typed_header("task"), kOperationHeaders);
  input.note(is_likely_routing ? Note::Kind::kWarning : Note::Kind::kAssumed,
             tasks.source() +
                 ": no task has predecessors, so the tasks may run in any order, or all at once; --set "
                 "instance.order=rows makes the rows a sequence, and order=any confirms that they are none");
}

/// Descriptions that serve as identifiers may repeat if nothing refers to them. The second "Press" becomes "Press (2)".
void number_repeated_names(Input& input, Sheet& tasks) {
  if (!spells_one_of(tasks.typed_header("task"), kDescriptionHeaders) || has_links(input, tasks)) return;
  std::unordered_map<std::string, int> counts;
  for (const Row& row : tasks) {
    const Field cell = row["task"];
    const int count = cell.empty() || is_quantity(cell.text()) ? 1 : ++counts[std::string(cell.text())];
    if (count == 1) continue;
    cell.note(Note::Kind::kWarning, quote(cell.text()) + " is there again, and is planned as a further task", "again");
    cell.rewrite(fmt::format("{} ({})", cell.text(), count));
  }
}

}  // namespace

void settle_order(Input& input, Sheet& tasks, ListKind kind) {
  if (input.was_assumed("problem")) number_repeated_names(input, tasks);
  const StatedOrder stated = read_order(input);
  if (stated == StatedOrder::kAny || tasks.size() < 2 || !tasks.has("task") || input.has_errors()) return;
  // The reader reports the empty cell. A link to it would only add an error about a table that the user never saw.
  if (std::ranges::any_of(tasks, [](const Row& row) { return row["task"].empty(); })) return;
  if (has_links(input, tasks)) {
    if (stated == StatedOrder::kRows)
      input.setting("order").note(Note::Kind::kAssumed, "gives way to the tasks' links");
    return;
  }
  if (stated == StatedOrder::kNone && !input.was_assumed("problem")) {
    if (kind == ListKind::kSchedule && tasks.has_planner_words()) tell_of_free_order(input, tasks);
    return;
  }
  SheetEditor editor(tasks);
  std::optional<SheetEditor::Column> column = editor.find(kSequenceHeaders);
  std::vector<double> numbers = column ? numbers_under(tasks, column->place) : std::vector<double>();
  if (numbers.empty()) column.reset();
  const std::string ids = tasks.typed_header("task");
  const bool is_routing =
      spells_one_of(ids, kOperationHeaders) && !sign_of_schedule(input) && !input.has_table("operators");
  const bool is_numbered = spells_one_of(ids, kSequenceHeaders) || is_routing;
  if (numbers.empty() && kind == ListKind::kSchedule && stated == StatedOrder::kNone &&
      (!is_numbered || numbers_under(tasks, editor.own_column("task")).empty())) {
    return tell_of_free_order(input, tasks);
  }
  if (numbers.empty() && spells_one_of(ids, kSequenceHeaders))
    numbers = numbers_under(tasks, editor.own_column("task"));
  const std::string by = column ? quote(column->header) : numbers.empty() ? "the rows" : quote(ids);
  if (numbers.empty()) numbers = mapped(numbers_below(tasks.size()), [](int row) { return static_cast<double>(row); });
  input.add_table(links_in_sequence(tasks, numbers, kind));
  if (column) editor.remove(column->place);
  input.note(Note::Kind::kAssumed,
             fmt::format("{}: no task has predecessors, so the list is a sequence in the order of {}; "
                         "--set instance.order=any frees it",
                         tasks.source(), by));
}

}  // namespace takt
