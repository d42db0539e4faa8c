#include "problems/common/rules/absences.hpp"

#include <map>

#include <fmt/format.h>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/progress.hpp"

namespace takt {
namespace {

class AbsenceReader {
 public:
  AbsenceReader(CleanTables& tables, const Absentees& known, ScheduleRules& rules)
      : tables_(tables),
        kinds_{&known.operators, &known.resources, &rules.areas},
        capacities_(known.capacities),
        rules_(rules) {
    for (const Names* names : kinds_) append(all_, names->all());
    for (const std::string& name : all_) by_outline_.try_emplace(outline_of(name), name);
    if (rules.status_date >= 0) today_ = read_status_date(tables).value_or(Event()).moment;
  }

  void read() {
    for (const char* table : kAbsenceTables) {
      for (const Row& row : tables_.sheet(table)) read_row(row, "start", row["end"]);
    }
    for (const Row& row : tables_.sheet("holidays")) {
      if (!row["who"].empty()) read_row(row, "date", row[row["until"].empty() ? "date" : "until"]);
    }
    for (const Row& row : tables_.sheet("operators")) {
      if (row["absent"].flag(false)) add(std::string(row["operator"].text()), {});
    }
    const Field listed = tables_.setting("absent");
    for (const std::string& name : listed.list()) {
      if (!add(name, {})) reject_setting(listed, unknown(name));
    }
    for (int resource = 0; resource < count_of(capacities_); ++resource) check_units(resource);
  }

 private:
  std::string unknown(const std::string& name) const {
    return quote(name) + (kinds_[0]->size() > 0 ? " is no operator, resource or area" : " is no resource or area") +
           hint(name, all_);
  }

  void read_row(const Row& row, const char* start_column, const Field& end_cell) {
    const std::optional<Event> start = read_event(row[start_column], false, today_);
    const std::optional<Event> end = read_event(end_cell, true, start && start->moment ? start->moment : today_);
    Absence absence{.start = start.value_or(Event()).time,
                    .end = end.value_or(Event{kUnlimited}).time,
                    .units = row["units"].amount(0)};
    const bool are_dates = start && end && start->moment && end->moment;
    if (are_dates ? *end->moment <= *start->moment
                  : start && absence.end <= absence.start && !start->moment && !end->moment)
      return end_cell.error("must be after the start");
    if (!row["units"].empty() && absence.units == 0)
      return row["units"].error("must be above 0, or empty for all of it");
    const Field who = row["who"];
    if (who.required_text().empty()) return;
    const bool is_one = by_outline_.contains(outline_of(who.text()));
    for (const std::string& name : is_one ? std::vector{std::string(who.text())} : split(who.text(), "|;,")) {
      const std::size_t first = rules_.absences.size();
      if (!add(name, absence) && !add_one_of_crew(who, name, absence)) who.error(unknown(name));
      for (Absence& own : std::span(rules_.absences).subspan(first)) check_kind(row, own);
    }
  }

  /// A leveled plan calls its people "fitter-1", "fitter-2" and so on. Each is one unit of the resource "fitter".
  bool add_one_of_crew(const Field& who, const std::string& name, Absence absence) {
    const std::size_t dash = name.find_last_not_of("0123456789");
    if (kinds_[0]->size() > 0 || dash == std::string::npos || dash + 1 == name.size() || name[dash] != '-')
      return false;
    const std::string resource = name.substr(0, dash);
    if (kinds_[1]->find(resource) < 0) return false;
    who.note(Note::Kind::kAssumed, fmt::format("{} is one unit of the resource {}", quote(name), quote(resource)),
             "one unit");
    absence.units = kFixedOne;
    return add(resource, absence);
  }

  void check_kind(const Row& row, Absence& absence) const {
    if (absence.kind == Absence::Kind::kResource) {
      const Fixed capacity = capacities_[absence.who];
      if (capacity < 0) return row["who"].error("is consumed, and so cannot be absent for a time");
      if (absence.units > capacity) row["units"].error("is more than the capacity of " + show(to_double(capacity)));
      absence.units = std::min(absence.units, capacity);
    } else if (std::exchange(absence.units, 0) > (absence.kind == Absence::Kind::kOperator ? kFixedOne : 0)) {
      row["units"].error("is only for a resource; an operator or an area is absent as a whole");
    }
  }

  /// For everything that has this name. Returns whether there is any. An absence without working time is left out.
  bool add(std::string name, Absence absence) {
    const auto alike = by_outline_.find(outline_of(name));
    if (alike == by_outline_.end()) return false;
    if (std::ranges::none_of(kinds_, [&](const Names* names) { return names->find(name) >= 0; })) name = alike->second;
    absence.name = name;
    for (std::size_t kind = 0; kind < kinds_.size() && absence.start < absence.end; ++kind) {
      absence.kind = static_cast<Absence::Kind>(kind);
      if ((absence.who = kinds_[kind]->find(name)) >= 0) rules_.absences.push_back(absence);
    }
    if (rules_.absences.size() > limits::kAbsences)
      refuse("{}: beyond the limit of {} absences", tables_.source(), limits::kAbsences);
    return true;
  }

