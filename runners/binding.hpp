#pragma once

namespace takt {

/// Open MPI binds a rank to one core unless it is told otherwise, even one that has its machine to itself. Such a
/// rank takes the cores that its launcher may use. A binding that the user has asked for stays, and so does one that
/// cannot be told from that, with a warning. To be called before any thread starts.
void undo_default_binding();

}  // namespace takt
