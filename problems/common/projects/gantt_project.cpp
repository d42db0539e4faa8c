#include "problems/common/projects/gantt_project.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/vocabulary.hpp"
#include "problems/common/projects/export_sheet.hpp"
#include "problems/common/projects/project.hpp"

namespace takt::projects {

bool is_gantt_project_export(const Table& table) {
  const ExportSheet sheet(table, "duration");
  return sheet.has("id") && sheet.has("name") && sheet.has("begindate") &&
         (sheet.has("outlinenumber") || (sheet.has("enddate") && sheet.has("completion")));
}

std::optional<Table> split_off_resources(Table& table) {
  const auto is_header = [](const Record& row) {
    const auto has = [&](std::string_view word) {
      return std::ranges::any_of(row.cells, [&](const Cell& cell) { return plain_words(cell.text) == word; });
    };
    return has("id") && has("name") && !has("duration");
  };
  const auto header = std::ranges::find_if(table.records, is_header);
  if (header == table.records.end()) return {};
  Table resources("resources", {});
  resources.source = table.source;
  resources.records.assign(std::make_move_iterator(header), std::make_move_iterator(table.records.end()));
  table.records.erase(header, table.records.end());
  return resources;
}

std::string gantt_project_links(std::string_view text) {
  return join(mapped(split(text, ";"),
                     [](const std::string& item) {
                       // "=" comes before the lag of a link that also pulls its task forward, and ">" before that of
                       // one that only pushes.
                       const std::size_t dash = item.find('-');
                       const std::size_t mark = item.find_first_of("=>");
                       if (dash == std::string::npos || dash > mark) return item;
                       std::string link = item.substr(0, dash) + item.substr(dash + 1, mark - dash - 1);
                       if (mark == std::string::npos) return link;
                       std::string lag = item.substr(mark + 1);
                       std::erase_if(lag, [](char letter) { return letter == 'P' || letter == 'D'; });
                       return link + (lag.starts_with('-') ? "" : "+") + lag + " d";
                     }),
              ";");
}

std::optional<std::map<std::string, double>> gantt_project_loads(std::string_view text) {
  std::map<std::string, double> loads;
  for (std::string item : split(text, ";")) {
    std::ranges::replace(item, ',', '.');
    const std::size_t colon = item.find(':');
    const std::optional<double> percent =
        colon == std::string::npos ? std::nullopt : plain_decimal(item.substr(colon + 1), 100);
    if (!percent || *percent < 0) return {};
    loads[item.substr(0, colon)] += *percent / 100;
  }
  return loads;
}

}  // namespace takt::projects
