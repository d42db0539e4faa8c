#include "framework/io/sheets/settings.hpp"

#include "framework/core/text.hpp"
#include "framework/io/sheets/title_block.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {

Vocabulary Settings::vocabulary() {
  Vocabulary words;
  words.tables["settings"] = {
      "setting|parameters|config|configuration|setup|einstellungen|parametres|parametros|parametri|configuracion|"
      "configuracao|impostazioni",
      {}};
  words.columns = {{"key", "setting|settings|parameter|parameters|name|item|option|parametre|parametro"},
                   {"value", "values|wert|valeur|valor|valore"},
                   {"unit", "units|einheit|unité|unidad|unidade|unità"},
                   {"note", "notes|comment|comments|remark|remarks|description|meaning"}};
  return words;
}

void Settings::open(Sheet& sheet, const std::map<std::string, std::string>& overrides) {
  sheet_ = &sheet;
  sheet.rows_.clear();
  std::vector<Record>& records = sheet.table_->records;
  for (Record& record : records) {
    Cell* key = record.find(sheet.column("key"));
    if (key == nullptr || key->text.starts_with('#')) continue;
    Unit unit = make_setting_key(key->text);
    if (unit == Unit::kNone) unit = time_unit_spelt(record.text(sheet.column("unit")));
    if (Cell* value = record.find(sheet.column("value")); value != nullptr && is_time_unit(unit)) value->unit = unit;
    std::erase_if(record.cells,
                  [&](const Cell& cell) { return is_time_unit(unit) && cell.column == sheet.column("unit"); });
  }
  for (const auto& [key, value] : overrides) {
    std::erase_if(records,
                  [&, name = fold(key)](const Record& record) { return record.text(sheet.column("key")) == name; });
  }
  for (std::size_t index = 0; index < records.size(); ++index) {
    const Field key(sheet, &records[index], sheet.column("key"), "key");
    if (key.required_text().empty() || key.text().starts_with('#')) continue;
    if (!rows_.emplace(key.text(), index).second) key.error("the setting " + quote(key.text()) + " is there twice");
    spellings_.emplace(plain_words(key.text()), key.text());
  }
  for (const auto& [key, value] : overrides) put(fold(key), value);
}

void Settings::put(const std::string& key, const std::string& value) {
  std::vector<Record>& records = sheet_->table_->records;
  const std::size_t index = rows_.try_emplace(key, records.size()).first->second;
  if (index == records.size()) records.emplace_back();
  spellings_.emplace(plain_words(key), key);
  Record& record = records[index] = {0, {{sheet_->column("key"), false, key}}};
  const bool plain = read_decimal(value, DecimalMark::kPoint).plain == value;
  if (!value.empty()) record.cells.push_back({sheet_->column("value"), plain, value});
  std::ranges::sort(record.cells, {}, &Cell::column);
}

void Settings::adopt(const std::string& key, Cell value, int line) {
  put(key, value.text);
  Record& record = sheet_->table_->records[rows_.at(key)];
  record.line = line;
  value.column = sheet_->column("value");
  *record.find(value.column) = std::move(value);
}

bool Settings::has_row(const std::string& key, const Vocabulary& vocabulary) const {
  return rows_.contains(key_in_use(key, vocabulary));
}

std::string Settings::key_in_use(const std::string& key, const Vocabulary& vocabulary) const {
  if (rows_.contains(key) || !vocabulary.settings.contains(key)) return key;
  for (const std::string& listed : split(key + "|" + vocabulary.settings.at(key), "|")) {
    const auto spelling = spellings_.find(plain_words(listed));
    const std::string& word = spelling != spellings_.end() ? spelling->second : listed;
    if (!rows_.contains(word) || known_.contains(word)) continue;
    // A "Unit" of "Plant 4" is none of time.
    const Field value = field(word, "value");
    const bool fits = key == "time_unit" ? !unit_named(value.text()).empty()
                                         : value.text().find_first_of("0123456789") == 0 || value.holds_date();
    if (fits) return word;
  }
  return key;
}

Field Settings::field(const std::string& key, std::string_view column) const {
  const auto row = rows_.find(key);
  return {*sheet_, row == rows_.end() ? nullptr : &sheet_->table_->records[row->second], sheet_->column(column), key};
}

bool Settings::has(const std::string& key, const Vocabulary& vocabulary) const {
  return !field(key_in_use(key, vocabulary), "value").empty();
}

Field Settings::get(const std::string& key, const Vocabulary& vocabulary) {
  known_.insert(key);
  if (const std::string word = key_in_use(key, vocabulary); word != key) {
    field(word, "value").note(Note::Kind::kAssumed, "is read as " + key);
    const std::size_t index = rows_[key] = rows_.extract(word).mapped();
    sheet_->table_->records[index].find(sheet_->column("key"))->text = key;
  }
  return field(key, "value");
}

std::map<std::string, std::string> Settings::all_under(const std::string& prefix) {
  std::map<std::string, std::string> found;
  for (auto row = rows_.lower_bound(prefix); row != rows_.end() && row->first.starts_with(prefix); ++row) {
    if (const Field value = get(row->first, {}); !value.empty()) found[row->first] = value.text();
  }
  return found;
}

void Settings::report_unread() const {
  const std::vector<std::string> known(known_.begin(), known_.end());
  for (const auto& [key, index] : rows_) {
    if (known_.contains(key)) continue;
    if (const Field row = field(key, "key"); row.is_override()) {
      row.error("unknown setting" + hint(key, known));
    } else {
      row.note(Note::Kind::kIgnored, "unknown setting, ignored" + hint(key, known));
    }
  }
}

}  // namespace takt
