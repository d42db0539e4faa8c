#pragma once

#include <string>
#include <vector>

#include <pugixml.hpp>

#include "problems/leveling/checker.hpp"
#include "problems/leveling/project_rules.hpp"

namespace takt::projects {

/// The UIDs for a list of things. Each keeps the one that it came with, by which Project merges files, and the others
/// get the least numbers that are free.
std::vector<int> settle_uids(const std::vector<std::string>& given);

/// A row of the outline as it stands in the plan's Project XML.
struct WrittenTask {
  int uid = 0;
  Moment start = 0;
  Moment finish = 0;
  /// Its duration, and what is done of that.
  double seconds = 0;
  double seconds_done = 0;
  bool has_begun = false;
  bool is_done = false;
  /// Null for a summary.
  const leveling::Instance::Mode* mode = nullptr;
};

/// Writes the resources and assignments of a plan. What came from a project file goes back with its own work.
class XmlResourceWriter {
 public:
  /// `rows` are by row of the outline. The arguments must outlive this.
  XmlResourceWriter(const leveling::Instance& instance, const std::vector<WrittenTask>& rows);

  void write_resources(pugi::xml_node all, const leveling::Reading& reading) const;
  int assignment_count() const { return count_of(assignments_); }
  void write_assignment(pugi::xml_node node, int index) const;

 private:
  const leveling::Instance& instance_;
  const std::vector<WrittenTask>& rows_;
  std::vector<leveling::ProjectRules::Assignment> assignments_;
  std::vector<int> resource_uids_;
  std::vector<int> assignment_uids_;
};

}  // namespace takt::projects
