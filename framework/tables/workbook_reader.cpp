#include <charconv>
#include <cstring>
#include <map>
#include <memory>

#include <boost/locale/encoding_utf.hpp>
#include <pugixml.hpp>
#include <zip.h>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"
#include "framework/tables/workbook.hpp"

namespace takt {
namespace {

/// The XML parts of a workbook, unpacked within the size limit.
class Package {
 public:
  Package(std::string_view bytes, std::string source) : source_(std::move(source)) {
    zip_source_t* buffer = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(buffer != nullptr ? zip_open_from_source(buffer, ZIP_RDONLY, nullptr) : nullptr);
    if (!archive_) {
      zip_source_free(buffer);
      refuse("{}: not a readable .xlsx workbook; it may be cut short or damaged", source_);
    }
  }

  /// The root element of a part, or an empty node if there is no such part. It lives until the next call.
  pugi::xml_node open(const std::string& part) {
    document_.reset();
    zip_stat_t status;
    if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &status) != 0) return {};
    if (status.size > limits::kUnpackedBytes - unpacked_) {
      refuse("{}: unpacks to more than the limit of {} MB", source_, limits::kUnpackedBytes >> 20);
    }
    unpacked_ += status.size;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive_.get(), status.index, 0),
                                                                  zip_fclose);
    text_.resize(status.size + 1);
    if (!file || zip_fread(file.get(), text_.data(), text_.size()) != static_cast<zip_int64_t>(status.size)) {
      refuse("{}: its part {} is damaged or needs a password", source_, quote(part));
    }
    if (static_cast<std::size_t>(std::ranges::count(text_, '<')) > 4 * limits::kCells) {
      refuse("{}: beyond the limit of {} cells", source_, limits::kCells);
    }
    const auto parsed =
        document_.load_buffer_inplace(text_.data(), status.size, pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (!parsed) refuse("{}: its part {} is damaged: {}", source_, quote(part), parsed.description());
    return document_.document_element();
  }

 private:
  std::string source_;
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
  std::size_t unpacked_ = 0;
  std::string text_;
  pugi::xml_document document_;
};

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

/// What a cell's format says about the meaning of its number.
struct NumberStyle {
  enum Kind { kPlain, kClock, kDate } kind = kPlain;
  int digits = 0;  // A format such as "000" shows the id 7 as 007.
};

NumberStyle style_of(int id, std::string_view code) {
  if (code.empty()) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return {NumberStyle::kClock};
    return {(id >= 14 && id <= 17) || id == 22 ? NumberStyle::kDate : NumberStyle::kPlain};
  }
  if (code.size() < 20 && code.find_first_not_of('0') == std::string_view::npos) {
    return {NumberStyle::kPlain, count_of(code)};
  }
  std::string letters;
  for (std::size_t i = 0; i < code.size(); ++i) {
    const bool elapsed = i + 1 < code.size() && std::strchr("hHmMsS", code[i + 1]) != nullptr;
    if (code[i] == '"' || (code[i] == '[' && !elapsed)) {
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      letters += code[i];
    }
  }
  letters = fold(letters);
  if (letters.find_first_of("0#") != std::string::npos && letters.find(':') == std::string::npos) return {};
  if (letters == "general" || letters == "standard") return {};
  if (letters.find_first_of("dy") != std::string::npos) return {NumberStyle::kDate};
  return {letters.find_first_of("hms") != std::string::npos ? NumberStyle::kClock : NumberStyle::kPlain};
}

std::vector<NumberStyle> read_styles(pugi::xml_node root) {
  std::map<int, std::string> codes;
  for (const pugi::xml_node format : child_named(root, "numFmts")) {
    codes[format.attribute("numFmtId").as_int()] =
        std::string_view(format.attribute("formatCode").value()).substr(0, 255);
  }
  std::vector<NumberStyle> styles;
  for (const pugi::xml_node style : child_named(root, "cellXfs")) {
    const int id = style.attribute("numFmtId").as_int();
    styles.push_back(style_of(id, codes[id]));
  }
  return styles;
}

