#include "framework/core/encoding.hpp"

#include <algorithm>
#include <cerrno>

#include <boost/locale/utf.hpp>
#include <iconv.h>

#include "framework/core/error.hpp"

namespace takt {
namespace {

std::string transcode(std::string_view bytes, const char* encoding, std::string_view source, bool lenient = false) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) refuse("{}: this system cannot read {}", source, encoding);
  std::string text(bytes.size() * 3, '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  for (constexpr std::string_view kUnknown = "\xEF\xBF\xBD"; lenient && in_left > 0 && out_left >= kUnknown.size();) {
    out = std::ranges::copy(kUnknown, out).out;
    out_left -= kUnknown.size();
    ++in;
    --in_left;
    iconv(converter, &in, &in_left, &out, &out_left);
  }
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left > 0) {
    refuse("{}, line {}: not valid {} text; save the file as UTF-8", source, std::ranges::count(text, '\n') + 1,
           encoding);
  }
  return text;
}

const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

/// For bytes that are not UTF-8: Windows-1252, unless they are mostly UTF-8 with a fault in it, or look like another
/// script, which that code page would silently garble.
const char* legacy_encoding(std::string_view bytes, std::string_view source) {
  namespace utf = boost::locale::utf;
  constexpr int kLongestWesternRun = 5;
  std::int64_t surplus = 0;  // Of letters that are valid UTF-8 over bytes that are not.
  int run = 0;
  for (const auto* at = bytes.begin(); at != bytes.end();) {
    const auto* next = at;
    const utf::code_point point = utf::utf_traits<char>::decode(next, bytes.end());
    const bool valid = point != utf::illegal && point != utf::incomplete;
    surplus += !valid ? -1 : point >= 0x80 ? 1 : 0;
    run = valid && point < 0x80 ? 0 : run + (valid ? 0 : 1);
    if (run >= kLongestWesternRun) {
      refuse("{}, line {}: neither UTF-8 nor a Western code page; save the file as UTF-8", source,
             std::count(bytes.begin(), at, '\n') + 1);
    }
    at = valid ? next : at + 1;
  }
  return surplus >= 0 ? "UTF-8" : "WINDOWS-1252";
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r') {
      // "\r\r\n" is what a file gets when it is converted to Windows line ends twice.
      const std::string_view rest = std::string_view(text).substr(i + 1);
      if (!rest.starts_with('\n') && !rest.starts_with("\r\n")) text[kept++] = '\n';
    } else {
      text[kept++] = text[i];
    }
  }
  text.resize(kept);
}

}  // namespace

std::string decode_as(std::string_view bytes, const std::string& encoding, std::string_view source) {
  return with_plain_line_ends(transcode(bytes, encoding.c_str(), source, true));
}

std::string with_plain_line_ends(std::string text) {
  std::erase(text, '\0');
  unify_line_ends(text);
  return text;
}

bool has_plain_line_ends(std::string_view text) {
  return std::ranges::none_of(text, [](char c) { return c == '\r' || c == '\0'; });
}

bool is_wide_text(std::string_view bytes) { return wide_encoding(bytes) != nullptr; }

bool is_utf8(std::string_view text) {
  namespace utf = boost::locale::utf;
  for (const auto* at = text.begin(); at != text.end();) {
    const utf::code_point point = utf::utf_traits<char>::decode(at, text.end());
    if (point == utf::illegal || point == utf::incomplete) return false;
  }
  return true;
}

std::string decode_text(std::string_view bytes, std::string_view source) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  std::string text;
  if (const char* encoding = wide_encoding(bytes)) {
    text = transcode(bytes, encoding, source);
  } else if (is_utf8(bytes)) {
    text = bytes;
  } else {
    text = transcode(bytes, bytes.starts_with(kMark) ? "UTF-8" : legacy_encoding(bytes, source), source);
  }
  std::size_t marks = 0;
  while (std::string_view(text).substr(marks).starts_with(kMark)) marks += kMark.size();
  text.erase(0, marks);
  while (text.ends_with('\0') || text.ends_with('\x1A')) text.pop_back();
  if (text.find('\0') != std::string::npos) refuse("{}: not a text file (it holds NUL bytes)", source);
  unify_line_ends(text);
  return text;
}

}  // namespace takt
