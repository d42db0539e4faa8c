#include <algorithm>
#include <charconv>
#include <cstring>
#include <map>

#include <boost/locale/encoding_utf.hpp>
#include <pugixml.hpp>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "framework/io/tables/merged_cells.hpp"
#include "framework/io/tables/number_format.hpp"
#include "framework/io/tables/package.hpp"
#include "framework/io/tables/workbook.hpp"

namespace takt {
namespace {

/// Some programs put a namespace prefix on every name.
template <class Named>
bool is_named(const Named& item, std::string_view name) {
  const char* colon = std::strchr(item.name(), ':');
  return name == (colon != nullptr ? colon + 1 : item.name());
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return is_named(node, name); });
}

/// The text of a string item: its runs joined, and "_x000A_" escapes undone.
std::string rich_text(pugi::xml_node item) {
  std::string raw;
  for (const pugi::xml_node node : item) {
    if (is_named(node, "t")) raw += node.text().get();
    if (is_named(node, "r")) raw += child_named(node, "t").text().get();
  }
  std::string text;
  for (std::size_t i = 0; i < raw.size(); ++i) {
    unsigned code = 0;
    if (i + 6 < raw.size() && raw[i] == '_' && raw[i + 1] == 'x' && raw[i + 6] == '_' &&
        std::from_chars(&raw[i + 2], &raw[i + 6], code, 16).ptr == &raw[i + 6]) {
      if (code != '\r' && code != 0) text += boost::locale::conv::utf_to_utf<char>(std::u32string(1, code));
      i += 6;
    } else {
      text += raw[i];
    }
  }
  return text;
}

struct CellStyle {
  NumberFormat format;
  bool struck_through = false;
  int indent = 0;
};

std::vector<CellStyle> read_styles(pugi::xml_node root) {
  std::map<int, std::string> codes;
  for (const pugi::xml_node format : child_named(root, "numFmts")) {
    codes[format.attribute("numFmtId").as_int()] =
        std::string_view(format.attribute("formatCode").value()).substr(0, 255);
  }
  std::vector<bool> struck;
  for (const pugi::xml_node font : child_named(root, "fonts")) {
    const pugi::xml_node strike = child_named(font, "strike");
    struck.push_back(!strike.empty() && strike.attribute("val").as_bool(true));
  }
  std::vector<CellStyle> styles;
  for (const pugi::xml_node style : child_named(root, "cellXfs")) {
    const int id = style.attribute("numFmtId").as_int();
    const unsigned font = style.attribute("fontId").as_uint();
    const int steps = std::clamp(child_named(style, "alignment").attribute("indent").as_int(), 0, UINT8_MAX);
    styles.push_back({{id, codes[id]}, font < struck.size() && struck[font], steps * kIndentStep});
  }
  return styles;
}

int column_of(std::string_view reference, int otherwise) {
  int column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    column = column * 26 + letter - 'A' + 1;
  }
  return column > 0 ? column - 1 : otherwise;
}

int line_of(std::string_view reference) {
  reference.remove_prefix(std::min(reference.find_first_of("0123456789"), reference.size()));
  int line = 0;
  std::from_chars(reference.begin(), reference.end(), line);
  return line;
}

std::vector<CellRange> merged_ranges(pugi::xml_node sheet) {
  std::vector<CellRange> ranges;
  for (const pugi::xml_node merge : child_named(sheet, "mergeCells")) {
    const std::string_view first = merge.attribute("ref").value();
    const std::string_view last = first.substr(first.find(':') + 1);
    ranges.push_back({line_of(first), column_of(first, 0), line_of(last), column_of(last, 0)});
  }
  return ranges;
}

/// Adds a remark on some rows of a table, if there are any.
void remark_on(Table& table, std::vector<int> lines, Note::Kind kind, std::string_view text) {
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  std::vector<std::string> numbers;
  std::ranges::transform(lines, std::back_inserter(numbers), [](int line) { return std::to_string(line); });
  if (lines.empty()) return;
  table.remarks.push_back(
      {kind, fmt::format("{}, row{} {}: {}", table.source, lines.size() > 1 ? "s" : "", join(numbers, ", ", 5), text)});
}

/// Turns the sheets of one workbook into tables.
class SheetReader {
 public:
  SheetReader(Package& package, const std::string& part) {
    const pugi::xml_node book = package.open(part);
    days_from_1904_ = child_named(book, "workbookPr").attribute("date1904").as_bool();
    const pugi::xml_node calculation = child_named(book, "calcPr");
    awaits_calculation_ = calculation.attribute("fullCalcOnLoad").as_bool();
    calculated_by_hand_ = std::string_view(calculation.attribute("calcMode").value()) == "manual";
    std::map<std::string, std::string> parts = package.relationships(part);
    for (const pugi::xml_node item : package.open(parts["sharedStrings"])) {
      if (is_named(item, "si")) strings_.push_back(rich_text(item));
    }
    styles_ = read_styles(package.open(parts["styles"]));
  }

