#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "framework/core/note.hpp"

namespace takt {

/// What a header or a number format says that a cell's value is.
enum class Unit : std::uint8_t {
  kNone,
  /// The time measurement unit of MTM, which is 0.036 s, and a hundredth of a minute.
  kTmu,
  kCentiminute,
  kSecond,
  kMinute,
  kHour,
  kDay,
  kWeek,
  /// A stopwatch reading, in which "1:30" is minutes and seconds.
  kStopwatch,
  /// A number of percent, so that 35 means 35%.
  kPercent,
  /// A share that is shown as a percentage, so that 0.35 means 35%.
  kShare,
  kDate
};

inline constexpr int kIndentStep = 4;

struct Cell {
  void add_indent(int spaces) { indent = static_cast<std::uint8_t>(std::clamp(indent + spaces, 0, UINT8_MAX)); }

  int column = 0;
  /// True if the text is a plain number with a decimal point. It is then written to workbooks and JSON as a number.
  bool number = false;
  std::string text;
  Unit unit = Unit::kNone;
  /// True if the cell only repeats the first cell of a merged range.
  bool merged = false;
  /// How far the text is set in, in spaces. A tab or a workbook's step of indentation counts as `kIndentStep`.
  std::uint8_t indent = 0;
  /// True if the text is "h:mm:ss", and the workbook shows only "h:mm".
  bool hides_seconds = false;
};

/// The cells of one row that hold something, in column order, so that memory follows the file's size.
struct Record {
  /// The row's number as the user sees it.
  int line = 0;
  std::vector<Cell> cells;

  const Cell* find(int column) const;
  Cell* find(int column);
  std::string_view text(int column) const;
};

/// What `Table::add` takes for a cell: text, or a number.
struct Entry {
  Entry(std::string value) : text(std::move(value)) {}
  Entry(std::string_view value) : text(value) {}
  Entry(const char* value) : text(value) {}
  Entry(double value);
  Entry(int value) : Entry(static_cast<double>(value)) {}
  Entry(std::int64_t value) : Entry(static_cast<double>(value)) {}

  std::string text;
  bool number = false;
  Unit unit = Unit::kNone;
};

struct Table {
  /// How a workbook shows it: as data to edit; as a list with filters and units; or as text that wraps.
  enum class Layout : std::uint8_t { kPlain, kList, kText };

  Table() = default;
  explicit Table(std::string table_name, std::vector<std::string> header = {})
      : name(std::move(table_name)), columns(std::move(header)) {}

  void add(const std::vector<Entry>& entries);
  /// Takes out, with its cells, each column of the header whose flag is 0.
  void keep_columns(const std::vector<char>& flags);
  /// The same for the column of this name, if there is one.
  void remove_column(std::string_view column);

  std::string name;
  /// The header. It is empty for a sheet or a CSV file that has just been read, whose header is still one of the
  /// records.
  std::vector<std::string> columns;
  std::vector<Record> records;
  /// Where it came from, for messages.
  std::string source;
  /// Lines above the header.
  std::vector<std::string> notes;
  /// The separator of the CSV file that it came from, which hints at the decimal mark.
  char separator = 0;
  /// Why the table could not be read, if so. That is an error only if the table is needed, since a folder may hold
  /// other files.
  std::string fault;
  /// Notes from the file's reader. The user sees them only if the table is used.
  std::vector<Note> remarks;
  Layout layout = Layout::kPlain;
  /// The columns whose numbers are times in the instance's unit, so that the summary and the report can word them.
  std::vector<std::string> time_columns;
};

using Tables = std::vector<Table>;

/// Counts what a reader keeps, over all the tables of an instance, and refuses to go beyond the limits.
class CellBudget {
 public:
  /// Trims the text and adds it to the record unless it is empty. White space before it becomes the cell's indent.
  void put(Record& record, int column, std::string_view text, bool number, std::string_view source);
  /// Moves the record into the table unless it is empty.
  void keep(Table& table, Record& record);

 private:
  std::size_t cells_ = 0;
  std::size_t rows_ = 0;
  std::size_t bytes_ = 0;
};

/// Aligned columns for a terminal, cut after `most_rows`.
std::string to_aligned_text(const Table& table, std::size_t most_rows = 40);

}  // namespace takt
