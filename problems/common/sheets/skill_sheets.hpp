#pragma once

#include "framework/io/sheets/input.hpp"

namespace takt {

/// Gives the operators a list `skill`, and the tasks the skill that they need, from lists and from matrices.
///
/// A matrix has a column for each skill, or else for each task, and its cells hold marks or levels. Levels are digits,
/// or the letters I, L, U and O. From the setting `skill_level` up, an operator has the skill. Without that setting,
/// every digit above 0 counts, and every letter but I, which is someone in training. The matrix may be a second sheet
/// beside that of the operators.
void settle_skills(Input& input, Sheet& tasks, Sheet& staff);

}  // namespace takt
