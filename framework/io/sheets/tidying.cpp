#include "framework/io/sheets/tidying.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <span>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {
namespace {

constexpr std::string_view kTotalWords =
    "total|totals|subtotal|subtotals|sum|summe|zwischensumme|gesamt|gesamtsumme|gesamtergebnis|totale|totales|totaux|"
    "totais|totali|somme|suma|soma|somma|σ|Σ|∑";

enum class Label { kNone, kMentionsTotal, kTotal };

Label label_of(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  // Most identifiers are short codes, which this turns away at little cost.
  if (text.size() > kLongest || text.find_first_of("aAuUmM\xCE\xCF\xE2") == std::string_view::npos) return Label::kNone;
  bool total = false;
  bool more = false;
  for (const std::string& word : split(text, " :-_()[].=")) {
    total |= is_among(word, kTotalWords);
    more |= !is_among(word, kTotalWords) && !is_among(word, "grand|sub|overall|time|duration|work") &&
            time_unit_spelt(word) == Unit::kNone;
  }
  return !total ? Label::kNone : more ? Label::kMentionsTotal : Label::kTotal;
}

/// The sums of the columns over some rows.
struct Sums {
  void add(const Record& record, const ColumnRoles& roles) {
    ++rows;
    for (const Cell& cell : record.cells) {
      if (cell.column == roles.key || roles.names.contains(cell.column)) continue;
      by_column[cell.column] += rough_value(cell.text).value_or(is_tick(cell.text) ? 1 : 0);
    }
  }
  bool is_in(const Record& record) const {
    return std::ranges::any_of(record.cells, [&](const Cell& cell) {
      const auto sum = by_column.find(cell.column);
      if (sum == by_column.end() || sum->second == 0) return false;
      const bool unknown = is_spreadsheet_error(cell.text);
      return unknown || std::abs(rough_value(cell.text).value_or(0) - sum->second) <= 1e-3 * std::abs(sum->second);
    });
  }

  std::map<int, double> by_column;
  int rows = 0;
};

/// Tells a table's totals rows from its own, one row after another.
class TotalsFinder {
 public:
  enum class Finding { kOwnRow, kDoubtful, kTotals };

  TotalsFinder(const Table& table, const ColumnRoles& roles, const Tables& all) : roles_(roles), always_(roles.names) {
    always_.erase(roles.key);
    for (const Record& record : table.records) {
      if (is_candidate(record, roles)) continue;
      whole_.add(record, roles);
      std::erase_if(always_, [&](int column) { return record.find(column) == nullptr; });
    }
    for (const Table& other : all) {
      for (const Record& record : other.records) note_references(record, &other == &table);
    }
  }

  static bool is_candidate(const Record& record, const ColumnRoles& roles) {
    return record.find(roles.key) == nullptr || label_of(record.text(roles.key)) != Label::kNone;
  }

  Finding next(const Record& record) {
    const Finding finding = is_candidate(record, roles_) ? judge(record) : Finding::kOwnRow;
    if (finding == Finding::kTotals) {
      section_ = {};
    } else {
      section_.add(record, roles_);
      above_.add(record, roles_);
    }
    return finding;
  }

 private:
  static bool is_word(const Cell& cell) {
    return !cell.merged && !rough_value(cell.text) && !is_spreadsheet_error(cell.text);
  }

  void note_references(const Record& record, bool own) {
    for (const Cell& cell : record.cells) {
      if (cell.number || cell.merged || (own && (cell.column == roles_.key || !roles_.names.contains(cell.column)))) {
        continue;
      }
      for (const std::string& item : split(cell.text, ";|,")) {
        if (label_of(item) == Label::kNone) continue;
        // Another table's own totals row is no reference.
        const bool totals = &cell == record.cells.data() && record.cells.size() > 1 &&
                            std::ranges::count_if(record.cells, is_word) == 1;
        if (!totals) referred_to_.insert(item);
      }
    }
  }

  Finding judge(const Record& record) const {
    int summed = 0;
    for (const Sums* sums : {&section_, &above_, &whole_})
      summed = std::max(summed, sums->is_in(record) ? sums->rows : 0);
    const std::string_view key = record.text(roles_.key);
    if (key.empty()) {
      const auto labels = [](const Cell& cell) { return label_of(cell.text) != Label::kNone; };
      const bool totals =
          std::ranges::any_of(record.cells, labels) || (summed > 0 && std::ranges::none_of(record.cells, is_word));
      return totals ? Finding::kTotals : Finding::kOwnRow;
    }
    const bool numbers =
        !std::ranges::all_of(record.cells, [](const Cell& cell) { return cell.merged || is_word(cell); });
    if (!numbers || referred_to_.contains(std::string(key))) return Finding::kOwnRow;
    const bool named = std::ranges::any_of(record.cells, [&](const Cell& cell) {
      return cell.column != roles_.key && !cell.merged && roles_.names.contains(cell.column);
    });
    const bool plain = label_of(key) == Label::kTotal;
    if (named) return summed > (plain ? 0 : 1) ? Finding::kDoubtful : Finding::kOwnRow;
    if (summed > (plain ? 0 : 1) || (!always_.empty() && whole_.rows > 0 && (plain || summed > 0))) {
      return Finding::kTotals;
    }
    return plain || summed > 0 ? Finding::kDoubtful : Finding::kOwnRow;
  }

