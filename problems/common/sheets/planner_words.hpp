#pragma once

#include "framework/io/sheets/vocabulary.hpp"

namespace takt {

/// The words that planners have for the tables, columns and settings of the four problems. docs/sheets.md lists the
/// usual ones.
Vocabulary planner_words();

/// The headers of a column that names tools, with "|" between them.
std::string tool_words();

}  // namespace takt
