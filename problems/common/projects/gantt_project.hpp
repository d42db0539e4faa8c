#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "framework/io/tables/table.hpp"

/// What sets GanttProject's CSV export apart from that of Microsoft Project.
namespace takt::projects {

bool is_gantt_project_export(const Table& table);

/// The export lists its resources below its tasks, under a header of their own. This takes them out of the table.
std::optional<Table> split_off_resources(Table& table);

/// "4;7-SS=P2D" in Project's form, "4;7SS+2 d".
std::string gantt_project_links(std::string_view text);

/// "0:100.00;3:50.00" as the units by the resources' identifiers. Nothing if the text has another form.
std::optional<std::map<std::string, double>> gantt_project_loads(std::string_view text);

}  // namespace takt::projects
