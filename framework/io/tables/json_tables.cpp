#include "framework/io/tables/json_tables.hpp"

#include <unordered_map>

#include <boost/json/basic_parser_impl.hpp>

#include "framework/core/error.hpp"
#include "framework/core/json.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// Builds tables from the parser's events, without a document in between.
class TableEvents {
 public:
  static constexpr std::size_t max_object_size = SIZE_MAX;
  static constexpr std::size_t max_array_size = SIZE_MAX;
  static constexpr std::size_t max_key_size = limits::kCellBytes;
  static constexpr std::size_t max_string_size = limits::kCellBytes;
  using Code = boost::system::error_code;
  using Text = json::string_view;

  explicit TableEvents(std::string source) : source_(std::move(source)) {}
  Tables take() { return std::move(tables_); }

  bool on_object_begin(Code& /*error*/) { return open('{'); }
  bool on_array_begin(Code& /*error*/) { return open('['); }
  bool on_object_end(std::size_t /*size*/, Code& /*error*/) { return close(); }
  bool on_array_end(std::size_t /*size*/, Code& /*error*/) { return close(); }
  bool on_key_part(Text text, std::size_t /*size*/, Code& /*error*/) { return part(text); }
  bool on_string_part(Text text, std::size_t /*size*/, Code& /*error*/) { return part(text); }
  bool on_number_part(Text text, Code& /*error*/) { return part(text); }
  bool on_key(Text text, std::size_t /*size*/, Code& /*error*/) {
    key_ = std::exchange(pending_, {}).append(from_boost(text));
    return true;
  }
  bool on_string(Text text, std::size_t /*size*/, Code& /*error*/) { return value(text, false); }
  bool on_int64(std::int64_t /*value*/, Text text, Code& /*error*/) { return value(text, true); }
  bool on_uint64(std::uint64_t /*value*/, Text text, Code& /*error*/) { return value(text, true); }
  bool on_double(double /*value*/, Text text, Code& /*error*/) { return value(text, true); }
  bool on_bool(bool truth, Code& /*error*/) { return value(truth ? "true" : "false", false); }
  bool on_null(Code& /*error*/) { return value("", false); }
  static bool on_document_begin(Code& /*error*/) { return true; }
  static bool on_document_end(Code& /*error*/) { return true; }
  static bool on_comment_part(Text /*text*/, Code& /*error*/) { return true; }
  static bool on_comment(Text /*text*/, Code& /*error*/) { return true; }

 private:
  bool part(Text text) {
    pending_.append(from_boost(text));
    return true;
  }
  bool in_list() const { return path_ == "{[{[" || path_ == "{{["; }

  [[noreturn]] void misshapen() const {
    const std::string place =
        tables_.empty() ? source_ : fmt::format("{}, row {}", tables_.back().source, record_.line);
    refuse("{}: an instance is an object from table name to a list of rows, each an object of plain values", place);
  }

  bool open(char bracket) {
    path_ += bracket;
    if (path_ == "{[" || path_ == "{{") {
      if (tables_.size() == limits::kTables) refuse("{}: beyond the limit of {} tables", source_, limits::kTables);
      Table& table = tables_.emplace_back(key_);
      table.source = fmt::format("{}, table {}", source_, printable(key_));
      if (bracket == '{') table.columns = {"key", "value"};
      columns_.clear();
      record_.line = 0;
    } else if (path_ == "{[{") {
      ++record_.line;
    } else if (path_ != "{" && !in_list()) {
      misshapen();
    }
    return true;
  }

  bool close() {
    const bool list = in_list();
    if (path_ == "{[{") budget_.keep(tables_.back(), record_);
    path_.pop_back();
    if (list) store(std::exchange(list_, {}), false);
    return true;
  }

  bool value(Text last_part, bool number) {
    const std::string text = std::exchange(pending_, {}).append(from_boost(last_part));
    if (in_list()) {
      list_.append(list_.empty() ? "" : "|").append(text);
    } else if (path_ == "{[{" || path_ == "{{") {
      store(text, number);
    } else if (path_ != "{") {
      misshapen();
    }
    return true;
  }

  void store(const std::string& text, bool number) {
    Table& table = tables_.back();
    if (path_ == "{{") {
      ++record_.line;
      budget_.put(record_, 0, key_, false, table.source);
      budget_.put(record_, 1, text, number, table.source);
      return budget_.keep(table, record_);
    }
    auto [column, fresh] = columns_.try_emplace(key_, Column{count_of(table.columns), 0});
    if (fresh) table.columns.push_back(key_);
    if (table.columns.size() > limits::kColumns) {
      refuse("{}: beyond the limit of {} columns", table.source, limits::kColumns);
    }
    if (std::exchange(column->second.last_line, record_.line) == record_.line) {
      refuse("{}, row {}, column {}: given twice", table.source, record_.line, quote(key_));
    }
    budget_.put(record_, column->second.index, text, number, table.source);
  }

  struct Column {
    int index;
    int last_line;
  };

  std::string source_;
  std::string path_;  // The brackets that are open.
  std::string pending_;
  std::string key_;
  std::string list_;
  std::unordered_map<std::string, Column> columns_;
  Record record_;
  CellBudget budget_;
  Tables tables_;
};

}  // namespace

Tables read_json_tables(std::string_view text, const std::string& source) {
  json::parse_options options;
  options.allow_comments = options.allow_trailing_commas = true;
  json::basic_parser<TableEvents> parser(options, source);
  boost::system::error_code error;
  const std::size_t read = parser.write_some(false, text.data(), text.size(), error);
  if (error || read < text.size()) {
    refuse("{}, {}: not valid JSON: {}", source, place_in(text, read), error ? error.message() : "text after the end");
  }
  return parser.handler().take();
}

std::string write_json_tables(const Tables& tables) {
  const auto quoted = [](std::string_view text) { return to_text(json::value(to_boost(text))); };
  std::vector<std::string> blocks;
  for (const Table& table : tables) {
    std::vector<std::string> rows;
    for (const Record& record : table.records) {
      std::vector<std::string> members;
      for (const Cell& cell : record.cells) {
        const bool named = cell.column < count_of(table.columns) && !table.columns[cell.column].empty();
        const std::string name = named ? table.columns[cell.column] : fmt::format("column {}", cell.column + 1);
        members.push_back(quoted(name) + ": " + (cell.number ? cell.text : quoted(cell.text)));
      }
      rows.push_back("\n    {" + join(members, ", ") + "}");
    }
    blocks.push_back("\n  " + quoted(table.name) + ": [" + join(rows, ",") + "\n  ]");
  }
  return "{" + join(blocks, ",") + "\n}\n";
}

}  // namespace takt