  const ColumnRoles& roles_;
  /// The columns of names that every ordinary row fills.
  std::set<int> always_;
  std::set<std::string> referred_to_;
  Sums whole_;
  Sums above_;
  Sums section_;
};

/// One text that is merged across the table, or a description that stands alone.
bool is_heading(const Record& record, const ColumnRoles& roles) {
  if (record.cells.empty() || record.cells[0].merged) return false;
  if (record.cells.size() == 1) return record.cells[0].column == roles.title;
  const auto repeats = [&](const Cell& cell) { return cell.merged && cell.text == record.cells[0].text; };
  return record.cells.size() > 1 && std::all_of(record.cells.begin() + 1, record.cells.end(), repeats);
}

/// Whether the last row holds the sum of at least three rows above it, and nothing that ties it to them.
bool ends_with_sum(const Table& table, const ColumnRoles& roles) {
  constexpr std::size_t kFewestRows = 4;
  if (table.records.size() < kFewestRows) return false;
  const Record& last = table.records.back();
  const std::string_view key = last.text(roles.key);
  // Among numbered rows, one more number is one more task.
  if (is_quantity(key) || TotalsFinder::is_candidate(last, roles)) return false;
  const auto is_tie = [&](const Cell& cell) {
    return cell.column != roles.key && cell.column != roles.title && roles.names.contains(cell.column);
  };
  Sums above;
  for (const Record& record : std::span(table.records).first(table.records.size() - 1)) {
    for (const Cell& cell : record.cells) {
      if (is_tie(cell) && contains(split(cell.text, ";|,"), key)) return false;
    }
    above.add(record, roles);
  }
  return above.is_in(last) && std::ranges::none_of(last.cells, is_tie);
}

}  // namespace

bool is_totals_label(std::string_view text) { return label_of(text) == Label::kTotal; }

void drop_totals_and_headings(Table& table, const ColumnRoles& roles, const Tables& all, Findings& findings) {
  const auto tell = [&](Note::Kind kind, const Record& record, std::string_view text) {
    findings.note(kind, fmt::format("{}, row {}: {} {}", table.source, record.line, quote(record.cells[0].text), text),
                  table.source + std::string(text));
  };
  for (Record& record : table.records) {
    if (!is_heading(record, roles)) continue;
    tell(Note::Kind::kAssumed, record, "is taken as a heading, and skipped");
    record.cells.clear();
  }
  const auto is_empty = [](const Record& record) { return record.cells.empty(); };
  std::erase_if(table.records, is_empty);
  if (roles.is_foreign && ends_with_sum(table, roles)) {
    tell(Note::Kind::kWarning, table.records.back(), "holds the sum of the rows above, and is skipped as a totals row");
    table.records.pop_back();
  }
  if (std::ranges::none_of(table.records, [&](const Record& own) { return TotalsFinder::is_candidate(own, roles); })) {
    return;
  }
  TotalsFinder finder(table, roles, all);
  for (Record& record : table.records) {
    const TotalsFinder::Finding finding = finder.next(record);
    if (finding == TotalsFinder::Finding::kDoubtful) {
      tell(Note::Kind::kWarning, record, "may be a totals row, but is read like the others; delete it if it is one");
    } else if (finding == TotalsFinder::Finding::kTotals) {
      tell(Note::Kind::kAssumed, record, "is taken as a totals row, and skipped");
      record.cells.clear();
    }
  }
  std::erase_if(table.records, is_empty);
}

void drop_placeholders(Table& table, const ColumnRoles& roles, const Tables& all, Findings& findings) {
  std::map<std::string, bool> is_name;
  const auto defines = [&](const std::string& text) {
    return std::ranges::any_of(all, [&](const Table& other) {
      return std::ranges::any_of(other.records, [&](const Record& record) {
        if (&other == &table) return record.text(roles.key) == text;
        return !record.cells.empty() && record.cells[0].text == text;
      });
    });
  };
  const auto is_optional = [&](const Cell& cell) { return !roles.required.contains(cell.column); };
  for (const Record& record : table.records) {
    for (const Cell& cell : record.cells) {
      if (!is_placeholder(cell.text) || !is_optional(cell) || is_name.contains(cell.text)) continue;
      if ((is_name[cell.text] = defines(cell.text))) continue;
      findings.note(Note::Kind::kAssumed,
                    fmt::format("{}: {} is read as an empty cell", table.source, quote(cell.text)));
    }
  }
  if (is_name.empty()) return;
  for (Record& record : table.records) {
    std::erase_if(record.cells, [&](const Cell& cell) {
      return is_placeholder(cell.text) && is_optional(cell) && !is_name[cell.text];
    });
  }
}

}  // namespace takt
