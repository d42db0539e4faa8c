#include "problems/leveling/project_resource_writer.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "framework/core/lists.hpp"
#include "problems/common/projects/xml_element.hpp"

namespace takt::projects {

using leveling::Instance;
using leveling::ProjectRules;

std::vector<int> settle_uids(const std::vector<std::string>& given) {
  std::vector<int> uids(given.size());
  std::set<int> taken;
  for (std::size_t index = 0; index < given.size(); ++index) {
    std::from_chars(given[index].data(), given[index].data() + given[index].size(), uids[index]);
    if (uids[index] <= 0 || !taken.insert(uids[index]).second) uids[index] = 0;
  }
  int next = 0;
  for (int& uid : uids) {
    while (uid == 0) uid = taken.contains(++next) ? 0 : next;
  }
  return uids;
}

XmlResourceWriter::XmlResourceWriter(const Instance& instance, const std::vector<WrittenTask>& rows)
    : instance_(instance), rows_(rows) {
  std::vector<std::string> given_uids;
  std::set<std::pair<int, int>> given;
  if (instance.project) {
    given_uids = instance.project->resource_uids;
    for (const ProjectRules::Assignment& own : instance.project->assignments) {
      const Instance::Mode* mode = rows[own.row].mode;
      // The user may have taken the resource off the task since.
      if (mode != nullptr && own.units > 0 && !contains(mode->demands, own.resource, &Instance::Demand::resource))
        continue;
      assignments_.push_back(own);
      given.emplace(own.row, own.resource);
    }
  }
  for (int task = 0; task < instance.rules.size(); ++task) {
    for (const auto& [resource, amount] : rows[task].mode->demands) {
      if (!given.contains({task, resource})) assignments_.push_back({task, resource, "", amount});
    }
  }
  given_uids.resize(instance.resources.size());
  resource_uids_ = settle_uids(given_uids);
  assignment_uids_ = settle_uids(mapped(assignments_, &ProjectRules::Assignment::uid));
}

void XmlResourceWriter::write_resources(pugi::xml_node all, const leveling::Reading& reading) const {
  for (int k = 0; k < instance_.resource_ids.size(); ++k) {
    const Instance::Resource& resource = (instance_.project ? instance_.project->resources : instance_.resources)[k];
    const pugi::xml_node node = all.append_child("Resource");
    put(node, "UID", resource_uids_[k]);
    put(node, "ID", k + 1);
    put(node, "Name", instance_.resource_ids[k]);
    put(node, "Type", resource.consumable ? 0 : 1);
    put(node, "IsNull", 0);
    if (resource.consumable) continue;
    put(node, "MaxUnits",
        resource.capacity < kUnlimited ? to_double(resource.capacity)
                                       : std::max(1.0, peak_of(reading.demands_on(k)).load));
  }
}

void XmlResourceWriter::write_assignment(pugi::xml_node node, int index) const {
  const ProjectRules::Assignment& own = assignments_[index];
  const WrittenTask& row = rows_[own.row];
  const Timeline& timeline = *instance_.timeline;
  const bool is_material = instance_.resources[own.resource].consumable;
  const double units = own.units >= 0 ? to_double(own.units) : 1;
  double peak = units;
  for (const Instance::Demand& demand :
       row.mode != nullptr ? std::span(row.mode->demands) : std::span<const Instance::Demand>()) {
    if (demand.resource == own.resource && !own.uid.empty()) peak = to_double(demand.amount);
  }
  const auto seconds = [&](Fixed time) { return to_double(time) * timeline.unit_seconds(); };
  const double span = seconds(timeline.time_at(row.finish) - timeline.time_at(row.start));
  // The work of a material is its quantity, in hours.
  const double work = own.work >= 0
                          ? seconds(own.work)
                          : units * (is_material ? 3600 : std::min(row.seconds, row.has_begun ? kInfinity : span));
  const double done = row.is_done            ? work
                      : !row.has_begun       ? 0
                      : own.actual_work >= 0 ? std::min(work, seconds(own.actual_work))
                                             : work * row.seconds_done / std::max(1.0, row.seconds);
  Moment finish = row.finish;
  if (!is_material && !row.has_begun && work > 0 && work < 0.98 * peak * span) {
    const double end = to_double(timeline.time_at(row.start)) + work / peak / timeline.unit_seconds();
    finish = timeline.moment_at(end, Timeline::Side::kEnd).value_or(finish);
  }
  put(node, "UID", assignment_uids_[index]);
  put(node, "TaskUID", row.uid);
  put(node, "ResourceUID", resource_uids_[own.resource]);
  if (row.is_done) put(node, "ActualFinish", xml_moment(row.finish));
  if (row.has_begun) put(node, "ActualStart", xml_moment(row.start));
  if (row.has_begun) put(node, "ActualWork", xml_duration(done));
  put(node, "Finish", xml_moment(finish));
  if (peak != units) put(node, "PeakUnits", peak);
  put(node, "RemainingWork", xml_duration(work - done));
  put(node, "Start", xml_moment(row.start));
  put(node, "Units", units);
  put(node, "Work", xml_duration(work));
}

}  // namespace takt::projects
