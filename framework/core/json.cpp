#include "framework/core/json.hpp"

#include <algorithm>
#include <cmath>

#include <boost/json/parser.hpp>
#include <boost/json/serialize.hpp>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

void append_string(std::string& out, std::string_view text) {
  const bool valid = is_utf8(text);  // A file's name can be any bytes.
  out += '"';
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (code < 0x20 || c == '<' || (!valid && code >= 0x80)) {
      out += fmt::format("\\u{:04x}", code);
    } else {
      if (c == '"' || c == '\\') out += '\\';
      out += c;
    }
  }
  out += '"';
}

bool is_flat(const json::value& value) {
  const auto simple = [](const json::value& item) {
    return item.is_primitive() ||
           (item.is_array() && std::ranges::all_of(item.get_array(), &json::value::is_primitive));
  };
  if (value.is_array()) return simple(value);
  const auto& members = value.get_object();
  return members.size() <= 12 && std::ranges::all_of(members, [&](const auto& m) { return simple(m.value()); });
}

void append_value(std::string& out, const json::value& value, int level, int depth) {
  if (value.is_string()) return append_string(out, from_boost(value.get_string()));
  if (value.is_primitive()) {
    if (value.is_int64()) return void(out += std::to_string(value.get_int64()));
    const bool real = value.is_double();
    out += !real ? json::serialize(value) : std::isfinite(value.get_double()) ? exact(value.get_double()) : "null";
    return;
  }
  const bool broken = level < depth && !is_flat(value);
  bool first = true;
  const auto begin_entry = [&] {
    if (!first) out += broken || depth == 0 ? "," : ", ";
    if (broken) out.append("\n").append(2 * level + 2, ' ');
    first = false;
  };
  out += value.is_array() ? '[' : '{';
  if (value.is_array()) {
    for (const auto& item : value.get_array()) {
      begin_entry();
      append_value(out, item, level + 1, depth);
    }
  } else {
    for (const auto& member : value.get_object()) {
      begin_entry();
      append_string(out, from_boost(member.key()));
      out += ": ";
      append_value(out, member.value(), level + 1, depth);
    }
  }
  if (broken) out.append("\n").append(2 * static_cast<std::size_t>(level), ' ');
  out += value.is_array() ? ']' : '}';
}

const json::value& member_of(const json::value& object, std::string_view key) {
  if (!has(object, key)) refuse("'{}' is missing in {}", key, quote(to_text(object, 0)));
  return object.at(to_boost(key));
}

[[noreturn]] void wrong_type(const json::value& object, std::string_view key, std::string_view wanted) {
  refuse("'{}' must be {} in {}", key, wanted, quote(to_text(object, 0)));
}

}  // namespace

std::string place_in(std::string_view text, std::size_t offset) {
  text = text.substr(0, offset);
  return fmt::format("line {}, column {}", std::ranges::count(text, '\n') + 1, text.size() - text.rfind('\n'));
}

json::value parse_json(std::string_view text, std::string_view source) {
  json::parse_options options;
  options.max_depth = limits::kNesting;
  options.allow_comments = options.allow_trailing_commas = true;
  json::parser parser({}, options);
  boost::system::error_code error;
  const std::size_t read = parser.write(to_boost(text), error);
  if (error) refuse("{}, {}: not valid JSON: {}", source, place_in(text, read), error.message());
  return parser.release();
}

std::string to_text(const json::value& value, int depth) {
  std::string out;
  append_value(out, value, 0, depth);
  return out;
}

bool has(const json::value& object, std::string_view key) {
  const json::value* member = object.is_object() ? object.get_object().if_contains(to_boost(key)) : nullptr;
  return member != nullptr && !member->is_null();
}

double number_at(const json::value& object, std::string_view key) {
  const json::value& value = member_of(object, key);
  if (!value.is_number() || !std::isfinite(value.to_number<double>())) wrong_type(object, key, "a number");
  return value.to_number<double>();
}

std::string text_at(const json::value& object, std::string_view key) {
  const json::value& value = member_of(object, key);
  if (!value.is_primitive()) wrong_type(object, key, "text");
  return as_text(value);
}

const json::array& array_at(const json::value& object, std::string_view key) {
  const json::value& value = member_of(object, key);
  if (!value.is_array()) wrong_type(object, key, "a list");
  return value.get_array();
}

const json::array& array_at(const json::object& object, std::string_view key) {
  const json::value* member = object.if_contains(to_boost(key));
  if (member == nullptr || !member->is_array()) refuse("the list '{}' is missing", key);
  return member->get_array();
}

std::span<const json::value> items_at(const json::value& object, std::string_view key) {
  return has(object, key) ? std::span(array_at(object, key)) : std::span<const json::value>();
}

std::vector<std::string> names_at(const json::value& object, std::string_view key) {
  std::vector<std::string> names;
  if (has(object, key)) {
    for (const auto& item : array_at(object, key)) names.push_back(as_text(item));
  }
  return names;
}

std::string as_text(const json::value& value) {
  if (value.is_string()) return std::string(from_boost(value.get_string()));
  if (value.is_null()) return "";
  if (value.is_int64()) return std::to_string(value.get_int64());
  if (!value.is_array()) return to_text(value, 0);
  return join(mapped(value.get_array(), as_text), "|");
}

json::array to_array(const std::vector<std::string>& names) {
  json::array items;
  items.reserve(names.size());
  for (const std::string& name : names) items.emplace_back(name);
  return items;
}

}  // namespace takt
