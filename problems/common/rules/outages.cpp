#include "problems/common/rules/outages.hpp"

#include "framework/core/text.hpp"
#include "framework/time/calendar.hpp"
#include "problems/common/rules/absences.hpp"

namespace takt {

Outages::Outages(const ScheduleRules& rules, int first_row) : rules_(rules) {
  for (const Absence& own : rules.absences) {
    if (own.kind == Absence::Kind::kOperator || own.units > 0) continue;
    if (rows_.try_emplace({own.kind, own.who}, first_row + count_of(labels_)).second)
      labels_.push_back((own.kind == Absence::Kind::kArea ? "area " : "resource ") + quote(own.name));
  }
}

void Outages::add_use(Key key, std::vector<Use>& uses) const {
  if (const auto row = rows_.find(key); row != rows_.end()) uses.push_back({row->second, 1, 1});
}

void Outages::add_area_uses(int task, std::vector<Use>& uses) const {
  for (const int area : rules_.tasks[task].areas) add_use({Absence::Kind::kArea, area}, uses);
}

void Outages::add_resource_use(int resource, std::vector<Use>& uses) const {
  add_use({Absence::Kind::kResource, resource}, uses);
}

void Outages::include_units(const ScheduleRules& rules, std::vector<Grid>& grids) {
  for (const Absence& own : rules.absences) {
    if (own.units > 0) grids[own.who].include(own.units);
  }
}

std::vector<ScheduleModel::Downtime> Outages::downtime(const Grid& time, const std::vector<int>& rows,
                                                       const std::vector<Grid>& grids) const {
  std::vector<ScheduleModel::Downtime> all;
  std::map<int, std::vector<Span>> closed;
  for (const Absence& own : rules_.absences) {
    const Span span{time.ticks(own.start), time.ticks(own.end)};
    if (own.units > 0) {
      const Amount units = grids[own.who].ticks(own.units);
      all.push_back({span, {{rows[own.who], units, units}}});
    } else if (own.kind != Absence::Kind::kOperator) {
      closed[rows_.at({own.kind, own.who})].push_back(span);
    }
  }
  for (auto& [row, spans] : closed) {
    for (const Span& span : union_of_spans(std::move(spans))) all.push_back({span, {{row, capacity(), capacity()}}});
  }
  return all;
}

}  // namespace takt
