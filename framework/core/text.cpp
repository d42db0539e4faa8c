#include "framework/core/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>

#include <boost/locale/encoding_utf.hpp>
#include <fmt/format.h>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

constexpr std::array<std::string_view, 5> kWideSpaces = {"\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xEF\xBB\xBF",
                                                         "\xE3\x80\x80"};
constexpr std::size_t kLongestName = 60;

bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1A'; }

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  for (std::size_t before = SIZE_MAX; text.size() != before;) {
    before = text.size();
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    if (text.empty() || ((text.front() | text.back()) & 0x80) == 0) break;
    for (const std::string_view space : kWideSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string fold(std::string_view text) {
  std::string folded;
  text = trim(text);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool no_break = text.substr(i).starts_with(kWideSpaces[0]);
    if (no_break) ++i;
    if (no_break || is_blank(c) || c == '-' || c == '_') {
      if (!folded.ends_with('_') && !folded.ends_with(':')) folded += '_';
    } else {
      folded += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
  }
  return folded;
}

std::string outline_of(std::string_view name) {
  // The letters of U+00C0 to U+00DF, and so of U+00E0 to U+00FF, without their accents.
  constexpr std::string_view kLatin = "aaaaaa?ceeeeiiii?nooooo?ouuuuy??";
  std::u32string letters;
  for (char32_t c : boost::locale::conv::utf_to_utf<char32_t>(name.data(), name.data() + name.size())) {
    if (c >= 0xC0 && c <= 0xFF && kLatin[c & 0x1F] != '?') c = static_cast<unsigned char>(kLatin[c & 0x1F]);
    if (c >= 0xFF01 && c <= 0xFF5E) c -= 0xFF01 - '!';
    if ((c >= 0x391 && c <= 0x3A9) || (c >= 0x410 && c <= 0x42F)) c += 0x20;
    if (c < 0x300 || c > 0x36F) letters += c;
  }
  if (letters.ends_with(U'.')) letters.pop_back();
  return fold(boost::locale::conv::utf_to_utf<char>(letters));
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto piece = trim(text.substr(0, end)); !piece.empty()) pieces.emplace_back(piece);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

std::string join(const std::vector<std::string>& items, std::string_view separator, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), most); ++i) text.append(i > 0 ? separator : "").append(items[i]);
  if (items.size() > most) text += fmt::format(" and {} more", items.size() - most);
  return text;
}

std::string nearest(std::string_view name, const std::vector<std::string>& known) {
  const std::string wanted = fold(name.substr(0, kLongestName));
  std::string best;
  std::size_t fewest = SIZE_MAX;
  for (const std::string& candidate : known) {
    const std::size_t edits = edit_distance(wanted, fold(std::string_view(candidate).substr(0, kLongestName)));
    if (edits < fewest) {
      fewest = edits;
      best = candidate;
    }
  }
  return best;
}

std::string suggest(std::string_view name, const std::vector<std::string>& known) {
  return known.empty() ? "" : "; the nearest known one is " + quote(nearest(name, known));
}

std::string hint(std::string_view name, const std::vector<std::string>& known) {
  constexpr std::size_t kMostListed = 24;
  if (known.empty()) return "";
  const std::string typed = fold(name.substr(0, kLongestName));
  const std::string best = fold(nearest(name, known).substr(0, kLongestName));
  if (3 * edit_distance(typed, best) <= std::max(typed.size(), best.size())) return suggest(name, known);
  return known.size() > kMostListed ? "" : "; the known ones are " + printable(join(known, ", "));
}

bool is_among(std::string_view text, std::string_view words) {
  if (text.size() > kLongestName || text.find('|') != std::string_view::npos) return false;
  const auto has = [&](const std::string& wanted) {
    for (std::size_t at = wanted.empty() ? words.size() : 0; (at = words.find(wanted, at)) < words.size(); ++at) {
      const std::size_t end = at + wanted.size();
      if ((at == 0 || words[at - 1] == '|') && (end == words.size() || words[end] == '|')) return true;
    }
    return false;
  };
  // In UTF-8, the accented Latin letters begin with the first of these bytes, and separate accents with the second.
  return has(fold(text)) || (text.find_first_of("\xC3\xCC") != std::string_view::npos && has(outline_of(text)));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string printable(std::string_view text) {
  std::string safe(text);
  std::ranges::replace_if(
      safe, [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
  return safe;
}

std::string quote(std::string_view text) {
  if (text.size() <= kLongestName) return "'" + printable(text) + "'";
  std::size_t end = kLongestName;
  while (end > 0 && (text[end] & 0xC0) == 0x80) --end;
  return "'" + printable(text.substr(0, end)) + "...'";
}

std::string shell_word(std::string_view text) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '/' || c == '.' || c == '-' || c == '_';
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

bool natural_less(const std::string& a, const std::string& b) {
  const auto key = [](std::string_view name) {
    const std::string_view word = name.substr(0, name.find_last_not_of("0123456789") + 1);
    return std::tuple(word, name.size(), name);
  };
  return key(a) < key(b);
}

std::vector<int> natural_order(const std::vector<std::string>& names) {
  std::vector<int> order = numbers_below(names.size());
  std::ranges::sort(order, [&](int a, int b) { return natural_less(names[a], names[b]); });
  return order;
}

std::string quoted_list(const std::vector<std::string>& names, std::size_t most) {
  return join(mapped(names, quote), ", ", most);
}

std::string show(double value) {
  if (std::abs(value) >= 1e6 && std::abs(value) < 1e15) return exact(std::round(value * 100) / 100);
  return fmt::format("{:.7g}", value + 0.0);
}

std::string plain_number(double value) {
  if (value == 0 || !(std::abs(value) >= 1e-9 && std::abs(value) < 1e15)) return show(value);
  const int decimals =
      std::max(std::abs(value) < 1e4 ? 1 : 0, 3 - static_cast<int>(std::floor(std::log10(std::abs(value)))));
  std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
  while (decimals > 0 && text.ends_with('0')) text.pop_back();
  if (text.ends_with('.')) text.pop_back();
  for (std::size_t at = std::min(text.find('.'), text.size()); at > 3;) text.insert(at -= 3, ",");
  return value < 0 ? "-" + text : text;
}

std::string exact(double value) { return fmt::format("{}", value + 0.0); }

}  // namespace takt
