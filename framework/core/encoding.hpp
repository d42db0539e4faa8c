#pragma once

#include <string>
#include <string_view>

namespace takt {

/// A text file as UTF-8 with "\n" line ends. Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and
/// Windows-1252 where the bytes are none of these. `source` names the file in errors.
std::string decode_text(std::string_view bytes, std::string_view source);

/// Text in an encoding that iconv knows by this name, as UTF-8 with "\n" line ends. Bytes that are no letters of it
/// become U+FFFD, and NUL bytes are dropped.
std::string decode_as(std::string_view bytes, const std::string& encoding, std::string_view source);

/// Gives the text "\n" for every line end, and drops its NUL bytes. Text comes back in this form from any file that
/// takt writes.
std::string with_plain_line_ends(std::string text);
bool has_plain_line_ends(std::string_view text);

/// Whether the bytes are UTF-16 or UTF-32.
bool is_wide_text(std::string_view bytes);

bool is_utf8(std::string_view text);

}  // namespace takt
