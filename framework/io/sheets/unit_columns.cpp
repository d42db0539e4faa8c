#include "framework/io/sheets/unit_columns.hpp"

#include <span>

#include "framework/core/decimal.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {
namespace {

/// Whether most of the column's cells spell a unit of time. A column of nothing but "m" may as well be metres.
bool holds_time_units(std::span<const Record> rows, int column) {
  int balance = 0;
  bool certain = false;
  for (const Record& row : rows) {
    const std::string_view text = row.text(column);
    if (text.empty()) continue;
    const bool is_unit = is_time_unit(time_unit_spelt(text));
    balance += is_unit ? 1 : -1;
    certain |= is_unit && !is_among(text, "m|std");
  }
  return certain && balance > 0;
}

bool may_head_units(const HeaderPlace& header, int column, int times) {
  const std::string name = column < count_of(header.columns) ? plain_words(header.columns[column]) : "";
  if (is_among(name, "timeunit|timeunits|durationunit|durationunits|unitoftime|zeiteinheit")) return true;
  // A unit of measure elsewhere in the row, beside times that have their own, is that of some quantity.
  const bool may_belong = column == times + 1 || Heading(header.columns[times]).unit == Unit::kNone;
  if (name.empty()) return column == times + 1;
  return may_belong &&
         is_among(name, "unit|units|uom|um|un|einheit|einh|me|unite|unites|unidad|unidades|unidade|unita");
}

}  // namespace

void join_unit_column(Table& table, const HeaderPlace& header, int times, const Wording& wording, Findings& findings) {
  const std::span<Record> rows = std::span(table.records).subspan(header.body);
  for (int column = 0; column <= count_of(header.columns); ++column) {
    if (!may_head_units(header, column, times) || !holds_time_units(rows, column)) continue;
    const std::string name = column < count_of(header.columns) ? header.columns[column] : "";
    if (wording.left_out.contains(plain_words(name))) continue;
    for (Record& row : rows) {
      Cell* time = row.find(times);
      const bool is_bare =
          time != nullptr && read_decimal(time->text, DecimalMark::kPoint).status != Decimal::Status::kNotNumber;
      if (is_bare && !row.text(column).empty())
        *time = {times, false, time->text + " " + std::string(row.text(column))};
      std::erase_if(row.cells, [&](const Cell& cell) { return cell.column == column; });
    }
    return findings.note(Note::Kind::kAssumed, fmt::format("{}: column {} holds the units of {}", table.source,
                                                           name.empty() ? std::to_string(column + 1) : quote(name),
                                                           quote(header.columns[times])));
  }
}

}  // namespace takt
