#pragma once

#include <string>
#include <vector>

#include "framework/core/files.hpp"

namespace takt {

/// Where an earlier run's file is kept: plan.previous.csv for plan.csv. If that is an input of this run, the name has
/// a number too: plan.previous-2.csv.
Path set_aside(const Path& file);

/// The first of plan.WORD.csv, plan.WORD-2.csv and so on that no file has.
Path free_name(const Path& file, std::string_view word);

/// Keeps an earlier run's files from passing for those of the run at hand, even if that is killed while it writes.
///
/// Before the first new file appears, the earlier ones get names with `previous` in them. Once the run has written all
/// that it will, those that have a successor are deleted and the others stay.
class EarlierFiles {
 public:
  /// Renames the file if it exists, and says whether it did.
  bool move_aside(const Path& file);
  /// Call it when the run has written its files. It deletes each earlier file that has been replaced.
  void settle();

 private:
  struct Moved {
    Path from;
    Path to;
  };

  std::vector<Moved> moved_;
};

}  // namespace takt
