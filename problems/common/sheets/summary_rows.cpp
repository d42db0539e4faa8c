#include "problems/common/sheets/summary_rows.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/rules/outline.hpp"
#include "problems/common/sheets/guesses.hpp"

namespace takt {
namespace {

constexpr std::string_view kOutlineHeaders =
    "wbs|wbs code|wbs no|wbs id|outline number|outline no|psp|psp code|edt|eap";

/// The rows of a table, each under the row that sums it up.
class RowTree {
 public:
  /// `is_below(row, earlier)` says whether a row belongs to an earlier one.
  template <class Below>
  RowTree(const Sheet& tasks, const Below& is_below) : tasks_(tasks) {
    constexpr std::size_t kDeepest = 99;
    std::vector<int> open;
    for (int row = 0; row < tasks.size(); ++row) {
      while (!open.empty() && (open.size() >= kDeepest || !is_below(row, open.back()))) open.pop_back();
      if (!open.empty()) children_[open.back()].push_back(row);
      open.push_back(row);
      levels_.push_back(count_of(open));
    }
  }

  /// How well the times of the parent rows suit summaries, from worst to best.
  enum class Fit { kShorterThanChild, kPossible, kSums };

  bool is_flat() const { return children_.empty(); }
  Row first_parent() const { return tasks_.begin()[children_.begin()->first]; }

  Fit fit() const {
    const std::string column = tasks_.has("duration") ? "duration" : tasks_.has("work") ? "work" : "time";
    if (!tasks_.has(column)) return Fit::kPossible;
    std::vector<double> times =
        mapped(tasks_, [&](const Row& row) { return rough_value(row[column].text()).value_or(0); });
    bool are_sums = true;
    bool is_telling = false;
    for (auto parent = children_.rbegin(); parent != children_.rend(); ++parent) {
      const std::vector<double> parts = mapped(parent->second, [&](int row) { return times[row]; });
      const double sum = std::accumulate(parts.begin(), parts.end(), 0.0);
      double& own = times[parent->first];
      if (own > 0 && own < 0.999 * std::ranges::max(parts)) return Fit::kShorterThanChild;
      are_sums &= own == 0 || std::abs(own - sum) <= 1e-3 * sum;
      // A step 10.1 that was put in after step 10 may well take as long as that, and 10 may be a milestone.
      is_telling |= parts.size() > 1 || tasks_.begin()[parent->first][column].empty();
      if (own == 0) own = sum;
    }
    return are_sums && is_telling ? Fit::kSums : Fit::kPossible;
  }

  void write_levels(Sheet& tasks) const {
    SheetEditor editor(tasks);
    const int place = editor.own_column("outline_level");
    for (int row = 0; row < tasks.size(); ++row) SheetEditor::put(tasks.begin()[row], place, levels_[row]);
  }

