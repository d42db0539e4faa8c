#pragma once

#include <map>
#include <string>
#include <vector>

namespace takt {

/// What a supervisor could do about a replan, as a problem proposes it. Every proposal is a few of the instance's
/// settings, so that the runner can try it as the user would, and the user can do the same. See docs/replanning.md.
struct Recourse {
  using Settings = std::map<std::string, std::string>;

  struct Change {
    /// For the user, as in "Move Ben to the shift Late".
    std::string label;
    Settings settings;
    /// True if it asks something of the whole crew. It then ranks behind the changes that gain as much, and is
    /// left out if the same for one person does.
    bool is_for_all = false;
  };

  /// The value of the setting `objective` that asks for the earliest finish. Empty if the finish is not what this
  /// instance is about; it then has no remedies and no losses.
  std::string finish_goal;
  /// The same for the user's own goal without regard to the earlier plan. Empty if that is about the finish too, or if
  /// nothing is kept to.
  std::string free_goal;
  /// The settings that let the deadlines be missed. Empty if there are no deadlines.
  Settings soft_deadlines;
  /// Changes that may help, the likeliest first.
  std::vector<Change> remedies;
  /// One for each person whose absence may hurt. The label is the person's name.
  std::vector<Change> losses;
};

}  // namespace takt
