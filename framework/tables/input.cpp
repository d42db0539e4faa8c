#include "framework/tables/input.hpp"

#include <algorithm>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt {

Input::Input(Tables tables, std::string source) : tables_(std::move(tables)), source_(std::move(source)) {
  for (Table& table : tables_) {
    if (table.source.empty()) table.source = fmt::format("{}, table {}", source_, table.name);
  }
}

bool Input::has_table(const std::string& name) const {
  return std::ranges::any_of(tables_, [&](const Table& table) { return fold(table.name) == name; });
}

Sheet& Input::table(const std::string& name, const std::vector<std::string>& required,
                    const std::vector<std::string>& optional) {
  known_tables_.push_back(name);
  Table* found = nullptr;
  for (Table& table : tables_) {
    if (fold(table.name) != name) continue;
    if (found != nullptr) error(fmt::format("{} and {} are the same table; remove one", found->source, table.source));
    found = &table;
  }
  Sheet& sheet = sheets_.emplace_back(*this, found, found != nullptr ? found->source : source_);
  sheet.known_ = required;
  sheet.known_.insert(sheet.known_.end(), optional.begin(), optional.end());
  if (found != nullptr) {
    found->name = name;
    sheet.bind(required);
  }
  return sheet;
}

Sheet& Input::required_table(const std::string& name, const std::vector<std::string>& required,
                             const std::vector<std::string>& optional) {
  const std::size_t errors_before = error_count_;
  Sheet& sheet = table(name, required, optional);
  if (!sheet.exists()) {
    std::vector<std::string> present;
    for (const Table& table : tables_) present.push_back(printable(table.name));
    error(
        fmt::format("{}: the table {} is missing; its tables are: {}", source_, quote(name), join(present, ", ", 12)));
  } else if (sheet.size() == 0 && error_count_ == errors_before) {
    error(sheet.source() + ": the table has no rows");
  }
  // Every reference to this table would be one more error, and hide the real one.
  if (sheet.size() == 0) stop_on_errors();
  return sheet;
}

void Input::read_settings(const std::map<std::string, std::string>& overrides) {
  if (!has_table("settings") && overrides.contains("problem")) {
    tables_.emplace_back("settings", std::vector<std::string>{"key", "value"}).source = source_;
  }
  settings_ = overrides.contains("problem") ? &table("settings", {"key", "value"}, {"note"})
                                            : &required_table("settings", {"key", "value"}, {"note"});
  const int key_column = settings_->column("key");
  const int value_column = settings_->column("value");
  if (key_column < 0 || value_column < 0) refuse("{}: the columns key and value are needed", settings_->source());
  auto& records = settings_->table_->records;
  settings_->rows_.clear();
  for (const auto& [key, value] : overrides) {
    std::erase_if(records,
                  [&, name = fold(key)](const Record& record) { return fold(record.text(key_column)) == name; });
    Record& record = records.emplace_back();
    record.cells = {{key_column, false, key}};
    const bool plain = read_decimal(value, DecimalMark::kPoint).plain == value;
    if (!value.empty()) record.cells.push_back({value_column, plain, value});
    std::ranges::sort(record.cells, {}, &Cell::column);
  }
  for (Record& record : records) {
    const Field key(*settings_, &record, key_column, "key");
    if (key.required_text().empty() || key.text().starts_with('#')) continue;
    const std::string name = record.find(key_column)->text = fold(key.text());
    if (!setting_rows_.emplace(name, &record).second) key.error("the setting " + quote(name) + " is there twice");
  }
  if (const Field mark = setting("decimal_mark"); !mark.empty()) {
    settings_->mark_ = stated_mark_ = mark.keyword({"point", "comma"}) == 0 ? DecimalMark::kPoint : DecimalMark::kComma;
  }
  if (const Field unit = setting("time_unit"); !unit.empty()) {
    time_unit_ = unit_named(unit.text());
    if (!time_unit_.empty()) setting_rows_["time_unit"]->find(value_column)->text = time_unit_;
    unit.keyword({"s", "min", "h", "day"});
  }
  day_length_ = setting("day_length").time(0, Sign::kPositive);
  setting("name");
}

void Input::set_time_unit(std::string unit, Fixed day_length) {
  time_unit_ = std::move(unit);
  day_length_ = day_length;
}

Field Input::setting(const std::string& key) {
  known_settings_.push_back(key);
  const auto found = setting_rows_.find(key);
  return {*settings_, found == setting_rows_.end() ? nullptr : found->second, settings_->column("value"), key};
}

bool Input::wants_detail() const { return errors_.size() < limits::kErrorsShown; }

void Input::error(std::string message) {
  if (std::ranges::count(errors_, message) > 0) return;
  ++error_count_;
  if (wants_detail()) errors_.push_back(std::move(message));
}

void Input::warn(std::string message) {
  if (warnings_.size() < limits::kErrorsShown) warnings_.push_back(std::move(message));
}

void Input::stop_on_errors() const {
  if (error_count_ == 0) return;
  std::string message = join(errors_, "\n");
  if (error_count_ > errors_.size()) message += fmt::format("\n... and {} more errors", error_count_ - errors_.size());
  throw InputError(message);
}

void Input::warn_of_unread_columns(const Sheet& sheet) {
  std::set<int> filled;
  for (const Record& record : sheet.table_->records) {
    for (const Cell& cell : record.cells) {
      if (cell.column >= count_of(sheet.taken_) || !sheet.taken_[cell.column]) filled.insert(cell.column);
    }
  }
  for (const int column : filled) {
    if (warnings_.size() >= limits::kErrorsShown) break;
    const std::string name = column < count_of(sheet.table_->columns) ? sheet.table_->columns[column] : "";
    warn(name.empty()
             ? fmt::format("{}: column {} has no header and is ignored", sheet.source_, column + 1)
             : fmt::format("{}: the column {} is ignored{}", sheet.source_, quote(name), suggest(name, sheet.known_)));
  }
}

void Input::report_unread_settings() {
  for (const auto& [key, record] : setting_rows_) {
    if (std::ranges::count(known_settings_, key) > 0) continue;
    const std::string message = Field(*settings_, record, 0, key).place() + ": unknown setting";
    if (record->line == 0) {
      error(message + suggest(key, known_settings_));
    } else if (warnings_.size() < limits::kErrorsShown) {
      warn(message + ", ignored" + suggest(key, known_settings_));
    }
  }
}

void Input::finish() {
  report_unread_settings();
  stop_on_errors();
  for (const Sheet& sheet : sheets_) {
    if (sheet.exists()) warn_of_unread_columns(sheet);
  }
  for (Table& table : tables_) {
    if (std::ranges::count(known_tables_, table.name) > 0 || (table.records.empty() && table.fault.empty())) continue;
    warn(fmt::format("{}: this table is ignored{}", table.source, suggest(table.name, known_tables_)));
    if (table.columns.empty() && !table.records.empty()) {
      const Record& header = table.records.front();
      table.columns.resize(header.cells.back().column + 1);
      for (const Cell& cell : header.cells) table.columns[cell.column] = cell.text;
      table.records.erase(table.records.begin());
    }
  }
}

}  // namespace takt