  void check_units(int resource) const {
    const LoadStep most = peak_of(units_out(rules_, resource));
    if (capacities_[resource] < 0 || !is_below(to_double(capacities_[resource]), most.load)) return;
    tables_.error(fmt::format("{}: the absences take {} of the resource {} at {}, and its capacity is {}",
                              tables_.source(), show(most.load), quote((*kinds_[1])[resource]),
                              rules_.when_text(most.time), show(to_double(capacities_[resource]))));
  }

  CleanTables& tables_;
  /// In the order of Absence::Kind.
  std::array<const Names*, 3> kinds_;
  const std::vector<Fixed>& capacities_;
  ScheduleRules& rules_;
  std::vector<std::string> all_;
  std::unordered_map<std::string, std::string> by_outline_;
  std::optional<Moment> today_;
};

bool concerns(const Absence& absence, Absence::Kind kind, int who) {
  return absence.kind == kind && absence.who == who;
}

void draw(const ScheduleRules& rules, const Absence& absence, double until, GanttView& chart) {
  const Interval when{to_double(absence.start), std::min(until, to_double(absence.end))};
  if (when.start >= when.end || absence.end <= rules.status_date) return;
  const std::string label = absence.units > 0 ? show(to_double(absence.units)) + " out" : "absent";
  chart.add(absence.name, when, label, "absent", absence_text(rules, absence));
}

}  // namespace

void read_absences(CleanTables& tables, const Absentees& known, ScheduleRules& rules) {
  AbsenceReader(tables, known, rules).read();
}

void borrow_unit(ScheduleRules& rules, int resource, Fixed& capacity) {
  const Fixed former_capacity = std::exchange(capacity, capacity + kFixedOne);
  // Where all of it is out, further units that are out at the same time must not count twice.
  std::map<Fixed, Fixed> changes;
  std::string name;
  std::erase_if(rules.absences, [&](const Absence& own) {
    if (!concerns(own, Absence::Kind::kResource, resource)) return false;
    changes[own.start] += own.units > 0 ? own.units : former_capacity;
    changes[own.end] -= own.units > 0 ? own.units : former_capacity;
    name = own.name;
    return true;
  });
  Fixed out = 0;
  for (auto change = changes.begin(); change != changes.end(); ++change) {
    if ((out += change->second) == 0 || former_capacity == 0) continue;
    rules.absences.push_back({Absence::Kind::kResource, resource, name, change->first, std::next(change)->first,
                              std::min(out, former_capacity)});
  }
}

std::string absence_text(const ScheduleRules& rules, const Absence& absence) {
  constexpr std::array kNouns = {"operator", "resource", "area"};
  const Interval when = absence.interval();
  return fmt::format("{}{} {} is {} from {} {}", absence.units > 0 ? show(to_double(absence.units)) + " of " : "",
                     kNouns[static_cast<int>(absence.kind)], quote(absence.name),
                     absence.kind == Absence::Kind::kOperator ? "absent" : "out", rules.when_text(when.start),
                     std::isinf(when.end) ? "on" : "to " + rules.when_text(when.end, Timeline::Side::kEnd));
}

std::vector<Demand> units_out(const ScheduleRules& rules, int resource) {
  std::vector<Demand> out;
  for (const Absence& absence : rules.absences) {
    if (concerns(absence, Absence::Kind::kResource, resource) && absence.units > 0)
      out.push_back({{to_double(absence.start), to_double(std::min(absence.end, limits::kNumber * kFixedOne))},
                     to_double(absence.units),
                     -1});
  }
  return out;
}

void check_absences(const ScheduleRules& rules, Absence::Kind kind, int who, const std::vector<Demand>& uses,
                    Verdict& verdict) {
  for (const Absence& absence : rules.absences) {
    if (!concerns(absence, kind, who) || absence.units > 0) continue;
    for (const Demand& use : uses) {
      const bool takes_it = kind != Absence::Kind::kResource || use.amount > 0;
      if (!takes_it || !overlap(use.when, absence.interval()) || !verdict.wants_more()) continue;
      verdict.add(fmt::format("task {} runs from {} to {}, and its {}", quote(rules.ids[use.task]),
                              verdict.when(use.when.start), verdict.when(use.when.end, Timeline::Side::kEnd),
                              absence_text(rules, absence)));
    }
  }
}

void draw_absences(const ScheduleRules& rules, Absence::Kind kind, int who, double until, GanttView& chart) {
  for (const Absence& absence : rules.absences) {
    if (concerns(absence, kind, who)) draw(rules, absence, until, chart);
  }
}

void draw_outages(const ScheduleRules& rules, double until, GanttView& chart) {
  for (const Absence& absence : rules.absences) {
    if (absence.kind != Absence::Kind::kOperator) draw(rules, absence, until, chart);
  }
}

void keep_between_absences(const ScheduleRules& rules, Absence::Kind kind, int who, Interval planned, Interval& room) {
  for (const Absence& absence : rules.absences) {
    if (!concerns(absence, kind, who) || planned.start >= planned.end) continue;
    const Interval away = absence.interval();
    if (away.end <= planned.start + slack_at(planned.start)) room.start = std::max(room.start, away.end);
    if (away.start >= planned.end - slack_at(planned.end)) room.end = std::min(room.end, away.start);
  }
}

}  // namespace takt
