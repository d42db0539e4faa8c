#pragma once

#include "framework/io/sheets/vocabulary.hpp"

namespace takt {

/// The words that planners have for the tables, columns and settings of the four problems. docs/files.md lists the
/// usual ones.
Vocabulary planner_words();

}  // namespace takt