  void read(pugi::xml_node sheet, Table& table) {
    // Libraries that write formulas store 0 for each, and ask for a calculation when the file is opened.
    const bool uncalculated = awaits_calculation_ && sheet.find_node(has_calculated_value).empty();
    std::vector<int> hidden;
    std::vector<int> struck;
    std::vector<int> doubtful;
    Record record;
    for (const pugi::xml_node row : child_named(sheet, "sheetData")) {
      record.line = std::clamp(row.attribute("r").as_int(record.line + 1), 1, 1 << 30);
      int column = -1;
      for (const pugi::xml_node cell : row) {
        column = column_of(cell.attribute("r").value(), column + 1);
        const bool formula = !child_named(cell, "f").empty();
        const Entry value = formula && uncalculated ? kUncalculated : value_of(cell, formula);
        if (!is_utf8(value.text)) refuse("{}, row {}: damaged text", table.source, record.line);
        if (trim(value.text).empty()) continue;
        budget_.put(record, column, value.text, value.number, table.source);
        const CellStyle style = style_of(cell);
        record.cells.back().unit = value.unit;
        record.cells.back().hides_seconds = style.format.hides_seconds();
        record.cells.back().add_indent(style.indent);
        if (style.struck_through) struck.push_back(record.line);
        if (formula && (calculated_by_hand_ || (awaits_calculation_ && value.text == "0"))) {
          doubtful.push_back(record.line);
        }
      }
      if (!record.cells.empty() && row.attribute("hidden").as_bool()) hidden.push_back(record.line);
      budget_.keep(table, record);
    }
    fill_merged_cells(table, merged_ranges(sheet), budget_);
    remark_on(table, hidden, Note::Kind::kAssumed, "hidden or filtered out, and read like any other");
    remark_on(table, struck, Note::Kind::kWarning, "struck through, and read like any other; delete what is not meant");
    remark_on(table, doubtful, Note::Kind::kWarning,
              "a formula's stored value may be out of date; calculate the workbook and save it");
  }

 private:
  static bool has_calculated_value(pugi::xml_node node) {
    if (!is_named(node, "f")) return false;
    const std::string_view stored = child_named(node.parent(), "v").text().get();
    return !stored.empty() && stored != "0";
  }

  CellStyle style_of(pugi::xml_node cell) const {
    const unsigned style = cell.attribute("s").as_uint();
    return style < styles_.size() ? styles_[style] : CellStyle{};
  }

  Entry value_of(pugi::xml_node cell, bool formula) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text stored = child_named(cell, "v").text();
    const std::string_view text = stored.get();
    if (type == "inlineStr") return rich_text(child_named(cell, "is"));
    if (text.empty()) return formula && type != "str" ? kUncalculated : "";
    if (type == "s") return stored.as_ullong() < strings_.size() ? strings_[stored.as_ullong()] : "#REF!";
    if (type == "b") return text == "0" || text == "false" ? "false" : "true";
    if (type == "e") return is_spreadsheet_error(text) ? text : "#ERROR!";
    if (type == "d") return iso_cell(text);
    if (!type.empty() && type != "n") return text;
    return style_of(cell).format.apply(text, days_from_1904_);
  }

  std::vector<std::string> strings_;
  std::vector<CellStyle> styles_;
  bool days_from_1904_ = false;
  bool awaits_calculation_ = false;
  bool calculated_by_hand_ = false;
  CellBudget budget_;
};

}  // namespace

Tables read_workbook(std::string_view bytes, const std::string& source) {
  Package package(bytes, source);
  const std::string book = package.relationships("").try_emplace("officeDocument", "xl/workbook.xml").first->second;
  std::map<std::string, std::string> parts = package.relationships(book);
  std::vector<std::pair<std::string, std::string>> sheets;
  for (const pugi::xml_node sheet : child_named(package.open(book), "sheets")) {
    const auto id = sheet.find_attribute([](pugi::xml_attribute attribute) { return is_named(attribute, "id"); });
    if (sheets.size() == limits::kTables) refuse("{}: beyond the limit of {} sheets", source, limits::kTables);
    sheets.emplace_back(sheet.attribute("name").value(), parts[id.value()]);
  }
  if (sheets.empty()) refuse("{}: not an .xlsx workbook; save it in that format", source);

  SheetReader reader(package, book);
  Tables tables;
  for (const auto& [name, part] : sheets) {
    Table& table = tables.emplace_back(name);
    table.source = fmt::format("{}, sheet {}", source, printable(name));
    const pugi::xml_node root = package.open(part);
    if (root.empty()) table.fault = table.source + ": the workbook lists this sheet but does not hold it";
    reader.read(root, table);
  }
  return tables;
}

}  // namespace takt