 private:
  const Sheet& tasks_;
  std::vector<int> levels_;
  std::map<int, std::vector<int>> children_;
};

/// A spreadsheet with decimal commas saves 1.1 as 1,1.
bool is_separator(char c) { return c == '.' || c == ','; }

RowTree tree_of_codes(const Sheet& tasks, int place) {
  const auto code = [&](int row) {
    std::string_view text = tasks.begin()[row].record().text(place);
    while (text.ends_with(".0") || text.ends_with('.')) text.remove_suffix(text.ends_with('.') ? 1 : 2);
    return text;
  };
  return {tasks, [&](int row, int earlier) {
            const std::string_view own = code(row);
            const std::string_view head = code(earlier);
            return !head.empty() && own.size() > head.size() && own.starts_with(head) && is_separator(own[head.size()]);
          }};
}

RowTree tree_of_indents(const Sheet& tasks, const std::string& column) {
  const std::vector<int> indents = mapped(tasks, [&](const Row& row) { return row[column].indent(); });
  const auto line = [&](int row) { return tasks.begin()[row].record().line; };
  // One space is a slip, or pads the commas of a CSV file. A gap in the lines is a heading that has been skipped.
  const bool is_padded = std::ranges::min(indents) == 1;
  return {tasks, [&](int row, int earlier) {
            return !is_padded && indents[row] >= indents[earlier] + 2 && indents[earlier + 1] >= indents[earlier] + 2 &&
                   line(earlier + 1) == line(earlier) + 1;
          }};
}

void adopt_outline(const RowTree& tree, Sheet& tasks, const std::string& column, std::string_view sign) {
  tree.first_parent()[column].note(
      tree.fit() == RowTree::Fit::kSums ? Note::Kind::kAssumed : Note::Kind::kWarning,
      fmt::format("{} make an outline, in which this row sums up those below it and is no work of its own; a column "
                  "outline_level overrules that",
                  sign));
  tree.write_levels(tasks);
}

void doubt_outline(const RowTree& tree, const std::string& column, std::string_view sign) {
  tree.first_parent()[column].warn(
      fmt::format("{} look like an outline, but this row is planned as work; if it only sums up those below it, add a "
                  "column outline_level",
                  sign));
}

}  // namespace

void ask_for_outline_level(const Input& input, std::vector<std::string>& columns) {
  if (is_own_column(input, "tasks", "outline_level", looks_like_number)) columns.emplace_back("outline_level");
}

void guess_outline(Input& input, Sheet& tasks) {
  if (tasks.has("outline_level") || !tasks.has("task") || tasks.size() < 2) return;
  SheetEditor editor(tasks);
  if (const auto levels = editor.find("level|lvl|wbs level|indent|indent level|ebene|niveau|nivel|livello")) {
    // A level may as well be a deck or a floor.
    const auto level = [&](int row) {
      return rough_value(tasks.begin()[row].record().text(levels->place)).value_or(NAN);
    };
    const RowTree tree(tasks, [&](int row, int earlier) { return level(row) > level(earlier); });
    if (!tree.is_flat() && tree.fit() == RowTree::Fit::kSums) {
      adopt_outline(tree, tasks, "task", "the levels");
      return editor.remove(levels->place);
    }
  }
  const std::optional<SheetEditor::Column> codes = editor.find(kOutlineHeaders);
  const int place = codes ? codes->place : editor.own_column("task");
  const auto has_sign = [&](const Row& row) {
    return std::ranges::any_of(row.record().cells, [&](const Cell& cell) {
      return cell.indent > 1 || (cell.column == place && std::ranges::any_of(cell.text, is_separator));
    });
  };
  if (std::ranges::none_of(tasks, has_sign)) return;
  const RowTree by_codes = tree_of_codes(tasks, place);
  if (!by_codes.is_flat() && (codes || spells_one_of(tasks.typed_header("task"), kOutlineHeaders))) {
    adopt_outline(by_codes, tasks, "task", "the WBS numbers");
    if (codes) editor.remove(codes->place);
    return;
  }
  const bool may_guess = is_planners_own(input, tasks);
  if (!by_codes.is_flat() && by_codes.fit() == RowTree::Fit::kSums && may_guess) {
    return adopt_outline(by_codes, tasks, "task", "the identifiers");
  }
  // Numbers are padded to line them up.
  const std::string names = tasks.has("name") || is_quantity((*tasks.begin())["task"].text()) ? "name" : "task";
  if (const RowTree by_indents = tree_of_indents(tasks, names); !by_indents.is_flat()) {
    const bool fits = by_indents.fit() >= (may_guess ? RowTree::Fit::kPossible : RowTree::Fit::kSums);
    return fits ? adopt_outline(by_indents, tasks, names, "the indented names")
                : doubt_outline(by_indents, names, "the indented names");
  }
  if (!by_codes.is_flat() && by_codes.fit() >= (may_guess ? RowTree::Fit::kPossible : RowTree::Fit::kSums)) {
    doubt_outline(by_codes, "task", "the identifiers");
  }
}

void set_summaries_aside(Sheet& tasks) {
  if (!tasks.has("outline_level")) return;
  std::vector<char> is_summary;
  int above = 0;
  for (const Row& row : tasks) {
    const int level = outline_level(row);
    if (!is_summary.empty() && level > above) is_summary.back() = 1;
    is_summary.push_back(0);
    above = level;
  }
  tasks.set_aside(is_summary);
}

}  // namespace takt
