#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace takt {

/// Without the white space at its ends, no-break and zero-width spaces included.
std::string_view trim(std::string_view text);

/// The form in which headers, table names and keywords are compared: " Cycle Time" becomes "cycle_time".
std::string fold(std::string_view text);

/// The form in which two names are equal if they only look different. It is `fold`, and also drops accents, full-width
/// letters, the case of Greek and Cyrillic, and a final full stop.
std::string outline_of(std::string_view name);

/// The trimmed, non-empty pieces between any of the separators.
std::vector<std::string> split(std::string_view text, std::string_view separators);

/// Joins the items. If there are more than `most`, the text ends by saying how many were left out.
std::string join(const std::vector<std::string>& items, std::string_view separator, std::size_t most = SIZE_MAX);

/// The known name with the fewest edits to `name`, or nothing if none is known.
std::string nearest(std::string_view name, const std::vector<std::string>& known);

/// "; the nearest known one is 'x'", to end a message with.
std::string suggest(std::string_view name, const std::vector<std::string>& known);

/// Like `suggest`, but only for a name that is really near. Otherwise it lists the known ones, unless they are many.
std::string hint(std::string_view name, const std::vector<std::string>& known);

/// Whether the text, in any letter case, is one of the words, which have "|" between them and are folded. A word
/// without accents also stands for its spellings with them: "Días" is among "dias".
bool is_among(std::string_view text, std::string_view words);

/// "1 row" or "3 rows".
std::string counted(std::size_t count, std::string_view noun);

/// The user's text in quotes, cut to a length that suits a message, with control characters made harmless.
std::string quote(std::string_view text);

/// The text with its control characters made harmless, so that it is safe to print to a terminal.
std::string printable(std::string_view text);

/// The text as one word of a POSIX shell.
std::string shell_word(std::string_view text);

/// Orders names as people do: "op2" before "op10".
bool natural_less(const std::string& a, const std::string& b);

/// The places of the names in that order.
std::vector<int> natural_order(const std::vector<std::string>& names);
/// The names in quotes, with commas between them. If there are more than `most`, the text says how many are left out.
std::string quoted_list(const std::vector<std::string>& names, std::size_t most);
/// A number for people: whole numbers in full, others to seven significant digits.
std::string show(double value);

/// A number for a headline: "1,680", "12.35" or "0.04093".
std::string plain_number(double value);

/// The shortest text that reads back as the same number.
std::string exact(double value);

}  // namespace takt
