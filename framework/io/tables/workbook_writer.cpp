#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>

#include <boost/core/noncopyable.hpp>
#include <unistd.h>
#include <xlsxwriter.h>

#include "framework/core/error.hpp"
#include "framework/core/files.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "framework/io/tables/workbook.hpp"
#include "framework/time/dates.hpp"

namespace takt {
namespace {

/// libxlsxwriter writes only to a named file.
class ScratchFile : boost::noncopyable {
 public:
  ScratchFile() : path_((std::filesystem::temp_directory_path() / "takt-XXXXXX").string()) {
    const int descriptor = mkstemp(path_.data());
    if (descriptor < 0) refuse("{}: cannot create a scratch file; set TMPDIR to a writable folder", path_);
    close(descriptor);
  }
  ~ScratchFile() { unlink(path_.c_str()); }
  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// Keeps a literal "_x0041_" from being read as an escape, and escapes the two characters that XML forbids and the
/// library lets through.
std::string sheet_text(std::string text) {
  for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
    if (at + 6 >= text.size() || text[at + 6] != '_') continue;
    text.insert(at + 1, "x005F_");
    at += 6;
  }
  for (std::size_t at = 0; (at = text.find("\xEF\xBF", at)) != std::string::npos; ++at) {
    if (text[at + 2] == '\xBE') text.replace(at, 3, "_xFFFE_");
    if (text[at + 2] == '\xBF') text.replace(at, 3, "_xFFFF_");
  }
  return text;
}

struct Formats {
  explicit Formats(lxw_workbook* book)
      : heading(workbook_add_format(book)),
        note(workbook_add_format(book)),
        date(workbook_add_format(book)),
        moment(workbook_add_format(book)),
        wrapped(workbook_add_format(book)) {
    format_set_bold(heading);
    format_set_bg_color(heading, 0xDDE5F0);
    format_set_italic(note);
    format_set_font_color(note, 0x666666);
    format_set_num_format(date, "ddd yyyy-mm-dd");
    format_set_num_format(moment, "ddd yyyy-mm-dd hh:mm");
    format_set_text_wrap(wrapped);
    format_set_align(wrapped, LXW_ALIGN_VERTICAL_TOP);
    for (const Unit unit : {Unit::kTmu, Unit::kCentiminute, Unit::kSecond, Unit::kMinute, Unit::kHour, Unit::kDay}) {
      format_set_num_format(times[unit] = workbook_add_format(book),
                            fmt::format("General\" {}\"", name_of(unit)).c_str());
    }
  }

  lxw_format* heading;
  lxw_format* note;
  lxw_format* date;
  lxw_format* moment;
  lxw_format* wrapped;
  std::map<Unit, lxw_format*> times;
};

lxw_error write_cell(lxw_worksheet* sheet, lxw_row_t row, const Cell& cell, Table::Layout layout,
                     const Formats& formats) {
  const auto column = static_cast<lxw_col_t>(cell.column);
  if (const TypedDate date = cell.unit == Unit::kDate ? read_date(cell.text) : TypedDate{}; date.moment > 0) {
    constexpr double kDaysTo1970 = 25'569;
    const double days = kDaysTo1970 + static_cast<double>(date.moment) / kSecondsInDay;
    return worksheet_write_number(sheet, row, column, days, date.has_clock ? formats.moment : formats.date);
  }
  const double value = cell.number ? std::strtod(cell.text.c_str(), nullptr) : 0;
  const bool has_unit = layout == Table::Layout::kList && formats.times.contains(cell.unit);
  // A number that would not come back with the same digits, such as 1.10, is safer as text.
  return cell.number && exact(value) == cell.text
             ? worksheet_write_number(sheet, row, column, value, has_unit ? formats.times.at(cell.unit) : nullptr)
             : worksheet_write_string(sheet, row, column, sheet_text(cell.text).c_str(),
                                      layout == Table::Layout::kText ? formats.wrapped : nullptr);
}

/// Returns the first error of the library.
lxw_error fill_sheet(lxw_worksheet* sheet, const Table& table, const Formats& formats) {
  lxw_error outcome = LXW_NO_ERROR;
  const auto attempt = [&](lxw_error error) { outcome = outcome == LXW_NO_ERROR ? error : outcome; };
  lxw_row_t row = 0;
  for (const std::string& line : table.notes)
    attempt(worksheet_write_string(sheet, row++, 0, sheet_text(line).c_str(), formats.note));
  std::vector<std::size_t> widths;
  for (const std::string& name : table.columns) {
    attempt(worksheet_write_string(sheet, row, static_cast<lxw_col_t>(widths.size()), sheet_text(name).c_str(),
                                   formats.heading));
    // A filter's button takes room too.
    widths.push_back(name.size() + (table.layout == Table::Layout::kList ? 2 : 0));
  }
  if (!widths.empty()) {
    if (table.layout == Table::Layout::kList) {
      attempt(worksheet_autofilter(sheet, row, 0, row + table.records.size(), widths.size() - 1));
    }
    worksheet_repeat_rows(sheet, row, row);
    worksheet_freeze_panes(sheet, ++row, 0);
  }
  for (const Record& record : table.records) {
    for (const Cell& cell : record.cells) {
      attempt(write_cell(sheet, row, cell, table.layout, formats));
      const std::size_t weekday_or_unit = cell.unit != Unit::kNone ? 4 : 0;
      if (cell.column < count_of(widths))
        widths[cell.column] = std::max(widths[cell.column], cell.text.size() + weekday_or_unit);
    }
    ++row;
  }
  for (int c = 0; c < count_of(widths); ++c) {
    const auto column = static_cast<lxw_col_t>(c);
    worksheet_set_column(sheet, column, column,
                         std::clamp(static_cast<double>(widths[c]) + 2, 9.0,
                                    table.layout == Table::Layout::kText && c > 0 ? 110.0 : 50.0),
                         nullptr);
  }
  worksheet_fit_to_pages(sheet, 1, 0);
  return outcome;
}

}  // namespace

std::string write_workbook(const Tables& tables) {
  const ScratchFile scratch;
  // A long sheet is written row by row, with its text in the cells. That takes half the time, and far less memory.
  constexpr std::size_t kLongSheet = 20'000;
  lxw_workbook_options options{};
  options.constant_memory = static_cast<std::uint8_t>(
      std::ranges::any_of(tables, [](const Table& table) { return table.records.size() > kLongSheet; }));
  lxw_workbook* book = workbook_new_opt(scratch.path().c_str(), &options);
  if (book == nullptr) throw std::bad_alloc();
  const Formats formats(book);

  std::string fault;
  for (const Table& table : tables) {
    lxw_error error = workbook_validate_sheet_name(book, table.name.c_str());
    if (error == LXW_NO_ERROR) error = fill_sheet(workbook_add_worksheet(book, table.name.c_str()), table, formats);
    if (error != LXW_NO_ERROR) fault = fmt::format("sheet {}: {}", quote(table.name), lxw_strerror(error));
  }
  if (const lxw_error error = workbook_close(book); error != LXW_NO_ERROR) fault = lxw_strerror(error);
  if (!fault.empty()) refuse("cannot write a workbook: {}", fault);
  return read_file(scratch.path());
}

}  // namespace takt
