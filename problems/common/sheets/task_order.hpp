#pragma once

#include "framework/io/sheets/input.hpp"

/// The order of a list of tasks that has no links at all.
namespace takt {

enum class ListKind { kLine, kSchedule };

/// Adds a table `links` that chains the tasks, if the list is a sequence; otherwise says that they are free.
///
/// The setting `order` decides, with `rows` or `any`. Without it, and unless the instance names its problem, a line's
/// list is a sequence. A schedule's is one if it has a column such as Seq or Step, or if it is a routing: numbered
/// operations that need no people. Call it before `links` is opened.
void settle_order(Input& input, Sheet& tasks, ListKind kind);

}  // namespace takt
