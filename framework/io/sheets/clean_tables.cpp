#include "framework/io/sheets/clean_tables.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"

namespace takt {

const Sheet& CleanTables::sheet(std::string_view name) const {
  const auto found = std::ranges::find(sheets_, name, &Sheet::name);
  return found != sheets_.end() ? *found : sheets_.front();
}

void CleanTables::finish() {
  if (!std::exchange(finished_, true)) settings_.report_unread();
  stop_on_errors();
}

void warn_of_look_alikes(CleanTables& tables, const Names& names) {
  std::unordered_map<std::string, int> first;
  for (int index = 0; index < names.size(); ++index) {
    const int other = first.try_emplace(outline_of(names[index]), index).first->second;
    if (other == index) continue;
    tables.warn(fmt::format("{}: the {}s {} and {} differ only in letter case, accents or spacing, and count as two",
                            tables.source(), names.kind(), quote(names[other]), quote(names[index])));
  }
}

}  // namespace takt
