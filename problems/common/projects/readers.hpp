#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "framework/plugin/plugin.hpp"
#include "problems/common/projects/project.hpp"

/// docs/projects.md says what each reader takes, and what it leaves out.
namespace takt::projects {

/// A Primavera XER file, or nothing if the bytes are none. Heeds the overrides `project` and `encoding`.
std::optional<Project> read_xer(std::string_view bytes, const std::string& source, const Overrides& overrides);

/// A Microsoft Project XML file, or nothing if the bytes are no XML. It loads nothing from outside the file.
std::optional<Project> read_project_xml(std::string_view bytes, const std::string& source, const Overrides& overrides);

/// If the tables are a CSV or workbook export of Microsoft Project or GanttProject, puts takt's in their place.
void adopt_project_export(Tables& tables, const Overrides& overrides);

inline std::string override_of(const Overrides& overrides, const std::string& key) {
  const auto found = overrides.find(key);
  return found == overrides.end() ? "" : found->second;
}

}  // namespace takt::projects
