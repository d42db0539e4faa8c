#pragma once

#include "framework/io/sheets/input.hpp"

namespace takt {

/// Whether there is a sheet of crews with their headcounts, and whether there is one of people by name.
bool lists_crews(const Input& input);
bool names_operators(const Input& input);

/// Makes the table `resources` from all that lists them: that table itself, a sheet of equipment with quantities, and,
/// for leveling, a sheet of crews with headcounts.
class ResourceSheets {
 public:
  enum class Use { kTools, kToolsAndCrews };

  ResourceSheets(Input& input, Use use);

  const Names& names() const { return names_; }
  /// Those that do not come from a sheet of equipment.
  std::vector<std::string> others_than_tools() const;

  /// Gives each resource's demands a column of its own. A column such as Equipment names what a task takes one of, and
  /// an x under a resource's name is one too.
  void read_demands(Sheet& tasks) const;
  /// Whether nothing is listed but tools, so that the tasks' trades are still to be added.
  bool lacks_people(const Sheet& tasks) const;
  /// Adds trades, which have no limit.
  void add_people(const Names& trades);
  /// Beside people, a tool is only a limit: it costs nothing, unless its row says so.
  void make_tools_free(const Sheet& tasks);

 private:
  Sheet& open();
  void take_in(Sheet& list, const std::string& name, const std::string& count);
  Row add(int line, const std::string& name);

  Input& input_;
  Use use_;
  Sheet* resources_ = nullptr;
  Names names_{"resource"};
  Names tools_{"resource"};
};

}  // namespace takt
