#include "problems/common/projects/xml_element.hpp"

#include <algorithm>
#include <map>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "problems/common/projects/project.hpp"

namespace takt::projects {

XmlFile::XmlFile(std::string text, std::string source) : text_(std::move(text)), source_(std::move(source)) {
  if (static_cast<std::size_t>(std::ranges::count(text_, '<')) > 2 * limits::kCells) {
    refuse("{}: beyond the limit of {} elements", source_, limits::kCells);
  }
  for (std::size_t at = 0; (at = text_.find('\n', at)) != std::string::npos; ++at) line_ends_.push_back(at);
  const pugi::xml_parse_result parsed = document_.load_buffer_inplace(
      text_.data(), text_.size(), pugi::parse_default | pugi::parse_doctype | pugi::parse_embed_pcdata,
      pugi::encoding_utf8);
  if (!parsed) {
    refuse("{}, line {}: not well-formed XML, or cut short: {}", source_, line_at(parsed.offset), parsed.description());
  }
  for (const pugi::xml_node node : document_) {
    if (node.type() != pugi::node_doctype) continue;
    refuse("{}, line {}: has a DOCTYPE, which Project does not write and takt does not read", source_,
           line_at(node.offset_debug()));
  }
}

int XmlFile::line_at(std::ptrdiff_t offset) const {
  return 1 + static_cast<int>(std::ranges::lower_bound(line_ends_, offset) - line_ends_.begin());
}

std::vector<XmlElement> XmlElement::children(const char* name) const {
  std::vector<XmlElement> found;
  for (const pugi::xml_node node : node_.children(name)) found.emplace_back(*file_, node);
  return found;
}

std::string XmlElement::text(const char* name) const {
  const std::string_view value = trim(node_.child_value(name));
  // A numbered character may be one that does not exist.
  return is_utf8(value) ? std::string(value) : decode_as(value, "UTF-8", file_->source());
}

bool XmlElement::flag(const char* name, bool fallback) const {
  const std::string value = text(name);
  if (!value.empty() && !is_among(value, "0|1|false|true")) fail(name, "is neither 0 nor 1");
  return value.empty() ? fallback : is_among(value, "1|true");
}

double XmlElement::number(const char* name, double fallback) const {
  const std::optional<double> value = plain_decimal(text(name), fallback);
  if (!value) fail(name, "is not a number within range");
  return *value;
}

int XmlElement::whole(const char* name, int fallback, int least, int most) const {
  const double value = number(name, fallback);
  if (value < least || value > most || value != std::floor(value)) {
    fail(name, fmt::format("is not a whole number from {} to {}", least, most));
  }
  return static_cast<int>(value);
}

double XmlElement::seconds(const char* name) const {
  const std::string value = text(name);
  if (value.empty()) return 0;
  const std::optional<TypedTime> typed = value.starts_with('P') ? read_time_text(value) : std::nullopt;
  if (!typed || !(typed->seconds <= limits::kNumber)) fail(name, "is no duration such as PT8H0M0S");
  return static_cast<double>(typed->seconds);
}

double XmlElement::worked_seconds(const char* name) const {
  const std::string value = text(name);
  const std::string date_part = value.substr(0, value.find('T'));
  if (date_part.find_first_of("123456789") == std::string::npos) return seconds(name);
  const XmlElement project(*file_, file_->root());
  const auto positive = [&](const char* field, double usual) {
    return project.number(field) > 0 ? project.number(field) : usual;
  };
  const double day = 60 * positive("MinutesPerDay", 480);
  const double week = 60 * positive("MinutesPerWeek", 5 * day / 60);
  const std::map<char, double> units = {
      {'D', day}, {'W', week}, {'M', day * positive("DaysPerMonth", 20)}, {'Y', 52 * week}};
  const std::optional<TypedTime> clock_part =
      read_time_text("P" + (date_part == value ? "T0H" : value.substr(date_part.size())));
  double total = clock_part && value.starts_with('P') ? static_cast<double>(clock_part->seconds) : kInfinity;
  for (std::size_t from = 1; from < date_part.size();) {
    const std::size_t letter = date_part.find_first_of("YMWD", from);
    const std::optional<double> count = plain_decimal(std::string_view(date_part).substr(from, letter - from), -1);
    if (letter == std::string::npos || !(count >= 0)) fail(name, "is no duration such as PT8H0M0S");
    total += count.value_or(0) * units.at(date_part[letter]);
    from = letter + 1;
  }
  if (!(total <= limits::kNumber)) fail(name, "is no duration such as PT8H0M0S");
  return total;
}

std::optional<Moment> XmlElement::moment(const char* name) const {
  const std::string value = text(name);
  if (value.empty() || value == "NA") return {};
  // The wall clock counts, so fractions of a second and a time zone are cut off.
  const TypedDate date = read_date(value.substr(0, std::string_view("2027-01-19T08:00:00").size()));
  if (date.status != TypedDate::Status::kDate) fail(name, "is not a date");
  return date.moment;
}

int XmlElement::clock(const char* name) const {
  const std::optional<long double> value = read_clock(text(name).substr(0, std::string_view("08:00:00").size()));
  if (!value || *value < 0 || *value > kSecondsInDay) fail(name, "is no time of day");
  return static_cast<int>(*value);
}

void XmlElement::fail(const char* name, std::string_view cause) const {
  const XmlElement field = node_.child(name).empty() ? *this : child(name);
  refuse("{}, line {}, element {}: {} {}", file_->source(), field.line(), quote(name), quote(text(name)), cause);
}

void put(pugi::xml_node node, const char* name, std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' '; }, ' ');
  for (const std::string_view forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = text.find(forbidden, at)) != std::string::npos;) text.replace(at, 3, " ");
  }
  node.append_child(name).text() = text.c_str();
}

void put(pugi::xml_node node, const char* name, double number) {
  if (std::abs(number) < 1e9 && number == std::floor(number)) {
    node.append_child(name).text() = fmt::format_int(static_cast<int>(number)).c_str();
  } else {
    put(node, name, fmt::format("{}", std::round(number * 1e6) / 1e6));
  }
}

std::string xml_moment(Moment moment) { return iso_text(moment) + (moment % 60 == 0 ? ":00" : ""); }

std::string xml_duration(double seconds) {
  const std::int64_t whole = std::llround(seconds);
  return fmt::format("PT{}H{}M{}S", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace takt::projects
