#pragma once

#include "framework/io/sheets/vocabulary.hpp"

/// Recognizing the main table's columns by what they hold, where the vocabulary lacks their headers.
///
/// - References are lists of another column's values. They point mostly up the table (predecessors) or mostly down it
///   (successors), never to their own row, and at least one row has none.
/// - Identifiers are the column that the references name, or else the first column without repeats.
/// - Times are the column of numbers that is left. A running number is none.
///
/// All three are guesses, and the user is warned of each. They rest on the first 1,000 rows and 30 columns, so the cost
/// does not grow with the table.
namespace takt {

/// Fills `recognized` and `rivals` of the wording. Without `references`, it looks only for what a table cannot do
/// without: identifiers and times.
void recognize_columns(const Tables& tables, bool references, Wording& wording);

}  // namespace takt
