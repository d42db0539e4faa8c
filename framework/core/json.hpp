#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <boost/json/value.hpp>

namespace takt {

namespace json = boost::json;

/// Before Boost 1.78, Boost.JSON's views and the standard ones do not convert into each other.
inline std::string_view from_boost(json::string_view text) { return {text.data(), text.size()}; }
inline json::string_view to_boost(std::string_view text) { return {text.data(), text.size()}; }

/// Throws an InputError with the line and column of a mistake.
json::value parse_json(std::string_view text, std::string_view source);

/// "line 3, column 7" for a byte offset.
std::string place_in(std::string_view text, std::size_t offset);

/// JSON with plain decimals. The outer `depth` levels get one entry a line. "<" is escaped, so the text is safe
/// inside a page's script element.
std::string to_text(const json::value& value, int depth = 4);

/// Typed members of an object. A member that is missing or of another type is an InputError that names it.
double number_at(const json::value& object, std::string_view key);
std::string text_at(const json::value& object, std::string_view key);
const json::array& array_at(const json::value& object, std::string_view key);
/// Without this overload an object would be copied into a temporary value, and the result would dangle.
const json::array& array_at(const json::object& object, std::string_view key);
/// The items of a list that may be missing, and then has none.
std::span<const json::value> items_at(const json::value& object, std::string_view key);
/// A list of names or numbers as text; empty if the member is missing.
std::vector<std::string> names_at(const json::value& object, std::string_view key);
/// Whether the member is there and not null.
bool has(const json::value& object, std::string_view key);

/// A string as it is, a number as its digits, and a list with "|" between its items.
std::string as_text(const json::value& value);
json::array to_array(const std::vector<std::string>& names);

}  // namespace takt
