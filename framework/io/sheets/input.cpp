#include "framework/io/sheets/input.hpp"

#include <algorithm>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/column_clues.hpp"
#include "framework/io/sheets/unit_columns.hpp"

namespace takt {
namespace {

bool has_key_and_value(const Table& table, const Wording& wording) {
  const TableForm form{"settings", {"key", "value"}, {}};
  return match_columns(find_header(table, form, wording).columns, form, wording).size() == 2;
}

/// Settings are often typed with no header above them.
void give_settings_a_header(Table& table, const Wording& wording) {
  if (has_key_and_value(table, wording)) return;
  const auto pair = std::ranges::find_if(table.records, [](const Record& record) { return record.cells.size() > 1; });
  if (!table.columns.empty() || (pair == table.records.end() && !table.records.empty())) return;
  table.columns.resize(pair == table.records.end() ? 0 : pair->cells[0].column);
  table.columns.insert(table.columns.end(), {"key", "value", "unit"});
}

}  // namespace

Input::Input(Tables tables, std::string source) : CleanTables(std::move(source)), tables_(std::move(tables)) {
  sheets_.emplace_back(*this, nullptr, source_);
  tables_.reserve(tables_.size() + kMostAdded);
  for (Table& table : tables_) {
    if (table.source.empty()) table.source = fmt::format("{}, table {}", source_, table.name);
  }
}

Sheet& Input::table(const std::string& name, const std::vector<std::string>& required,
                    const std::vector<std::string>& optional) {
  if (!contains(known_tables_, name)) known_tables_.push_back(name);
  const int index = survey().find_table(name);
  Table* found = index >= 0 ? &tables_[index] : nullptr;
  if (found != nullptr && name != wording_.vocabulary().main_table && fold(found->name) != name &&
      !wording_.stated.contains("table." + name)) {
    // A sheet that only happens to have a planner's name for this table lacks its columns.
    const TableForm form{name, required, {}};
    if (match_columns(find_header(*found, form, wording_).columns, form, wording_).size() < required.size())
      found = nullptr;
  }
  Sheet& sheet = sheets_.emplace_back(*this, found, found != nullptr ? found->source : source_);
  if (found == nullptr) return sheet;
  if (const auto stated = wording_.stated.find("table." + name);
      stated != wording_.stated.end() && plain_words(stated->second) == plain_words(found->name)) {
    unmet_.erase(stated->first);
    wording_.stated.erase(stated);
  } else if (fold(found->name) != name) {
    note(Note::Kind::kAssumed, fmt::format("{} is the table {}", found->source, name));
    sheet.is_renamed_ = true;
  }
  for (Table& other : tables_) {
    if (&other == found || fold(other.name) != name) continue;
    if (fold(found->name) == name)
      error(fmt::format("{} and {} are the same table; remove one", found->source, other.source));
    other.name += " (unused)";
  }
  found->name = name;
  sheet.bind({name, required, optional});
  return sheet;
}

Sheet& Input::expected_table(const std::string& name, const std::vector<std::string>& required,
                             const std::vector<std::string>& optional) {
  const std::size_t errors_before = findings_.error_count();
  Sheet& sheet = table(name, required, optional);
  if (!sheet.exists()) {
    std::vector<std::string> present;
    for (const Table& table : tables_) {
      if (table.source != source_ || table.name != "settings") present.push_back(printable(table.name));
    }
    findings_.layout_error(fmt::format(
        "{}: the table {} is missing; its tables are: {}. Add it, with the column{} {}, or name it with "
        "--set instance.table.{}=NAME",
        source_, quote(name), join(present, ", ", 12), required.size() > 1 ? "s" : "", join(required, ", "), name));
  } else if (sheet.size() == 0 && findings_.error_count() == errors_before) {
    findings_.layout_error(sheet.source() + ": the table has no rows");
  }
  return sheet;
}

Sheet& Input::required_table(const std::string& name, const std::vector<std::string>& required,
                             const std::vector<std::string>& optional) {
  Sheet& sheet = expected_table(name, required, optional);
  if (sheet.size() == 0 || !sheet.lacking_.empty()) stop_on_errors();
  return sheet;
}

void Input::add_table(const std::string& name, const std::string& column, const std::vector<std::string>& values) {
  Table table(name, {column});
  for (const std::string& value : values) table.add({value});
  add_table(std::move(table));
}

void Input::add_table(Table table) {
  if (tables_.size() == tables_.capacity()) throw std::logic_error("too many tables were added to an input");
  if (table.source.empty()) table.source = source_;
  tables_.push_back(std::move(table));
}

void Input::add_beside(Tables tables) {
  if (tables.empty()) return;
  const std::string& main = wording_.vocabulary().main_table;
  if (const int index = survey().find_table(main);
      index >= 0 && fold(tables_[index].name) != main && !wording_.stated.contains("table." + main))
    wording_.stated["table." + main] = tables_[index].name;
  for (Table& table : tables) {
    // An instance that was converted with such a table has it already, in an older state.
    const auto former = std::ranges::find(tables_, table.name, &Table::name);
    if (former == tables_.end())
      add_table(std::move(table));
    else
      *former = std::move(table);
  }
  if (times_.date_order == DateOrder::kUnknown) times_.date_order = survey().date_order();
}

void Input::reserve(const Names& names) {
  for (const std::string& name : names.all()) wording_.reserved.insert(plain_words(name));
}

void Input::read_settings(const std::map<std::string, std::string>& overrides) {
  open_settings(overrides);
  use({});
}

void Input::open_settings(const std::map<std::string, std::string>& overrides) {
  try_words(Settings::vocabulary());
  const int named = survey().find_table("settings");
  const auto is_short = [](const Record& record) { return record.cells.size() <= 3; };
  if (named >= 0 && (fold(tables_[named].name) == "settings" ||
                     (tables_.size() > 1 && std::ranges::all_of(tables_[named].records, is_short)))) {
    give_settings_a_header(tables_[named], wording_);
  }
  // A sheet such as "Setup" that has no pairs of key and value is something else.
  if (named < 0 || (fold(tables_[named].name) != "settings" && !has_key_and_value(tables_[named], wording_))) {
    add_table("settings", "key", {});
    tables_.back().columns.emplace_back("value");
  }
  Sheet& sheet = table("settings", {"key", "value"}, {"unit", "note"});
  if (!sheet.has("key") || !sheet.has("value")) {
    stop_on_errors();
    refuse("{}: the columns key and value are needed", sheet.source());
  }
  settings_.open(sheet, overrides);
  for (const char* prefix : {"table.", "column."}) wording_.stated.merge(settings_.all_under(prefix));
  for (const auto& [key, name] : wording_.stated) unmet_.insert(key);
  const std::string_view left_out = setting("ignore").text();
  for (const std::string& name : split(left_out, left_out.find('|') < left_out.size() ? "|" : ";,")) {
    wording_.left_out.insert(plain_words(name));
  }
  wording_.left_out.insert(plain_words(left_out));
  wording_.left_out.erase("");
}

void Input::try_words(Vocabulary vocabulary) {
  const Vocabulary& words = wording_.vocabulary();
  const bool is_same = vocabulary.main_table == words.main_table && vocabulary.columns == words.columns;
  wording_.set_vocabulary(std::move(vocabulary));
  if (is_same) return;
  // An instance that names its problem, or has a table of links, says all that it means to say about them.
  const bool seeks_links = !words.empty() && (!has_setting("problem") || was_assumed("problem")) && !has_table("links");
  recognize_columns(tables_, seeks_links, wording_);
  const int main = words.title_settings.empty() ? -1 : survey().find_table(words.main_table);
  title_settings_.clear();
  if (main >= 0) title_settings_ = find_title_settings(tables_[main], survey().header_of(tables_[main]), words);
}

bool Input::has_setting(const std::string& key) const {
  return settings_.has(key, wording_.vocabulary()) ||
         std::ranges::any_of(title_settings_, [&](const TitleSetting& own) {
           return contains(own.meanings, key) && !is_overruled(own);
         });
}

bool Input::is_overruled(const TitleSetting& setting) const {
  return std::ranges::any_of(setting.meanings,
                             [&](const std::string& key) { return settings_.has_row(key, wording_.vocabulary()); });
}

/// A date needs a unit of time and a start date, and so comes in a second round.
void Input::adopt_title_settings(bool dates) {
  const auto is_date = [](const TitleSetting& own) {
    return read_date(own.value.text).status != TypedDate::Status::kNotDate;
  };
  std::erase_if(title_settings_, [&](const TitleSetting& own) {
    return !contains(wording_.vocabulary().title_settings, own.meanings[0]);
  });
  std::vector<TitleSetting> chosen;
  for (const TitleSetting& own : title_settings_) {
    if (is_date(own) == dates && !is_overruled(own)) chosen.push_back(own);
  }
  const bool has_start = has_setting("start_date");
  std::erase_if(title_settings_, [&](const TitleSetting& own) { return is_date(own) == dates; });
  for (const TitleSetting& own : chosen) {
    Table& table = tables_[survey().find_table(wording_.vocabulary().main_table)];
    const std::string place = fmt::format("{}, row {}", table.source, own.line);
    remove_from_title(own, table);
    const char* obstacle = settings_.has_row(own.key, {})        ? "it is there twice"
                           : dates && times_.unit == Unit::kNone ? "dates need the setting time_unit"
                           : dates && !has_start                 ? "there is no start date"
                                                                 : nullptr;
    if (obstacle != nullptr) {
      note(Note::Kind::kIgnored, fmt::format("{}: {} in the title is ignored, as {}", place, quote(own.key), obstacle));
      continue;
    }
    settings_.adopt(own.key, own.value, own.line);
    note(Note::Kind::kAssumed,
         fmt::format("{}: the title gives {} as {}", place, quote(own.key), quote(own.value.text)));
  }
}

void Input::join_unit_columns() {
  const Vocabulary& words = wording_.vocabulary();
  for (const auto& [name, others] : words.tables) {
    const int index = name == words.main_table || others.stands_alone ? survey().find_table(name) : -1;
    if (index < 0 || words.times.empty()) continue;
    const HeaderPlace header = survey().header_of(tables_[index]);
    const int times = survey().place_of(header, name, words.times[0]);
    if (times >= 0) join_unit_column(tables_[index], header, times, wording_, findings_);
  }
}

void Input::use(Vocabulary vocabulary) {
  try_words(std::move(vocabulary));
  adopt_title_settings(false);
  if (const Field mark = setting("decimal_mark"); !mark.empty()) {
    stated_mark_ = mark.keyword({"point", "comma"}) == 0 ? DecimalMark::kPoint : DecimalMark::kComma;
  }
  // Taken once and first, as reading rewrites numbers in their plain form.
  std::set<DecimalMark> marks;
  for (const Table& table : tables_) {
    if (const auto mark = survey().decimal_mark(table)) marks.insert(*mark);
  }
  common_mark_ = marks.size() == 1 ? *marks.begin() : DecimalMark::kUnknown;
  settings_.sheet()->mark_ = decimal_mark_of(*settings_.sheet()->table_);
  join_unit_columns();
  read_time_base();
  adopt_title_settings(true);
  setting("name");
}

/// Beside times in TMU or centiminutes, a takt time is mostly in seconds or minutes. It shows that by its unit, or by
/// being shorter than a task.
bool Input::has_coarser_settings() const {
  const Vocabulary& words = wording_.vocabulary();
  double longest = 0;
  for (const std::string& text : survey().values_in(words.main_table, words.times.at(0)))
    longest = std::max(longest, rough_value(text).value_or(0));
  Sheet& sheet = *settings_.sheet();
  return std::ranges::any_of(sheet.table_->records, [&](Record& record) {
    const Row row(sheet, record);
    if (row["value"].unit() != Unit::kNone) return row["value"].unit() >= Unit::kSecond;
    return contains(words.title_settings, row["key"].text()) &&
           !contains(words.telling_title_settings, row["key"].text()) &&
           rough_value(row["value"].text()).value_or(longest) < longest;
  });
}

void Input::read_time_base() {
  if (const std::string unit = unit_named(setting("time_unit").text()); !unit.empty()) {
    setting("time_unit").rewrite(unit);
  } else if (has_setting("time_unit")) {
    setting("time_unit").keyword({"s", "min", "h", "day"});
  } else if (const Survey::UnitClue clue = survey().time_unit(); clue.unit != Unit::kNone) {
    const bool is_too_fine = clue.unit < Unit::kSecond && has_coarser_settings();
    const Unit usual = clue.unit == Unit::kTmu ? Unit::kSecond : Unit::kMinute;
    assume_setting("time_unit", name_of(is_too_fine ? usual : clue.unit),
                   is_too_fine ? "as the settings are not in " + name_of(clue.unit) : "from " + clue.reason);
    times_.needs_units = clue.mixed;
  }
  set_time_unit(unit_named(setting("time_unit").text()), 0);
  times_.day_length = setting("day_length").time(0, Sign::kPositive);
  const Field order = setting("date_order");
  times_.date_order = order.empty()                        ? survey().date_order()
                      : order.keyword({"dmy", "mdy"}) == 0 ? DateOrder::kDayFirst
                                                           : DateOrder::kMonthFirst;
}

void Input::assume_setting(const std::string& key, const std::string& value, const std::string& reason) {
  settings_.put(key, value);
  assumed_.insert(key);
  note(Note::Kind::kAssumed, fmt::format("{} is {}, {}; --set instance.{}=... changes it", key, value, reason, key));
}

void Input::set_time_unit(std::string unit, Fixed day_length) {
  time_unit_ = std::move(unit);
  times_.unit = time_unit_spelt(time_unit_);
  times_.day_length = day_length;
}

void Input::share_times(const Input& instance) {
  set_time_unit(instance.time_unit(), instance.day_length());
  times_.timeline = instance.times_.timeline;
  const DateOrder own = survey().date_order();
  times_.date_order = own != DateOrder::kUnknown ? own : instance.times_.date_order;
}

DecimalMark Input::decimal_mark_of(const Table& table) const {
  if (stated_mark_ != DecimalMark::kUnknown) return stated_mark_;
  if (const auto own = survey().decimal_mark(table)) return *own;
  if (table.separator == ';' || (common_mark_ != DecimalMark::kUnknown && table.separator != ',')) return common_mark_;
  // Nothing suggests a decimal comma, so "1.250" is what it seems. "1,250" stays ambiguous.
  const auto has_comma = [](const Cell& cell) {
    return cell.text.find(',') != std::string::npos &&
           read_decimal(cell.text, DecimalMark::kUnknown).status == Decimal::Status::kAmbiguous;
  };
  const bool commas = std::ranges::any_of(
      table.records, [&](const Record& record) { return std::ranges::any_of(record.cells, has_comma); });
  return commas ? common_mark_ : DecimalMark::kPoint;
}

void Input::report_unread_columns(const Sheet& sheet) {
  constexpr std::size_t kMostNotes = 3;
  constexpr std::size_t kMostNamed = 30;
  const auto tell = [&](const std::string& text) { note(Note::Kind::kIgnored, sheet.source_ + ": " + text); };
  std::vector<std::string> unknown;
  // The list of the known columns, which is told only once.
  std::string known;
  for (const int column : sheet.unread_columns()) {
    const std::string name = column < count_of(sheet.table_->columns) ? sheet.table_->columns[column] : "";
    if (is_left_out(name)) continue;
    if (name.empty()) {
      tell(fmt::format("column {} has no header and is ignored", column + 1));
    } else if (std::string advice = hint(name, sheet.known_); advice == suggest(name, sheet.known_)) {
      tell(fmt::format("the column {} is ignored{}", quote(name), advice));
    } else {
      unknown.push_back(name);
      known = std::move(advice);
    }
  }
  if (unknown.size() > kMostNotes)
    return tell("these columns are ignored: " + quoted_list(unknown, kMostNamed) + known);
  for (const std::string& name : unknown)
    tell(fmt::format("the column {} is ignored{}", quote(name), std::exchange(known, "")));
}

bool Input::reads(const Table& table) const {
  return std::ranges::any_of(sheets_, [&](const Sheet& sheet) { return sheet.table_ == &table; });
}

void Input::report_unread_tables() {
  bool has_listed = false;
  for (Table& table : tables_) {
    if (reads(table) || (table.records.empty() && table.fault.empty())) continue;
    if (!is_left_out(table.name)) {
      std::vector<std::string> others = known_tables_;
      std::erase(others, fold(table.name));
      std::string advice = hint(table.name, others);
      if (advice != suggest(table.name, others) && std::exchange(has_listed, true)) advice.clear();
      note(Note::Kind::kIgnored, fmt::format("{}: this table is ignored{}", table.source, advice));
    }
    if (table.columns.empty() && !table.records.empty() && !table.records.front().cells.empty()) {
      const Record& header = table.records.front();
      table.columns.resize(header.cells.back().column + 1);
      for (const Cell& cell : header.cells) table.columns[cell.column] = cell.text;
      table.records.erase(table.records.begin());
    }
  }
}

void Input::report_unread() {
  if (std::exchange(has_reported_, true)) return;
  for (const std::string& key : unmet_) {
    const Field stated = setting(key);
    stated.error(fmt::format("there is no such {} {}, or takt reads no {} here", key.substr(0, key.find('.')),
                             quote(stated.text()), quote(key.substr(key.rfind('.') + 1))));
  }
  for (const Sheet& sheet : sheets_) report_unread_columns(sheet);
  report_unread_tables();
}

}  // namespace takt
