#include "runners/results/name_lists.hpp"

#include <algorithm>
#include <optional>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/csv.hpp"

namespace takt {
namespace {

/// The first name in a list, with the separators that belong to it; or else the text up to the first separator.
std::string_view first_name(const PlanFormat& format, std::string_view list, char separator) {
  constexpr int kMostPieces = 8;
  const std::size_t first_end = list.find(separator);
  std::size_t end = first_end;
  for (int pieces = 0; pieces < kMostPieces; ++pieces, end = list.find(separator, end + 1)) {
    if (format.knows_person(trim(list.substr(0, end)))) return list.substr(0, end);
    if (end == std::string_view::npos) break;
  }
  return list.substr(0, first_end);
}

std::vector<std::string> read_bare(const PlanFormat& format, std::string_view cell) {
  if (cell.find_first_of("|;") == std::string_view::npos) return split(cell, "|");
  if (format.knows_person(cell)) return {std::string(cell)};
  const char separator = cell.find('|') != std::string_view::npos ? '|' : ';';
  std::vector<std::string> names;
  while (!cell.empty()) {
    const std::string_view name = first_name(format, cell, separator);
    if (!trim(name).empty()) names.emplace_back(trim(name));
    cell.remove_prefix(std::min(cell.size(), name.size() + 1));
  }
  return names;
}

/// Nothing unless every item is in quotes. A quote within a name is doubled.
std::optional<std::vector<std::string>> read_in_quotes(std::string_view cell) {
  std::vector<std::string> names;
  for (std::size_t at = 0; at < cell.size() && cell[at] == '"'; ++at) {
    if (!read_quoted(cell, ++at, names.emplace_back())) break;
    if (at == cell.size()) return names;
    if (cell[at] != '|') break;
  }
  return {};
}

}  // namespace

std::vector<std::string> read_name_list(const PlanFormat& format, std::string_view cell) {
  std::vector<std::string> bare = read_bare(format, cell);
  const std::optional<std::vector<std::string>> quoted = read_in_quotes(cell);
  const auto is_known = [&](const std::string& name) { return format.knows_person(name); };
  if (quoted && (std::ranges::all_of(*quoted, is_known) || !std::ranges::all_of(bare, is_known))) return *quoted;
  return bare;
}

std::string write_name_list(const PlanFormat& format, const std::vector<std::string>& names) {
  std::string bare = join(names, "|");
  if (read_name_list(format, bare) == names) return bare;
  return join(mapped(names, in_double_quotes), "|");
}

}  // namespace takt