Entry styled_number(std::string_view stored, NumberStyle style) {
  double value = 0;
  const auto [end, error] = std::from_chars(stored.begin(), stored.end(), value);
  if (error != std::errc() || end != stored.end() || !std::isfinite(value)) return stored;
  if (style.kind == NumberStyle::kDate) return fmt::format("a date (day {})", stored);
  if (style.kind == NumberStyle::kClock && std::abs(value) < 1e6) {
    const long long millis = std::llround(std::abs(value) * 86'400'000);
    return fmt::format("{}{}:{:02}:{:02}{}", value < 0 ? "-" : "", millis / 3'600'000, millis / 60'000 % 60,
                       millis / 1000 % 60, millis % 1000 == 0 ? "" : fmt::format(".{:03}", millis % 1000));
  }
  Entry entry(fmt::format("{:.15g}", value));  // What a spreadsheet shows: 0.1 + 0.2 is 0.3.
  if (value >= 0 && value == std::floor(value) && count_of(entry.text) < style.digits) {
    return fmt::format("{:0>{}}", entry.text, style.digits);
  }
  entry.number = true;
  return entry;
}

Entry cell_value(pugi::xml_node cell, const std::vector<std::string>& strings, const std::vector<NumberStyle>& styles) {
  const std::string_view type = cell.attribute("t").value();
  const pugi::xml_text stored = child_named(cell, "v").text();
  const std::string_view text = stored.get();
  if (type == "inlineStr") return rich_text(child_named(cell, "is"));
  if (text.empty()) return type != "str" && !child_named(cell, "f").empty() ? "#UNCALCULATED!" : "";
  if (type == "s") return stored.as_ullong() < strings.size() ? strings[stored.as_ullong()] : "#REF!";
  if (type == "b") return text == "0" ? "false" : "true";
  if (!type.empty() && type != "n") return text;
  const unsigned style = cell.attribute("s").as_uint();
  return styled_number(text, style < styles.size() ? styles[style] : NumberStyle{});
}

int column_of(std::string_view reference, int otherwise) {
  int column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    column = column * 26 + letter - 'A' + 1;
  }
  return column > 0 ? column - 1 : otherwise;
}

}  // namespace

Tables read_workbook(std::string_view bytes, const std::string& source) {
  Package package(bytes, source);
  std::map<std::string, std::string> parts;  // By relationship id, and by the last word of its type.
  for (const pugi::xml_node link : package.open("xl/_rels/workbook.xml.rels")) {
    const std::string target = link.attribute("Target").value();
    const std::string type = link.attribute("Type").value();
    const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    parts[link.attribute("Id").value()] = parts[type.substr(type.rfind('/') + 1)] = part;
  }
  std::vector<std::pair<std::string, std::string>> sheets;
  for (const pugi::xml_node sheet : child_named(package.open("xl/workbook.xml"), "sheets")) {
    const auto id = sheet.find_attribute([](pugi::xml_attribute attribute) { return is_named(attribute, "id"); });
    if (sheets.size() == limits::kTables) refuse("{}: beyond the limit of {} sheets", source, limits::kTables);
    sheets.emplace_back(sheet.attribute("name").value(), parts[id.value()]);
  }
  if (sheets.empty()) refuse("{}: not an .xlsx workbook; save it in that format", source);

  std::vector<std::string> strings;
  for (const pugi::xml_node item : package.open(parts["sharedStrings"])) {
    if (is_named(item, "si")) strings.push_back(rich_text(item));
  }
  const std::vector<NumberStyle> styles = read_styles(package.open(parts["styles"]));

  Tables tables;
  CellBudget budget;
  for (const auto& [name, part] : sheets) {
    Table& table = tables.emplace_back(name);
    table.source = fmt::format("{}, sheet {}", source, printable(name));
    const pugi::xml_node root = package.open(part);
    if (root.empty()) table.fault = table.source + ": the workbook lists this sheet but does not hold it";
    Record record;
    for (const pugi::xml_node row : child_named(root, "sheetData")) {
      record.line = std::clamp(row.attribute("r").as_int(record.line + 1), 1, 1 << 30);
      int column = -1;
      for (const pugi::xml_node cell : row) {
        column = column_of(cell.attribute("r").value(), column + 1);
        const Entry value = cell_value(cell, strings, styles);
        if (!is_utf8(value.text)) refuse("{}, row {}: damaged text", table.source, record.line);
        budget.put(record, column, value.text, value.number, table.source);
      }
      budget.keep(table, record);
    }
  }
  return tables;
}

}  // namespace takt
