#include "problems/common/projects/xer_file.hpp"

#include <algorithm>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt::projects {
namespace {

/// Takes the text up to a separator off the front, and the separator with it.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view front = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(front.size() + 1, text.size()));
  return front;
}

std::string guess_encoding(const XerFile& file) {
  // Western words have few accented letters in a row. Of the other scripts, Cyrillic is taken.
  constexpr int kForeignRun = 4;
  std::string names;
  using Place = std::pair<const char*, const char*>;
  for (const auto& [table, column] : {Place{"TASK", "task_name"},
                                      {"TASK", "task_code"},
                                      {"RSRC", "rsrc_name"},
                                      {"PROJWBS", "wbs_name"},
                                      {"PROJECT", "proj_short_name"}}) {
    for (const XerFile::Row& row : file.rows(table)) names.append(row[column]).push_back(' ');
  }
  if (is_utf8(names)) return "UTF-8";
  const auto is_high = [](char byte, int /*unused*/) { return (byte & 0x80) != 0; };
  return std::search_n(names.begin(), names.end(), kForeignRun, 0, is_high) != names.end() ? "WINDOWS-1251"
                                                                                           : "WINDOWS-1252";
}

}  // namespace

XerFile::Row::Row(const Section& section, int line, std::string_view text) : section_(&section), line_(line) {
  while (!text.empty() && fields_.size() < section.columns.size()) fields_.push_back(trim(take_until(text, '\t')));
  if (!trim(text).empty()) refuse("{}, row {}: has more fields than its table has columns", section.source, line);
}

std::string_view XerFile::Row::operator[](std::string_view column) const {
  const auto found = section_->columns.find(column);
  return found != section_->columns.end() && found->second < fields_.size() ? fields_[found->second] : "";
}

std::string XerFile::Row::text(std::string_view column) const {
  std::string plain;
  for (std::string_view rest = (*this)[column]; !rest.empty(); rest.remove_prefix(rest.starts_with("\"\"") ? 2 : 1)) {
    plain += rest.front();
  }
  return plain;
}

double XerFile::Row::number(std::string_view column, double fallback) const {
  std::string digits((*this)[column]);
  std::ranges::replace(digits, ',', '.');
  const std::optional<double> value = plain_decimal(digits, fallback);
  if (!value) fail(column, "is not a number within range");
  return *value;
}

std::string XerFile::Row::date(std::string_view column) const {
  if ((*this)[column].empty()) return "";
  const TypedDate date = read_date((*this)[column]);
  if (date.status != TypedDate::Status::kDate) fail(column, "is not a date");
  return iso_text(date.moment);
}

void XerFile::Row::fail(std::string_view column, std::string_view cause) const {
  refuse("{}, row {}, column {}: {} {}", section_->source, line_, quote(column), quote((*this)[column]), cause);
}

XerFile::XerFile(std::string_view text, const std::string& source) {
  for (const char* table :
       {"PROJECT", "SCHEDOPTIONS", "CALENDAR", "PROJWBS", "TASK", "TASKPRED", "RSRC", "RSRCRATE", "TASKRSRC"}) {
    sections_[table].source = source;
  }
  Section* open = nullptr;
  std::size_t rows = 0;
  for (int line = 1; !text.empty(); ++line) {
    std::string_view rest = take_until(text, '\n');
    const std::string_view mark = trim(take_until(rest, '\t'));
    if (mark.starts_with("%E")) return;
    if (mark == "%T") {
      const auto found = sections_.find(trim(rest));
      open = found == sections_.end() ? nullptr : &found->second;
      if (open != nullptr && !open->columns.empty()) {
        refuse("{}, row {}: the table {} is there twice", source, line, found->first);
      }
    } else if (open == nullptr || (mark.empty() && rest.empty())) {
      continue;
    } else if (mark == "%F" && open->columns.empty()) {
      for (std::size_t place = 0; !rest.empty(); ++place) {
        if (place >= limits::kColumns || !open->columns.emplace(trim(take_until(rest, '\t')), place).second) {
          refuse("{}, row {}: a column is there twice, or there are more than {}", source, line, limits::kColumns);
        }
      }
    } else if (mark == "%R") {
      if (++rows > limits::kRows) refuse("{}: beyond the limit of {} rows", source, limits::kRows);
      open->rows.emplace_back(*open, line, rest);
    } else {
      refuse("{}, row {}: starts with {} where %R is expected; the file may be damaged", source, line, quote(mark));
    }
  }
  refuse("{}: the last line, %E, is missing, so the file is cut short; export it again", source);
}

bool is_xer(std::string_view bytes) {
  std::string head(bytes.substr(0, 32));
  std::erase_if(head, [](char byte) { return byte == 0 || (byte & 0x80) != 0; });
  return head.starts_with("ERMHDR");
}

std::string decode_xer(std::string_view bytes, const std::string& source, std::string& encoding) {
  if (is_wide_text(bytes)) return decode_text(bytes, source);
  if (encoding.empty()) {
    std::string raw(bytes);
    if (raw.find('\n') == std::string::npos) std::ranges::replace(raw, '\r', '\n');
    encoding = guess_encoding(XerFile(raw, source));
  }
  return decode_as(bytes, encoding, source);
}

}  // namespace takt::projects
