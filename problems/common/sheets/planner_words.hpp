#pragma once

#include "framework/io/sheets/vocabulary.hpp"

namespace takt {

/// The words that planners have for the tables, columns and settings of the four problems. docs/sheets.md lists the
/// usual ones.
Vocabulary planner_words();
/// The same for a line, which also reads a demand or an allowance from the title block.
Vocabulary line_words();

/// The headers of a time study's three kinds of time: as observed, once rated, and with the allowance too.
std::string observed_time_words();
std::string normal_time_words();
std::string standard_time_words();
/// The headers of a mix that is given in pieces.
std::string volume_words();

/// The headers of a column that names tools, with "|" between them.
std::string tool_words();

}  // namespace takt
