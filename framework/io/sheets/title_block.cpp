#include "framework/io/sheets/title_block.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "framework/time/dates.hpp"

namespace takt {
namespace {

class TitleReader {
 public:
  TitleReader(const Table& table, int rows, const Vocabulary& words)
      : records_(table.records), rows_(rows), loose_(words.telling_title_settings) {
    std::vector<std::string> keys = words.title_settings;
    for (const std::string& key : loose_) {
      if (!contains(keys, key)) keys.push_back(key);
    }
    for (const std::string& key : keys) {
      meanings_[plain_words(key)].push_back(key);
      if (!words.settings.contains(key)) continue;
      for (const std::string& word : split(words.settings.at(key), "|")) meanings_[plain_words(word)].push_back(key);
    }
  }

  std::vector<TitleSetting> read() const {
    std::vector<TitleSetting> settings;
    for (int row = 0; row < rows_; ++row) {
      // `takt convert` writes a title that it has not read as such a comment.
      if (!records_[row].cells.empty() && records_[row].cells[0].text.starts_with('#')) continue;
      for (const Cell& cell : records_[row].cells) {
        if (auto setting = cell.merged ? std::nullopt : read_at(row, cell)) settings.push_back(std::move(*setting));
      }
    }
    return settings;
  }

 private:
  std::optional<TitleSetting> read_at(int row, const Cell& label) const {
    const std::size_t mark = std::min(label.text.find_first_of(":="), label.text.size());
    TitleSetting setting{.key = label.text.substr(0, mark), .line = records_[row].line, .cells = {{row, label.column}}};
    Unit unit = make_setting_key(setting.key);
    const auto known = meanings_.find(plain_words(setting.key));
    if (known == meanings_.end()) return {};
    setting.meanings = known->second;
    setting.value.text = trim(std::string_view(label.text).substr(std::min(mark + 1, label.text.size())));
    if (setting.value.text.empty()) {
      const Cell* value = right_of(row, label);
      if (value == nullptr || !fits(setting, value->text)) {
        value = ++row < rows_ ? records_[row].find(label.column) : nullptr;
      }
      if (value == nullptr) return {};
      setting.value = *value;
      setting.cells.emplace_back(row, value->column);
      if (const Cell* next = right_of(row, *value); next != nullptr && is_time_unit(time_unit_spelt(next->text))) {
        unit = time_unit_spelt(next->text);
        setting.cells.emplace_back(row, next->column);
      }
    }
    if (is_time_unit(unit) || unit == Unit::kStopwatch || unit == Unit::kPercent) setting.value.unit = unit;
    // "45 sec/unit" and "45 s per piece" are 45 s.
    for (const char* per : {"/", " per "}) {
      const std::string length = setting.value.text.substr(0, setting.value.text.find(per));
      if (read_time_text(trim(length))) setting.value.text = trim(length);
    }
    return fits(setting, setting.value.text) ? std::optional(setting) : std::nullopt;
  }

  const Cell* right_of(int row, const Cell& cell) const {
    const std::vector<Cell>& cells = records_[row].cells;
    const auto next =
        std::ranges::find_if(cells, [&](const Cell& own) { return own.column > cell.column && !own.merged; });
    return next == cells.end() ? nullptr : &*next;
  }

  bool fits(const TitleSetting& setting, const std::string& text) const {
    if (contains(loose_, setting.meanings[0])) return text.find_first_of("0123456789") == 0;
    if (contains(setting.meanings, "time_unit")) return !unit_named(text).empty();
    const bool is_date = read_date(text).status != TypedDate::Status::kNotDate;
    return is_date || (is_quantity(text) && !contains(setting.meanings, "start_date"));
  }

  const std::vector<Record>& records_;
  int rows_;
  const std::vector<std::string>& loose_;
  std::map<std::string, std::vector<std::string>> meanings_;
};

}  // namespace

std::vector<TitleSetting> find_title_settings(const Table& table, const HeaderPlace& header, const Vocabulary& words) {
  return header.first == 0 ? std::vector<TitleSetting>() : TitleReader(table, header.first, words).read();
}

void remove_from_title(const TitleSetting& setting, Table& table) {
  // They stay in place as merged cells, which a title leaves out, so that the rows keep their numbers and their shape.
  for (const auto& [row, column] : setting.cells) table.records[row].find(column)->merged = true;
}

Unit make_setting_key(std::string& label) {
  const Heading heading(trim(std::string_view(label).substr(0, label.find_last_not_of(':') + 1)));
  const bool bracketed = !heading.bracket.empty() && heading.unit != Unit::kNone;
  label = fold(bracketed || heading.bracket.empty() ? heading.name : label);
  return bracketed ? heading.unit : Unit::kNone;
}

}  // namespace takt
